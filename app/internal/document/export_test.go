package document

import "trunkline/app/internal/document/history"

// Position shows the tests whether an edit has left a step.
func (d *Document) Position() history.Position { return d.history.Position() }
