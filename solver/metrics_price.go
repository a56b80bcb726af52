package solver

import (
	"cmp"
	"context"
	"maps"

	"trunkline/model"
)

// mostReadmitted limits the demands that are priced one by one to see whether they fit after all.
const mostReadmitted = 50

// price turns metrics into a plan. With years or parts it also has the last word on which demands fit:
// it leaves out those for which parts run out, and tries again those that the search has left out.
func (r *metricRun) price(ctx context.Context, instance *model.Instance, f forwarded, enough func(work int64) bool) (*model.Plan, error) {
	forwarding := f.problem.Forwarding(f.solution)
	plan, err := instance.PriceMetrics(ctx, forwarding, enough)
	var doubtful []int
	_, short := lackOfParts(err)
	retry := r.simplified() && len(forwarding.Unrouted)-len(r.unroutable) <= mostReadmitted
	for _, d := range wantedBut(instance, r.unroutable) {
		if _, out := forwarding.Unrouted[d]; out && retry || !out && short {
			doubtful = append(doubtful, d)
		}
	}
	if len(doubtful) > 0 && (err == nil || short) {
		forwarding = r.admitDoubtful(ctx, instance, forwarding, doubtful)
		plan, err = instance.PriceMetrics(ctx, forwarding, enough)
	}
	if err != nil {
		return nil, pricingError(ctx, err)
	}
	plan.Solver = r.Solver
	return plan, nil
}

func (r *metricRun) admitDoubtful(ctx context.Context, instance *model.Instance, given model.Forwarding, doubtful []int) model.Forwarding {
	forwardingWithout := func(without map[int]error) model.Forwarding {
		unrouted := map[int]string{}
		maps.Copy(unrouted, given.Unrouted)
		for _, d := range doubtful {
			delete(unrouted, d)
		}
		for d, err := range without {
			reason, _ := lackOfParts(err)
			unrouted[d] = cmp.Or(reason, given.Unrouted[d], "the other demands leave it no room")
		}
		return model.Forwarding{Metrics: given.Metrics, Unrouted: unrouted}
	}
	quick := instance.WithPurchasing(model.Purchasing{Quick: true, Start: r.Start})
	return forwardingWithout(admit(instance, doubtful, func(without map[int]error) error {
		_, err := quick.PriceMetrics(ctx, forwardingWithout(without), hurried)
		return err
	}))
}
