// Package scenario names a project's scenarios, and sets several side by side, for the window and the command line.
package scenario

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"trunkline/model"
)

// The names of the plans that need no keeping.
const (
	Latest   = "Latest plan"
	Previous = "Previous plan"
)

// Index returns where the scenario of a name is, in any letter case, or -1.
func Index(name string, kept []model.NamedPlan) int {
	return slices.IndexFunc(kept, func(k model.NamedPlan) bool { return strings.EqualFold(k.Name, name) })
}

// CheckName refuses a name that a new scenario cannot have.
func CheckName(name string, kept []model.NamedPlan) error {
	switch {
	case name == "":
		return errors.New("give the scenario a name")
	case strings.EqualFold(name, Latest) || strings.EqualFold(name, Previous):
		return fmt.Errorf("%q is what comparisons call a plan that is not kept. Choose another name", name)
	case Index(name, kept) >= 0:
		return fmt.Errorf("a scenario is already called %q. Choose another name", name)
	default:
		return nil
	}
}

// FreeName returns stem, or the first of "stem 2" and on that no scenario has.
func FreeName(stem string, kept []model.NamedPlan) string {
	name := stem
	for number := 2; Index(name, kept) >= 0; number++ {
		name = stem + " " + strconv.Itoa(number)
	}
	return name
}

// SamePlan also knows a plan that was read from a file twice, as the latest and as a kept one.
func SamePlan(a, b *model.Plan) bool {
	return a == b || a != nil && b != nil && a.Fingerprint == b.Fingerprint && a.TotalCost == b.TotalCost &&
		slices.Equal(a.Metrics, b.Metrics) && reflect.DeepEqual(a.Routes, b.Routes)
}

// Holds reports whether some scenario has this plan.
func Holds(kept []model.NamedPlan, plan *model.Plan) bool {
	return slices.ContainsFunc(kept, func(k model.NamedPlan) bool { return SamePlan(k.Plan, plan) })
}

// HoldsInputs reports whether some scenario would bring a network back whole.
func HoldsInputs(kept []model.NamedPlan, n *model.Network) bool {
	return slices.ContainsFunc(kept, func(k model.NamedPlan) bool { return k.Network != nil && k.Network.SameInputs(n) })
}

// Title is what a report or file of a project's scenario is called.
func Title(project, name string) string { return project + " - " + name }

// Project returns a scenario as a project of its own, with the utilization bands of the network that it is kept beside.
func Project(kept model.NamedPlan, beside *model.Network) *model.Project {
	network := *kept.Network
	network.Settings.UtilizationBands = beside.Settings.UtilizationBands
	return &model.Project{Network: &network, Plan: kept.Plan}
}
