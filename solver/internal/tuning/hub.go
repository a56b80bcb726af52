package tuning

// The search for a tree to one hub, where prices have steps. Temperatures are shares of the cost of a middling site with its link.
const (
	HubShare        = 0.7 // of the run
	HubLeastDemands = 100 // the search for paths settles smaller networks itself

	HubFirstTemperature = 0.7
	HubLastTemperature  = 0.025
	HubSmoothing        = 0.6  // at first
	HubSmoothingUntil   = 0.65 // of the stage
	HubUnusedShare      = 0.3  // of one piece, which the smooth curve expects to stay empty

	HubWalkHops  = 6    // of a new path, at most
	HubCutChance = 0.52 // that the cycle is cut at each next link up

	// Loads above this share of the largest item are first priced at their rate. A move that then costs
	// more than so many times its threshold is given up.
	HubBulkShare   = 0.7
	HubRoughMargin = 2.3

	HubPlanEvery = 5 // rounds, since routing every demand takes a while
)
