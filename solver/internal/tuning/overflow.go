package tuning

// Fall is a figure at the beginning and the end of a cycle, with equal ratios in between.
type Fall struct{ First, Last float64 }

// OverflowProfile is the parameters of the search that lets loads overflow.
type OverflowProfile struct {
	Share     float64 // of the run
	CycleWork float64 // times the sites and the links
	// LeastCycles is the part of a cycle that the run must have room for.
	LeastCycles float64

	Temperature Fall // as a share of a link's dearest step up
	Overflow    Fall // the price of a unit, as a multiple of the rate
	Smoothing   Fall // the share of the rate that is charged on the load itself

	// After each sweep, an overflow that stays gets dearer by a share, and the others lose a share of what they have gained.
	Steepening, Easing float64

	ExcessChance float64 // that a move takes just the load above the cheaper step
	NearbyParts  int     // at most, that a move takes from around a link
}

// The profiles. Large demands that may be divided get nearly all the run, as one long cycle does best with them.
var (
	LargeDivided = OverflowProfile{
		Share: 0.92, CycleWork: 40_000, LeastCycles: 0.03,
		Temperature: Fall{0.22, 0.025}, Overflow: Fall{2.3, 3.7}, Smoothing: Fall{0.6, 0.17},
		Steepening: 0.22, Easing: 0.006, ExcessChance: 0.53, NearbyParts: 5,
	}
	SmallOrWhole = OverflowProfile{
		Share: 0.35, CycleWork: 11_000, LeastCycles: 1.2,
		Temperature: Fall{0.18, 0.02}, Overflow: Fall{1.8, 3}, Smoothing: Fall{0.25, 0.1},
		Steepening: 0.5, Easing: 0.03, ExcessChance: 0.35, NearbyParts: 9,
	}
)

// The course of its cycles.
const (
	LargeDemandShare = 0.2 // of a link's mean first step, above which the mean demand is large

	OverflowSteepensFrom = 0.1 // of the cycle
	OverflowClosing      = 0.1 // the end of the cycle, in which the true cost takes over
	OverflowAgainChance  = 0.5 // that a cycle only takes the best plan through the second half again
	OverflowMovesPerLink = 2   // in a sweep
)

// Later cycles vary their schedule by 2 to these powers.
var (
	OverflowTemperatureOrders = Range{-1.3, 2.6}
	OverflowPriceOrders       = Range{-0.8, 1.6}
	OverflowSmoothingOrders   = Range{-0.6, 1.2}
	OverflowSteepeningOrders  = Range{-1.6, 3.2}
)

// Its moves.
const (
	OverflowCloseChance     = 0.4 // that a move which takes no excess empties a link
	OverflowCloseMoreChance = 0.4 // of one more nearby
	OverflowKeepOffChance   = 0.5 // that the traffic may not come back to the link
	OverflowLookaheadChance = 0.7
	OverflowWholePartChance = 0.3 // that an excess is taken in whole parts
	OverflowMakeRoomChance  = 0.5 // that as much is taken nearby
	OverflowOtherPartChance = 0.5 // of taking one more part of the same demand

	OverflowMaxNoise         = 0.14
	OverflowMaxPenalty       = 0.3 // for spare capacity
	OverflowPenaltyAllowance = 1.5 // times the least penalty of a path, by which it may pass its cutoff

	OverflowMaxParts   = 4   // of one insertion
	OverflowPartSaving = 0.8 // a part's path must weigh at most this share of the whole's, for each unit
)

// OverflowPartShares bounds the share of an amount for which a path with room is sought.
var OverflowPartShares = Range{0.05, 0.6}
