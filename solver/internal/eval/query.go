package eval

import (
	"math"

	"trunkline/solver/internal/route"
)

// Stretch is the hops from Start up to End of one of a demand's flows. It carries
// all the demand's flows, since what a backup costs may depend on its working path.
type Stretch struct {
	Flows                    []route.Flow
	Demand, Flow, Start, End int32
}

// Arcs returns the stretch's hops.
func (s *Stretch) Arcs() []int32 { return s.Flows[s.Flow].Arcs[s.Start:s.End] }

// Amount returns the amount of the stretch's flow.
func (s *Stretch) Amount() float64 { return s.Flows[s.Flow].Amount }

// Traffic is what needs one path: a bundle of stretches with the same ends, or else a whole demand.
type Traffic struct {
	Amount    float64
	OneWay    bool
	Stretches []Stretch // of a bundle
	Demand    int32     // if there are no stretches
}

// Query asks what some traffic would cost on each element.
type Query struct {
	Traffic Traffic
	// Protects is the working path, where the path sought is a whole demand's backup.
	Protects []int32
	// Lookahead, if more than the amount, prices the traffic as its share of so much
	// where that is cheaper. Small demands can so open a big cable together.
	Lookahead float64
	Steering  Steering
}

// Steering bends the weights of one move, so that it finds something new.
type Steering struct {
	// SpareCapacityPenalty charges this share of each element's rate besides. It keeps
	// paths from squandering spare capacity, and gives A* something to steer by.
	SpareCapacityPenalty float64
	FreeLink             int32 // a link whose price is overlooked, or None
	Capped               int32 // an element whose load may not pass Cap, or None
	Cap                  float64
}

// None stands for no element.
const None = -1

// Unsteered leaves the weights as they are.
var Unsteered = Steering{FreeLink: None, Capped: None}

// Weight steers the rise in cost that the traffic causes on an element of some rate, by bringing it to load.
func (q *Query) Weight(element int32, rate, load, rise float64) float64 {
	switch s := &q.Steering; {
	case element == s.Capped && load > s.Cap:
		return math.Inf(1)
	case rise < 0, element == s.FreeLink && rise <= math.MaxFloat64:
		rise = 0
	}
	return rise + q.Steering.SpareCapacityPenalty*q.Traffic.Amount*rate
}
