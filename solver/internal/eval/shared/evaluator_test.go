package shared

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/route"
)

// trial is a tiny network with some routing, held by an evaluator and by the model.
type trial struct {
	*graph.Graph
	evaluator eval.Evaluator
	surrogate eval.Surrogate
	choices   [][][]model.Flow
	routing   model.Routing
}

func newTrial(t *testing.T, random *rand.Rand) *trial {
	g := graph.New(graphtest.Compile(t, graphtest.SharedNetwork(random)))
	c := &trial{Graph: g, routing: make(model.Routing, len(g.Requests))}
	c.evaluator, c.surrogate = NewModel(t.Context(), g, 1).NewEvaluator()
	for d := range g.Requests {
		c.choices = append(c.choices, graphtest.Choices(g.Instance, d))
	}
	return c
}

func (c *trial) flows(demand int, flows []model.Flow) (converted []route.Flow) {
	for _, flow := range flows {
		converted = append(converted, route.Flow{Arcs: c.Arcs(int32(c.Requests[demand].From), flow.Links), Amount: flow.Amount, Backup: flow.Role == model.Backup})
	}
	return converted
}

func (c *trial) draw(random *rand.Rand) (demand int, flows []model.Flow) {
	demand = random.IntN(len(c.choices))
	return demand, c.choices[demand][random.IntN(len(c.choices[demand]))]
}

func (c *trial) assign(demand int, flows []model.Flow) {
	c.evaluator.Remove(int32(demand), c.flows(demand, c.routing[demand].Flows))
	c.evaluator.Add(int32(demand), c.flows(demand, flows))
	c.evaluator.Update()
	c.routing[demand].Flows = flows
}

func (c *trial) mustAgreeWithTheModel(t *testing.T, seed int) {
	t.Helper()
	plan, err := c.Price(c.routing)
	totals := c.evaluator.Totals()
	if (err != nil) != (totals.Overloaded > 0) || err == nil && math.Abs(plan.TotalCost-totals.Cost) > 1e-6 {
		t.Fatalf("seed %d: the evaluator says %+v, and the model %+v, %v", seed, totals, plan, err)
	}
}

func TestCostsFollowTheModelThroughChangesAndUndoing(t *testing.T) {
	graphtest.Trials(200, func(seed int, random *rand.Rand) {
		c := newTrial(t, random)
		c.surrogate.Reshape(eval.Shape{RampWidth: 0.5, Smoothing: 0.5})
		for range 30 {
			before, totals := slices.Clone(c.routing), c.evaluator.Totals()
			c.evaluator.Begin()
			c.assign(c.draw(random))
			c.assign(c.draw(random))
			c.mustAgreeWithTheModel(t, seed)
			if random.IntN(2) == 0 {
				c.evaluator.Undo()
				c.routing = before
				if got := c.evaluator.Totals(); got != totals {
					t.Fatalf("seed %d: %+v after undoing, want %+v", seed, got, totals)
				}
			}
		}
	})
}

// differing returns the stretch of a path in which it differs from another, and the other's hops there.
func differing(path, other []int32) (start, end int32, hops []int32) {
	end, hops = int32(len(path)), other
	for len(hops) > 1 && end-start > 1 && path[start] == hops[0] {
		start, hops = start+1, hops[1:]
	}
	for len(hops) > 1 && end-start > 1 && path[end-1] == hops[len(hops)-1] {
		end, hops = end-1, hops[:len(hops)-1]
	}
	return start, end, hops
}

func TestMovingAStretchEqualsMovingTheWholeDemand(t *testing.T) {
	moved := 0
	graphtest.Trials(200, func(seed int, random *rand.Rand) {
		c := newTrial(t, random)
		for range 100 {
			demand, flows := c.draw(random)
			old, flow := c.flows(demand, c.routing[demand].Flows), random.Int32N(2)
			if len(old) < 2 || len(flows) < 2 || len(old[0].Arcs) == 0 || !slices.Equal(c.routing[demand].Flows[1-flow].Links, flows[1-flow].Links) {
				c.assign(demand, flows)
				continue
			}
			start, end, hops := differing(old[flow].Arcs, c.flows(demand, flows)[flow].Arcs)
			stretch := eval.Stretch{Flows: old, Demand: int32(demand), Flow: flow, Start: start, End: end}
			c.evaluator.RemoveStretch(&stretch)
			c.evaluator.Update()
			c.evaluator.AddBundle(&eval.Traffic{Stretches: []eval.Stretch{stretch}}, hops)
			c.evaluator.Update()
			c.routing[demand].Flows = flows
			c.mustAgreeWithTheModel(t, seed)
			moved++
		}
	})
	if moved < 50 {
		t.Errorf("only %d stretches moved", moved)
	}
}

func TestABackupWeighsWhatItAddsAndFitsWhereItDoes(t *testing.T) {
	graphtest.Trials(300, func(seed int, random *rand.Rand) {
		c := newTrial(t, random)
		for range 5 {
			c.assign(c.draw(random))
		}
		c.surrogate.Reshape(eval.Shape{Smoothing: random.Float64()})
		demand, pair := c.draw(random)
		c.assign(demand, nil)
		if len(pair) < 2 || len(pair[1].Links) == 0 || !c.Requests[demand].Shared {
			return
		}
		flows, request := c.flows(demand, pair), &c.Requests[demand]
		fits := c.evaluator.BackupFits(int32(demand), flows[0].Arcs)
		promised := !slices.ContainsFunc(flows[1].Arcs, func(arc int32) bool { return !fits(arc) })
		c.assign(demand, pair[:1])
		if c.evaluator.Totals().Overloaded > 0 {
			return
		}
		traffic := eval.Traffic{Amount: request.Amount, OneWay: request.OneWay, Demand: int32(demand)}
		c.evaluator.Quote(eval.Query{Traffic: traffic, Protects: flows[0].Arcs, Steering: eval.Unsteered})
		want := c.evaluator.Totals().Surrogate + c.evaluator.Weigh(c.Links+int32(request.From), 0)
		for _, arc := range flows[1].Arcs {
			want += c.evaluator.Weigh(arc>>1, arc) + c.evaluator.Weigh(c.Links+c.Head[arc], 0)
		}
		c.assign(demand, pair)
		got := c.evaluator.Totals()
		if fitted := got.Overloaded == 0; fitted != promised || fitted == math.IsInf(want, 1) || fitted && math.Abs(got.Surrogate-want) > 1e-6 {
			t.Errorf("seed %d: got %+v, but the backup was to fit: %v, and bring the surrogate cost to %v", seed, got, promised, want)
		}
	})
}
