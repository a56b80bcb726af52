package search

import (
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// trial is a change under way. Traffic is first removed, then inserted again job by
// job. Only the evaluator sees that, until commit writes it into the flows.
type trial struct {
	problem *Problem
	graph   *graph.Graph
	state   *state
	eval    eval.Evaluator
	clock   *clock

	options options
	jobs    []job
	arcs    []int32     // the new paths, end to end
	removed graph.Marks // demands

	before        eval.Totals
	serviceBefore service

	lastJob []int32 // by site, the latest bundle that starts there
	hasJob  graph.Marks
	splicer splicer
}

// options is how one trial removes and inserts traffic.
type options struct {
	steering eval.Steering
	noise    noise
	// lookahead prices each job as a part of this share of all that is still to be inserted.
	lookahead   float64
	bundle      bool // stretches with the same ends share a job
	piecewise   bool // demands under rules are rerouted in stretches too
	skipBackups bool // backups wait, so that working paths get the room
}

var defaultOptions = options{steering: eval.Unsteered}

// job is traffic that waits for a new route: a bundle of stretches, or else a whole demand under its rules.
type job struct {
	traffic eval.Traffic
	whole   bool
	flows   []route.Flow // of a whole demand, once inserted

	from, to    int32
	sibling     int32   // another bundle from the same site, or -1
	constrained bool    // rules bind some of its stretches
	leftBehind  bool    // a bundle has left it behind, so its path must suit its first stretch
	old         []int32 // the first stretch's path
	start, end  int     // the new path, in trial.arcs
}

func newTrial(s *state, clock *clock) *trial {
	p := s.problem
	return &trial{
		problem: p, graph: p.Graph, state: s, eval: s.eval, clock: clock, removed: graph.NewMarks(len(p.demands)),
		lastJob: make([]int32, p.Graph.Sites), hasJob: graph.NewMarks(int(p.Graph.Sites)), splicer: newSplicer(s, clock),
	}
}

func (t *trial) begin(with options) {
	t.eval.Begin()
	t.options, t.before, t.serviceBefore = with, t.eval.Totals(), t.state.service
	t.jobs, t.arcs = t.jobs[:0], t.arcs[:0]
	t.removed.Clear()
	t.hasJob.Clear()
	t.clock.steps += tuning.StepsPerTrial
}

// remove takes the hops from start up to end of a flow off the network. A demand
// under rules may be removed whole instead. None is removed twice in a trial.
func (t *trial) remove(demand, flow, start, end int32) {
	info := &t.problem.demands[demand]
	inStretches := info.unconstrained || t.options.piecewise && (!info.pinned || flow > 0)
	switch {
	case info.pinned && info.paths == 1:
	case inStretches:
		t.removeStretch(demand, flow, start, end)
	default:
		t.removeWhole(demand)
	}
}

func (t *trial) removeStretch(demand, flow, start, end int32) {
	if start == end || !t.removed.Add(demand) {
		return
	}
	g, flows := t.graph, t.state.routes.flows[demand]
	arcs, amount := flows[flow].Arcs[start:end], flows[flow].Amount
	j := t.bundleFor(g.Tail(arcs[0]), g.Head[arcs[len(arcs)-1]], g.Requests[demand].OneWay)
	if len(j.traffic.Stretches) == 0 {
		j.old = arcs
	}
	j.constrained = j.constrained || !t.problem.demands[demand].unconstrained
	j.traffic.Amount += amount
	j.traffic.Stretches = append(j.traffic.Stretches, eval.Stretch{Flows: flows, Demand: demand, Flow: flow, Start: start, End: end})
	t.eval.RemoveStretch(&j.traffic.Stretches[len(j.traffic.Stretches)-1])
}

// bundleFor returns the job for a stretch between two sites.
func (t *trial) bundleFor(from, to int32, oneWay bool) *job {
	// Two-way stretches must agree on a direction to meet in one bundle. Which one varies by trial.
	if downwards := t.options.noise.offset&1 == 0; !oneWay && (from > to) != downwards {
		from, to = to, from
	}
	if t.hasJob.Add(from) {
		t.lastJob[from] = -1
	}
	for i := t.lastJob[from]; i >= 0 && t.options.bundle; i = t.jobs[i].sibling {
		if j := &t.jobs[i]; j.to == to && j.traffic.OneWay == oneWay {
			return j
		}
	}
	j := t.newJob()
	j.from, j.to, j.traffic.OneWay, j.sibling = from, to, oneWay, t.lastJob[from]
	t.lastJob[from] = int32(len(t.jobs) - 1)
	return j
}

// newJob adds an empty job, in the memory of an earlier trial's.
func (t *trial) newJob() *job {
	t.jobs = slices.Grow(t.jobs, 1)[:len(t.jobs)+1]
	j := &t.jobs[len(t.jobs)-1]
	stretches := j.traffic.Stretches[:0]
	*j = job{}
	j.traffic.Stretches = stretches
	return j
}

// removeWhole takes all of a demand off the network, if it is on it, and makes a job of it.
func (t *trial) removeWhole(demand int32) {
	if !t.removed.Add(demand) {
		return
	}
	flows := t.state.routes.flows[demand]
	t.eval.Remove(demand, flows)
	t.state.service.enter(t.problem, demand, flows, -1)
	t.state.service.enter(t.problem, demand, nil, 1)
	j := t.newJob()
	j.whole, j.traffic.Demand, j.traffic.Amount = true, demand, t.graph.Requests[demand].Amount
}

// jobOf returns the job of a demand that was removed whole.
func (t *trial) jobOf(demand int32) *job {
	i := 0
	for !t.jobs[i].whole || t.jobs[i].traffic.Demand != demand {
		i++
	}
	return &t.jobs[i]
}

// assign puts a demand that was removed whole on the given flows.
func (t *trial) assign(j *job, flows []route.Flow) {
	demand := j.traffic.Demand
	j.flows = flows
	t.eval.Add(demand, flows)
	t.eval.Update()
	t.state.service.enter(t.problem, demand, nil, -1)
	t.state.service.enter(t.problem, demand, flows, 1)
}

// serves reports whether a demand is on the network now, in a trial that removes demands only whole.
func (t *trial) serves(demand int32) bool {
	if t.removed.Has(demand) {
		return len(t.jobOf(demand).flows) > 0
	}
	return len(t.state.routes.flows[demand]) > 0
}

// end commits the trial if it is accepted, and abandons it otherwise. It returns accepted.
func (t *trial) end(accepted bool) bool {
	if accepted {
		t.commit()
	} else {
		t.eval.Undo()
		t.state.service = t.serviceBefore
	}
	return accepted
}

func (t *trial) commit() {
	routes := &t.state.routes
	for i := range t.jobs {
		j := &t.jobs[i]
		if demand := j.traffic.Demand; j.whole {
			routes.flows[demand] = cloneFlows(routes.flows[demand], j.flows)
			t.state.markChanged(demand)
			for _, flow := range j.flows {
				routes.addUser(demand, flow.Arcs, t.eval)
			}
		}
		for k := len(j.traffic.Stretches) - 1; k >= 0; k-- {
			stretch := &j.traffic.Stretches[k]
			t.splicer.splice(stretch, j.from, t.arcs[j.start:j.end])
			if len(stretch.Flows) > 1 {
				t.state.mergeFlows(stretch.Demand)
			}
		}
	}
	t.state.keep()
}
