package model

import (
	"maps"
	"slices"
)

// Network is a planning problem as the user gave it. Rows refer to each other by
// their exact names.
type Network struct {
	Settings Settings `json:"settings"`
	Sites    []Site   `json:"sites,omitempty"`
	Links    []Link   `json:"links,omitempty"`
	Demands  []Demand `json:"demands,omitempty"`
	Catalog  []Item   `json:"catalog,omitempty"`
	// ExtraColumns is the order of each table's own columns; see [Extra].
	ExtraColumns map[Table][]string `json:"extra_columns,omitempty"`
	// Assumptions are what the imports behind this network took for granted.
	Assumptions []Assumption `json:"assumptions,omitempty"`
}

// Extra holds a row's filled cells in columns that Trunkline does not know, by
// header. They stay in projects and templates, and never reach a report.
type Extra map[string]string

// NoCatalog is the catalog of a link or site where nothing can be bought.
const NoCatalog = "none"

// Pricing holds the price columns that links and sites share.
type Pricing struct {
	// Catalog names the items on offer. Blank means the default cable catalog on
	// a link, and nothing on a site.
	Catalog          string   `json:"catalog,omitempty"`
	PriceFactor      Optional `json:"price_factor,omitzero"`
	FixedCost        Optional `json:"fixed_cost,omitzero"`
	MonthlyCost      Optional `json:"monthly_cost,omitzero"`
	CostPerUnit      Optional `json:"cost_per_unit,omitzero"`
	ExistingCapacity Optional `json:"existing_capacity,omitzero"`
	MaxLoad          Optional `json:"max_load,omitzero"`
	Excluded         bool     `json:"excluded,omitempty"`
	// SpareParts lists the parts that are there already, as [Item.Provides] does.
	SpareParts string `json:"spare_parts,omitempty"`
}

// Site is a place where links end. X grows to the right and Y upwards.
type Site struct {
	Name      string   `json:"name"`
	Latitude  Optional `json:"latitude,omitzero"`
	Longitude Optional `json:"longitude,omitzero"`
	X         Optional `json:"x,omitzero"`
	Y         Optional `json:"y,omitzero"`
	Pricing
	Extra Extra `json:"extra,omitempty"`
}

// Link is an undirected candidate connection between two sites.
type Link struct {
	Name string `json:"name"`
	From string `json:"from"`
	To   string `json:"to"`
	// Length is in km. A blank is estimated from the ends; see [Network.Lengths].
	Length     Optional `json:"length_km,omitzero"`
	RiskGroups []string `json:"risk_groups,omitempty"`
	// Metric is the OSPF or IS-IS cost of a link that is up already. It counts only under [IGPRouting].
	Metric Optional `json:"metric,omitzero"`
	Pricing
	Extra Extra `json:"extra,omitempty"`
}

// Direction says which ways a demand loads its links. Blank follows the settings.
type Direction string

// The directions.
const (
	TwoWay Direction = "two-way"
	OneWay Direction = "one-way"
)

// Protection says what a demand's backup path must avoid. Blank follows the settings.
type Protection string

// The levels of protection.
const (
	NoProtection   Protection = "none"
	LinkProtection Protection = "link"
	SiteProtection Protection = "site"
)

// BackupMode says whether a backup path has capacity of its own. Blank follows the settings, where it is dedicated.
type BackupMode string

// The modes of backup.
const (
	DedicatedBackup BackupMode = "dedicated" // 1+1: the backup always carries the whole amount
	SharedBackup    BackupMode = "shared"    // it carries traffic only while the working path is down
)

// Demand is traffic between two sites, in the network's capacity unit.
type Demand struct {
	Name       string     `json:"name"`
	From       string     `json:"from"`
	To         string     `json:"to"`
	Amount     Optional   `json:"amount,omitzero"`
	Direction  Direction  `json:"direction,omitempty"`
	Protection Protection `json:"protection,omitempty"`
	MaxHops    Optional   `json:"max_hops,omitzero"`
	MaxLength  Optional   `json:"max_length_km,omitzero"`
	// Route pins the working path to these links.
	Route  []string   `json:"route,omitempty"`
	Backup BackupMode `json:"backup,omitempty"`
	// Growth is the share by which the traffic grows in each year after the last one given. Blank follows the settings.
	Growth Optional `json:"growth,omitzero"`
	// Forecast is the traffic of years 2, 3 and on. Amount is that of year 1.
	Forecast []float64 `json:"forecast,omitempty"`
	Extra    Extra     `json:"extra,omitempty"`
}

// Item is something to buy. Items with a blank Catalog form the default cable catalog.
type Item struct {
	Catalog           string   `json:"catalog,omitempty"`
	Name              string   `json:"name"`
	PartNumber        string   `json:"part_number,omitempty"`
	Capacity          Optional `json:"capacity,omitzero"`
	Price             Optional `json:"price,omitzero"`
	PricePerKm        Optional `json:"price_per_km,omitzero"`
	MonthlyPrice      Optional `json:"monthly_price,omitzero"`
	MonthlyPricePerKm Optional `json:"monthly_price_per_km,omitzero"`
	Reach             Optional `json:"reach_km,omitzero"`
	// Provides, Needs and NeedsAtEnds are lists of parts as the user wrote them, such as "8 x 100G port; slot".
	Provides    string `json:"provides,omitempty"`
	Needs       string `json:"needs,omitempty"`
	NeedsAtEnds string `json:"needs_at_ends,omitempty"`
	// Example marks an invented price, which earns a warning wherever it is used.
	Example bool  `json:"example,omitempty"`
	Extra   Extra `json:"extra,omitempty"`
}

// RoutingMode says who chooses the paths. Blank is [PathRouting].
type RoutingMode string

// The modes of routing.
const (
	PathRouting RoutingMode = "paths" // the plan gives each demand its paths
	IGPRouting  RoutingMode = "igp"   // the plan gives each link a metric, and routers forward by those
)

// Settings apply to a whole network. A blank takes its default.
type Settings struct {
	Currency       string     `json:"currency,omitempty"`
	CapacityUnit   string     `json:"capacity_unit,omitempty"`
	RouteFactor    Optional   `json:"route_factor,omitzero"`
	KmPerUnit      Optional   `json:"km_per_unit,omitzero"`
	Term           Optional   `json:"term_months,omitzero"`
	MaxUtilization Optional   `json:"max_utilization,omitzero"`
	Split          bool       `json:"split,omitempty"`
	Direction      Direction  `json:"direction,omitempty"`
	Protection     Protection `json:"protection,omitempty"`
	Backup         BackupMode `json:"backup,omitempty"`
	// FailureUtilization is the share of capacity that the peak load may fill. Blank follows MaxUtilization.
	FailureUtilization Optional    `json:"failure_utilization,omitzero"`
	Routing            RoutingMode `json:"routing,omitempty"`
	// TuneMetrics lets a plan change the metrics that links have.
	TuneMetrics bool `json:"tune_metrics,omitempty"`
	// Years above 1 makes a plan say what to buy in which year. The three yearly shares count only then.
	Years        Optional `json:"years,omitzero"`
	Growth       Optional `json:"growth,omitzero"`
	DiscountRate Optional `json:"discount_rate,omitzero"`
	PriceErosion Optional `json:"price_erosion,omitzero"`
	// UtilizationBands are the rising shares of capacity at which drawings change colour. No plan depends on them.
	UtilizationBands [3]float64 `json:"utilization_bands,omitzero"`
}

// IGP reports whether traffic goes where OSPF or IS-IS would send it.
func (s Settings) IGP() bool { return s.Routing == IGPRouting }

// WithDefaults returns the settings with their blanks filled, but for KmPerUnit and those that project format 1 lacks.
func (s Settings) WithDefaults() Settings {
	if s.CapacityUnit == "" {
		s.CapacityUnit = "Gbit/s"
	}
	if s.Direction == "" {
		s.Direction = TwoWay
	}
	if s.Protection == "" {
		s.Protection = NoProtection
	}
	s.RouteFactor = Some(s.RouteFactor.Or(1))
	s.Term = Some(s.Term.Or(36))
	s.MaxUtilization = Some(s.MaxUtilization.Or(1))
	return s
}

// Clone returns a copy that shares no memory with n.
func (n *Network) Clone() *Network {
	c := *n
	c.Sites = cloneRows(n.Sites, func(s *Site) { s.Extra = maps.Clone(s.Extra) })
	c.Links = cloneRows(n.Links, func(l *Link) { l.Extra, l.RiskGroups = maps.Clone(l.Extra), slices.Clone(l.RiskGroups) })
	c.Demands = cloneRows(n.Demands, func(d *Demand) {
		d.Extra, d.Route, d.Forecast = maps.Clone(d.Extra), slices.Clone(d.Route), slices.Clone(d.Forecast)
	})
	c.Catalog = cloneRows(n.Catalog, func(i *Item) { i.Extra = maps.Clone(i.Extra) })
	c.Assumptions = slices.Clone(n.Assumptions)
	c.ExtraColumns = maps.Clone(n.ExtraColumns)
	for table, columns := range c.ExtraColumns {
		c.ExtraColumns[table] = slices.Clone(columns)
	}
	return &c
}

func cloneRows[Row Site | Link | Demand | Item](rows []Row, detach func(*Row)) []Row {
	rows = slices.Clone(rows)
	for i := range rows {
		detach(&rows[i])
	}
	return rows
}
