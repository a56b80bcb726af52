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

// leaveOutForParts returns the demands to leave out so that parts do not run out, with the reasons. Searches see no
// parts, so they may need more than can be had. It keeps the largest demands first. Price is asked with some left out.
func leaveOutForParts(instance *model.Instance, price func(without map[int]string) error) (map[int]string, error) {
	without := map[int]string{}
	var demands []int
	for d := range instance.Requests {
		if instance.Requests[d].Wanted() {
			demands, without[d] = append(demands, d), ""
		}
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
		err := price(fewer)
		shortage, short := errors.AsType[*model.ShortageError](err)
		switch {
		case err == nil:
			without = fewer
		case !short:
			return nil, err
		case len(group) > 1:
			open = append(open, group[len(group)/2:], group[:len(group)/2])
		case len(group) == 1:
			without[group[0]] = "beside the other demands, " + shortage.Reason
		}
	}
	return without, nil
}

func hurried(int64) bool { return true }

// withinParts returns a solution less the demands for which parts run out.
func (r *run) withinParts(ctx context.Context, solution *search.Solution) (*search.Solution, error) {
	if !r.network.HasHardware() {
		return solution, nil
	}
	flowsWithout := func(without map[int]string) [][]route.Flow {
		flows := slices.Clone(solution.Flows)
		for d := range without {
			flows[d] = nil
		}
		return flows
	}
	without, err := leaveOutForParts(r.instance, func(without map[int]string) error {
		_, err := r.buying(false).PriceUntil(ctx, r.routing(&search.Solution{Flows: flowsWithout(without)}, false), hurried)
		return err
	})
	if err != nil {
		return nil, pricingError(ctx, err)
	}
	if len(without) == 0 {
		return solution, nil
	}
	if r.shortages == nil {
		r.shortages = map[int]string{}
	}
	maps.Copy(r.shortages, without)
	return r.problem.SolutionOf(flowsWithout(without)), nil
}
