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

// Labels says what the labels on links show.
type Labels int

// The kinds of label.
const (
	NoLabels        Labels = iota - 1
	AutomaticLabels        // loads, on a small network and around the selection
	LoadLabels
	PurchaseLabels
	LengthLabels
)

// LabelChoices returns every kind of label.
func LabelChoices() []Labels {
	return []Labels{AutomaticLabels, LoadLabels, PurchaseLabels, LengthLabels, NoLabels}
}

func (l Labels) String() string {
	return [...]string{"None", "Automatic", "Load and capacity", "What to buy", "Length"}[l-NoLabels]
}

// Options are the user's choices of what to show.
type Options struct {
	ColorBy     ColorBy
	Demands     bool // an arc for each demand
	Labels      Labels
	Metrics     bool // each link that is up is labelled with its metric, in place of Labels
	HideChanges bool // do not bring out the links that must be configured
	HideNames   bool
	HideCities  bool
	NoFading    bool // the rest keeps its colour while sites or links are selected
	HideIdle    bool // leave out the links that the plan does not use
}
