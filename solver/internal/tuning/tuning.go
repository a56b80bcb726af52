// Package tuning holds the parameters of the searches. None of them can make a plan
// invalid: they only decide where the effort goes.
//
// Those of the annealing schedule were found by random search on generated cases and
// SNDlib. Results are flat around them: none is worth more than a few tenths of a per cent.
//
// Work is counted in units of about ten nanoseconds, alike on every machine.
package tuning

// Range is the numbers from Low to Low+Span, to be drawn evenly.
type Range struct{ Low, Span float64 }

// Shares is a move's part of the effort, while the layout is chosen and while traffic is packed into steps.
type Shares struct{ Layout, Packing float64 }

// Profile is the parameters that depend on how routings are costed.
type Profile struct {
	CycleWork          int64   // see CycleSizeLow
	LayoutTemperature  float64 // as a share of a typical link's cost
	PackingTemperature float64 // as a share of the layout's
	LocalCycles        bool    // the later cycles anneal one region at a time
}

// The profiles. A move under shared backups takes longer and changes less, so cycles are much longer.
var (
	Plain         = Profile{CycleWork: 45, LayoutTemperature: 0.8, PackingTemperature: 0.33, LocalCycles: true}
	SharedBackups = Profile{CycleWork: 700, LayoutTemperature: 0.35, PackingTemperature: 1.2}
)

// The run as a whole.
const (
	WorkPerIteration  = 10_000 // about a tenth of a millisecond on one core
	RepeatableWorkers = 4      // under an iteration limit, whatever the number of threads
	Rounds            = 100    // workers compare their plans after each

	BoundShare        = 0.2  // the most that the bound takes of the effort while the search runs
	StalledBoundShare = 0.45 // and once the search has not gained this share of the cost in so many rounds
	NotableGain       = 2e-4
	StalledRounds     = 25
	LateBoundShare    = 0.1       // kept back where the search decides which demands the bound must cover
	FirstBoundWork    = 2_000_000 // granted to the simplest bound even when time is up

	UnprotectedComparisonShare = 0.1  // for a plan without protection, to show what that adds
	DedicatedComparisonShare   = 0.15 // for a plan with 1+1 protection, to show what sharing saves
)

// What counts as work in the path search.
const (
	WorkPerStep       = 2  // a hop or a list entry handled
	WorkPerSite       = 12 // a site settled by A*
	WorkPerRouterSite = 16 // a site or label settled under service rules
	StepsPerTrial     = 20
	BatchWork         = 10_000 // between two looks at the clock
)

// The length of annealing cycles.
const (
	FirstCycleShare   = 0.03 // of the run: it gives a fair plan early, and shows how much work the run will have
	FirstCycleDivisor = 8    // of the target length
	FirstCycleWork    = 4e6  // about what that comes to in a run of ten seconds
	ReheatDivisor     = 2
	LastCycleStretch  = 1.5 // a cycle takes the rest of the run if that is at most so many target lengths

	// The target length is a profile's CycleWork × n² × n clamped to these sizes, for n links in use.
	CycleSizeLow  = 50
	CycleSizeHigh = 250
)

// The course of a cycle. Temperatures are shares of a typical link's cost, and phases run from 0 to 1.
const (
	LayoutShare      = 0.35 // of the cycle
	ShortCycleFactor = 0.85 // times the root of a cycle's share of the target length caps that temperature
	LayoutCooling    = 0.12 // the last temperature, as a share of the first
	PackingCooling   = 0.07

	PackingSmoothing = 0.8 // where packing begins
	RampWidth        = 0.8
	RampNarrowing    = 0.3 // the last width, as a share of the first
	UnusedShare      = 0.2 // of one piece, which the concave approximation expects to stay empty

	SmoothingUntil = 0.6  // of packing
	RampsUntil     = 0.95 // of packing
	LeniencyUntil  = 0.4  // of the cycle
	Stages         = 100  // how often in a cycle the surrogate cost is reshaped

	MinLayoutScale  = 1e-4 // of the plan's cost
	MinPackingScale = 0.25 // of the layout's scale: without steps, fixed costs alone make the landscape rough

	StaircaseBelow = 0.5 // the smoothing under which steps are worth aiming at

	RampSteepening       = 0.92
	RampEasing           = 1.005
	MinRampScale         = 1e-6
	SteepenAfterPerLink  = 3 // moves for each link in use
	ResumedSmoothing     = 0.2
	ResumedTemperature   = 0.5 // as a share of the usual one for packing
	SkipLayoutChance     = 0.3
	SkipLayoutPacking    = 0.5 // the temperature then, as a share of the layout's
	RandomRampWidthOrder = -3  // the narrowest is 2 to this power
)

// Restarts vary the schedule by 2 to these powers, since no one schedule suits all networks.
var (
	LayoutTemperatureOrders  = Range{-1.5, 3}
	PackingTemperatureOrders = Range{-2.5, 3}
	UnusedShareOrders        = Range{-0.6, 2.3}
	ReheatOrders             = Range{-1, 2}
)

// Restarts and reheats.
const (
	ReheatTemperature    = 0.06 // at first
	MinReheatTemperature = 0.025
	MaxReheatTemperature = 0.6
	ReheatWarming        = 1.5
	ReheatCooling        = 0.75
	ReheatLoss           = 1.004 // a reheat that ends so much dearer was too hot

	// So many reheats may fail before a restart.
	FailedReheats         = 2
	FailedReheatsOfBest   = 5
	FailedReheatsOfBehind = 1
	BehindFactor          = 1.015 // of the best plan's cost

	IntensifyFrom   = 0.7 // the share of the run after which the best plan gets most reheats
	IntensifyChance = 0.9

	CopyLeaderEvery     = 4 // rounds
	CopyLeaderEveryHuge = 25
)

// Local cycles.
const (
	// They begin at this share of what is left of the run, or at the second where it has time for only one cycle over the whole network.
	LocalFrom          = 0.4
	LocalAfterOneCycle = 0.6
	OnlyLocalAfter     = 0.5 // a share of the run that another search has taken

	LocalSites        = 3  // times 2 to LocalSizeOrders
	LocalMovesPerLink = 35 // times 2 to LocalLengthOrders
	LocalStages       = 25 // how often the surrogate cost is reshaped
	LocalLayoutChance = 0.35
	LocalLayoutHeat   = 1.5  // on the temperatures of a restart
	LocalTemperature  = 0.15 // of one that keeps the layout

	// A cycle that ends dearer is kept within a random threshold of this mean, in last steps up, which falls to 0.
	LocalDrift              = 1
	LocalDriftAfterOneCycle = 0.1
	CatchUpEvery            = 10 // rounds
)

// Powers of 2 in local cycles.
var (
	LocalSizeOrders   = Range{0, 2.3}
	LocalLengthOrders = Range{-1, 2}
)

// First plans.
const (
	// FirstPenalty is the spare capacity penalty that steers them to where capacity is cheap in bulk.
	FirstPenalty          = 3
	RestartNoise          = 2
	RestartBaselineChance = 0.3 // for the least cost per demand, where the best set may be nearly all
	ConstructUntil        = 0.5 // the share of the time after which demands keep their baseline paths
	ClockEvery            = 16  // demands
	MakeRoomWork          = 20_000_000

	// A problem is huge above both.
	HugeDemandsPerSite    = 3
	HugeDemandsTimesSites = 50_000_000
	BulkUntil             = 0.7 // the share of the time
	BulkGreed             = 1.1 // bounds a little too high cut A* to a fraction, and cost next to nothing
	BulkFixedCostSpread   = 100 // a fixed cost is spread over so many times the traffic per site
)

// How many beginnings of a working path are tried before a backup is given up.
const (
	MaxPairEffort          = 3000
	MinPairEffort          = 30
	PairEffortBudget       = 100_000_000 // over sites × demands
	FirstPairEffortDivisor = 10
	AdmitPairEffortDivisor = 100
)

// The effort that each move gets.
var (
	FewShares     = Shares{0.5, 1}
	NearbyShares  = Shares{0.6, 3}
	CloseShares   = Shares{10, 2}
	SegmentShares = Shares{3, 0.7} // for each region size that the others have

	RegionSizes = [...]int{40, 14, 5} // sites
)

// The choice of a move.
const (
	AdmitChance    = 0.3
	ExchangeChance = 0.3
	SplitChance    = 0.2

	WholePathWeight = 2   // of rerouting whole paths, against one region size
	WholePathSites  = 150 // above which that falls, since whole paths get dear
	WholePathRegion = 6   // the sites from which such a move picks its links
	SegmentRegion   = 2
	RegionLookahead = 3   // a region grows from one of so many next sites
	LoadedLinkTries = 200 // to find one at random
)

// Reinsertion.
const (
	PiecewiseChance = 0.75 // that demands under rules are rerouted in stretches too
	MaxPenalty      = 4    // for spare capacity
	NoiseChance     = 0.5
	MaxNoise        = 0.5

	// A* gives up after so many sites, and so many more for each hop of the old path.
	SettleLimit       = 300
	SettleLimitPerHop = 40
	// PenaltyAllowance lets the penalty of a new path be so many times that of the old one.
	PenaltyAllowance = 2

	KeepPathChance   = 0.4 // that a protected demand keeps one path of its pair
	KeepBackupChance = 0.5
)

// Shared backups.
const (
	SharedLayoutShare = 0.15 // of the search, for a 1+1 plan to start from
	LeastLayoutScale  = 0.3  // on that plan's traffic
	// PairTogetherChance is that of choosing both paths by the slower search that no working path can trap.
	PairTogetherChance = 0.05
	// BackupPenalty is the spare capacity penalty of a backup, as a share of a working path's.
	BackupPenalty = 0.5
	// SoftPeakWeight is the share of an element's rate that the surrogate cost charges for its soft peak.
	SoftPeakWeight     = 0.2
	SoftPeakFadesBelow = 0.25 // a width of ramps
	// BackupEffectWeight is how much a working path counts of what each link's failure would add to its backup.
	// It is under 1 because those rises overlap.
	BackupEffectWeight = 0.8
)

// By what share of their size jobs are shuffled from the largest first. Above 1 the order is random.
var (
	Disorders      = [...]float64{0.3, 0.9, 2}
	AdmitDisorders = [...]float64{0.3, 2}
)

// The moves that reroute.
const (
	SiteTargetChance = 0.3 // that a move aims at one end of its link

	FewPaths = 3 // at most

	NearbyMinPaths   = 2
	NearbyExtraPaths = 24
	NearbyHopChance  = 0.6 // of going on to another link

	CloseCapChance       = 0.6
	CloseFreeLinkChance  = 0.2
	CloseLookaheadChance = 0.85
	CloseExtraChance     = 0.3 // of one more link nearby

	SegmentHops      = 12 // to each side
	SegmentCapChance = 0.3
)

// The move that splits.
const (
	MaxSplitPaths    = 8 // of one demand
	SplitFillChance  = 0.3
	MinSplitPart     = 1e-6 // of the flow
	MinSplitSaving   = 1e-7 // of the plan's cost, or plans would fray into ever more paths
	SplitExtraDigits = 11   // that a part keeps after the demand's first
)

// The move that admits a demand against hard limits.
const (
	AdmitAloneChance       = 0.5 // that it comes without its backup
	AdmitExtraChance       = 0.5 // of rerouting one more demand
	AdmitOthers            = 3   // other underserved demands that get a try
	AdmitPenaltyFactor     = 4
	AdmitSkipBackupsChance = 0.3
	AdmitMinNoise          = 0.1
	AdmitProtectionWeight  = 0.5 // of lost protection, against lost traffic
	AdmitLoss              = 0.2 // the mean loss that full leniency accepts, in mean demands
	UnderservedTries       = 4   // for each demand
	EvictTriesPerPath      = 20
	EvictEndingChance      = 0.2 // that a site evicts a demand that ends there
)

// AdmitOverflowOrders is the weight of an overflow against a hop, as a power of 2.
var AdmitOverflowOrders = Range{-2, 8}

// The choice of demands to serve.
const (
	GrowSamples      = 24
	GrowFirstSamples = 2000
	// Growth for the least cost per demand ends at so many times the best set, and so many more.
	GrowFactor = 4
	GrowExtra  = 30

	ExchangeLinkChance   = 0.3 // of giving up all on one link
	ExchangeLinkPaths    = 40  // if that is at most so many
	ExchangeMaxDropped   = 3
	ExchangeMaxExtra     = 8
	ExchangeSamples      = 8
	ExchangeByLinkChance = 0.8 // that a served demand is drawn through a link

	CandidateTries = 6
	// One draw picks a candidate's source. Above the last it is any demand.
	CandidateDroppedBelow     = 0.2
	CandidateNearDroppedBelow = 0.55
	CandidateNearServedBelow  = 0.9
	CandidateWalkChance       = 0.5 // of one more hop from there
)

// The search for Steiner trees. Temperatures are shares of the price of a short key path.
const (
	TreeMaxCuts = 8 // key paths in one move

	TreeInsertChance    = 0.4 // that a move inserts a key site
	TreeWalkHops        = 8   // from the tree to that site, at most
	TreeWalkExtraHops   = 20  // to get off the tree
	TreeMinNeighbours   = 3   // sites of the tree that it may join
	TreeExtraNeighbours = 3
	TreeSettleLimit     = 400 // sites, to find those
	TreeExtraCutChance  = 0.3

	TreeMaxNoise      = 0.3
	TreePenaltyChance = 0.5 // that the links just removed count as dearer
	TreeMaxPenalty    = 0.5
)

// Powers of 2 in that search.
var (
	TreeSourceOrders = Range{3, 6} // the sites of a component that a path may start from
)
