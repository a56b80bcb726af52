package solver

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
)

// shortage is why parts ran out for a demand, when it had so many paths.
type shortage struct {
	reason string
	paths  int
}

// wantedBut lists the demands that have traffic, but for some.
func wantedBut(instance *model.Instance, but map[int]string) (demands []int) {
	for d := range instance.Requests {
		if _, excepted := but[d]; !excepted && instance.Requests[d].Wanted() {
			demands = append(demands, d)
		}
	}
	return demands
}

// admit takes as many of some demands as can be priced, the largest first, and returns the rest with the errors that kept them out.
// Price is asked with some left out. Searches see no parts and one year, so only pricing can tell what fits.
func admit(instance *model.Instance, demands []int, price func(without map[int]error) error) map[int]error {
	without := map[int]error{}
	for _, d := range demands {
		without[d] = nil
	}
	slices.SortStableFunc(demands, func(a, b int) int {
		return cmp.Compare(instance.Requests[b].HighestAmount(), instance.Requests[a].HighestAmount())
	})
	// Halving needs few prices where few demands are left out.
	for open := [][]int{demands}; len(open) > 0; {
		group, fewer := open[len(open)-1], maps.Clone(without)
		open = open[:len(open)-1]
		for _, d := range group {
			delete(fewer, d)
		}
		switch err := price(fewer); {
		case err == nil:
			without = fewer
		case len(group) > 1:
			open = append(open, group[len(group)/2:], group[:len(group)/2])
		case len(group) == 1:
			without[group[0]] = err
		}
	}
	return without
}

// lackOfParts returns the reason to give a demand, if an error is that of parts running out.
func lackOfParts(err error) (reason string, ok bool) {
	if lack, ok := errors.AsType[*model.ShortageError](err); ok {
		return "with it, " + lack.Reason, true
	}
	return "", false
}

// withinParts returns a solution less the demands for which parts run out.
func (r *run) withinParts(ctx context.Context, solution *search.Solution) (*search.Solution, error) {
	if !r.network.HasHardware() {
		return solution, nil
	}
	flowsWithout := func(without map[int]error) [][]route.Flow {
		flows := slices.Clone(solution.Flows)
		for d := range without {
			flows[d] = nil
		}
		return flows
	}
	price := func(without map[int]error) error {
		_, err := r.buying(false).PriceUntil(ctx, r.routing(&search.Solution{Flows: flowsWithout(without)}, false), hurried)
		return err
	}
	if _, short := lackOfParts(price(nil)); !short {
		return solution, nil // any other error is for the caller's own pricing to report
	}
	if r.shortages == nil {
		r.shortages = map[int]shortage{}
	}
	without := admit(r.instance, wantedBut(r.instance, nil), price)
	for d, err := range without {
		reason, short := lackOfParts(err)
		if !short {
			return nil, pricingError(ctx, err)
		}
		r.shortages[d] = shortage{reason, min(len(solution.Flows[d]), pathsAskedBy(&r.instance.Requests[d]))}
	}
	return r.problem.SolutionOf(flowsWithout(without)), nil
}

func pathsAskedBy(request *model.Request) int {
	if request.Protected() {
		return 2
	}
	return 1
}
