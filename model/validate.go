package model

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"trunkline/model/heading"
	"trunkline/model/internal/parts"
	"trunkline/model/internal/spelling"
)

// largestNumber keeps sums and products of cells far from overflow.
const largestNumber = 1e18

// largestMetric is that of IS-IS's wide metrics.
const largestMetric = 1<<24 - 1

// maxSuggestions bounds the time spent on "Did you mean" when a whole column is wrong.
const maxSuggestions = 200

// Validate returns every problem of the network, errors and warnings together.
func (n *Network) Validate() Problems {
	v := &validator{
		Network: n, lengths: n.Lengths(), catalogs: n.catalogs(), prices: n.priceList(),
		sites: n.rowsByName(SitesTable), links: n.rowsByName(LinksTable),
	}
	for _, table := range Tables() {
		v.checkCells(table)
		v.checkNamesakes(table)
	}
	v.checkNames(SitesTable)
	v.checkNames(LinksTable)
	v.checkNames(DemandsTable)
	v.checkSites()
	v.checkLinks()
	v.checkDemands()
	if n.Settings.IGP() {
		v.checkIGP()
	} else {
		v.checkBackups()
		v.checkTuningUnused()
	}
	v.checkYears()
	v.checkItems()
	v.checkPrices()
	v.checkParts()
	v.checkScale()
	return v.problems
}

type validator struct {
	*Network
	sites, links map[string]int
	lengths      []Length
	catalogs     map[string][]int
	prices       *priceList
	suggestions  int
	problems     Problems
}

// place is a cell, a row (no column) or a table (row -1).
type place struct {
	table  Table
	row    int
	column string
}

var rowNouns = map[Table]string{SitesTable: "site", LinksTable: "link", DemandsTable: "demand", CatalogTable: "item"}

func (v *validator) add(severity Severity, at place, message string) {
	where := string(at.table)
	if at.row >= 0 && at.table != SettingsTable {
		where = fmt.Sprintf("%s %q", rowNouns[at.table], v.rowName(at.table, at.row))
		if v.rowName(at.table, at.row) == "" {
			where = fmt.Sprintf("%s row %d", at.table, at.row+1)
		}
	}
	if at.column != "" {
		where += ", " + at.column
	}
	v.problems = append(v.problems, Problem{
		Severity: severity, Where: where, Message: message, Table: at.table, Row: at.row, Column: at.column,
	})
}

func (v *validator) addOmission(at place, message string) {
	v.add(Error, at, message)
	v.problems[len(v.problems)-1].Incomplete = true
}

// unknown words the error for a name that matches nothing, with the likely fix.
func (v *validator) unknown(noun, name string, known func() []string, otherwise string) string {
	v.suggestions++
	if v.suggestions <= maxSuggestions {
		if meant := spelling.Nearest(name, known()); meant != "" {
			return fmt.Sprintf("no %s %q. Did you mean %q?", noun, name, meant)
		}
	}
	return fmt.Sprintf("no %s %q. %s", noun, name, otherwise)
}

func (v *validator) namesOf(table Table) func() []string {
	return func() []string {
		names := make([]string, v.Rows(table))
		for row := range names {
			names[row] = v.rowName(table, row)
		}
		return names
	}
}

func (v *validator) checkCells(table Table) {
	for row := range v.Rows(table) {
		for i := range knownColumns[table] {
			column := &knownColumns[table][i]
			if table == CatalogTable && column.Name == heading.Capacity && v.Catalog[row].providesOnly() {
				continue
			}
			if fault := column.fault(column.cell(v.Network, row)); fault != "" {
				v.add(Error, place{table, row, column.Name}, fault)
			}
		}
	}
}

// fault says what is wrong with a cell on its own, or returns "".
func (c *Column) fault(value cell) string {
	if number, ok := value.(numberCell); ok && number.field.Filled {
		if want := c.bounds.violated(number.field.Value); want != "" {
			return fmt.Sprintf("%s is %s. It must be %s.", c.Name, strconv.FormatFloat(number.field.Value, 'g', -1, 64), want)
		}
		return ""
	}
	if list, ok := value.(numbersCell); ok {
		for _, number := range *list.field {
			if want := c.bounds.violated(number); want != "" {
				return fmt.Sprintf("%s has %g. Each figure must be %s.", c.Name, number, want)
			}
		}
		return ""
	}
	text := value.text()
	if c.parts {
		if _, err := parts.Parse(text); err != nil {
			return err.Error() + "."
		}
	}
	switch {
	case text == "" && c.Required:
		return c.Name + " is blank. Fill it in, or delete the row."
	case text != "" && c.Kind == ChoiceKind && !slices.Contains(c.Choices, text):
		return fmt.Sprintf("%s is %q. It must be one of %q.", c.Name, text, c.Choices)
	default:
		return ""
	}
}

// violated describes the range if value is outside it, and otherwise returns "".
func (b bounds) violated(value float64) string {
	switch {
	case math.IsNaN(value) || math.Abs(value) > largestNumber:
		return "a number below 10^18"
	case b == nonNegative && value < 0:
		return "0 or more"
	case b == positive && value < 1/largestNumber:
		return "more than 0"
	case b == wholePositive && (value < 1 || value != math.Trunc(value)):
		return "a whole number, 1 or more"
	case b == metric && (value < 1 || value > largestMetric || value != math.Trunc(value)):
		return "a whole number from 1 to 16,777,215"
	case b == latitude && math.Abs(value) > 90:
		return "from -90 to 90; if these are not degrees, use X and Y"
	case b == longitude && math.Abs(value) > 360:
		return "from -180 to 180; if these are not degrees, use X and Y"
	case b == share && (value < 1/largestNumber || value > 1):
		return "more than 0 and at most 1, such as 0.8 for 80%"
	case b == yearCount && (value < 1 || value > mostYears || value != math.Trunc(value)):
		return fmt.Sprintf("a whole number of years from 1 to %d", mostYears)
	case b == growth && value < -1:
		return "-1 or more, such as 0.3 for 30% or -0.1 for a fall of 10%"
	case b == yearlyShare && (value < 0 || value >= 1):
		return "0 or more and below 1, such as 0.08 for 8%"
	default:
		return ""
	}
}

func (v *validator) checkNames(table Table) {
	first := v.rowsByName(table)
	for row := range v.Rows(table) {
		name, at := v.rowName(table, row), place{table, row, heading.Name}
		switch {
		case name == "" && table != SitesTable:
			v.add(Error, at, fmt.Sprintf("the %s has no name. Give it one.", rowNouns[table]))
		case name != "" && first[name] != row:
			v.add(Error, at, fmt.Sprintf("a second %s is called %q. Rename or delete one of them.", rowNouns[table], name))
		}
	}
}

func (v *validator) checkSites() {
	for row := range v.Sites {
		site := &v.Sites[row]
		if site.Latitude.Filled != site.Longitude.Filled {
			v.add(Warning, place{SitesTable, row, heading.Latitude}, "only one of Latitude and Longitude is filled, so the site is not on the map. Fill in both.")
		}
		if site.X.Filled != site.Y.Filled {
			v.add(Warning, place{SitesTable, row, heading.X}, "only one of X and Y is filled, so the site has no position. Fill in both.")
		}
	}
}

// checkEnds reports whether both ends are known sites.
func (v *validator) checkEnds(table Table, row int, from, to string) bool {
	sound := true
	for _, end := range [2]struct{ column, name string }{{heading.From, from}, {heading.To, to}} {
		if _, ok := v.sites[end.name]; ok && end.name != "" {
			continue
		}
		sound = false
		if end.name != "" {
			v.add(Error, place{table, row, end.column},
				v.unknown("site", end.name, v.namesOf(SitesTable), "Add it to the sites, or correct the name."))
		}
	}
	return sound
}

func (v *validator) checkLinks() {
	if len(v.Links) == 0 {
		v.addOmission(place{LinksTable, -1, ""}, "there are no links. Add the links that could be built or used.")
	}
	for row := range v.Links {
		link := &v.Links[row]
		if v.checkEnds(LinksTable, row, link.From, link.To) && link.From == link.To {
			v.add(Error, place{LinksTable, row, heading.To}, fmt.Sprintf("the link joins %q to itself. Change one end, or delete it.", link.To))
		}
	}
}

func (v *validator) checkDemands() {
	if len(v.Demands) == 0 {
		v.addOmission(place{DemandsTable, -1, ""}, "there are no demands. Add the traffic that the network must carry.")
	}
	limited := ""
	for row := range v.Demands {
		demand := &v.Demands[row]
		if demand.MaxLength.Filled {
			limited = demand.Name
		}
		if !v.checkEnds(DemandsTable, row, demand.From, demand.To) {
			continue
		}
		if demand.From == demand.To {
			v.add(Warning, place{DemandsTable, row, heading.To},
				fmt.Sprintf("the demand starts and ends at %q, so it loads that site and no link.", demand.To))
		}
		v.checkRoute(row)
	}
	for row := range v.Links {
		if limited != "" && !v.lengths[row].Known && !v.Links[row].Excluded {
			v.addOmission(place{LinksTable, row, heading.Length},
				fmt.Sprintf("the length is not known, and the Max length of demand %q depends on it. %s", limited, lengthFix))
		}
	}
}

const lengthFix = "Type a length, or give both ends coordinates."

func (v *validator) checkRoute(row int) {
	demand, at := &v.Demands[row], place{DemandsTable, row, heading.Route}
	for _, name := range demand.Route {
		if _, ok := v.links[name]; !ok {
			v.add(Error, at, v.unknown("link", name, v.namesOf(LinksTable), "Correct the name, or clear the route."))
			return
		}
	}
	if _, fault := v.pinnedPath(demand, v.links); fault != "" {
		v.add(Error, at, fault+". List the links in order from one end to the other, or clear the route.")
	}
}

// pinnedPath returns a demand's Route as link rows from its From to its To. A
// route that is listed from the other end is turned round.
func (n *Network) pinnedPath(demand *Demand, links map[string]int) (path []int, fault string) {
	if len(demand.Route) == 0 {
		return nil, ""
	}
	for _, name := range demand.Route {
		path = append(path, links[name])
	}
	fault = n.walkFault(demand.From, demand.To, path)
	if fault == "" {
		return path, ""
	}
	if n.walkFault(demand.To, demand.From, path) == "" {
		slices.Reverse(path)
		return path, ""
	}
	return nil, fault
}

func (n *Network) walkFault(from, to string, path []int) string {
	at, seen := from, map[string]bool{from: true}
	for _, row := range path {
		switch link := &n.Links[row]; at {
		case link.From:
			at = link.To
		case link.To:
			at = link.From
		default:
			return fmt.Sprintf("the route has reached %q, and link %q does not leave from there", at, link.Name)
		}
		if seen[at] {
			return fmt.Sprintf("the route passes %q twice", at)
		}
		seen[at] = true
	}
	if at != to {
		return fmt.Sprintf("the route ends at %q, not at %q", at, to)
	}
	return ""
}
