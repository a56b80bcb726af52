// Package classify guesses from headers and values what each table's rows are,
// and what each of its columns means.
package classify

import (
	"math"
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// Why a table is ignored, where others need to tell.
const (
	HoldsNotes     = "it holds notes"
	Unrecognised   = "nothing in it looks like sites, links, traffic or prices"
	IsHidden       = "it is hidden"
	DescribesLinks = "it pairs sites, but has no lengths, prices or traffic"
)

// guesser works on all tables at once, as one table's values explain another's.
type guesser struct {
	tables  []*table.Table
	current *model.Network
	ends    map[*table.Table]ends
	sites   names // built when first needed
}

// Guess gives a role to each table that has none, and a field to each column that it can.
// current is the network that the tables will join.
func Guess(tables []*table.Table, current *model.Network) {
	g := &guesser{tables: tables, current: current, ends: map[*table.Table]ends{}}
	headed := map[*table.Table][]ends{}
	for _, t := range tables {
		if t.Verbatim {
			assignVerbatim(t)
			if t.Has(heading.From) && t.Has(heading.To) {
				g.ends[t] = ends{t.ColumnOf(heading.From), t.ColumnOf(heading.To)}
			}
			continue
		}
		if t.Role == "" || t.Role == schema.Links || t.Role == schema.Demands {
			headed[t] = endsByHeader(t)
		}
		if t.Role == "" {
			t.Role = plainRole(t, len(headed[t]) > 0)
		}
	}
	g.keepBestSiteLists()
	for _, t := range tables {
		if len(headed[t]) > 0 && mayHaveEnds(t) {
			g.ends[t] = bestEnds(t, headed[t], g.known)
		}
	}
	g.sites = nil
	for _, t := range tables {
		if _, found := g.ends[t]; !found && mayHaveEnds(t) && !t.Verbatim {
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
	merit := map[*table.Table]int{}
	for _, t := range g.tables {
		if t.Role != schema.Sites {
			continue
		}
		merit[t] = 1 + min(len(t.Body), 1e6) - 1e7*len(values.Words(t.Name))
		for field, score := range fieldScores(candidates(t, schema.Sites)) {
			if field != heading.Name && field != schema.CapacityUnit && field != schema.Currency && field != schema.PriceUnit && score > vocab.Faint || t.Chosen || t.Verbatim || t.Table != "" {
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

func mayHaveEnds(t *table.Table) bool {
	return t.Role == "" || t.Role == schema.Links || t.Role == schema.Demands
}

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
			if t.Role == schema.Sites && (t.Unique(i) && !c.Numeric() || vocab.ScoreName(values.Words(c.Label), schema.Sites) > 0 && c.Variety() > 0.9) {
				g.sites.addColumn(t, i)
			}
		}
	}
	return g.sites
}

func (g *guesser) guessByValues(t *table.Table) {
	known := g.known()
	links := fieldScores(candidates(t, schema.Links))
	drawn := links[schema.Geometry] > 0 || links[schema.FromLatitude] > 0 && links[schema.ToLatitude] > 0
	if t.Role == "" && isSeries(t, known) {
		t.Role = schema.TrafficSeries
		return
	}
	if t.Role == "" && !drawn && !isBareMatrix(t) && headedBySites(t, known) {
		t.Role = matrixRole(t)
		return
	}
	pair, found := endsByValue(t, known)
	if !found && !drawn {
		pair, found = splitJoinedEnds(t, known)
	}
	switch {
	case drawn && (!found || t.Columns[pair.from].Share(known.has) < 0.6):
		if t.Role == "" {
			t.Role = schema.Links
		}
	case t.Role == "" && isBareMatrix(t):
		if t.Role = matrixRole(t); len(t.Body) > len(t.Columns) {
			t.SetHeader(-1, t.Body[0])
		}
	case found:
		g.ends[t] = pair
		known.addColumn(t, pair.from)
		known.addColumn(t, pair.to)
	case t.Role != "" || hints(t, schema.Links) && len(g.ends) == 0:
		if text := t.FreeColumns(false); len(text) == 2 && t.Fullness(text[1]) > 0.9 && len(t.Columns) > 2 {
			g.ends[t] = ends{text[0], text[1]}
		}
	}
}

// guessSiteList settles a table with one column of sites: it lists them, prices them, or gives their traffic.
func (g *guesser) guessSiteList(t *table.Table) {
	scores := fieldScores(candidates(t, schema.Sites))
	column := siteColumn(t, g.known())
	traffic := hints(t, schema.Demands) || slices.ContainsFunc(t.Figures(), func(i int) bool { return SaysTraffic(t, i) })
	listed := len(g.current.Sites) > 0 || slices.ContainsFunc(g.tables, func(other *table.Table) bool { return other.Role == schema.Sites })
	priced := slices.ContainsFunc(model.SitesTable.Columns(), func(c model.Column) bool { return c.Name != heading.Name && scores[c.Name] > vocab.Faint })
	alone := len(g.known()) == 0 && t.HeaderRow >= 0 && slices.ContainsFunc(candidates(t, schema.Sites), func(c candidate) bool {
		return c.field == heading.Name && vocab.Level(c.score) >= vocab.Whole && !t.Columns[c.column].Numeric()
	})
	switch {
	case column < 0 && listsItems(t, fieldScores(candidates(t, schema.Catalog)), scores):
		t.Role = schema.Catalog // its title spoke of fibre or services, but it has no ends
	case column < 0 && !alone:
		t.Role, t.Why = schema.Ignored, Unrecognised
	case priced || !listed && !traffic && (len(g.tables) == 1 || g.listsMostSites(t, column)):
		t.Role = schema.Sites
	case len(t.Figures()) > 0:
		t.Role = schema.SiteTraffic
	default:
		t.Role, t.Why = schema.Ignored, "it names sites, but says nothing about them that a plan uses"
	}
}

// listsMostSites tells a list of the sites from a few remarks on some of them.
func (g *guesser) listsMostSites(t *table.Table, column int) bool {
	listed := names{}
	if column >= 0 {
		listed.addColumn(t, column)
	}
	return 10*len(listed) >= 8*len(g.known())
}

// passOverHidden ignores a hidden sheet where a visible one has its role.
func (g *guesser) passOverHidden() {
	for _, t := range g.tables {
		rival := func(other *table.Table) bool { return !other.Hidden && other.Role.Table() == t.Role.Table() }
		if t.Hidden && !t.Chosen && t.Role != schema.Ignored && slices.ContainsFunc(g.tables, rival) {
			t.Role, t.Why = schema.Ignored, IsHidden
		}
	}
}

func (g *guesser) assign(t *table.Table) {
	if t.Verbatim {
		return
	}
	for i := range t.Columns {
		t.Columns[i].Field = ""
	}
	switch t.Role {
	case schema.Ignored:
	case schema.Settings:
		assignSettings(t)
	case schema.TrafficMatrix, schema.DistanceMatrix:
		assignMatrix(t, g.known())
	case schema.TrafficSeries:
		assignSeries(t)
	case schema.SiteTraffic:
		column := siteColumn(t, g.known())
		if text := t.FreeColumns(false); column < 0 && len(text) > 0 {
			column = text[0]
		}
		t.Set(max(column, 0), heading.From)
		assignFields(t)
	default:
		if pair, ok := g.ends[t]; ok {
			t.Set(pair.from, heading.From)
			t.Set(pair.to, heading.To)
		}
		assignFields(t)
		if t.Role == schema.Sites && t.Origin != grid.Attributes && t.HeaderRow < 0 {
			assignBareCoordinates(t)
		}
	}
}
