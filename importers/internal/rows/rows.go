// Package rows reads each kind of table into the network. The readers know
// nothing of each other, and each notes what it used and what it assumed.
package rows

import (
	"fmt"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Input is what the readers of one import work on.
type Input struct {
	Draft  *draft.Draft
	Cells  *cells.Context
	Log    *findings.Log
	Tables []*table.Table
	// HopLimits applies the hop limits in SNDlib files.
	HopLimits bool
}

// Read appends the rows of a table to the network, and returns them.
func Read(in *Input, t *table.Table) *draft.Batch {
	a := newAppender(in, t, t.Role.Table())
	if len(t.Body) == 0 {
		return a.batch
	}
	switch t.Role {
	case schema.Sites:
		readSites(a)
	case schema.Links:
		readLinks(a)
	case schema.DistanceMatrix:
		readDistances(a)
	case schema.Catalog:
		readItems(a)
	case schema.Demands:
		readDemands(a)
	case schema.TrafficMatrix:
		readTrafficMatrix(a)
	case schema.TrafficSeries:
		readSeries(a)
	}
	t.RowsRead = a.count()
	reportReading(a)
	return a.batch
}

// reportReading says how the table was understood, wherever that was not by the template's own words.
func reportReading(a *appender) {
	t := a.t
	reportRemarks(t, a.log)
	for _, c := range a.columns {
		c.ReportUnit()
	}
	switch {
	case a.log.Interactive || t.Origin == grid.Exact:
	case t.Role == schema.TrafficSeries:
		a.log.OfTable(model.Note, "read as traffic over time, with a column for each pair of sites.")
	case t.Has(schema.Figure):
		a.log.OfTable(model.Note, "read as a %s, from each row's site to each column's.", t.Role)
	default:
		reportColumns(t, a.log)
	}
}

func reportRemarks(t *table.Table, log findings.Scope) {
	const most = 8
	var listed []string
	for _, row := range t.Remarks[:min(most, len(t.Remarks))] {
		text, _ := t.FirstText(row)
		listed = append(listed, fmt.Sprintf("%d (%s)", row+1, values.Shorten(text, 40)))
	}
	more := ""
	if len(t.Remarks) > most {
		more = fmt.Sprintf(" and %d more", len(t.Remarks)-most)
	}
	if len(listed) > 0 {
		log.OfTable(model.Note, "left out as totals or remarks: row %s%s.", strings.Join(listed, ", "), more)
	}
}

func reportColumns(t *table.Table, log findings.Scope) {
	var guessed, kept []string
	for i := range t.Columns {
		switch c := &t.Columns[i]; {
		case !c.Filled:
		case c.Field == "" && !c.Consulted:
			kept = append(kept, c.Header)
		case c.Field != "" && (!c.HeadedAsTemplate() || !t.Verbatim && hasForeignUnit(t.Role, c)):
			unit := strings.Replace(" in "+c.Unit, " in per ", " per ", 1)
			guessed = append(guessed, fmt.Sprintf("%q as %s%s", c.Header, strings.TrimSuffix(c.Field, " (km)"), strings.TrimSuffix(unit, " in ")))
		}
	}
	const most = 16
	if len(guessed) > most {
		guessed = append(guessed[:most], fmt.Sprintf("and %d more", len(guessed)-most))
	}
	if len(guessed) > 0 {
		log.OfTable(model.Note, "read as %s, with %s.", t.Role, strings.Join(guessed, ", "))
	}
	if len(kept) > 0 {
		log.OfTable(model.Note, "columns that the plan does not use: %s.", values.QuoteSome(kept, 8))
	}
}

// hasForeignUnit reports whether a column's unit comes from a title, a footnote or a mapping, and not from its header.
func hasForeignUnit(role schema.Role, c *table.Column) bool {
	dimension := schema.DimensionOf(role.Field(c.Field))
	own, _ := values.SplitHeader(c.Header, dimension)
	return c.Unit != "" && c.Unit != own.Name(dimension)
}
