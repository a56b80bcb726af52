package drawing

// ColorBy says what colour shows.
type ColorBy int

// The meanings of colour.
const (
	ByUtilization     ColorBy = iota
	ByPeakUtilization         // in the failure that loads the link or site the most
	ByCost
	ByLoss // the traffic that is lost if the link or site fails
)

// ColorChoices returns every meaning of colour.
func ColorChoices() []ColorBy { return []ColorBy{ByUtilization, ByPeakUtilization, ByCost, ByLoss} }

func (c ColorBy) String() string {
	return [...]string{"Utilization", "Worst-case utilization", "Cost", "Lost on failure"}[c]
}

// Options are the user's choices of what to show.
type Options struct {
	ColorBy     ColorBy
	Demands     bool // an arc for each demand
	LinkLabels  bool // what is bought on each link, or without a plan its length
	Metrics     bool // each link that is up is labelled with its metric, in place of that
	HideChanges bool // do not bring out the links that must be configured
	HideNames   bool
	HideIdle    bool // leave out the links that the plan does not use
}
