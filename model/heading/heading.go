// Package heading holds the headers of the template's columns and the names of
// its settings, by which a network's cells are addressed.
package heading

// The columns of sites, links and demands.
const (
	Name       = "Name"
	Latitude   = "Latitude"
	Longitude  = "Longitude"
	X          = "X"
	Y          = "Y"
	From       = "From"
	To         = "To"
	Length     = "Length (km)"
	RiskGroups = "Risk groups"
	Metric     = "Metric"
	Demand     = "Demand"
	Direction  = "Direction"
	Protection = "Protection"
	MaxHops    = "Max hops"
	MaxLength  = "Max length"
	Route      = "Route"
	Backup     = "Backup"
	Growth     = "Growth"
	Forecast   = "Forecast"
)

// The price columns of sites and links.
const (
	Catalog          = "Catalog"
	PriceFactor      = "Price factor"
	FixedCost        = "Fixed cost"
	MonthlyCost      = "Monthly cost"
	CostPerUnit      = "Cost per unit"
	ExistingCapacity = "Existing capacity"
	MaxLoad          = "Max load"
	Excluded         = "Excluded"
	SpareParts       = "Spare parts"
)

// The columns of items, beside [Catalog].
const (
	Item              = "Item"
	PartNumber        = "Part number"
	Capacity          = "Capacity"
	Price             = "Price"
	PricePerKm        = "Price per km"
	MonthlyPrice      = "Monthly price"
	MonthlyPricePerKm = "Monthly price per km"
	Reach             = "Reach"
	Provides          = "Provides"
	Needs             = "Needs"
	NeedsAtEnds       = "Needs at ends"
	ExamplePrice      = "Example price"
)

// The settings, beside [Direction], [Protection], [Backup] and [Growth].
const (
	Currency           = "Currency"
	CapacityUnit       = "Capacity unit"
	RouteFactor        = "Route factor"
	KmPerUnit          = "Km per X/Y unit"
	Term               = "Term"
	MaxUtilization     = "Max utilization"
	FailureUtilization = "Failure utilization"
	Split              = "Split"
	Routing            = "Routing"
	TuneMetrics        = "Tune metrics"
	Years              = "Years"
	DiscountRate       = "Discount rate"
	PriceErosion       = "Price erosion"
)
