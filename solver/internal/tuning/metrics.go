package tuning

// The search over metrics, under IGP routing.
const (
	PathStartShare    = 0.1  // of the effort, for a plan of paths to start from
	FitShare          = 0.3  // for metrics that keep to all limits, where the start does not
	TidyShare         = 0.03 // kept back to undo the changes that save nothing
	FewerChangesShare = 0.1  // for metrics that cost the same and change fewer typed ones

	HopsPerWork    = 3
	EntriesPerWork = 6

	MeanMetric       = 100 // of the chosen ones, where none is typed
	LeastMetricShare = 0.1 // of the mean
)

// Its annealing. Temperatures and weights are shares of a typical link's cost.
const (
	// The target length of a cycle is MetricCycleWork tenths of a full evaluation, times the square of the links that may change.
	MetricCycleWork = 30
	LeastLoadWork   = 300 // that a full evaluation counts for

	FirstMetricTemperature = 0.03
	MetricTemperature      = 0.11
	MetricCooling          = 0.12 // the last temperature, as a share of the first
	MetricRampWidth        = 1.0
	MetricRampNarrowing    = 0.3
	MetricSmoothing        = 0.6
	MetricUnusedShare      = 0.15
	MetricSmoothingUntil   = 0.5 // of the cycle

	FollowBestChance      = 0.5 // that a cycle starts from the best of all workers
	MetricCopyLeaderEvery = 8   // rounds

	ViolationWeight = 2     // for the mean demand
	ChangeWeight    = 0.015 // for a typed metric
	// GuessDoubt is the mean margin by which a move may seem too dear with nothing failed, and still have its failures worked out.
	GuessDoubt = 0.5
	DoubtPower = 2 // the margin shrinks with this power of the share of failures that is left

	SortFailuresEvery   = 8    // moves
	FailureEffectWeight = 0.03 // of the latest move, in a failure's moving mean

	// Among metrics that cost the same:
	ChangeTemperature = 0.3 // in changed metrics
	ChangeDoubt       = 0.1
)

// Its moves, and how often each is drawn for a link that is up or down.
const (
	ScaleWeight     = 1
	AttractWeight   = 6
	DivertWeight    = 1
	AimWeight       = 1
	UpstreamWeight  = 12
	TakeDownWeight  = 1
	ShiftSiteWeight = 0.5
	RestoreWeight   = 0.5

	BringUpWeight  = 2
	ReplaceWeight  = 3
	StayDownWeight = 3

	MetricSpread        = 1   // the most for the deviation of a factor's logarithm
	AttractSampleOrders = 7   // of 2: the more groups are sampled, the less the metric falls
	DivertTries         = 8   // groups
	AimSamples          = 5   // links
	UpstreamChance      = 0.5 // of each step back from the link
	ReplaceTries        = 10
	ReplaceWalkChance   = 0.3
)
