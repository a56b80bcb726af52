package bound

import (
	"cmp"
	"math"
	"slices"
)

// mostProgrammed limits the links and sites of a program. Each lists its steps.
const mostProgrammed = 10_000

// program is the linear program in which each link and site mixes its steps, and only cuts bind them.
// It has no flows, and so takes a small part of the relaxation's time. It is solved by the primal-dual
// hybrid gradient method, with Pock and Chambolle's diagonal step sizes, on a few steps of each element.
// The bound is that of the multipliers on all steps, so it holds however roughly they are found.
type program struct {
	*relaxation // with no commodities
	prover      *Prover
	choices     []choice // by subproblem

	// By cut:
	multipliers, meanMultipliers []float64
	stepSizes, scores            []float64
	idle                         []int // rounds since it last had a multiplier

	gathered, next []float64
	iterationWork  int
}

// choice is the steps of one element that the iterations mix.
type choice struct {
	steps                []int
	prices, shares, mean []float64 // by place in steps
	cuts                 []int32
	scores               []float64 // by place in steps, and then in cuts
	stepSize             float64
}

func (c *choice) scoresOf(step int) []float64 { return c.scores[step*len(c.cuts):][:len(c.cuts)] }

// newProgram returns nil if the instance is too large for it.
func newProgram(p *Prover) *program {
	r := newSubproblems(p.instance)
	if len(r.subproblems) > mostProgrammed {
		return nil
	}
	r.listSteps()
	for i := range r.subproblems {
		r.subproblems[i].mean[0] = 1
	}
	g := &program{relaxation: r, prover: p, choices: make([]choice, len(r.subproblems))}
	g.replaceCuts([]cut{r.spanningCut()})
	g.value()
	return g
}

// solve iterates and adds cuts until neither helps. It reports false if it was stopped.
func (g *program) solve() bool {
	const passes, mostStalls = 2, 6
	separator := newFailureSeparator(g.relaxation, min(0.75, float64(g.Sites)/100))
	best := 0.0
	for stalls := 0; stalls < mostStalls; {
		before := best
		g.replaceCuts(separator.separate(g.spend))
		for range passes {
			if !g.pass() {
				return false
			}
			best = greater(best, g.value())
			g.prover.raise(best)
		}
		stalls++
		if best-before > 0.001*(g.prover.upperBound-best) || separator.knownShare > 0.1 {
			stalls = 0
		}
	}
	return g.spend()
}

func (g *program) spend() bool {
	work := g.work
	g.work = 0
	return g.prover.spend(work)
}

// value returns the bound at the multipliers, and leaves each step's value in its subproblem.
func (g *program) value() float64 { return g.evaluate(g.multipliers, make([]float64, len(g.cuts))) }

// replaceCuts drops the cuts that have earned nothing for a while, and adds fresh ones.
func (g *program) replaceCuts(fresh []cut) {
	const mostIdle = 2
	var cuts []cut
	multipliers, idle := g.multipliers[:0], g.idle[:0]
	for i, c := range g.cuts {
		rounds := g.idle[i] + 1
		if g.multipliers[i] > 0 || c.key == 0 {
			rounds = 0
		}
		if rounds < mostIdle {
			cuts, multipliers, idle = append(cuts, c), append(multipliers, g.multipliers[i]), append(idle, rounds)
		}
	}
	for _, c := range fresh {
		cuts, multipliers, idle = append(cuts, c), append(multipliers, 0), append(idle, 0)
	}
	g.setCuts(cuts)
	g.multipliers, g.idle = multipliers, idle
}

// pass iterates for a while on the steps that look best, and ends at the mean of the iterates.
func (g *program) pass() bool {
	const iterations = 40
	g.chooseSteps()
	g.chooseStepSizes()
	g.meanMultipliers, g.scores = make([]float64, len(g.cuts)), make([]float64, len(g.cuts))
	for i := range iterations {
		g.iterate(2 / float64(i+2))
		if !g.spend() {
			return false
		}
	}
	for i := range g.choices {
		c, p := &g.choices[i], &g.subproblems[i]
		clear(p.mean)
		for j, s := range c.steps {
			p.mean[s] = c.mean[j]
		}
	}
	for i, last := range g.multipliers {
		if last > 0 {
			g.multipliers[i] = g.meanMultipliers[i]
		}
	}
	return true
}

// chooseSteps takes the steps that are in use, and the few others of least value.
func (g *program) chooseSteps() {
	const inUse, mostOthers = 1e-3, 4
	g.iterationWork = len(g.cuts) / 2
	var others []int
	for i := range g.choices {
		c, p := &g.choices[i], &g.subproblems[i]
		c.steps, c.prices, c.shares, c.cuts, c.scores, others = c.steps[:0], c.prices[:0], c.shares[:0], c.cuts[:0], c.scores[:0], others[:0]
		for s, value := range p.values {
			if p.mean[s] > inUse {
				c.steps = append(c.steps, s)
			} else if len(others) < mostOthers || value < p.values[others[mostOthers-1]] {
				at, _ := slices.BinarySearchFunc(others, value, func(other int, v float64) int { return cmp.Compare(p.values[other], v) })
				others = slices.Insert(others, at, s)
				others = others[:min(len(others), mostOthers)]
			}
		}
		c.steps = append(c.steps, others...)
		for _, t := range p.terms {
			c.cuts = append(c.cuts, int32(t.cut))
		}
		for _, s := range c.steps {
			c.prices, c.shares = append(c.prices, p.steps[s].price-p.steps[0].price), append(c.shares, p.mean[s])
			for t := range p.terms {
				c.scores = append(c.scores, p.terms[t].at(s))
			}
		}
		c.mean = append(c.mean[:0], make([]float64, len(c.steps))...)
		g.iterationWork += len(c.scores)/4 + 2*len(c.steps)
		g.work += 2*len(c.scores) + len(p.steps)/2
	}
}

// chooseStepSizes lets each multiplier move in proportion to the prices in its cut,
// and each element as fast as the cuts that it is in allow.
func (g *program) chooseStepSizes() {
	// The theory asks for a boldness of 1, and is cautious. balance trades the multipliers' speed against the shares'.
	const boldness, balance = 1.5, 0.1
	weights, sums := make([]float64, len(g.cuts)), make([]float64, len(g.cuts))
	for i := range g.choices {
		c, price := &g.choices[i], 0.0
		for _, p := range c.prices {
			price += p / float64(len(c.prices))
		}
		for _, cut := range c.cuts {
			weights[cut] += balance * price / g.cuts[cut].needed
		}
	}
	for i := range g.choices {
		c := &g.choices[i]
		columns := make([]float64, len(c.steps))
		for j, cut := range c.cuts {
			// Shares add up to 1, so only the differences between scores count.
			mean := 0.0
			for s := range columns {
				mean += c.scoresOf(s)[j] / float64(len(columns))
			}
			for s := range columns {
				difference := math.Abs(c.scoresOf(s)[j] - mean)
				sums[cut], columns[s] = sums[cut]+difference, columns[s]+difference*weights[cut]
			}
		}
		c.stepSize = boldness / (slices.Max(columns) + 1e-6*slices.Max(c.prices) + 1e-200)
	}
	for i := range weights {
		weights[i] *= boldness / (sums[i] + 0.05*g.cuts[i].needed)
	}
	g.stepSizes = weights
}

// iterate moves the shares and then the multipliers, and gives both this weight in their means.
func (g *program) iterate(weight float64) {
	clear(g.scores)
	for i := range g.choices {
		g.moveShares(&g.choices[i], weight)
	}
	for i := range g.cuts {
		g.multipliers[i] = greater(0, g.multipliers[i]+g.stepSizes[i]*(g.cuts[i].needed-g.scores[i]))
		g.meanMultipliers[i] += weight * (g.multipliers[i] - g.meanMultipliers[i])
	}
	g.work += g.iterationWork
}

// moveShares also adds to the cuts' scores those of a point one more step ahead.
func (g *program) moveShares(c *choice, weight float64) {
	multipliers, next := g.gathered[:0], g.next[:0]
	for _, cut := range c.cuts {
		multipliers = append(multipliers, g.multipliers[cut])
	}
	for s, value := range c.prices {
		for j, score := range c.scoresOf(s)[:len(multipliers)] {
			value -= score * multipliers[j]
		}
		next = append(next, c.shares[s]-c.stepSize*value)
	}
	projectOnSimplex(next)
	for s, share := range next {
		if ahead := 2*share - c.shares[s]; ahead != 0 {
			for j, score := range c.scoresOf(s) {
				g.scores[c.cuts[j]] += ahead * score
			}
		}
		c.shares[s] = share
		c.mean[s] += weight * (share - c.mean[s])
	}
	g.gathered, g.next = multipliers, next
}

// projectOnSimplex moves a point to the nearest whose parts are not negative and add up to 1, by Michelot's method.
func projectOnSimplex(point []float64) {
	top := point[0]
	for _, x := range point {
		top = greater(top, x)
	}
	level := -1.0 // below the top
	for last := len(point) + 1; ; {
		sum, count := -1.0, 0
		for _, x := range point {
			if x-top > level {
				sum, count = sum+(x-top), count+1
			}
		}
		if count >= last || count == 0 {
			break
		}
		level, last = sum/float64(count), count
	}
	for i, x := range point {
		point[i] = greater(0, x-top-level)
	}
}
