package importers

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// table is a table of the input, with what one reading learns about it.
type table struct {
	*layout.Table
	signature      []string // its headers before any correction
	headed         bool
	mapping        *SheetMapping
	contested      []string // the headers of columns that a question is about
	combining      string   // how several columns of traffic make one demand
	rowsRead       int
	siteOfRow      map[int]string
	trafficChoices map[int]string // by column
	evidence       *values.Mark
}

// builder is one reading of a source.
type builder struct {
	Options
	network   *model.Network
	tables    []*table
	origins   map[model.Table][]origin
	baseName  string
	problems  model.Problems
	twoWay    model.Problems
	questions []Question
	said      map[string]bool
	modes     map[model.Table]string // how each table joins the current network

	units       units
	sites       *siteIndex
	sitesListed bool  // the input has a table of sites, so links do not add any
	implied     []int // the sites that only links or demands name
	endNames    map[string]bool
}

// Read interprets the source. It may be called again with other options.
func (s *Source) Read(options Options) *Result {
	project, baseName, inputs := s.base(options.Current)
	b := newBuilder(project.Network, options)
	b.baseName = baseName
	b.tables = findTables(inputs, b.Mapping)
	b.guess()
	b.reportUnread(inputs)
	b.build()
	return b.result(project)
}

func newBuilder(network *model.Network, options Options) *builder {
	if options.Mapping == nil {
		options.Mapping = &Mapping{}
	}
	b := &builder{Options: options, network: network, origins: map[model.Table][]origin{}, said: map[string]bool{}, modes: map[model.Table]string{}}
	for _, table := range model.Tables() {
		b.origins[table] = make([]origin, network.Rows(table))
	}
	b.origins[model.SettingsTable] = make([]origin, len(model.SettingsTable.Columns()))
	return b
}

func findTables(inputs []input, mapping *Mapping) []*table {
	var tables []*table
	for _, in := range inputs {
		for _, sheet := range in.Sheets {
			for _, found := range layout.Find(sheet) {
				tables = append(tables, &table{Table: found, signature: found.Headers(), headed: found.HeaderRow >= 0})
			}
		}
	}
	for _, t := range tables {
		t.mapping = mapping.match(t, tables)
	}
	return tables
}

func (b *builder) guess() {
	layouts := make([]*layout.Table, len(b.tables))
	for i, t := range b.tables {
		layouts[i] = t.Table
		if t.mapping == nil {
			continue
		}
		if row := t.mapping.HeaderRow; row != nil && *row != t.HeaderRow+1 {
			t.SetHeaderRow(max(*row, 0) - 1)
		}
		if role := layout.Role(t.mapping.Role); role != "" {
			t.Role, t.Chosen, t.Verbatim = role, true, t.Verbatim && role == t.Role
		}
	}
	layout.Guess(layouts, b.network)
	for _, t := range b.tables {
		b.correctColumns(t)
	}
	for _, entry := range b.Mapping.Sheets {
		if !b.Interactive && !slices.ContainsFunc(b.tables, func(t *table) bool { return t.mapping == entry }) {
			b.say(model.Warning, "mapping", "no sheet has the headers or name of its entry %q, so that entry is not used.", entry.Sheet)
		}
	}
}

// reportUnread passes on the readers' notices, and says which sheets and files give nothing.
func (b *builder) reportUnread(inputs []input) {
	used := func(t *table) bool { return t.Role != layout.Ignored }
	anyUsed := slices.ContainsFunc(b.tables, used) || b.baseName != ""
	for _, in := range inputs {
		own := slices.DeleteFunc(slices.Clone(b.tables), func(t *table) bool { return t.File != in.name })
		if !slices.ContainsFunc(own, func(t *table) bool { return used(t) || t.Chosen }) {
			severity, message := model.Warning, "no sites, links, traffic or prices were found in it. A table of links needs two columns of site names, best headed From and To."
			if !anyUsed {
				severity = model.Error
			}
			if len(own) == 0 {
				message = "it is empty."
			} else if why := own[0].Why; len(own) == 1 && why != "" && why != layout.Unrecognised {
				message = "not read, because " + why + "."
			}
			b.say(severity, in.name, "%s", message)
			continue
		}
		for _, t := range own {
			if !used(t) && t.Why != "" && len(t.Body) > 0 && t.Why != layout.HoldsNotes {
				b.say(model.Note, t.place(), "not read, because %s.", t.Why)
			}
			for _, notice := range t.Notices {
				if used(t) {
					b.once(notice.Severity, t.Where(-1, -1), "%s", notice.Message)
				}
			}
		}
	}
}

// place names a table, also where it is one of several on its sheet.
func (t *table) place() string {
	if t.Title != t.Name && t.Title != t.File && t.HeaderRow >= 0 {
		return t.Where(t.HeaderRow, -1)
	}
	return t.Where(-1, -1)
}

func (b *builder) withRole(roles ...layout.Role) []*table {
	return slices.DeleteFunc(slices.Clone(b.tables), func(t *table) bool { return !slices.Contains(roles, t.Role) })
}

// build reads the tables so that each finds what it refers to.
func (b *builder) build() {
	b.readSettings()
	for _, t := range b.withRole(layout.Sites) {
		b.readInto(t, model.SitesTable, (*rowReader).readSites)
	}
	b.sites = newSiteIndex(b.network)
	for _, t := range b.withRole(layout.Links, layout.DistanceMatrix) {
		b.preferLinesToUnknownEnds(t)
		b.readInto(t, model.LinksTable, (*rowReader).readLinks)
	}
	for _, t := range b.withRole(layout.Catalog) {
		b.readInto(t, model.CatalogTable, (*rowReader).readItems)
	}
	for _, t := range b.withRole(layout.Demands, layout.TrafficMatrix) {
		b.readInto(t, model.DemandsTable, (*rowReader).readDemands)
	}
	b.readSiteTraffic()
	b.unifyCatalogs()
	b.unifyRiskGroups()
	b.resolveRoutes()
	b.reportImpliedSites()
	b.reportBareRates()
	b.reportUnusedAnswers()
}

// readInto appends a table's rows to the network, and then merges them with those that were there.
func (b *builder) readInto(t *table, target model.Table, read func(*rowReader)) {
	if len(t.Body) > 0 {
		b.clearIfReplaced(target)
	}
	if t.Role.Table() == target {
		b.settleColumns(t)
	}
	r := newRowReader(b, t, target)
	if len(t.Body) > 0 {
		read(r)
		r.reportReading()
	}
	if t.Role.Table() == target {
		t.rowsRead = b.network.Rows(target) - r.start
	}
	b.merge(r)
}

func (b *builder) result(project *model.Project) *Result {
	result := &Result{
		Network: b.network, Project: project, Questions: b.questions,
		read: b.problems, twoWay: b.twoWay, origins: b.origins, baseName: b.baseName,
	}
	for _, t := range b.tables {
		result.Sheets = append(result.Sheets, describe(t))
	}
	for _, problem := range b.problems {
		if problem.Severity == model.Warning && !strings.Contains(problem.Message, "--answer") {
			if assumption := (model.Assumption{Where: problem.Where, Message: problem.Message}); !slices.Contains(b.network.Assumptions, assumption) {
				b.network.Assumptions = append(b.network.Assumptions, assumption)
			}
		}
	}
	for _, q := range b.questions {
		if q.Unconfirmed && !strings.HasPrefix(q.ID, "merge-") {
			at := slices.IndexFunc(q.Choices, func(c Choice) bool { return c.Value == q.Answer })
			b.network.Assumptions = append(b.network.Assumptions, model.Assumption{Where: q.Where, Message: q.Text + " Assumed: " + q.Choices[at].Label + "."})
		}
	}
	result.Problems = result.Validate()
	return result
}

func (b *builder) say(severity model.Severity, where, format string, args ...any) {
	b.problems = append(b.problems, model.Problem{Severity: severity, Where: where, Message: fmt.Sprintf(format, args...), Row: -1})
}

func (b *builder) sayOf(t *table, severity model.Severity, format string, args ...any) {
	b.say(severity, t.place(), format, args...)
}

// once is say for what many rows may give cause to say.
func (b *builder) once(severity model.Severity, where, format string, args ...any) {
	if key := where + fmt.Sprintf(format, args...); !b.said[key] {
		b.said[key] = true
		b.say(severity, where, format, args...)
	}
}

func (t *table) headerPlace(column int) string {
	if t.HeaderRow < 0 || t.Origin >= grid.Attributes {
		return t.Where(-1, -1)
	}
	return t.Where(t.HeaderRow, column)
}
