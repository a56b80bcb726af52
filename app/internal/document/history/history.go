// Package history remembers the edits of a project, so that they can be undone and made again.
package history

import "trunkline/model"

// State is what undo covers. Its parts are shared, so they are replaced and never changed.
type State struct {
	Network *model.Network
	Kept    []model.NamedPlan
}

// History is the edits that can be undone, and those that can be made again.
type History struct {
	done, undone []*step
}

// Position identifies a state that a history has passed through. The zero value is its start.
type Position struct{ last *step }

// Position returns where the history stands.
func (h *History) Position() Position {
	if len(h.done) == 0 {
		return Position{}
	}
	return Position{h.done[len(h.done)-1]}
}

// Earlier returns the positions that undoing would pass through.
func (h *History) Earlier() (positions []Position) {
	var last *step
	for _, s := range h.done {
		positions, last = append(positions, Position{last}), s
	}
	return positions
}

// Record adds the step from old to edited, unless they are alike. The state that it returns
// shares with old whatever has not changed, so that an unchanged network is the same pointer.
func (h *History) Record(label string, old, edited State) (now State, changed bool) {
	s := newStep(label, old, edited)
	if !s.changesNetwork() && !s.changesPlans() {
		return old, false
	}
	h.done, h.undone = append(h.done, s), nil
	return s.apply(old, after), true
}

// Undo returns the state before the last edit, if there is one.
func (h *History) Undo(now State) (State, bool) { return moveStep(&h.done, &h.undone, now, before) }

// Redo returns the state after the last undone edit, if there is one.
func (h *History) Redo(now State) (State, bool) { return moveStep(&h.undone, &h.done, now, after) }

func moveStep(from, to *[]*step, now State, side int) (State, bool) {
	if len(*from) == 0 {
		return now, false
	}
	s := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, s)
	return s.apply(now, side), true
}

// UndoLabel names the edit that Undo would take back, or returns "".
func (h *History) UndoLabel() string { return lastLabel(h.done) }

// RedoLabel names the edit that Redo would make again, or returns "".
func (h *History) RedoLabel() string { return lastLabel(h.undone) }

func lastLabel(steps []*step) string {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].label
}
