package eval

// Surrogate controls the cost that the search minimizes in place of the true one, whose
// steps make too rugged a landscape. The annealing schedule has it, and moves do not.
type Surrogate interface {
	// Reset begins a cycle: it forgets steepened ramps, and measures the routing.
	// Unused is the part of a piece that the concave approximation expects to stay empty.
	Reset(unused float64) Scale
	// Focus limits Reset, Reshape and SteepenRamps to some elements, or with nil lifts that limit.
	// The others keep the shape that they have. The caller must not change the slice.
	Focus(elements []int32)
	// Reshape sets the shape, and reprices what it changes.
	Reshape(to Shape)
	Shape() Shape
	// SteepenRamps narrows the ramps that loads are on, and lets the others widen again.
	// An overflow that cannot be cleared is so pushed elsewhere, or else paid for.
	SteepenRamps()
}

// Shape is how the surrogate cost departs from the true one.
type Shape struct {
	// RampWidth is the share of each step over which its jump is spread. A small overflow
	// then costs little, and less as it shrinks, which shows the way down to the cheaper step.
	RampWidth float64
	// Smoothing is the weight of a concave approximation against the staircase. On the staircase,
	// traffic chases spare capacity and never finds the corridors that are cheapest in bulk.
	Smoothing float64
}

// The two extremes of a shape.
var (
	Exact  = Shape{RampWidth: 1e-12}
	Smooth = Shape{RampWidth: 1, Smoothing: 1}
)

// Scale is the size of a routing's costs, by which temperatures are measured.
type Scale struct {
	Paying   int     // the elements that cost something
	Opening  float64 // their fixed costs and largest pieces, in all
	LastStep float64 // their last steps up, in all
}
