package model

import "trunkline/model/heading"

// Table names one of a network's five tables, as its sheet in the template is named.
type Table string

// The tables. Settings is a table of one row, with a column for each setting.
const (
	SitesTable    Table = "Sites"
	LinksTable    Table = "Links"
	DemandsTable  Table = "Demands"
	CatalogTable  Table = "Catalog"
	SettingsTable Table = "Settings"
)

// Tables returns the tables in the template's order.
func Tables() []Table {
	return []Table{SitesTable, LinksTable, DemandsTable, CatalogTable, SettingsTable}
}

// Kind says what a column's cells hold.
type Kind int

// The kinds of column.
const (
	TextKind     Kind = iota
	SiteKind          // the name of a site
	ListKind          // names or numbers with ";" between them
	ChoiceKind        // one of the column's Choices
	FlagKind          // "yes" or blank
	NumberKind        // a plain number
	MoneyKind         // a number in the network's currency
	CapacityKind      // a number in the network's capacity unit
	LengthKind        // a number of km
)

// Numeric reports whether cells of this kind hold numbers.
func (k Kind) Numeric() bool { return k >= NumberKind }

// Column describes one column for importers, templates and editors alike.
type Column struct {
	Name     string // the template's header
	Kind     Kind
	Required bool
	Choices  []string
	Help     string // one sentence for the user
	Extra    bool   // the user's own column
	// Since is the project format version that brought the column, or 0 for the first.
	Since int

	cell   func(n *Network, row int) cell
	bounds bounds
	parts  bool // its text is a list of parts
}

// bounds is the range of a numeric column. The zero value is "0 or more".
type bounds int

const (
	nonNegative bounds = iota
	positive
	anyNumber
	wholePositive
	latitude
	longitude
	share
	metric
	yearCount
	growth
	yearlyShare
)

func text(name, help string, field func(*Network, int) *string) Column {
	return Column{Name: name, Help: help, cell: func(n *Network, r int) cell { return textCell{field(n, r)} }}
}

func number(name string, kind Kind, b bounds, help string, field func(*Network, int) *Optional) Column {
	return Column{Name: name, Kind: kind, Help: help, bounds: b,
		cell: func(n *Network, r int) cell { return numberCell{field(n, r)} }}
}

func flag(name, help string, field func(*Network, int) *bool) Column {
	return Column{Name: name, Kind: FlagKind, Help: help, cell: func(n *Network, r int) cell { return flagCell{field(n, r)} }}
}

func list(name, help string, field func(*Network, int) *[]string) Column {
	return Column{Name: name, Kind: ListKind, Help: help, cell: func(n *Network, r int) cell { return listCell{field(n, r)} }}
}

func numbers(name, help string, field func(*Network, int) *[]float64) Column {
	return Column{Name: name, Kind: ListKind, Help: help, cell: func(n *Network, r int) cell { return numbersCell{field(n, r)} }}
}

func partList(name, help string, field func(*Network, int) *string) Column {
	column := sinceVersion2(text(name, help, field))
	column.parts = true
	return column
}

func choice(name string, choices []string, help string, field func(*Network, int) *string) Column {
	return Column{Name: name, Kind: ChoiceKind, Choices: choices, Help: help,
		cell: func(n *Network, r int) cell { return choiceCell{textCell{field(n, r)}, choices} }}
}

func end(name, help string, field func(*Network, int) *string) Column {
	column := required(text(name, help, field))
	column.Kind = SiteKind
	return column
}

func required(column Column) Column {
	column.Required = true
	return column
}

func sinceVersion2(column Column) Column {
	column.Since = 2
	return column
}

var (
	directions   = []string{string(TwoWay), string(OneWay)}
	protections  = []string{string(NoProtection), string(LinkProtection), string(SiteProtection)}
	backupModes  = []string{string(DedicatedBackup), string(SharedBackup)}
	routingModes = []string{string(PathRouting), string(IGPRouting)}
)

func priceColumns(catalogHelp string, pricing func(*Network, int) *Pricing) []Column {
	return []Column{
		text(heading.Catalog, catalogHelp,
			func(n *Network, r int) *string { return &pricing(n, r).Catalog }),
		number(heading.PriceFactor, NumberKind, nonNegative, "Multiplies the price of every item bought here. Blank is 1.",
			func(n *Network, r int) *Optional { return &pricing(n, r).PriceFactor }),
		number(heading.FixedCost, MoneyKind, nonNegative, "Paid once if there is any load, such as for a trench or a room.",
			func(n *Network, r int) *Optional { return &pricing(n, r).FixedCost }),
		number(heading.MonthlyCost, MoneyKind, nonNegative, "Paid each month of the term if there is any load.",
			func(n *Network, r int) *Optional { return &pricing(n, r).MonthlyCost }),
		number(heading.CostPerUnit, MoneyKind, nonNegative, "Paid once for each unit of load.",
			func(n *Network, r int) *Optional { return &pricing(n, r).CostPerUnit }),
		number(heading.ExistingCapacity, CapacityKind, nonNegative, "Spare capacity that is free to use. With no catalog, it is all there is.",
			func(n *Network, r int) *Optional { return &pricing(n, r).ExistingCapacity }),
		number(heading.MaxLoad, CapacityKind, nonNegative, "A hard limit on the load, whatever is bought.",
			func(n *Network, r int) *Optional { return &pricing(n, r).MaxLoad }),
		flag(heading.Excluded, "yes: it carries nothing.",
			func(n *Network, r int) *bool { return &pricing(n, r).Excluded }),
		partList(heading.SpareParts, "Parts that are there already, and free, such as: 2 x 100G port; slot",
			func(n *Network, r int) *string { return &pricing(n, r).SpareParts }),
	}
}

var knownColumns = map[Table][]Column{
	SitesTable: append([]Column{
		required(text(heading.Name, "What links and demands call this site.",
			func(n *Network, r int) *string { return &n.Sites[r].Name })),
		number(heading.Latitude, NumberKind, latitude, "Decimal degrees, north positive.",
			func(n *Network, r int) *Optional { return &n.Sites[r].Latitude }),
		number(heading.Longitude, NumberKind, longitude, "Decimal degrees, east positive.",
			func(n *Network, r int) *Optional { return &n.Sites[r].Longitude }),
		number(heading.X, NumberKind, anyNumber, "Position on a plain canvas, growing to the right.",
			func(n *Network, r int) *Optional { return &n.Sites[r].X }),
		number(heading.Y, NumberKind, anyNumber, "Position on a plain canvas, growing upwards.",
			func(n *Network, r int) *Optional { return &n.Sites[r].Y }),
	}, priceColumns("The catalog of equipment for this site. Blank buys nothing.",
		func(n *Network, r int) *Pricing { return &n.Sites[r].Pricing })...),

	LinksTable: append([]Column{
		text(heading.Name, "Blank is From-To.",
			func(n *Network, r int) *string { return &n.Links[r].Name }),
		end(heading.From, "The site at one end.",
			func(n *Network, r int) *string { return &n.Links[r].From }),
		end(heading.To, "The site at the other end.",
			func(n *Network, r int) *string { return &n.Links[r].To }),
		number(heading.Length, LengthKind, nonNegative, "Blank is estimated from the sites' coordinates.",
			func(n *Network, r int) *Optional { return &n.Links[r].Length }),
		list(heading.RiskGroups, "Ducts or other risks shared with other links, with ; between them.",
			func(n *Network, r int) *[]string { return &n.Links[r].RiskGroups }),
		sinceVersion2(number(heading.Metric, NumberKind, metric, "The OSPF or IS-IS cost of a link that is up today. Under Routing igp, a blank makes it a candidate.",
			func(n *Network, r int) *Optional { return &n.Links[r].Metric })),
	}, priceColumns("The catalog of cables for this link. Blank is the default catalog, and none buys nothing.",
		func(n *Network, r int) *Pricing { return &n.Links[r].Pricing })...),

	DemandsTable: {
		text(heading.Name, "Blank is From-To.",
			func(n *Network, r int) *string { return &n.Demands[r].Name }),
		end(heading.From, "The site where the traffic starts.",
			func(n *Network, r int) *string { return &n.Demands[r].From }),
		end(heading.To, "The site where the traffic ends.",
			func(n *Network, r int) *string { return &n.Demands[r].To }),
		required(number(heading.Demand, CapacityKind, nonNegative, "The traffic, in the capacity unit.",
			func(n *Network, r int) *Optional { return &n.Demands[r].Amount })),
		choice(heading.Direction, directions, "two-way is a circuit, and one-way is measured traffic. Blank follows the settings.",
			func(n *Network, r int) *string { return (*string)(&n.Demands[r].Direction) }),
		choice(heading.Protection, protections, "Adds a backup path that shares no link, or no site. Blank follows the settings.",
			func(n *Network, r int) *string { return (*string)(&n.Demands[r].Protection) }),
		number(heading.MaxHops, NumberKind, wholePositive, "The most links on each path.",
			func(n *Network, r int) *Optional { return &n.Demands[r].MaxHops }),
		number(heading.MaxLength, LengthKind, nonNegative, "The most km on each path.",
			func(n *Network, r int) *Optional { return &n.Demands[r].MaxLength }),
		list(heading.Route, "Pins the working path to these links, with ; between them.",
			func(n *Network, r int) *[]string { return &n.Demands[r].Route }),
		sinceVersion2(choice(heading.Backup, backupModes, "dedicated is 1+1. A shared backup needs capacity only while its working path is down. Blank follows the settings.",
			func(n *Network, r int) *string { return (*string)(&n.Demands[r].Backup) })),
		sinceVersion2(number(heading.Growth, NumberKind, growth, "The growth in each year after the last one given, such as 0.3 for 30%. Blank follows the settings.",
			func(n *Network, r int) *Optional { return &n.Demands[r].Growth })),
		sinceVersion2(numbers(heading.Forecast, "The traffic of years 2, 3 and on, with ; between them. It counts where Years is above 1.",
			func(n *Network, r int) *[]float64 { return &n.Demands[r].Forecast })),
	},

	CatalogTable: {
		text(heading.Catalog, "The catalog that offers this item. Blank is the default cable catalog.",
			func(n *Network, r int) *string { return &n.Catalog[r].Catalog }),
		required(text(heading.Item, "The item's name on the bill of materials.",
			func(n *Network, r int) *string { return &n.Catalog[r].Name })),
		text(heading.PartNumber, "Shown on the bill of materials.",
			func(n *Network, r int) *string { return &n.Catalog[r].PartNumber }),
		required(number(heading.Capacity, CapacityKind, positive, "What one piece carries, in the capacity unit. It may be blank for an item that provides parts.",
			func(n *Network, r int) *Optional { return &n.Catalog[r].Capacity })),
		number(heading.Price, MoneyKind, nonNegative, "Paid once for each piece.",
			func(n *Network, r int) *Optional { return &n.Catalog[r].Price }),
		number(heading.PricePerKm, MoneyKind, nonNegative, "Paid once for each piece and km of its link.",
			func(n *Network, r int) *Optional { return &n.Catalog[r].PricePerKm }),
		number(heading.MonthlyPrice, MoneyKind, nonNegative, "Paid each month of the term for each piece.",
			func(n *Network, r int) *Optional { return &n.Catalog[r].MonthlyPrice }),
		number(heading.MonthlyPricePerKm, MoneyKind, nonNegative, "Paid each month of the term for each piece and km.",
			func(n *Network, r int) *Optional { return &n.Catalog[r].MonthlyPricePerKm }),
		number(heading.Reach, LengthKind, nonNegative, "The item is not offered on links longer than this many km.",
			func(n *Network, r int) *Optional { return &n.Catalog[r].Reach }),
		partList(heading.Provides, "Parts that each piece brings to its link or site, such as: 8 x 100G port; 2 x 400G port",
			func(n *Network, r int) *string { return &n.Catalog[r].Provides }),
		partList(heading.Needs, "Parts that each piece takes up on its link or site, such as: slot",
			func(n *Network, r int) *string { return &n.Catalog[r].Needs }),
		partList(heading.NeedsAtEnds, "Parts that each piece on a link takes up at each of the two sites, such as: 100G optic",
			func(n *Network, r int) *string { return &n.Catalog[r].NeedsAtEnds }),
		flag(heading.ExamplePrice, "yes: the price is invented, and reports say so.",
			func(n *Network, r int) *bool { return &n.Catalog[r].Example }),
	},

	SettingsTable: {
		text(heading.Currency, "Shown beside prices, such as EUR. Nothing is converted.",
			func(n *Network, _ int) *string { return &n.Settings.Currency }),
		text(heading.CapacityUnit, "The unit of every demand and capacity. Blank is Gbit/s.",
			func(n *Network, _ int) *string { return &n.Settings.CapacityUnit }),
		number(heading.RouteFactor, NumberKind, positive, "An estimated length is this times the straight distance. Blank is 1.",
			func(n *Network, _ int) *Optional { return &n.Settings.RouteFactor }),
		number(heading.KmPerUnit, NumberKind, positive, "The scale of X and Y. Blank gives no lengths.",
			func(n *Network, _ int) *Optional { return &n.Settings.KmPerUnit }),
		number(heading.Term, NumberKind, nonNegative, "The months over which monthly prices are paid, unless Years is above 1. Blank is 36.",
			func(n *Network, _ int) *Optional { return &n.Settings.Term }),
		number(heading.MaxUtilization, NumberKind, share, "The share of capacity that load may fill, such as 0.8. Blank is 1.",
			func(n *Network, _ int) *Optional { return &n.Settings.MaxUtilization }),
		sinceVersion2(number(heading.FailureUtilization, NumberKind, share, "The share of capacity that load may fill during a failure. Blank is the Max utilization.",
			func(n *Network, _ int) *Optional { return &n.Settings.FailureUtilization })),
		flag(heading.Split, "yes: an unprotected demand may be divided over several paths.",
			func(n *Network, _ int) *bool { return &n.Settings.Split }),
		sinceVersion2(choice(heading.Routing, routingModes, "paths: the plan chooses each demand's path. igp: routers forward by the links' metrics, with ECMP. Blank is paths.",
			func(n *Network, _ int) *string { return (*string)(&n.Settings.Routing) })),
		sinceVersion2(flag(heading.TuneMetrics, "yes: under Routing igp, the plan may change the metrics that links have.",
			func(n *Network, _ int) *bool { return &n.Settings.TuneMetrics })),
		choice(heading.Direction, directions, "For demands whose Direction is blank. Blank is two-way.",
			func(n *Network, _ int) *string { return (*string)(&n.Settings.Direction) }),
		choice(heading.Protection, protections, "For demands whose Protection is blank. Blank is none.",
			func(n *Network, _ int) *string { return (*string)(&n.Settings.Protection) }),
		sinceVersion2(choice(heading.Backup, backupModes, "For protected demands whose Backup is blank. Blank is dedicated, which is 1+1.",
			func(n *Network, _ int) *string { return (*string)(&n.Settings.Backup) })),
		sinceVersion2(number(heading.Years, NumberKind, yearCount, "Above 1, the plan says what to buy in which year, and its total is a present value. Blank is 1.",
			func(n *Network, _ int) *Optional { return &n.Settings.Years })),
		sinceVersion2(number(heading.Growth, NumberKind, growth, "The yearly growth of demands whose Growth is blank, such as 0.3 for 30%. Blank is 0.",
			func(n *Network, _ int) *Optional { return &n.Settings.Growth })),
		sinceVersion2(number(heading.DiscountRate, NumberKind, yearlyShare, "A payment one year later is worth 1 ÷ (1 + this), such as 0.08 for 8%. Blank is 0.",
			func(n *Network, _ int) *Optional { return &n.Settings.DiscountRate })),
		sinceVersion2(number(heading.PriceErosion, NumberKind, yearlyShare, "The share by which the prices of items fall each year, such as 0.1 for 10%. Blank is 0.",
			func(n *Network, _ int) *Optional { return &n.Settings.PriceErosion })),
	},
}
