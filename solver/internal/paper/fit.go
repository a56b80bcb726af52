package paper

import (
	"fmt"
	"slices"

	"trunkline/model"
)

// The notes of a solver that was stopped.
const (
	lapsed    = "The solver stopped before its algorithm had ended, so its guarantee has lapsed. Any demands that it had not reached were routed greedily."
	fewerRuns = "The solver stopped before it had made all its runs. This plan is the best of those that ended."
)

// mostDistances caps the table of a linear program's distances, from each terminal to each site, at 800 MB.
const mostDistances = 100_000_000

// refuseRules names the first service rule that the paper's model has no place for.
func refuseRules(in *model.Instance, algorithm Algorithm) error {
	for i := range in.Requests {
		request := &in.Requests[i]
		var rule string
		switch {
		case request.Amount == 0:
			continue
		case request.Protected():
			rule = "Protection"
		case request.Route != nil:
			continue // validation has held the route to its limits
		case request.MaxHops < len(in.SiteCurves):
			rule = "Max hops"
		case in.Network.Demands[i].MaxLength.Filled:
			rule = "Max length"
		default:
			continue
		}
		return fmt.Errorf("The solver %s cannot honour %s, which demand %q asks for. Use auto or shortest-path, or clear the rule.",
			algorithm, rule, in.Network.Demands[i].Name)
	}
	return nil
}

// refuseShape says why the demands do not fit the algorithm, if they do not.
func (r *run) refuseShape() error {
	if len(r.pairs) == 0 {
		return nil
	}
	terminals := 2 * len(r.pairs)
	if r.needsHub() {
		if _, _, ok := r.hub(); !ok {
			return fmt.Errorf("The solver %s needs one hub that ends every demand, and this network has none. Use junction-lp, junction-greedy or auto.", r.Algorithm)
		}
		terminals = len(r.pairs)
	}
	usesProgram := r.Algorithm != JunctionGreedy && (r.Algorithm != Spider || r.subset())
	if usesProgram && terminals > mostDistances/r.g.Sites {
		return fmt.Errorf("The linear program of the solver %s would not fit in memory with %d sites and %d demands. Use junction-greedy or auto.",
			r.Algorithm, r.g.Sites, len(r.pairs))
	}
	return nil
}

// notes says where the network leaves the paper's model.
func (r *run) notes() (notes []string) {
	spare, limited := false, false
	for element := range r.g.Elements() {
		if curve := r.curves[element]; r.g.Usable(element) || curve.Limit > 0 {
			spare = spare || len(curve.Offers) > 0 && curve.Existing > 0 && curve.Existing*curve.Utilization < r.total
			limited = limited || !curve.Fits(r.total)
		}
	}
	const because = "The paper's guarantees do not hold here: with %s, two loads can cost more together than apart."
	switch {
	case spare && limited:
		notes = append(notes, fmt.Sprintf(because, "existing capacity and hard limits"))
	case spare:
		notes = append(notes, fmt.Sprintf(because, "existing capacity"))
	case limited:
		notes = append(notes, fmt.Sprintf(because, "hard limits"))
	}
	asks := func(rule func(*model.Request) bool) bool {
		return slices.ContainsFunc(r.demands, func(demand int) bool { return rule(&r.in.Requests[demand]) })
	}
	if asks(func(request *model.Request) bool { return request.OneWay }) {
		notes = append(notes, "One-way demands were routed as if they were two-way, and then priced by direction. That doubles any guaranteed ratio.")
	}
	if r.subset() && asks(func(request *model.Request) bool { return request.Route != nil }) {
		notes = append(notes, "Demands with a pinned route keep it, but were searched for as if they had none, so no ratio holds for the choice of demands.")
	}
	if r.in.Settings.Split {
		notes = append(notes, "This solver keeps each demand on one path. The solver auto splits demands where that saves money.")
	}
	return notes
}
