package layout

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// HoldsNotes is why a sheet of prose is ignored.
const HoldsNotes = "it holds notes"

// Unrecognised is why a table that fits no role is ignored.
const Unrecognised = "nothing in it looks like sites, links, traffic or prices"

// guesser works on all tables at once, as one table's values explain another's.
type guesser struct {
	tables  []*Table
	current *model.Network
	ends    map[*Table]ends
	sites   names // built when first needed
}

// Guess gives a role to each table that has none, and a field to each column that it can.
// current is the network that the tables will join.
func Guess(tables []*Table, current *model.Network) {
	g := &guesser{tables: tables, current: current, ends: map[*Table]ends{}}
	headed := map[*Table][]ends{}
	for _, t := range tables {
		if t.Verbatim {
			t.assignVerbatim()
			if t.Has(From) && t.Has(To) {
				g.ends[t] = ends{t.ColumnOf(From), t.ColumnOf(To)}
			}
			continue
		}
		if t.Role == "" || t.Role == Links || t.Role == Demands {
			headed[t] = t.endsByHeader()
		}
		if t.Role == "" {
			t.Role = t.plainRole(len(headed[t]) > 0)
		}
	}
	g.keepBestSiteLists()
	for _, t := range tables {
		if len(headed[t]) > 0 && t.mayHaveEnds() {
			g.ends[t] = t.bestEnds(headed[t], g.known)
		}
	}
	g.sites = nil
	for _, t := range tables {
		if _, found := g.ends[t]; !found && t.mayHaveEnds() && !t.Verbatim {
			g.guessByValues(t)
		}
	}
	g.splitLinksFromDemands()
	for _, t := range tables {
		if t.Role == "" {
			g.guessSiteList(t)
		}
	}
	g.passOverHidden()
	for _, t := range tables {
		g.assign(t)
	}
}

// keepBestSiteLists takes the role back from sheets that are only named after sites, such as "Site contacts", beside a better list.
func (g *guesser) keepBestSiteLists() {
	merit := map[*Table]int{}
	for _, t := range g.tables {
		if t.Role != Sites {
			continue
		}
		merit[t] = 1 + min(len(t.Body), 1e6) - 1e7*len(values.Words(t.Name))
		for field, score := range fieldScores(t.candidates(Sites)) {
			if field != Name && field != CapacityUnit && field != Currency && score > faint || t.Chosen || t.Verbatim || t.Table != "" {
				merit[t] = math.MaxInt32
			}
		}
	}
	for t := range merit {
		for other := range merit {
			if merit[t] < merit[other] && other.File == t.File && len(other.Body) > 0 && !slices.Equal(other.Headers(), t.Headers()) {
				t.Role = ""
			}
		}
	}
}

func (t *Table) mayHaveEnds() bool { return t.Role == "" || t.Role == Links || t.Role == Demands }

// known returns every name and identifier that the tables so far give to a site.
func (g *guesser) known() names {
	if g.sites != nil {
		return g.sites
	}
	g.sites = names{}
	for _, site := range g.current.Sites {
		g.sites.add(site.Name)
	}
	for _, t := range g.tables {
		if pair, ok := g.ends[t]; ok {
			g.sites.addColumn(t, pair.from)
			g.sites.addColumn(t, pair.to)
		}
		for i := range t.Columns[:min(len(t.Columns), 40)] {
			c := &t.Columns[i]
			if t.Role == Sites && (t.unique(i) && !c.Numeric() || scoreName(values.Words(c.Label), Sites) > 0 && c.variety() > 0.9) {
				g.sites.addColumn(t, i)
			}
		}
	}
	return g.sites
}

// hints reports whether the table's name, or failing that its title or its file's name, speaks for a role.
func (t *Table) hints(role Role) bool {
	sources := []string{t.Name, strings.Join(t.titles(), " "), t.stem()}
	if t.Name == "" {
		sources = []string{t.stem(), sources[1]}
	}
	if t.first > 0 || t.Shared {
		sources = []string{strings.Join(t.titles(), " ")}
	}
	for _, source := range sources {
		words, spoken := values.Words(source), false
		for hinted, set := range roleHints {
			if hinted != Ignored && hasAny(words, set) {
				if spoken = true; hinted == role {
					return true
				}
			}
		}
		if spoken {
			return false
		}
	}
	return false
}

func fieldScores(found []candidate) map[string]int {
	scores := map[string]int{}
	for _, c := range found {
		scores[c.field] = max(scores[c.field], c.score)
	}
	return scores
}

// plainRole returns the role that a table shows by itself, or "".
func (t *Table) plainRole(hasEnds bool) Role {
	switch _, settings := t.settingsColumn(); {
	case t.Table != "":
		return RoleOf(t.Table)
	case t.matrix:
		return t.matrixRole()
	case roleHints[Ignored][values.Phrase(t.Name)], t.Name == "" && roleHints[Ignored][values.Phrase(t.stem())] && !hasEnds:
		t.Why = HoldsNotes
		return Ignored
	case hasEnds && (t.templateLike() || t.hints(Links) || t.hints(Demands)) && !t.hints(Catalog):
		return ""
	case t.hints(Settings) && (settings > 0 || len(t.Columns) <= 3), settings > 1 && 2*settings >= len(t.Body),
		settings > 0 && len(t.Columns) > 1 && t.Columns[0].Label == Setting:
		return Settings
	}
	items, sites := fieldScores(t.candidates(Catalog)), fieldScores(t.candidates(Sites))
	priced := items[Price]+items["Price per km"]+items["Monthly price"]+items["Monthly price per km"] > 0
	placed := sites[Latitude] > 0 && sites[Longitude] > 0 || sites["X"] > 0 && sites["Y"] > 0 || sites[Geometry] > 0
	switch {
	case hasEnds && (level(sites[Latitude]) < whole || level(sites[Name]) < whole) && (!t.hints(Catalog) || level(items[Item]) < whole || items[Capacity] == 0 || !t.endsAreFigures()):
		return "" // unless "Router 1" and "Router 2" are a site's, or "From" and "To" bound a price's band
	case placed:
		return Sites
	case t.hints(Catalog) && (priced || items[Capacity] > 0), items[Item] == template && items[Capacity] > 0:
		return Catalog
	case t.hints(Sites) && !t.hints(Demands) && !t.hints(Links) && (sites[Name] > 0 || len(t.Body) > 0):
		return Sites
	case priced && !t.hints(Links) && !t.hints(Demands) && (items[Item] > 0 || items["Part number"] > 0) && (items[Capacity] > 0 || t.describesRates()):
		return Catalog
	default:
		return ""
	}
}

func (t *Table) endsAreFigures() bool { return t.Columns[t.endsByHeader()[0].from].Numeric() }

func (t *Table) describesRates() bool {
	return slices.ContainsFunc(t.Columns, func(c Column) bool {
		return c.share(func(text string) bool { _, ok := values.RateIn(text); return ok }) > 0.3
	})
}

var otherMatrices = values.Set("cost, costs, price, prices, kosten, preise, cout, couts, prix, coste, costes, precios, latency, delay, rtt, latenz, latence, latencia")

func (t *Table) matrixRole() Role {
	corner := values.Words(t.At(t.HeaderRow, 0).Text)
	named := values.Words(strings.Join(append(t.titles(), t.Name, t.stem()), " "))
	if hasAny(corner, otherMatrices) || hasAny(named, otherMatrices) && !t.hints(Demands) && !t.hints(DistanceMatrix) && !hasAny(corner, roleHints[DistanceMatrix]) {
		t.Why = "it is a matrix of costs or delays, not of traffic or lengths. List link costs in rows, under From, To and Fixed cost"
		return Ignored
	}
	if !t.hints(Demands) && (t.hints(DistanceMatrix) || t.hints(Links) || hasAny(corner, roleHints[DistanceMatrix])) {
		return DistanceMatrix
	}
	return TrafficMatrix
}

func (g *guesser) guessByValues(t *Table) {
	known := g.known()
	links := fieldScores(t.candidates(Links))
	drawn := links[Geometry] > 0 || links[FromLatitude] > 0 && links[ToLatitude] > 0
	if t.Role == "" && !drawn && !t.isBareMatrix() && t.headedBySites(known) {
		t.Role = t.matrixRole()
		return
	}
	pair, found := t.endsByValue(known)
	if !found && !drawn {
		pair, found = t.splitJoinedEnds(known)
	}
	switch {
	case drawn && (!found || t.Columns[pair.from].share(known.has) < 0.6):
		if t.Role == "" {
			t.Role = Links
		}
	case t.Role == "" && t.isBareMatrix():
		if t.Role = t.matrixRole(); len(t.Body) > len(t.Columns) {
			t.setHeader(-1, t.Body[0])
		}
	case found:
		g.ends[t] = pair
		known.addColumn(t, pair.from)
		known.addColumn(t, pair.to)
	case t.Role != "" || t.hints(Links) && len(g.ends) == 0:
		if text := t.freeColumns(false); len(text) == 2 && t.fullness(text[1]) > 0.9 && len(t.Columns) > 2 {
			g.ends[t] = ends{text[0], text[1]}
		}
	}
}

// isBareMatrix finds a square of numbers whose rows have no labels. Its columns may be headed, also by counting numbers.
func (t *Table) isBareMatrix() bool {
	size := len(t.Columns)
	if size < 3 || size == 3 && t.HeaderRow < 0 || len(t.Body) != size && len(t.Body) != size+1 || len(t.freeColumns(true)) != size {
		return false
	}
	if len(t.Body) == size {
		return true
	}
	first, err := strconv.Atoi(t.At(t.Body[0], 0).Text)
	for i := range size {
		if t.At(t.Body[0], i).Text != strconv.Itoa(first+i) {
			return false
		}
	}
	return err == nil && t.HeaderRow < 0
}

// headedBySites finds a matrix whose rows and columns are different sites.
func (t *Table) headedBySites(known names) bool {
	sites := 0
	for _, c := range t.Columns {
		if known.has(c.Label) && (c.Numeric() || !c.Filled) {
			sites++
		}
	}
	return sites >= 2 && 2*sites >= len(t.Headers()) && t.siteColumn(known) >= 0
}

// guessSiteList settles a table with one column of sites: it lists them, prices them, or gives their traffic.
func (g *guesser) guessSiteList(t *Table) {
	scores := fieldScores(t.candidates(Sites))
	column := t.siteColumn(g.known())
	traffic := t.hints(Demands) || slices.ContainsFunc(t.Figures(), t.SaysTraffic)
	listed := len(g.current.Sites) > 0 || slices.ContainsFunc(g.tables, func(other *Table) bool { return other.Role == Sites })
	priced := slices.ContainsFunc(model.SitesTable.Columns(), func(c model.Column) bool { return c.Name != Name && scores[c.Name] > faint })
	alone := len(g.known()) == 0 && t.HeaderRow >= 0 && slices.ContainsFunc(t.candidates(Sites), func(c candidate) bool {
		return c.field == Name && level(c.score) >= whole && !t.Columns[c.column].Numeric()
	})
	switch {
	case column < 0 && !alone:
		t.Role, t.Why = Ignored, Unrecognised
	case priced || !listed && !traffic && (len(g.tables) == 1 || g.listsMostSites(t, column)):
		t.Role = Sites
	case len(t.Figures()) > 0:
		t.Role = SiteTraffic
	default:
		t.Role, t.Why = Ignored, "it names sites, but says nothing about them that a plan uses"
	}
}

// listsMostSites tells a list of the sites from a few remarks on some of them.
func (g *guesser) listsMostSites(t *Table, column int) bool {
	listed := names{}
	if column >= 0 {
		listed.addColumn(t, column)
	}
	return 10*len(listed) >= 8*len(g.known())
}

// passOverHidden ignores a hidden sheet where a visible one has its role.
func (g *guesser) passOverHidden() {
	for _, t := range g.tables {
		rival := func(other *Table) bool { return !other.Hidden && other.Role.Table() == t.Role.Table() }
		if t.Hidden && !t.Chosen && t.Role != Ignored && slices.ContainsFunc(g.tables, rival) {
			t.Role, t.Why = Ignored, "it is hidden"
		}
	}
}

func (g *guesser) assign(t *Table) {
	if t.Verbatim {
		return
	}
	for i := range t.Columns {
		t.Columns[i].Field = ""
	}
	switch t.Role {
	case Ignored:
	case Settings:
		t.assignSettings()
	case TrafficMatrix, DistanceMatrix:
		t.assignMatrix(g.known())
	case SiteTraffic:
		column := t.siteColumn(g.known())
		if text := t.freeColumns(false); column < 0 && len(text) > 0 {
			column = text[0]
		}
		t.Set(max(column, 0), From)
		t.assign()
	default:
		if pair, ok := g.ends[t]; ok {
			t.Set(pair.from, From)
			t.Set(pair.to, To)
		}
		t.assign()
		if t.Role == Sites && t.Origin != grid.Attributes && t.HeaderRow < 0 {
			t.assignBareCoordinates()
		}
	}
}

// assignBareCoordinates reads "name, number, number" with no header as a position on a plain canvas.
func (t *Table) assignBareCoordinates() {
	if figures := t.Figures(); len(figures) == 2 {
		t.Set(figures[0], "X")
		t.Set(figures[1], "Y")
	}
}
