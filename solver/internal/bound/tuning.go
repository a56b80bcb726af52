package bound

import "math"

// These decide how fast the bound rises, and none can make it false. They were found by factorial
// experiments on generated cases and SNDlib. With routes or charges half as bold again, the iterations diverge.

// The scale of a price is the size of the moves that it can expect.
const (
	chargeScale = 0.6 // of the charge itself, and of its part of the floor
	chargeFloor = 0.6 // of an element's typical price, for all its charges together
	rateScale   = 0.3 // of the rate
)

// Boldness multiplies step sizes. The theory asks for 1, and is cautious.
const (
	chargeBoldness = 1.4
	rateBoldness   = 1.6
	routeBoldness  = 1
)

// cutTuning depends on whether cuts only tighten the bound, or make most of it as with shared backups.
type cutTuning struct {
	floor, own               float64 // a multiplier's scale, as shares of its elements' typical prices and of itself
	boldness, optionBoldness float64
}

var (
	tighteningCuts = cutTuning{floor: 0.006, own: 0.5, boldness: 1.1, optionBoldness: 2.8}
	failureCuts    = cutTuning{floor: 0.1, own: 0.1, boldness: 1.5, optionBoldness: 1.5}
)

// course is how a program's rounds go.
type course struct {
	mostSteps    int     // that an element lists one by one
	rateShare    float64 // of the price in bulk, at which rates begin
	otherOptions int     // that a round mixes, besides those in use
	iterations   int     // in each round
	// memory is the round at which those before it weigh half in the means. They weigh more as rounds go on.
	memory               float64
	firstCuts, cutsEvery int // rounds
	// reach is how many hops from its own end a commodity pays charges. On the rest of its way it pays only rates.
	reach int
}

var (
	fullCourse = course{mostSteps: mostSteps, rateShare: 0.45, otherOptions: 5, iterations: 8, memory: 50, firstCuts: 7, cutsEvery: 7, reach: math.MaxInt}
	// On a large network to one hub, traffic soon joins trunks, where the rates do most of the work.
	coarseCourse = course{mostSteps: 10, rateShare: 0.7, otherOptions: 2, iterations: 7, memory: 50, firstCuts: 42, cutsEvery: 14, reach: 3}
	cutsCourse   = course{mostSteps: mostSteps, otherOptions: 5, iterations: 40, memory: 1e9, cutsEvery: 2}
)

// A course is worth beginning with so much work for each hop of the known plan. More hops than the most would not fit in memory.
const (
	fullWorkPerHop, coarseWorkPerHop = 7000, 2500
	fewHops, mostHops                = 1000, 300_000
)

const (
	farShare       = 0.6 // of the lanes beyond a commodity's reach, in which its routes are taken to differ
	mostIdleRounds = 3   // after which a route leaves its pool

	// Shares move more slowly after a round whose value falls short of the best by these shares of the gap and the bound.
	divergence, divergenceFloor = 0.5, 0.02
	calming, leastBoldness      = 0.85, 0.3

	// The root is left once the last third of its rounds has closed less than this share of the gap.
	rootGain        = 0.03
	leastRootRounds = 20

	// A node is left once two rounds have closed less than this share.
	nodeGain                        = 0.01
	leastNodeRounds, mostNodeRounds = 5, 40
	nodeCutsRound                   = 2
)
