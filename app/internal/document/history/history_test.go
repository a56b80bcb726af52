package history

import (
	"reflect"
	"testing"

	"trunkline/model"
)

func withSites(names ...string) State {
	n := &model.Network{}
	for _, name := range names {
		n.Sites = append(n.Sites, model.Site{Name: name})
	}
	return State{Network: n}
}

func TestAStepHoldsOnlyTheRowsThatDiffer(t *testing.T) {
	var h History
	now, _ := h.Record("Rename", withSites("A", "B", "C"), withSites("A", "X", "C"))
	if rows := h.done[0].sites.rows; len(rows[before]) != 1 || len(rows[after]) != 1 {
		t.Errorf("it holds %v", rows)
	}
	undone, _ := h.Undo(now)
	if !reflect.DeepEqual(undone, withSites("A", "B", "C")) || h.Position() != (Position{}) || h.RedoLabel() != "Rename" {
		t.Errorf("undo gave %+v", undone.Network)
	}
}

func TestAnUnchangedNetworkStaysTheSamePointer(t *testing.T) {
	var h History
	old, edited := withSites("A"), withSites("A")
	if _, changed := h.Record("Nothing", old, edited); changed || h.UndoLabel() != "" {
		t.Error("an edit that changes nothing left a step")
	}
	edited.Kept = []model.NamedPlan{{Name: "Plan 1"}}
	if now, changed := h.Record("Keep plan", old, edited); !changed || now.Network != old.Network || len(now.Kept) != 1 {
		t.Errorf("keeping a plan gave %+v", now)
	}
}

func TestAnEditEndsWhatCouldBeRedone(t *testing.T) {
	var h History
	now, _ := h.Record("Add B", withSites("A"), withSites("A", "B"))
	first := h.Position()
	now, _ = h.Undo(now)
	now, _ = h.Record("Add C", now, withSites("A", "C"))
	if _, redone := h.Redo(now); redone || h.Position() == first {
		t.Error("the undone edit is still in the history")
	}
}
