package sweep

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"trunkline/model"
	"trunkline/solver"
)

// DefaultTime is the search for each value, unless the user says otherwise.
const DefaultTime = 2 * time.Second

// Options steer a sweep.
type Options struct {
	// Time is the search for each value. Iterations replaces it, and makes the result depend on Seed alone.
	Time                time.Duration
	Iterations, Threads int
	Seed                uint64
	// Start is the project's plan, or nil. No value gets a dearer plan than its routes would give.
	Start *model.Plan
	// Progress, if set, is called after each solve with the result so far, and the share of the work that is done.
	// Such a result marks no changes yet.
	Progress func(sofar *Result, done float64)
}

// run is a sweep under way.
type run struct {
	subject Subject
	options Options
	steps   []*step

	shares   [3]float64 // of each value's search, by pass
	done     float64
	searches uint64
}

// The passes over the values.
const (
	upwards = iota
	downwards
	keepingLinks
)

// Run plans the network for each of some rising values. It goes up and then down, each search starting from the
// neighbour's plan, and each value takes over a neighbour's routes where they are cheaper. So the cost never
// falls as the value rises, unless less is served. Once ctx ends, it returns the values that have a plan.
func Run(ctx context.Context, subject Subject, values []float64, options Options) (*Result, error) {
	r := &run{subject: subject, options: options, shares: [3]float64{0.35, 0.35, 0.3}}
	passes := []func(context.Context) error{r.goUp, r.goDown, r.keepLinks}
	if subject.IsPrice() { // with the same traffic, one design is best over a whole range
		r.shares, passes = [3]float64{0.5, 0.5}, passes[:keepingLinks]
	}
	for _, value := range values {
		instance, err := subject.compile(value)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", subject.Name(value), err)
		}
		r.steps = append(r.steps, &step{value: value, instance: instance, tried: map[*model.Plan]bool{}})
	}
	for _, pass := range passes {
		err := pass(ctx)
		if ctx.Err() != nil {
			break
		}
		if err != nil {
			return nil, err
		}
	}
	r.steps = slices.DeleteFunc(r.steps, func(s *step) bool { return s.plan == nil })
	if len(r.steps) == 0 {
		return nil, ctx.Err()
	}
	r.keepCostsRising()
	result, err := r.result()
	if err != nil {
		return nil, err
	}
	result.describeChanges()
	result.Stopped = ctx.Err() != nil
	return result, nil
}

func (s Subject) compile(value float64) (*model.Instance, error) {
	n, err := s.At(value)
	if err != nil {
		return nil, err
	}
	return model.Compile(n)
}

func (r *run) goUp(ctx context.Context) error {
	var start *model.Plan
	for _, s := range r.steps {
		if err := r.improve(ctx, s, start, upwards); err != nil {
			return err
		}
		s.offerRoutes(start)
		s.offerRoutes(r.options.Start)
		start = s.plan
		r.report(upwards)
	}
	return nil
}

// goDown begins afresh at the top, so that the first value's design is not the only source of all the others.
func (r *run) goDown(ctx context.Context) error {
	var start *model.Plan
	for _, s := range slices.Backward(r.steps) {
		if err := r.improve(ctx, s, start, downwards); err != nil {
			return err
		}
		s.offerRoutes(start)
		start = s.plan
		r.report(downwards)
	}
	r.exchange()
	return nil
}

// exchange lets neighbours take over each other's routes until none gains. Where it costs
// the same, a value then takes the routes of the one below, so that a tie is no change of design.
func (r *run) exchange() {
	for gained := true; gained; {
		gained = false
		for i := 1; i < len(r.steps); i++ {
			gained = r.steps[i].offerRoutes(r.steps[i-1].plan) || gained
		}
		for i := len(r.steps) - 1; i > 0; i-- {
			gained = r.steps[i-1].offerRoutes(r.steps[i].plan) || gained
		}
	}
	for i := 1; i < len(r.steps); i++ {
		s := r.steps[i]
		if same := s.reprice(r.steps[i-1].plan); same != nil && !s.beats(s.plan, same) {
			s.plan = same
		}
	}
}

// keepLinks searches each value again on just the links of the one below, to learn what changing them saves.
// Among the many designs of nearly one cost the search finds another each time, and that is no change worth marking.
func (r *run) keepLinks(ctx context.Context) error {
	r.report(keepingLinks)
	for i := 1; i < len(r.steps); i++ {
		s, below := r.steps[i], r.steps[i-1].plan
		if !maps.Equal(linksOf(s.plan), linksOf(below)) {
			found, err := r.search(ctx, s.onLinksOf(below), below, keepingLinks)
			if _, unfit := errors.AsType[model.Problems](err); err != nil && !unfit {
				return err
			}
			if found != nil {
				s.kept, s.keptFrom = s.reprice(found), below
				s.offer(s.kept)
			}
		}
		r.report(keepingLinks)
	}
	return nil
}

// keepCostsRising gives a value the routes of the one above, where that one costs less. They fit less traffic too.
func (r *run) keepCostsRising() {
	for i := len(r.steps) - 1; i > 0; i-- {
		if s, above := r.steps[i-1], r.steps[i].plan; above.TotalCost < s.plan.TotalCost {
			s.offer(s.reprice(above))
		}
	}
}

// improve searches a step's own network from a plan, which may be nil.
func (r *run) improve(ctx context.Context, s *step, start *model.Plan, pass int) error {
	if s.plan != nil && s.plan.Complete() && s.shown().Optimal() {
		return ctx.Err()
	}
	plan, err := r.search(ctx, s.instance.Network, start, pass)
	if err != nil {
		return fmt.Errorf("%s: %w", r.subject.Name(s.value), err)
	}
	s.offer(plan)
	return nil
}

// search drops the plan of a search that is broken off, since it would look like a jump in cost.
func (r *run) search(ctx context.Context, n *model.Network, start *model.Plan, pass int) (*model.Plan, error) {
	r.searches++
	options := solver.Options{Start: start, Seed: r.options.Seed + r.searches, Threads: r.options.Threads, StopBeforePlan: true}
	if r.options.Iterations > 0 {
		options.Iterations = max(1, int(r.shares[pass]*float64(r.options.Iterations)))
	} else {
		options.Time = max(time.Millisecond, time.Duration(r.shares[pass]*float64(r.options.Time)))
	}
	plan, err := solver.Solve(ctx, n, options)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return plan, err
}

func (r *run) report(pass int) {
	r.done += r.shares[pass] / float64(len(r.steps))
	if r.options.Progress == nil {
		return
	}
	if sofar, err := r.result(); err == nil { // the error comes again at the end
		r.options.Progress(sofar, min(1, r.done))
	}
}

func (r *run) result() (*Result, error) {
	result := &Result{Subject: r.subject}
	for i, s := range r.steps {
		if s.plan == nil {
			continue
		}
		point := Point{Value: s.value, Network: s.instance.Network, Plan: s.shown()}
		if i > 0 {
			point.Saving = s.saving(r.steps[i-1].plan)
		}
		if r.subject.IsPrice() {
			if err := point.count(s.instance, r.subject.item); err != nil {
				return nil, err
			}
		}
		result.Points = append(result.Points, point)
	}
	return result, nil
}
