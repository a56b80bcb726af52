package importers

import (
	"cmp"
	"fmt"
	"slices"

	"trunkline/importers/internal/audit"
	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/merge"
	"trunkline/importers/internal/reshape"
	"trunkline/importers/internal/rows"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/settle"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// reading is one interpretation of a source: tables ─▶ rows ─▶ network ─▶ audit.
type reading struct {
	rows.Input
	merger *merge.Merger
	// matches holds how each table stands to the mapping, in the order of the tables.
	matches []match
	// protection and routing are the caller's, for the settings of those names.
	protection model.Protection
	routing    model.RoutingMode
}

// Read interprets the source. It may be called again with other options.
func (s *Source) Read(options Options) *Result {
	project, baseName, inputs := s.base(options.Current)
	mapping := cmp.Or(options.Mapping, &Mapping{})
	log := &findings.Log{Interactive: options.Interactive, Answers: options.Answers, Fallback: mapping.Answers}
	matches := findTables(inputs, mapping)
	settleEncodings(inputs, matches, log)
	r := newReading(project.Network, matches, log)
	r.HopLimits, r.merger.BaseName, r.merger.Counts = options.HopLimits, baseName, options.Current != nil
	r.protection, r.routing = options.Protection, options.Routing
	r.classify(mapping)
	r.reportInputs(inputs, baseName != "")
	carried := carriedAssumptions(inputs, r.Tables)
	excuseNamedColumns(r.Tables, carried)
	r.build()
	if !options.Interactive { // the window asks among its problems
		settleOwnColumns(project.Network, log)
	}
	log.ReportUnusedAnswers()
	return r.result(project, baseName, carried)
}

func newReading(network *model.Network, matches []match, log *findings.Log) *reading {
	r := &reading{matches: matches}
	for _, m := range matches {
		r.Tables = append(r.Tables, m.table)
	}
	r.Draft, r.Log, r.Cells = draft.New(network), log, cells.NewContext(&network.Settings, r.Tables, log)
	r.merger = merge.New(r.Draft, log)
	return r
}

// classify gives each table a role and each column a field, as the mapping says or else by guessing.
func (r *reading) classify(mapping *Mapping) {
	for _, m := range r.matches {
		m.correctTable()
		reshape.Apply(m.table)
	}
	classify.Guess(r.Tables, r.Draft.Network)
	for _, m := range r.matches {
		m.correctColumns(r.Log.For(m.table))
	}
	for _, entry := range mapping.Sheets {
		if !r.Log.Interactive && !slices.ContainsFunc(r.matches, func(m match) bool { return m.entry == entry }) {
			r.Log.SayOfRun(model.Warning, "mapping", "no sheet has the headers or name of its entry %q, so that entry is not used.", entry.Sheet)
		}
	}
}

// build reads the tables in an order in which each finds what it refers to, and audits the result.
func (r *reading) build() {
	for _, t := range table.WithRole(r.Tables, schema.Settings) {
		rows.ReadSettings(&r.Input, t)
	}
	settings := &r.Draft.Network.Settings
	settings.Routing = cmp.Or(r.routing, settings.Routing)
	rows.FillRouting(&r.Input)
	yearly := settle.YearTables(r.Tables, *settings, r.Log)
	for _, target := range []model.Table{model.SitesTable, model.LinksTable, model.CatalogTable, model.DemandsTable} {
		for _, t := range r.Tables {
			if t.Role.Table() != target || t.Role == schema.SiteTraffic {
				continue
			}
			if len(t.Body) > 0 {
				r.merger.ClearIfReplaced(target)
			}
			settle.Table(t, r.Draft.Network, r.Cells, r.Log.For(t))
			settle.Backups(t, r.Tables, r.Log.For(t))
			switch {
			case !t.OfOneYear:
				r.merger.Join(rows.Read(&r.Input, t))
			case t == yearly[len(yearly)-1]: // all years are settled now
				r.merger.Join(rows.ReadYears(&r.Input, yearly))
			}
		}
	}
	if traffic, chosen := rows.ChooseHubTraffic(&r.Input); chosen {
		r.merger.ClearIfReplaced(model.DemandsTable)
		r.merger.Join(traffic.Read(&r.Input))
	}
	settings.Protection = cmp.Or(r.protection, settings.Protection)
	rows.FillProtection(&r.Input)
	r.merger.ResolveReferences()
	r.Cells.ReportBareRates()
	audit.Run(r.Draft, r.Tables, r.Log)
}

// reportInputs passes on the notices of the formats' readers, and says which files give nothing.
func (r *reading) reportInputs(inputs []input, hasBase bool) {
	used := func(t *table.Table) bool { return t.Role != schema.Ignored }
	severity := model.Error
	if hasBase || slices.ContainsFunc(r.Tables, used) {
		severity = model.Warning
	}
	for _, in := range inputs {
		for _, warning := range in.Warnings {
			r.Log.For(nil).At(model.Warning, in.name, "%s", warning)
		}
		own := slices.DeleteFunc(slices.Clone(r.Tables), func(t *table.Table) bool { return t.File != in.name })
		if !slices.ContainsFunc(own, func(t *table.Table) bool { return used(t) || t.Chosen }) {
			r.Log.For(nil).At(severity, in.name, "%s", whyUnread(own))
		}
		for _, t := range own {
			for _, notice := range t.Notices {
				if used(t) {
					r.Log.For(t).At(notice.Severity, t.Where(-1, -1), "%s", notice.Message)
				}
			}
		}
	}
}

func whyUnread(tables []*table.Table) string {
	switch {
	case len(tables) == 0:
		return "it is empty."
	case len(tables) == 1 && tables[0].Why != "" && tables[0].Why != classify.Unrecognised:
		return "not read, because " + tables[0].Why + "."
	default:
		return fmt.Sprintf("no sites, links, traffic or prices were found in it, under %s. A table of links needs two columns of site names, best headed From and To.",
			values.QuoteSome(tables[0].Headers(), 5))
	}
}
