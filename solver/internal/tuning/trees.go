package tuning

// The cycles of the search for trees.
const (
	TreeTemperature       = 0.42 // the highest, in units of a small price of the tree
	TreeTemperatureOrders = 1.5  // the powers of two by which a cycle may start cooler
	TreeCooling           = 0.1  // the last temperature, as a share of the first
	TreeLongestCycle      = 0.15 // as a share of the run

	TreeWideShare     = 0.5   // of the work, for cycles that may use every open link
	TreeWideWork      = 100.0 // for each terminal, times the open links
	TreeRestartChance = 0.5   // that a wide cycle starts from a new tree

	TreeNarrowWork    = 1000.0 // for each terminal, at least
	TreeNarrowOrders  = 3.0    // the powers of two by which that varies
	TreeCombineChance = 0.4    // that a narrow cycle starts from the pool
	TreePoolSize      = 12
	TreeMostParents   = 5
	TreeBuildNoise    = 0.3
	TreeLeastUse      = 0.02 // of a link in the relaxation, for a narrow cycle to have it

	TreeBranchingShare = 0.3 // of the first worker, while the search still finds better trees
	TreeTrialShare     = 0.1 // of the run, after which a tree that breaks a hard limit ends the search for trees
)

// Moves that take a key site out of a Steiner tree.
const (
	TreeEliminateChance = 0.3 // for a move that inserts none
	TreeSwapChance      = 0.4 // for one that does
)

// The moves on a Steiner tree's set of sites.
const (
	MostPassingShare = 0.3 // of the tree's sites, for them to be used
	SiteSetChance    = 0.8 // that a cycle then does
	AddSiteChance    = 0.3
	SwapSiteChance   = 0.7 // where a site could simply be dropped
)

// The moves where traffic is paid for by the unit too.
const (
	OpenChance      = 0.4 // that a move opens a site
	SwapChance      = 0.5 // that it then closes one that has lost traffic
	RehangChance    = 0.3 // that any other move takes just one branch
	MostOpenHops    = 3   // from the tree to the site
	MostClosedSites = 10

	ArcUnit  = 2.0 // the unit of temperature, as a share of the median arc
	SiteUnit = 0.2 // or of the median site that serves others
)

// The bound on trees.
const (
	MostAscentRoots = 8
	AscentWork      = 10_000_000 // after which no other root is tried

	NeighbourhoodGrowth     = 1.5 // its sites, for each that has a potential
	MostNeighbourhoodGrowth = 5.0
	NeighbourhoodExtra      = 5    // sites
	NeighbourhoodTieBreak   = 0.05 // the share of fixed costs by which near sites go first
	DetourMargin            = 0.2  // of the terminal's potential
	HighestFading           = 0.97 // in one pass
	LeastPotential          = 0.1  // in median charges, for a site to count as having one
	MostPairs               = 3_000_000

	FirstFlowPenalty = 8.0 // in median charges
	LeastFlowPenalty = 4.0
	MostFlowPenalty  = 32.0
	SteadyAbove      = 0.3
	UnsteadyBelow    = 0.02

	PotentialStep    = 0.5 // longer ones do not converge
	LongestSleep     = 12  // sweeps that pass over an arc which nothing asks for
	RepairFirstShare = 0.3 // of the slacks, so that the first commodities do not take all

	RootSweeps     = 100 // in one pass
	MostRootSweeps = 300
	StalledGain    = 0.02 // of the gap
	Widening       = 1.3  // of the neighbourhoods, after a pass that gains less
	StallsToBranch = 7

	BranchSweeps = 60
	DiveSpacing  = 4         // the factor by which the branches multiply between dives
	GainToRepeat = 0.5       // of the gap, for a branch to get another pass
	MostStalls   = 10        // passes of a node that has no site to branch on
	BranchMemory = 100 << 20 // bytes
)
