package editing

import (
	"slices"

	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// CanExclude reports whether some selected site or link takes part in planning.
func (a *Actions) CanExclude() bool { return a.anyExcluded(false) }

// CanInclude reports whether some selected site or link is excluded.
func (a *Actions) CanInclude() bool { return a.anyExcluded(true) }

// anyExcluded reports whether some selected site or link is excluded, or with false whether some is not.
func (a *Actions) anyExcluded(excluded bool) bool {
	n, s := a.doc().Network(), a.doc().Selection()
	return slices.ContainsFunc(s.Sites, func(row int) bool { return n.Sites[row].Excluded == excluded }) ||
		slices.ContainsFunc(s.Links, func(row int) bool { return n.Links[row].Excluded == excluded })
}

// Exclude takes the selected sites and links out of planning.
func (a *Actions) Exclude() { a.doc().Apply(edit.Exclude(a.doc().Selection(), true)) }

// Include puts them back.
func (a *Actions) Include() { a.doc().Apply(edit.Exclude(a.doc().Selection(), false)) }

// picksRoute reports whether the selection is one demand, and links to pin it to.
func (a *Actions) picksRoute() bool {
	s := a.doc().Selection()
	return len(s.Demands) == 1 && len(s.Links) > 0
}

// CanPin reports whether the selection or the plan has a route to pin a selected demand to.
func (a *Actions) CanPin() bool {
	if a.doc().Network().Settings.IGP() || a.doc().ShowsToday() {
		return false // routers choose the paths
	}
	return a.picksRoute() || a.doc().Outcome() != nil &&
		slices.ContainsFunc(a.doc().Selection().Demands, func(row int) bool { return len(a.doc().Network().Demands[row].Route) == 0 })
}

// Pin pins the selected demands to the selected links, or else to their routes in the plan. CanPin must hold.
func (a *Actions) Pin() {
	var err error
	s := a.doc().Selection()
	if a.picksRoute() {
		err = a.doc().Try(edit.PinToLinks(s.Demands[0], s.Links))
	} else {
		err = a.doc().Try(edit.PinToPlan(a.doc().Outcome().Routes, s.Demands))
	}
	if err != nil {
		a.call.Complain(err)
		return
	}
	a.doc().Select(selection.Only(model.DemandsTable, s.Demands...))
	a.call.Say("Pinned. Solve again to plan the rest around it.")
}

// CanUnpin reports whether some selected demand is pinned.
func (a *Actions) CanUnpin() bool {
	return slices.ContainsFunc(a.doc().Selection().Demands, func(row int) bool { return len(a.doc().Network().Demands[row].Route) > 0 })
}

// Unpin lets the solver choose the routes of the selected demands again.
func (a *Actions) Unpin() { a.doc().Apply(edit.Unpin(a.doc().Selection().Demands)) }
