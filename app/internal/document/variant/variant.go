// Package variant names the ways to plan a running IP network: with or without
// new links, and with today's metrics or tuned ones.
package variant

import (
	"slices"

	"trunkline/model"
)

// Variant is what a plan under IGP routing may change beside capacity.
type Variant struct {
	NewLinks bool // candidates may be brought up
	Tuned    bool
}

func (v Variant) String() string {
	name := "Running links"
	if v.NewLinks {
		name = "With new links"
	}
	if v.Tuned {
		name += ", tuned"
	}
	return name
}

// Narrower returns the variants that allow one thing less, the one to measure a saving against first.
func (v Variant) Narrower() (narrower []Variant) {
	if v.Tuned {
		narrower = append(narrower, Variant{NewLinks: v.NewLinks})
	}
	if v.NewLinks {
		narrower = append(narrower, Variant{Tuned: v.Tuned})
	}
	return narrower
}

func isRunning(l model.Link) bool       { return l.Metric.Filled && !l.Excluded }
func isCandidate(l model.Link) bool     { return !l.Metric.Filled }
func isOpenCandidate(l model.Link) bool { return !l.Metric.Filled && !l.Excluded }

// Runs reports whether some link is up today.
func Runs(n *model.Network) bool { return slices.ContainsFunc(n.Links, isRunning) }

// All returns the variants of a network. One that does not run yet has none.
func All(n *model.Network) []Variant {
	switch {
	case !Runs(n):
		return nil
	case slices.ContainsFunc(n.Links, isCandidate):
		return []Variant{{}, {Tuned: true}, {NewLinks: true}, {NewLinks: true, Tuned: true}}
	default:
		return []Variant{{}, {Tuned: true}}
	}
}

// Of returns the variant that a network is set to. ok is false unless it runs, and is planned by metrics.
func Of(n *model.Network) (v Variant, ok bool) {
	return Variant{NewLinks: slices.ContainsFunc(n.Links, isOpenCandidate), Tuned: n.Settings.TuneMetrics}, n.Settings.IGP() && Runs(n)
}

// RuledOut returns the names of the candidates that are excluded.
func RuledOut(n *model.Network) map[string]bool {
	names := map[string]bool{}
	for _, link := range n.Links {
		if isCandidate(link) && link.Excluded {
			names[link.Name] = true
		}
	}
	return names
}

// Set changes a network to this variant. Where all candidates are excluded,
// allowing new links includes them again, but for those that the user had ruled out.
func (v Variant) Set(n *model.Network, ruledOut map[string]bool) {
	n.Settings.Routing, n.Settings.TuneMetrics = model.IGPRouting, v.Tuned
	if v.NewLinks == slices.ContainsFunc(n.Links, isOpenCandidate) {
		return
	}
	anyLeft := slices.ContainsFunc(n.Links, func(l model.Link) bool { return isCandidate(l) && !ruledOut[l.Name] })
	for i := range n.Links {
		if link := &n.Links[i]; isCandidate(*link) {
			link.Excluded = !v.NewLinks || anyLeft && ruledOut[link.Name]
		}
	}
}
