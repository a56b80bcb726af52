package paper

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/paper/papertest"
	"trunkline/solver/internal/paper/spider"
)

func TestPlansAreCompleteAndRepeatable(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, settings Settings) {
		for trial := range 25 {
			b := meshed(papertest.Rand(trial), 4+trial, 1+trial, settings.needsHub() || trial%4 == 0)
			b.Settings.MaxUtilization = model.Some([]float64{1, 0.7}[trial%2])
			in := b.compile(t)
			last := 0.0
			settings.Report = func(stage string, done float64) {
				if stage == "" || done < 0 || done > 1 {
					t.Fatalf("trial %d: progress %q at %g", trial, stage, done)
				}
				last = max(last, done)
			}
			result, plan := solve(t, in, settings)
			if !plan.Complete() || len(result.Notes) > 0 || trial > 10 && last == 0 {
				t.Fatalf("trial %d: unrouted %v, notes %v, progress %g", trial, plan.Unrouted, result.Notes, last)
			}
			checkStructures(t, result.Structures, plan)
			if again, _ := solve(t, in, settings); !reflect.DeepEqual(result, again) {
				t.Fatalf("trial %d: a second run differs", trial)
			}
		}
	})
}

// checkStructures requires that every route has a structure, and keeps to the structures' links.
func checkStructures(t *testing.T, structures []model.Structure, plan *model.Plan) {
	t.Helper()
	var demands, links []string
	for _, s := range structures {
		if s.Center == "" || (s.Proxy != "") != (s.Kind == model.Spider) || len(s.Demands) == 0 {
			t.Fatalf("a structure is incomplete: %+v", s)
		}
		demands, links = append(demands, s.Demands...), append(links, s.Links...)
	}
	for _, route := range plan.Routes {
		if !slices.Contains(demands, route.Demand) || slices.ContainsFunc(route.Paths[0].Links, func(link string) bool { return !slices.Contains(links, link) }) {
			t.Fatalf("no structure explains %+v", route)
		}
	}
}

// Two rows of terminals are covered by two sites. Ever larger blocks of columns are
// covered by one site each, a little cheaper, which leads a greedy method to buy them all.
func TestSetCoverStaysWithinTheRatio(t *testing.T) {
	const blocks = 6
	columns := 1<<blocks - 1
	b := newBuilder(3 + blocks + 2*columns)
	for set := 1; set < 3+blocks; set++ {
		b.Sites[set].FixedCost = model.Some([]float64{1.01, 1}[min(1, set/3)])
		b.link(0, set, 0)
	}
	for block, terminal := 0, 3+blocks; block < blocks; block++ {
		for i := range 2 << block {
			b.link(terminal, 1+i%2, 0)
			b.link(terminal, 3+block, 0)
			b.demand(terminal, 0, 1)
			terminal++
		}
	}
	const optimum = 2.02
	in := b.compile(t)
	eachAlgorithm(t, func(t *testing.T, settings Settings) {
		_, plan := solve(t, in, settings)
		if !plan.Complete() || !papertest.AtMost(optimum, plan.TotalCost) || plan.TotalCost > spider.Harmonic(2*columns)*optimum {
			t.Errorf("the cost is %g, and the optimum %g", plan.TotalCost, optimum)
		}
	})
}

func TestAwkwardDemands(t *testing.T) {
	b := newBuilder(7)
	b.link(1, 0, 1).Excluded = true // L0
	b.link(1, 2, 0)                 // L1
	b.link(2, 0, 10)                // L2
	b.link(3, 0, 1).MaxLoad = model.Some(0.5)
	b.link(3, 2, 20) // L4
	b.link(3, 4, 0)
	b.link(4, 0, 0)
	b.Sites[4].Excluded = true
	b.link(5, 0, 1)
	b.link(5, 2, 40).MaxLoad = model.Some(1.5) // L8
	b.demand(1, 0, 1)
	b.demand(0, 3, 1)
	b.demand(5, 0, 1).Route = []string{"L8", "L2"}
	b.demand(1, 3, 0) // needs no route, and no hub
	b.demand(6, 0, 1) // an island
	b.demand(4, 0, 1) // an excluded end
	b.demand(5, 0, 2).Route = []string{"L8", "L2"}
	in := b.compile(t)
	eachAlgorithm(t, func(t *testing.T, settings Settings) {
		result, plan := solve(t, in, settings)
		for demand, want := range [][]int{{1, 2}, {2, 4}, {8, 2}, nil, nil, nil, nil} {
			var got []int
			if flows := result.Routing[demand].Flows; flows != nil {
				got = flows[0].Links
			}
			if !slices.Equal(got, want) {
				t.Errorf("demand %d takes links %v, want %v", demand, got, want)
			}
		}
		if plan.TotalCost != 70 || len(plan.Unrouted) != 3 {
			t.Errorf("the plan costs %g, with %v unrouted", plan.TotalCost, plan.Unrouted)
		}
	})
}

func TestADemandWithinOneSite(t *testing.T) {
	b := newBuilder(2)
	b.Sites[0].CostPerUnit = model.Some(1)
	b.link(0, 1, 10)
	b.demand(0, 0, 2)
	b.demand(1, 0, 1)
	eachAlgorithm(t, func(t *testing.T, settings Settings) {
		for count, want := range []float64{13, 2, 13} {
			settings.ServeCount = count
			if _, plan := solve(t, b.compile(t), settings); plan.TotalCost != want || len(plan.Unrouted) > 0 {
				t.Errorf("serving %d costs %g, want %g", count, plan.TotalCost, want)
			}
		}
	})
}

func TestWhatAPinnedRouteBuysIsFreeToOthers(t *testing.T) {
	b := newBuilder(2)
	b.link(0, 1, 1)
	b.link(0, 1, 50)
	b.demand(0, 1, 1).Route = []string{"L1"}
	b.demand(0, 1, 1)
	eachAlgorithm(t, func(t *testing.T, settings Settings) {
		if _, plan := solve(t, b.compile(t), settings); plan.TotalCost != 50 || !plan.Complete() {
			t.Errorf("the plan costs %g, want 50", plan.TotalCost)
		}
	})
}

func TestNothingToPayOrToRoute(t *testing.T) {
	for _, amount := range []float64{0, 1} {
		b := newBuilder(3)
		b.link(0, 1, 0)
		b.link(1, 2, 0)
		b.demand(0, 1, amount)
		b.demand(0, 2, amount)
		eachAlgorithm(t, func(t *testing.T, settings Settings) {
			for _, settings.ServeBest = range []bool{false, true} {
				if _, plan := solve(t, b.compile(t), settings); plan.TotalCost != 0 || len(plan.Unrouted) > 0 || len(plan.Routes) < int(amount) {
					t.Errorf("amounts of %g: %+v", amount, plan)
				}
			}
		})
	}
}

func TestRefusalsNameTheRuleAndTheSolversThatFit(t *testing.T) {
	for rule, set := range map[string]func(*model.Demand){
		"Protection": func(d *model.Demand) { d.Protection = model.LinkProtection },
		"Max hops":   func(d *model.Demand) { d.MaxHops = model.Some(4) },
		"Max length": func(d *model.Demand) { d.MaxLength = model.Some(4) },
	} {
		b := meshed(papertest.Rand(0), 9, 4, true)
		set(&b.Demands[2])
		for _, algorithm := range algorithms {
			_, err := Run(t.Context(), b.compile(t), settingsOf(algorithm))
			if err == nil || !strings.Contains(err.Error(), rule) || !strings.Contains(err.Error(), `"D2"`) || !strings.Contains(err.Error(), "auto") {
				t.Errorf("%s with %s: %v", algorithm, rule, err)
			}
		}
	}
	for _, algorithm := range []Algorithm{Spider, SpiderLP} {
		_, err := Run(t.Context(), meshed(papertest.Rand(0), 9, 12, false).compile(t), settingsOf(algorithm))
		if err == nil || !strings.Contains(err.Error(), "hub") || !strings.Contains(err.Error(), "junction-lp, junction-greedy") {
			t.Errorf("%s with no hub: %v", algorithm, err)
		}
	}
}

func TestNotesSayWhereTheModelEnds(t *testing.T) {
	for words, change := range map[string]func(*builder){
		"existing capacity": func(b *builder) { b.Links[0].ExistingCapacity = model.Some(1) },
		"hard limits":       func(b *builder) { b.Links[0].MaxLoad = model.Some(1e-3) },
		"One-way":           func(b *builder) { b.Settings.Direction = model.OneWay },
		"one path":          func(b *builder) { b.Settings.Split = true },
	} {
		b := meshed(papertest.Rand(0), 9, 4, true)
		change(b)
		result, plan := solve(t, b.compile(t), settingsOf(Spider))
		if len(result.Notes) != 1 || !strings.Contains(result.Notes[0], words) || !plan.Complete() {
			t.Errorf("the notes are %q, want one about %s", result.Notes, words)
		}
	}
}

// countdownContext is a context that ends after it has been polled so many times.
type countdownContext struct {
	context.Context
	polls int
}

func (f *countdownContext) Err() error {
	f.polls--
	if f.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppingAtAnyMomentLeavesAValidPart(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, settings Settings) {
		in := meshed(papertest.Rand(1), 12, 14, settings.needsHub()).compile(t)
		for _, serve := range []int{0, 5, -1} {
			settings.ServeCount, settings.ServeBest = max(0, serve), serve < 0
			for polls := 0; ; polls += 1 + polls/16 {
				ctx := &countdownContext{t.Context(), polls}
				result, err := Run(ctx, in, settings)
				if err != nil {
					t.Fatal(err)
				}
				plan, err := in.Price(result.Routing)
				if err != nil || result.Unfinished != (ctx.polls < 0) || result.Unfinished != (len(result.Notes) == 1) ||
					serve == 0 && !plan.Complete() && result.Notes[0] != lapsed {
					t.Fatalf("serve %d, after %d polls: %v, %+v", serve, polls, err, result)
				}
				if serve > 0 && len(plan.Routes) > serve || serve != 0 && len(plan.Unrouted) > 0 {
					t.Fatalf("serve %d, after %d polls: %d routed, %d unrouted", serve, polls, len(plan.Routes), len(plan.Unrouted))
				}
				if !result.Unfinished {
					break
				}
			}
		}
	})
}

func BenchmarkRun(b *testing.B) {
	for _, algorithm := range algorithms {
		settings := settingsOf(algorithm)
		in := meshed(papertest.Rand(0), 64, 200, settings.needsHub()).compile(b)
		b.Run(string(algorithm), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				solve(b, in, settings)
			}
		})
	}
}
