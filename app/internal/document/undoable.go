package document

import (
	"slices"

	"trunkline/app/internal/document/history"
)

// UndoLeadsToPlan reports whether undoing some edits would make the latest plan current.
func (d *Document) UndoLeadsToPlan() bool {
	plan := d.Plans.Latest()
	return plan != nil && slices.ContainsFunc(d.history.Earlier(), func(at history.Position) bool {
		fingerprint, known := d.fingerprints[at]
		return known && fingerprint == plan.Fingerprint
	})
}

// noteFingerprint remembers that of the present state, once there is a plan to match it with.
func (d *Document) noteFingerprint() {
	if d.Plans.Latest() == nil && !d.Plans.Solving() {
		return
	}
	if d.fingerprints == nil {
		d.fingerprints = map[history.Position]string{}
	}
	d.fingerprints[d.history.Position()] = d.facts.Fingerprint()
}
