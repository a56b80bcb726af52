package plain

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

var some = model.Some

// line is the sites A, B and C in a row, with demands from A to C. A link costs 7 to
// open, 1 for each unit, and 100 for each piece of 10. The second takes 40 at most.
func line(t *testing.T, demands ...model.Demand) *graph.Graph {
	t.Helper()
	pricing := model.Pricing{FixedCost: some(7), CostPerUnit: some(1)}
	n := &model.Network{
		Catalog: []model.Item{{Name: "cable", Capacity: some(10), Price: some(100)}, {Catalog: "r", Name: "router", Capacity: some(25), Price: some(60)}},
		Sites:   []model.Site{{Name: "A"}, {Name: "B", Pricing: model.Pricing{Catalog: "r"}}, {Name: "C"}},
		Links:   []model.Link{{From: "A", To: "B", Pricing: pricing}, {From: "B", To: "C", Pricing: pricing}},
		Demands: demands,
	}
	n.Links[1].MaxLoad = some(40)
	n.NameUnnamed()
	instance, err := model.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	return graph.New(instance)
}

func across(amount float64) model.Demand {
	return model.Demand{From: "A", To: "C", Amount: some(amount)}
}

// table is the flows of a line's demands.
type table [][]route.Flow

func flowsOf(g *graph.Graph) (flows table) {
	for _, request := range g.Requests {
		arcs := []int32{0, 2}
		if request.From > request.To {
			arcs = []int32{3, 1}
		}
		flows = append(flows, []route.Flow{{Arcs: arcs, Amount: request.Amount}})
	}
	return flows
}

func (t table) At(int32) iter.Seq2[int32, []route.Flow] {
	return func(yield func(int32, []route.Flow) bool) {
		for d, flows := range t {
			if !yield(int32(d), flows) {
				return
			}
		}
	}
}

// loaded returns an evaluator that carries the first so many demands.
func loaded(t *testing.T, g *graph.Graph, count int) (eval.Evaluator, eval.Surrogate) {
	t.Helper()
	v, surrogate := NewModel(t.Context(), g, 1).NewEvaluator()
	for d, flows := range flowsOf(g)[:count] {
		v.Add(int32(d), flows)
	}
	v.Update()
	return v, surrogate
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) < 1e-5) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestCostFollowsThePriceRule(t *testing.T) {
	g := line(t, across(12), model.Demand{From: "A", To: "C", Amount: some(9), Direction: model.OneWay}, model.Demand{From: "C", To: "A", Amount: some(6), Direction: model.OneWay})
	v, _ := loaded(t, g, 3)
	// The links carry their larger direction, 21, and the site all 27.
	near(t, "the cost", v.Totals().Cost, 2*(7+21+300)+120)
	near(t, "the exact surrogate", v.Totals().Surrogate, v.Totals().Cost)
	usage := v.Usage(0)
	near(t, "the load", usage.Load, 21)
	near(t, "the cheaper load", usage.Cheaper, 20)
	near(t, "the excess", usage.Excess, 1)
	near(t, "the spare capacity", usage.Spare, 9)
	near(t, "the room against the traffic", v.Room(2).Arc(3), 22)
	near(t, "the room for both ways", v.Room(0).Arc(3), 19)
}

func TestUndoRestoresEverything(t *testing.T) {
	g := line(t, across(12), across(35))
	v, _ := loaded(t, g, 1)
	totals, usage := v.Totals(), v.Usage(1)
	if v.ArcFits(1, 2) || !v.ArcFits(1, 0) {
		t.Error("35 more must fit the first link and not the second")
	}
	near(t, "the overflow", v.Overflow(1, 2), 7.0/35)
	v.Begin()
	v.Add(1, flowsOf(g)[1])
	v.Update()
	if v.Totals().Overloaded != 1 || !slices.Equal(v.Overloaded(), []int32{1}) {
		t.Errorf("overloaded: %v, want the second link", v.Overloaded())
	}
	v.Remove(0, flowsOf(g)[0]) // left without an update
	v.Undo()
	v.Update()
	if v.Totals() != totals || v.Usage(1) != usage || v.Paths(1) != 1 {
		t.Errorf("after undo: %+v and %+v, want %+v and %+v", v.Totals(), v.Usage(1), totals, usage)
	}
}

func TestStretchesLeaveTheirEndsLoaded(t *testing.T) {
	g := line(t, across(12))
	v, _ := loaded(t, g, 1)
	before, stretch := v.Totals(), eval.Stretch{Flows: flowsOf(g)[0], End: 1}
	v.RemoveStretch(&stretch)
	v.Update()
	near(t, "the cost without the first hop", v.Totals().Cost, 7+12+200+60)
	v.AddBundle(&eval.Traffic{Amount: 12, Stretches: []eval.Stretch{stretch}}, []int32{0})
	v.Update()
	near(t, "the cost with it again", v.Totals().Cost, before.Cost)
	near(t, "the load of B", v.Usage(g.Links+1).Load, 12)
}

// A* relies on the weights being what adding the traffic then costs, and never under the quoted bound.
func TestWeightsAreTheRiseInSurrogateCost(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		g := line(t, across(30*random.Float64()), across(9*random.Float64()))
		v, surrogate := loaded(t, g, 1)
		surrogate.Reshape(eval.Shape{RampWidth: random.Float64(), Smoothing: min(1, 1.2*random.Float64())})
		bound := v.Quote(eval.Query{Traffic: eval.Traffic{Amount: g.Requests[1].Amount, Demand: 1}, Steering: eval.Unsteered})
		want := v.Totals().Surrogate
		for _, element := range []int32{0, 1, g.Links + 1} {
			weight := v.Weigh(element, 2*element)
			want += weight
			if weight < bound*g.Rate[element]-1e-9 {
				t.Fatalf("element %d weighs %v, under the bound of %v", element, weight, bound*g.Rate[element])
			}
		}
		v.Add(1, flowsOf(g)[1])
		v.Update()
		near(t, "the surrogate", v.Totals().Surrogate, want)
	}
}

func TestSteeringBendsTheWeights(t *testing.T) {
	v, _ := loaded(t, line(t, across(2)), 0)
	for name, c := range map[string]struct {
		steering        eval.Steering
		lookahead, want float64
	}{
		"plain":        {eval.Unsteered, 0, 109},
		"lookahead":    {eval.Unsteered, 10, 117.0 / 5},
		"penalty":      {eval.Steering{SpareCapacityPenalty: 0.5, FreeLink: eval.None, Capped: eval.None}, 0, 109 + 11},
		"free":         {eval.Steering{FreeLink: 0, Capped: eval.None}, 0, 0},
		"under a cap":  {eval.Steering{FreeLink: eval.None, Capped: 0, Cap: 2}, 0, 109},
		"over the cap": {eval.Steering{FreeLink: eval.None, Capped: 0, Cap: 1}, 0, math.Inf(1)},
	} {
		v.Quote(eval.Query{Traffic: eval.Traffic{Amount: 2}, Lookahead: c.lookahead, Steering: c.steering})
		near(t, name, v.Weigh(0, 0), c.want)
	}
}

func TestRampsSoftenAnOverflowUntilTheyAreSteepened(t *testing.T) {
	v, surrogate := loaded(t, line(t, across(11)), 1)
	cost := v.Totals().Cost
	surrogate.Reshape(eval.Shape{RampWidth: 0.5})
	// Each link is a fifth of the way up its ramp, and the site 11 of 12.5.
	near(t, "the surrogate", v.Totals().Surrogate, 2*(7+11+120)+60*11/12.5)
	for range 30 {
		surrogate.SteepenRamps()
	}
	near(t, "the steepened surrogate", v.Totals().Surrogate, cost)
	near(t, "the true cost", v.Totals().Cost, cost)
	if scale, want := surrogate.Reset(0.2), (eval.Scale{Paying: 3, Opening: 2*107 + 60, LastStep: 260}); scale != want {
		t.Errorf("the scale is %+v, want %+v", scale, want)
	}
}

func TestKeepRemovesTheRoundingOfAHugeLoad(t *testing.T) {
	g := line(t, across(1e-7), across(39))
	v, _ := loaded(t, g, 2)
	flows := flowsOf(g)
	v.Begin()
	v.Remove(1, flows[1])
	v.Update()
	if v.Usage(0).Load == 1e-7 {
		t.Fatal("the case has no rounding error to remove")
	}
	v.Keep(flows[:1])
	for _, element := range []int32{0, 1, g.Links + 1} {
		if load := v.Usage(element).Load; load != 1e-7 {
			t.Errorf("element %d carries %v", element, load)
		}
	}
}
