package spider

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
)

// AtRoot is the proxy of a spider whose centre is the root.
const AtRoot = -1

// Step is one spider that was bought.
type Step struct {
	Spider
	Proxy int // the index of the leg where the traffic gathers, or [AtRoot]
	// Members are the original terminals whose traffic the spider carries.
	Members []int
}

// Merge is what a [ProxyRule] knows: a spider, and the instance that it was found in.
type Merge struct {
	Graph     *copygraph.Graph
	Spider    *Spider
	Terminals []copygraph.Terminal // with the amounts that they have gathered
	Amount    float64              // of all the spider's legs
	Remaining int                  // terminals after the merge, h′ in the paper
}

// ProxyRule picks the leg of a spider where its traffic gathers.
type ProxyRule func(Merge) int

// Random picks each leg with a chance in proportion to its amount (Figure 3.1).
// The expected cost of [Connect] is then at most 4·H(h) times the optimum of LP-NSS.
func Random(rng *rand.Rand) ProxyRule {
	return func(m Merge) int {
		draw := rng.Float64() * m.Amount
		for i, leg := range m.Spider.Legs {
			draw -= m.Terminals[leg.Terminal].Amount
			if draw < 0 {
				return i
			}
		}
		return len(m.Spider.Legs) - 1
	}
}

// Guided picks the leg t that minimises 4·H(h′)·α_t + β_t, given the mean length of
// each terminal's paths in a solution of LP-NSS. The cost of [Connect] is then at
// most 4·H(h) times that solution's. Terms that are the same for every leg are left out.
func Guided(lengths []float64) ProxyRule {
	return func(m Merge) int {
		best, least, factor := 0, math.Inf(1), 4*Harmonic(m.Remaining)
		for i, leg := range m.Spider.Legs {
			// The others travel down this leg, and its own amount no longer travels up.
			detour := (m.Amount - 2*m.Terminals[leg.Terminal].Amount) * leg.Path.Sum(m.Graph.Length)
			if estimate := factor*m.Amount*lengths[leg.Terminal] + detour; estimate < least {
				best, least = i, estimate
			}
		}
		return best
	}
}

// Harmonic returns H(n) = 1 + 1/2 + … + 1/n.
func Harmonic(n int) (sum float64) {
	for i := 1; i <= n; i++ {
		sum += 1 / float64(i)
	}
	return sum
}

// Connect buys spiders in g until every terminal is joined to the root, which all
// must be able to reach. It calls progress with the share that is done. If ctx ends,
// it returns the steps so far with the error.
func Connect(ctx context.Context, g *copygraph.Graph, root int, terminals []copygraph.Terminal, rule ProxyRule, progress func(float64)) ([]Step, error) {
	terminals = slices.Clone(terminals)
	live, members := make([]int, len(terminals)), make([][]int, len(terminals))
	for t := range terminals {
		live[t], members[t] = t, []int{t}
	}
	var steps []Step
	for finder := NewFinder(g, root); len(live) > 0; {
		spider, err := finder.Least(ctx, terminals, live)
		if err != nil {
			return steps, err
		}
		step := Step{Spider: spider, Proxy: AtRoot}
		merge := Merge{Graph: g, Spider: &spider, Terminals: terminals, Remaining: len(live) - len(spider.Legs) + 1}
		for _, leg := range spider.Legs {
			merge.Amount += terminals[leg.Terminal].Amount
			step.Members = append(step.Members, members[leg.Terminal]...)
			members[leg.Terminal] = nil
			g.Buy(leg.Path)
		}
		if g.SiteOf(spider.Center) != root {
			step.Proxy = rule(merge)
			proxy := spider.Legs[step.Proxy].Terminal
			terminals[proxy].Amount, members[proxy] = merge.Amount, step.Members
		}
		live = slices.DeleteFunc(live, func(t int) bool { return members[t] == nil })
		steps = append(steps, step)
		progress(1 - float64(len(live))/float64(len(terminals)))
	}
	return steps, nil
}
