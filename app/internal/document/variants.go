package document

import (
	"cmp"
	"slices"

	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/variant"
	"trunkline/app/internal/scenario"
	"trunkline/model"
)

// Variants finds the plan of each [variant.Variant] among those that a document holds, and
// switches between them. A plan stores no settings, but its fingerprint tells which variant it is of.
type Variants struct {
	doc *Document
	// ruledOut are the candidates that the user had excluded before a switch excluded them all.
	ruledOut map[string]bool

	of       *model.Network // the state that networks were made from
	networks map[variant.Variant]fingerprinted
}

type fingerprinted struct {
	network     *model.Network
	fingerprint string
}

func (v *Variants) all() map[variant.Variant]fingerprinted {
	if n := v.doc.Network(); n != v.of {
		v.of, v.networks = n, map[variant.Variant]fingerprinted{}
		for _, each := range variant.All(n) {
			changed := n.Clone()
			each.Set(changed, v.ruledOut)
			v.networks[each] = fingerprinted{changed, changed.Fingerprint()}
		}
	}
	return v.networks
}

// Plan returns the newest plan that is valid for a variant of the network as it is now, or nil.
func (v *Variants) Plan(of variant.Variant) *model.Plan {
	plans := []*model.Plan{v.doc.Plans.Latest()}
	for _, kept := range slices.Backward(v.doc.Kept()) {
		plans = append(plans, kept.Plan)
	}
	fingerprint := v.all()[of].fingerprint
	for _, plan := range append(plans, v.doc.Plans.Previous()) {
		if plan != nil && fingerprint != "" && plan.Fingerprint == fingerprint {
			return plan
		}
	}
	return nil
}

// Saving compares a variant's plan with that of a narrower one. It returns nil unless both have a plan.
func (v *Variants) Saving(of variant.Variant) (against variant.Variant, comparison *analysis.Comparison) {
	for _, narrower := range of.Narrower() {
		if before, after := v.Plan(narrower), v.Plan(of); before != nil && after != nil {
			return narrower, v.doc.Compare(before, after)
		}
	}
	return variant.Variant{}, nil
}

// Start returns the best plan of a narrower variant, or nil. A search that goes on from it cannot end up worse.
func (v *Variants) Start(of variant.Variant) (start *model.Plan) {
	for _, narrower := range of.Narrower() {
		plan := v.Plan(narrower)
		if plan == nil {
			plan = v.Start(narrower)
		}
		if plan != nil && (start == nil || isBetter(plan, start)) {
			start = plan
		}
	}
	return start
}

func isBetter(a, b *model.Plan) bool {
	return cmp.Or(cmp.Compare(len(a.Unrouted), len(b.Unrouted)), cmp.Compare(len(a.Unprotected), len(b.Unprotected)), cmp.Compare(a.TotalCost, b.TotalCost)) < 0
}

// Switch sets the project to a variant, and keeps the plan that it leaves, as one undo step.
// It brings back the variant's plan, and reports whether there was one. No solve may be under way.
func (v *Variants) Switch(to variant.Variant) (solved bool) {
	d := v.doc
	from, _ := variant.Of(d.Network())
	if from.NewLinks {
		v.ruledOut = variant.RuledOut(d.Network())
	}
	plan := v.Plan(to)
	d.Apply(edit.Edit{Label: "Switch to “" + to.String() + "”", Change: func(draft *edit.Draft) {
		to.Set(draft.Network, v.ruledOut)
		for _, other := range variant.All(draft.Original) {
			if left := v.Plan(other); other != to && left != nil && !scenario.Holds(draft.Kept, left) {
				edit.AddKeptPlan(d.Named(scenario.FreeName(other.String(), draft.Kept), left)).Change(draft)
			}
		}
	}})
	if plan != nil {
		d.Plans.Restore(plan)
	}
	return plan != nil
}
