package bound

import (
	"flag"
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
)

var (
	sharedCases = flag.Int("shared-cases", 120, "how many tiny networks with shared backups each test draws")
	cutCases    = flag.Int("cut-cases", 80, "how many tiny networks of each kind test the cuts and the whole proof")
)

// A stage must also come close to the optimum often, or an error would hide in its gap.
func TestEachStageAloneStaysBelowTheOptimumAndOftenMeetsIt(t *testing.T) {
	relaxed := func(whole bool, stage func(*program)) func(*Prover) {
		return func(p *Prover) {
			g := newProgram(p, fullCourse)
			g.addFlows(whole)
			stage(g)
		}
	}
	root := func(g *program) { g.solve() }
	branch := func(g *program) { g.branch(0) }
	for _, stage := range []struct {
		name  string
		run   func(*Prover)
		meets float64 // in at least this share of the cases
	}{
		{"lines", func(p *Prover) { p.boundByLines(manyRoots) }, 0.05},
		{"relaxation", relaxed(false, root), 0.75},
		{"relaxation of whole demands", relaxed(true, root), 0.75},
		{"coarse relaxation", func(p *Prover) {
			c := coarseCourse
			c.reach, c.mostSteps = 1, 2
			g := newProgram(p, c)
			g.addFlows(false)
			g.solve()
		}, 0.25},
		{"branching", relaxed(false, branch), 0.7},
		{"branching on whole demands", relaxed(true, branch), 0.7},
	} {
		t.Run(stage.name, func(t *testing.T) {
			cases, met := 0.0, 0.0
			forSolvedCases(t, 240, anyRules, func(c *solvedCase) {
				p := c.prover()
				stage.run(p)
				if !atMost(p.value, c.optimum()) {
					t.Fatalf("seed %d: the bound is %v, but a plan costs %v", c.seed, p.value, c.optimum())
				}
				cases++
				if p.value > 0.995*c.optimum() {
					met++
				}
			})
			if !(met >= stage.meets*cases) {
				t.Errorf("it meets the optimum in %g of %g cases", met, cases)
			}
		})
	}
}

func TestWithSharedBackupsTheBoundStaysBelowTheOptimumAndOftenMeetsIt(t *testing.T) {
	program := func(p *Prover) { newProgram(p, cutsCourse).solve() }
	for _, test := range []struct {
		name  string
		draw  func(*rand.Rand) *model.Network
		run   func(*Prover)
		meets float64 // in at least this share of the cases where a backup is shared
	}{
		{"any rules", graphtest.SharedNetwork, (*Prover).prove, 0.33},
		{"any rules by the program", graphtest.SharedNetwork, program, 0.2},
		{"cables", sharedCables, (*Prover).prove, 0.33},
		{"cables by the program", sharedCables, program, 0.25},
		{"any scale", sharedAtAnyScale, (*Prover).prove, 0.2},
	} {
		t.Run(test.name, func(t *testing.T) {
			cases, met := 0.0, 0.0
			forSolvedCases(t, *sharedCases, test.draw, func(c *solvedCase) {
				p := c.prover()
				if !p.shared {
					return
				}
				test.run(p)
				if !atMost(p.value, c.optimum()) {
					t.Fatalf("seed %d: the bound is %v, but a plan costs %v", c.seed, p.value, c.optimum())
				}
				cases++
				if p.value > 0.995*c.optimum() {
					met++
				}
			})
			if cases == 0 || met < test.meets*cases {
				t.Errorf("it meets the optimum in %g of %g cases", met, cases)
			}
		})
	}
}

func TestFromTheDearestPlanTheProofStaysBelowTheOptimumAndMostlyMeetsIt(t *testing.T) {
	for name, draw := range map[string]func(*rand.Rand) *model.Network{"cables and routers": cablesAndRouters, "one hub": toOneHub} {
		cases, met := 0, 0
		forSolvedCases(t, *cutCases/2, draw, func(c *solvedCase) {
			p := c.prover()
			p.prove()
			if !atMost(p.value, c.optimum()) {
				t.Fatalf("%s, seed %d: the bound is %v, but a plan costs %v", name, c.seed, p.value, c.optimum())
			}
			cases++
			if p.value > 0.995*c.optimum() {
				met++
			}
		})
		if cases == 0 || 2*met < cases {
			t.Errorf("%s: it meets the optimum in %d of %d cases", name, met, cases)
		}
	}
}

func TestPausesDoNotChangeTheProof(t *testing.T) {
	check := func(c *solvedCase) {
		flows, cost := c.dearest()
		prove := func(pauseEvery int) float64 {
			p := NewProver(c.g, flows, cost)
			defer p.Close()
			// Each call asks once before it starts, and once after each piece of work.
			for range 200 / pauseEvery {
				asked, before := 0, p.Bound()
				p.Advance(func(int64) bool {
					asked++
					return asked <= pauseEvery
				})
				if p.Bound() < before || !atMost(p.Bound(), c.optimum()) || p.Optimal() {
					t.Fatalf("seed %d: the bound went from %v to %v, and the optimum is %v", c.seed, before, p.Bound(), c.optimum())
				}
			}
			return p.Bound()
		}
		if whole, paused := prove(200), prove(5); whole != paused || whole == 0 {
			t.Fatalf("seed %d: the bound is %v in one go, and %v with pauses", c.seed, whole, paused)
		}
	}
	forSolvedCases(t, 40, anyRules, check)
	forSolvedCases(t, 20, sharedCables, check)
}

func TestAnOptimalPlanIsProvedOptimalAndNoOther(t *testing.T) {
	cases, proved := 0, 0
	forSolvedCases(t, 40, wholeCables, func(c *solvedCase) {
		cases++
		flows, cost := c.dearest()
		for _, factor := range []float64{1, 1.001} {
			p := NewProver(c.g, flows, cost)
			p.Know(factor * c.optimum())
			p.Know(cost)
			p.Advance(func(work int64) bool { return work < 5_000_000 })
			if p.Optimal() && factor > 1 || !atMost(p.value, c.optimum()) || p.Bound() < 0.999*c.optimum() {
				t.Errorf("seed %d: knowing %v, the bound is %v, and the optimum %v", c.seed, factor*c.optimum(), p.value, c.optimum())
			}
			if p.Optimal() {
				proved++
			}
			p.Close()
		}
	})
	if 10*proved < 9*cases {
		t.Errorf("it proves %d of %d optima", proved, cases)
	}
}

func TestBoundsRoundUpToWholePricesButNotForRoundingErrors(t *testing.T) {
	p := &Prover{instance: &instance{granularity: 5}}
	for bound, want := range map[float64]float64{10: 10, 10.01: 15, 14.9: 15, 15 + 1e-9: 15 + 1e-9} {
		if got := p.roundUp(bound); got != want {
			t.Errorf("%v rounds to %v, want %v", bound, got, want)
		}
	}
}
