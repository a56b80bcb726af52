package document

import "trunkline/app/internal/document/history"

// Position shows the tests whether an edit has left a step.
func (d *Document) Position() history.Position { return d.history.Position() }

// NeverWaitForToday makes every network count as a large one.
func NeverWaitForToday() (restore func()) {
	usual := briefWait
	briefWait = 0
	return func() { briefWait = usual }
}
