package igp

import (
	"math"
	"math/rand/v2"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// proposer draws changes to the metrics that an evaluator holds.
type proposer struct {
	*rand.Rand
	state   *evaluator
	graph   *graph.Graph
	choices *choices

	distances         distances
	distance, without []int64
	changes           []change
}

// move proposes changes around a link whose metric may change. It may find none.
type move struct {
	propose func(p *proposer, link int32)
	weight  float64
}

// The moves for a link that is up, and for one that is down.
var (
	upMoves = []move{
		{(*proposer).scale, tuning.ScaleWeight},
		{(*proposer).attract, tuning.AttractWeight},
		{(*proposer).divert, tuning.DivertWeight},
		{(*proposer).aimAtStep, tuning.AimWeight},
		{(*proposer).aimUpstream, tuning.UpstreamWeight},
		{(*proposer).takeDown, tuning.TakeDownWeight},
		{(*proposer).shiftSite, tuning.ShiftSiteWeight},
		{(*proposer).restore, tuning.RestoreWeight},
	}
	downMoves = []move{
		{(*proposer).bringUp, tuning.BringUpWeight},
		{(*proposer).replace, tuning.ReplaceWeight},
		{func(*proposer, int32) {}, tuning.StayDownWeight},
	}
)

func newProposer(e *evaluator, random *rand.Rand) *proposer {
	g := e.problem.Graph
	return &proposer{Rand: random, state: e, graph: g, choices: e.problem.choices, distances: newDistances(g), distance: make([]int64, g.Sites), without: make([]int64, g.Links)}
}

// next returns the changes of a random move, which last until the next call.
func (p *proposer) next() []change {
	link, moves, total := p.randomLink(), upMoves, 0.0
	if p.state.metrics[link] == down {
		moves = downMoves
	}
	for _, m := range moves {
		total += m.weight
	}
	p.changes = p.changes[:0]
	draw := total * p.Float64()
	for _, m := range moves {
		draw -= m.weight
		if draw < 0 {
			m.propose(p, link)
			break
		}
	}
	p.makeRoom()
	return p.changes
}

// makeRoom restores another metric if the move would change one too many.
func (p *proposer) makeRoom() {
	e, more := p.state, 0
	for _, c := range p.changes {
		more += p.choices.changed(c.link, c.metric) - p.choices.changed(c.link, e.metrics[c.link])
	}
	for over := e.changes + more - p.choices.mostChanges; over > 0 && e.changes > 0; over-- {
		p.restore(p.changedLink())
	}
}

// changedLink draws a link whose typed metric has changed. There must be one.
func (p *proposer) changedLink() int32 {
	for {
		if link := p.randomLink(); p.choices.changed(link, p.state.metrics[link]) > 0 {
			return link
		}
	}
}

func (p *proposer) randomLink() int32 { return p.choices.changeable[p.IntN(len(p.choices.changeable))] }

func (p *proposer) set(link int32, metric int64) {
	if metric != down {
		metric = max(1, min(metric, p.choices.highest))
	}
	if metric != p.state.metrics[link] && p.choices.mayChange[link] {
		p.changes = append(p.changes, change{link, metric})
	}
}

func (p *proposer) randomFactor() float64 {
	return math.Exp(tuning.MetricSpread * p.Float64() * p.NormFloat64())
}

// scale multiplies a metric by a random factor.
func (p *proposer) scale(link int32) {
	metric := p.state.metrics[link]
	scaled := p.choices.whole(float64(metric) * p.randomFactor())
	if scaled == metric {
		scaled += 2*p.Int64N(2) - 1
	}
	p.set(link, scaled)
}

// attract lowers a metric just so far that some traffic takes the link, in part or wholly.
func (p *proposer) attract(link int32) {
	e, highest := p.state, int64(0)
	for range 1 << p.IntN(tuning.AttractSampleOrders) {
		r, arc := e.routes[p.IntN(len(e.routes))], 2*link
		if r.distance[p.graph.Head[arc]] > r.distance[p.graph.Tail(arc)] {
			arc++
		}
		from, toLink := p.graph.Tail(arc), int64(0)
		// Metrics are the same both ways, so the distances to the link's near end are those from it.
		if other := e.problem.groupTo[from]; other >= 0 && len(r.carrying) > 0 {
			from = r.carrying[p.IntN(len(r.carrying))]
			toLink = e.routes[other].distance[from]
		}
		if tie := r.distance[from] - toLink - r.distance[p.graph.Head[arc]]; tie < min(e.metrics[link], p.choices.highest) {
			highest = max(highest, tie)
		}
	}
	if highest > 0 {
		p.set(link, highest-p.Int64N(2))
	}
}

func (p *proposer) takeDown(link int32) {
	if p.choices.typed[link] == 0 {
		p.set(link, down)
	}
}

// shiftSite makes the way through one end of a link dearer or cheaper, and leaves the choices at that site as they are.
func (p *proposer) shiftSite(link int32) {
	by := int64(float64(p.state.metrics[link]) * (p.randomFactor() - 1) / 2)
	for _, hop := range p.graph.Out(p.graph.Head[2*link+p.Int32N(2)]) {
		if metric := p.state.metrics[hop.Arc>>1]; metric != down {
			p.set(hop.Arc>>1, metric+by)
		}
	}
}

func (p *proposer) restore(link int32) {
	if typed := p.choices.typed[link]; typed != 0 {
		p.set(link, typed)
	}
}

func (p *proposer) bringUp(link int32) {
	if p.IntN(2) == 0 {
		p.attract(link)
	}
	if len(p.changes) == 0 {
		p.set(link, p.choices.whole(p.choices.byPrice[link]*p.randomFactor()))
	}
}

// replace brings a link up, and takes down one at its end or a hop away.
func (p *proposer) replace(link int32) {
	site := p.graph.Head[2*link+p.Int32N(2)]
	for range tuning.ReplaceTries {
		out := p.graph.Out(site)
		hop := out[p.IntN(len(out))]
		other := hop.Arc >> 1
		switch {
		case p.state.metrics[other] == down:
		case p.choices.typed[other] != 0 || p.Float64() < tuning.ReplaceWalkChance:
			site = hop.To
		default:
			p.bringUp(link)
			p.set(other, down)
			return
		}
	}
}
