package tuning

// A run in stages, for years, for hardware and for steady solving. Shares are of the effort for the plan itself.
const (
	StagedBoundShare   = 0.1  // where the search sees a simplified instance, and so proves nothing
	FinalPurchaseShare = 0.04 // kept back to buy the plan's hardware
	PolishShare        = 0.5
	SteadyPolishShare  = 0.3
	// TiesShare is for putting routes back once a plan is proved optimal.
	TiesShare = 0.02

	PolishCycles     = 12
	PriceEveryRounds = 10 // of the simplified search, at the true cost

	// Under IGP routing, the search goes on so many times on staircases that are true near its best plan.
	MetricRefits     = 4
	MetricRefitShare = 0.3
)

// Steady solving. Penalties are what moving a route must save, as shares of what a route is worth on average.
const (
	MovePenalty = 0.01
	// BuiltMovePenalty is added past the first few routes of a network that is all built. It fades
	// out as the plan's cost nears BuiltBelow, a share of what its capacity is worth in bulk.
	BuiltMovePenalty = 2
	BuiltBelow       = 0.25
	FewRoutes        = 2
	FewRoutesShare   = 0.05

	// A plan that costs less than SmallAddition of that worth gets only a share of the effort.
	SmallAddition      = 0.1
	SmallAdditionShare = 0.25
)

// Polishing. Temperatures are shares of a typical step's cost.
const (
	PolishTemperature = 0.15
	FilterTemperature = 2.0 // the evaluator's, as a multiple of the judge's
	PolishRampWidth   = 0.4
	PutBackChance     = 0.5

	WorkPerJudgedElement = 100
)

// PolishTemperatureOrders spreads the cycles' temperatures, in powers of 2.
var PolishTemperatureOrders = Range{-1, 2}
