package compare

import (
	"slices"

	"trunkline/app/internal/document"
	"trunkline/app/internal/scenario"
	"trunkline/model"
)

// choice is which plans the user wants to see. It goes by name, so it outlasts a solve.
type choice struct {
	ticked map[string]bool // those that the user has ticked or unticked
	base   string          // the one that the others are measured against
}

// available returns every plan that can be compared, the latest last.
func available(doc *document.Document) (plans []model.NamedPlan) {
	for _, kept := range doc.Kept() {
		if known := doc.NetworkOf(kept.Plan); kept.Network == nil || known == nil {
			kept.Network = known
		}
		plans = append(plans, kept)
	}
	if previous := doc.Plans.Previous(); previous != nil {
		plans = append(plans, doc.Named(scenario.Previous, previous))
	}
	if latest := doc.Project().Plan; latest != nil { // not the best so far: comparing a large network anew with each would hold up the window
		plans = append(plans, doc.Named(scenario.Latest, latest))
	}
	return plans
}

func (c *choice) tick(name string, on bool) {
	if c.ticked == nil {
		c.ticked = map[string]bool{}
	}
	c.ticked[name] = on
}

// of returns the plans to show, the base first. Unless the user says otherwise they are the scenarios,
// the latest plan if no scenario shows it, and the previous one if there is nothing else to compare with.
func (c *choice) of(plans []model.NamedPlan) (shown []model.NamedPlan) {
	wanted := func(named model.NamedPlan, usually bool) bool {
		if on, chosen := c.ticked[named.Name]; chosen {
			return on
		}
		return usually
	}
	var previous *model.NamedPlan
	for i, named := range plans {
		if named.Name == scenario.Previous {
			previous = &plans[i]
		} else if wanted(named, named.Name != scenario.Latest || !scenario.Holds(shown, named.Plan)) {
			shown = append(shown, named)
		}
	}
	if previous != nil && wanted(*previous, len(shown) < 2 && !scenario.Holds(shown, previous.Plan)) {
		shown = slices.Insert(shown, max(0, len(shown)-1), *previous)
	}
	if at := index(shown, c.base); at > 0 {
		shown = slices.Concat(shown[at:at+1], shown[:at], shown[at+1:])
	}
	return shown
}

func index(plans []model.NamedPlan, name string) int {
	return slices.IndexFunc(plans, func(named model.NamedPlan) bool { return named.Name == name })
}
