package desktop

import (
	"trunkline/app/desktop/internal/dock"
	"trunkline/app/internal/document/variant"
	"trunkline/model"
	"trunkline/model/heading"
)

// useIGP makes the plan follow the links' metrics.
func (w *workspace) useIGP() {
	if w.changeSetting("Plan by metrics", heading.Routing, string(model.IGPRouting)) {
		w.status.Say("Routing is now igp. Links with a Metric are up, and the others are candidates.")
	}
}

// switchVariant shows a variant's plan, and solves for it if there is none.
func (w *workspace) switchVariant(to variant.Variant) {
	doc := w.doc()
	if doc.Plans.Solving() {
		w.status.Say("Wait for the solve to end, or stop it.")
		return
	}
	doc.ShowToday(false)
	if !doc.Variants.Switch(to) {
		w.solve.SolveFrom(doc.Variants.Start(to))
	}
}

// followToday shows today's loads with their page, until a page opens that is only about plans.
func (w *workspace) followToday(page dock.Name) {
	switch page {
	case dock.Today:
		w.doc().ShowToday(true)
	case dock.Bill, dock.Spending, dock.Hardware, dock.Configure, dock.Compare:
		w.doc().ShowToday(false)
	}
}

// leaveTodayPage keeps today's list from standing under the drawing of a plan.
func (w *workspace) leaveTodayPage() {
	if !w.doc().ShowsToday() && w.dock.Current() == dock.Today {
		w.dock.Open(dock.Of(model.LinksTable))
	}
}
