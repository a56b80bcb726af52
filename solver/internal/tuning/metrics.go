package tuning

// The search over metrics, under IGP routing.
const (
	PathStartShare = 0.1  // of the effort, for a plan of paths to start from
	FitShare       = 0.3  // for metrics that keep to all limits, where the start does not
	TidyShare      = 0.04 // kept back to undo the changes that save nothing

	HopsPerWork    = 3
	EntriesPerWork = 6

	MeanMetric       = 100 // of the chosen ones, where none is typed
	LeastMetricShare = 0.1 // of the mean
)

// Its annealing. Temperatures and weights are shares of a typical link's cost.
const (
	// The target length of a cycle is MetricCycleWork tenths of a full evaluation, times the square of the links that may change.
	MetricCycleWork = 20
	LeastLoadWork   = 300 // that a full evaluation counts for

	FirstMetricTemperature = 0.03
	MetricTemperature      = 0.15
	MetricCooling          = 0.07 // the last temperature, as a share of the first
	MetricRampWidth        = 0.8
	MetricRampNarrowing    = 0.3
	MetricSmoothing        = 0.5
	MetricSmoothingUntil   = 0.5 // of the cycle

	FollowBestChance      = 0.5 // that a cycle starts from the best of all workers
	MetricCopyLeaderEvery = 8   // rounds

	ViolationWeight = 2     // for the mean demand
	ChangeWeight    = 0.003 // for a typed metric
	// GuessDoubt is the mean margin by which a move may seem too dear with nothing failed, and still have its failures worked out.
	GuessDoubt = 0.2
)

// Its moves, and how often each is drawn for a link that is up or down.
const (
	ScaleWeight     = 2
	AttractWeight   = 2
	DivertWeight    = 2
	AimWeight       = 2
	TakeDownWeight  = 1
	ShiftSiteWeight = 0.5
	RestoreWeight   = 0.5

	BringUpWeight  = 2
	ReplaceWeight  = 3
	StayDownWeight = 5

	MetricSpread        = 1 // the most for the deviation of a factor's logarithm
	AttractSampleOrders = 6 // of 2: the more groups are sampled, the less the metric falls
	DivertTries         = 8 // groups
	AimSamples          = 4 // links
	ReplaceTries        = 10
	ReplaceWalkChance   = 0.3
)
