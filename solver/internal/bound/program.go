package bound

import (
	"math"
	"slices"
)

// program raises the prices of a relaxation. It is the linear program in which each commodity mixes routes and each
// element steps, solved by the primal-dual hybrid gradient method on the few of both that look best. Between rounds
// of that, the bound is taken on all routes and steps, so it holds however roughly the prices are found.
type program struct {
	*relaxation
	prover   *Prover
	pricer   *pricer
	knapsack knapsack
	separate func() []cut
	course   course
	boldness float64 // on the step sizes of all shares

	// By cut:
	multipliers []dual
	scores      []float64
	idle        []int // separations since it last had a multiplier

	rates, loads []float64 // by lane
	scratch
}

// mostProgrammed limits the links and sites of a program. Each lists its steps.
const mostProgrammed = 20_000

// newProgram returns a program with no commodities yet, or nil if the instance is too large.
func newProgram(p *Prover, c course) *program {
	r := newRelaxation(p.instance)
	if len(r.subproblems) > mostProgrammed {
		return nil
	}
	r.listSteps(c.mostSteps)
	g := &program{relaxation: r, prover: p, course: c, boldness: 1}
	for i := range r.subproblems {
		s := &r.subproblems[i]
		known := max(0, slices.IndexFunc(s.steps, func(t step) bool { return t.most() >= s.knownLoad }))
		s.mean[known], s.options = 1, []option{{step: known, share: 1}}
	}
	if spanning := r.spanningCut(); spanning.needed > 0 {
		g.replaceCuts([]cut{spanning})
	}
	g.separate = g.separation()
	return g
}

// addFlows gives the program its commodities. See chooseLayout for whole.
func (g *program) addFlows(whole bool) {
	groups := g.groupBySource()
	if len(groups) == 0 {
		return
	}
	rateShare := g.course.rateShare
	if g.shared {
		// With all of each price in the cuts, the rates would have nothing to share out.
		const kept = 0.8
		g.course, rateShare = fullCourse, 1-kept
		for i := range g.multipliers {
			g.multipliers[i] = newDual(kept * g.multipliers[i].mean)
		}
	}
	g.layLanes(g.chooseLayout(groups, whole), rateShare)
	g.addCommodities(groups)
	if g.layout.tree > 0 {
		g.addTree(slices.MaxFunc(groups, func(a, b []directed) int { return len(a) - len(b) })[0].source())
	}
	g.prepareFlows()
}

func (g *program) prepareFlows() {
	g.pricer, g.rates, g.loads = newPricer(g.relaxation, g.course.reach), make([]float64, len(g.lanes)), make([]float64, len(g.lanes))
}

func (g *program) spend() bool {
	work := g.work
	g.work = 0
	return g.prover.spend(work)
}

// evaluate returns the bound at the mean prices, and leaves each step's value in its subproblem.
// It reports false if it was stopped.
func (g *program) evaluate() (value float64, ok bool) {
	if g.pricer != nil {
		g.pricer.readRates()
	}
	g.clearItems()
	for k := range g.commodities {
		c := &g.commodities[k]
		g.places = c.dropIdle(g.places)
		value += g.pricer.price(c)
		for i := range c.charges {
			if h := &c.charges[i]; h.mean > 0 {
				g.lanes[h.lane].add(c, h, h.mean)
			}
		}
		g.work += len(c.charges)
		if k%16 == 0 && !g.spend() {
			return 0, false
		}
	}
	for i := range g.cuts {
		value += g.multipliers[i].mean * g.cuts[i].needed
	}
	magnitude := value // of all its terms
	for i := range g.subproblems {
		p := &g.subproblems[i]
		g.valueSteps(p, g.multipliers, &g.knapsack)
		value, magnitude = value+p.values[p.chosen], magnitude+math.Abs(p.values[p.chosen])
	}
	if math.IsInf(value, 1) {
		return value, g.spend()
	}
	return value - 1e-10*magnitude, g.spend()
}

func (g *program) clearItems() {
	for i := range g.lanes {
		g.lanes[i].items = g.lanes[i].items[:0]
	}
}

func (l *lane) add(c *commodity, h *charge, price float64) {
	l.items = append(l.items, item{price: price, weight: c.amount, most: float64(h.most), stepSize: h.stepSize, smallest: c.smallest, charge: h})
}

// solve iterates and adds cuts until that gains little, and returns the bound. It reports false if it was stopped.
func (g *program) solve() (float64, bool) {
	var bounds []float64
	best := 0.0
	for round := 0; ; round++ {
		value, ok := g.evaluate()
		if !ok {
			return 0, false
		}
		best = max(best, value)
		bounds = append(bounds, best)
		g.prover.raise(value)
		g.dropDearSteps(value)
		if best-value > divergence*(g.prover.upperBound-best)+divergenceFloor*best && round > g.course.firstCuts {
			g.boldness = max(leastBoldness, calming*g.boldness)
		}
		if round >= leastRootRounds && best-bounds[round*2/3] <= rootGain*(g.prover.upperBound-best) {
			return best, true
		}
		if round >= g.course.firstCuts && round%g.course.cutsEvery == 0 {
			g.replaceCuts(g.separate())
		}
		if !g.iterateRound(round) {
			return 0, false
		}
	}
}

// separation returns a function that finds fresh cuts.
func (g *program) separation() func() []cut {
	if g.shared {
		separator := newFailureSeparator(g.relaxation, min(0.75, float64(g.Sites)/100))
		return func() []cut { return separator.separate(g.spend) }
	}
	separator := newSeparator(g.relaxation)
	return func() []cut { return separator.separate(int(g.Sites), g.spend) }
}

// replaceCuts drops the cuts that have earned nothing for a while, and adds fresh ones.
func (g *program) replaceCuts(fresh []cut) {
	const mostIdle = 2
	var cuts []cut
	multipliers, idle := g.multipliers[:0], g.idle[:0]
	for i, c := range g.cuts {
		rounds := g.idle[i] + 1
		if g.multipliers[i].now > 0 || c.key == 0 {
			rounds = 0
		}
		if rounds < mostIdle {
			cuts, multipliers, idle = append(cuts, c), append(multipliers, g.multipliers[i]), append(idle, rounds)
		}
	}
	for _, c := range fresh {
		cuts, multipliers, idle = append(cuts, c), append(multipliers, dual{}), append(idle, 0)
	}
	g.setCuts(cuts)
	g.multipliers, g.idle, g.scores = multipliers, idle, make([]float64, len(cuts))
}
