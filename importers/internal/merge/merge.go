// Package merge joins each table's rows with those that the network has already.
package merge

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// Merger joins the tables of one import.
type Merger struct {
	Draft *draft.Draft
	Log   *findings.Log
	// BaseName is the project among the inputs that the others join, if there is one.
	BaseName string
	// Counts asks for a note on how many rows are updated, which a user who imports into an open project wants.
	Counts bool

	modes map[model.Table]string // how each table joins the network that the import started from
}

// New returns a merger for a draft.
func New(d *draft.Draft, log *findings.Log) *Merger {
	return &Merger{Draft: d, Log: log, modes: map[model.Table]string{}}
}

// OverlapQuestion is the ID of the question what to do with a table that repeats another of the same import.
const OverlapQuestion = "overlap"

// The ways in which a table's rows join those that are there.
const (
	updateRows  = "update"
	addRows     = "add"
	replaceRows = "replace"
	skipRows    = "skip"
)

// OverlapChoices returns the answers to [OverlapQuestion], with that to update first.
func OverlapChoices() []findings.Choice {
	return findings.Choices(
		updateRows, "Update the earlier rows by name", addRows, "Add them, so that both count",
		replaceRows, "Use this table, and not the earlier one", skipRows, "Leave this table out",
	)
}

// currentMode asks how rows join the network that the import started from.
func (m *Merger) currentMode(target model.Table) string {
	current := slices.IndexFunc(m.Draft.Origins[target], func(o draft.Origin) bool { return o.Table != nil })
	if current < 0 {
		current = len(m.Draft.Origins[target])
	}
	if m.modes[target] == "" && current > 0 {
		q := findings.Query{
			ID: "merge-" + strings.ToLower(string(target)), Where: m.BaseName, Assumed: updateRows, Severity: model.Warning, Passing: true,
			Text:    fmt.Sprintf("The project already has %s. How do the new ones join them?", values.Counted(current, schema.Noun(target))),
			Choices: findings.Choices(updateRows, "Update by name, and add the rest", addRows, "Add them all", replaceRows, "Replace the old ones"),
		}
		if target == model.CatalogTable && !slices.ContainsFunc(m.Draft.Network.Catalog, func(item model.Item) bool { return !item.Example }) {
			q.Assumed = replaceRows // invented prices must not undercut real ones
		}
		m.modes[target] = m.Log.For(nil).Ask(q)
	}
	return m.modes[target]
}

// AlwaysUpdate makes new rows update those of the same name, without asking.
func (m *Merger) AlwaysUpdate(target model.Table) { m.modes[target] = updateRows }

// ClearIfReplaced deletes the old rows of a table that the import replaces, with what was assumed about them.
func (m *Merger) ClearIfReplaced(target model.Table) {
	if m.currentMode(target) != replaceRows {
		return
	}
	m.Draft.DropRows(target, func(at int) bool { return m.Draft.Origins[target][at].Table == nil })
	n := m.Draft.Network
	n.Assumptions = slices.DeleteFunc(n.Assumptions, func(a model.Assumption) bool { return a.Table == target })
}

// joining is one batch on its way into the network.
type joining struct {
	*draft.Batch
	merger *Merger
	draft  *draft.Draft
	log    findings.Scope
}

// Join merges the rows that a reader has just appended with those before them, and names what is unnamed.
func (m *Merger) Join(batch *draft.Batch) {
	if batch.Start == m.Draft.Network.Rows(batch.Target) {
		return
	}
	j := &joining{batch, m, m.Draft, m.Log.For(batch.Table)}
	j.numberRepeats()
	if batch.Start > 0 {
		j.applyOverlap(j.findOverlap())
	}
	switch batch.Target {
	case model.LinksTable, model.DemandsTable:
		m.Draft.Network.NameUnnamed()
	case model.SitesTable:
		m.Draft.IndexSites()
	case model.CatalogTable, model.SettingsTable:
	}
}

// numberRepeats tells apart links or demands that one table gives the same label. Under the template's Name, a repeat stays an error.
func (j *joining) numberRepeats() {
	column := j.Table.ColumnOf(heading.Name)
	if j.Target != model.LinksTable && j.Target != model.DemandsTable || column < 0 || j.Table.Role.Table() != j.Target || j.Table.Verbatim ||
		j.Table.Origin != grid.Attributes && j.Table.Columns[column].Header == heading.Name && !j.Table.Has(schema.Geometry) && j.Table.Columns[max(0, j.Table.ColumnOf(heading.From))].Header == heading.From {
		return
	}
	namer := draft.Namer{Network: j.draft.Network, Target: j.Target, Start: j.Start}
	var renamed []string
	seen := map[string]bool{}
	for at := j.Start; at < j.draft.Network.Rows(j.Target); at++ {
		name, _, _ := draft.Identity(j.draft.Network, j.Target, at)
		if seen[*name] && *name != "" {
			*name = namer.Unique(*name)
			if origins := j.draft.Origins[j.Target]; origins[at].Row != origins[at-1].Row { // the pieces of one line are no repeats
				renamed = append(renamed, *name)
			}
		}
		seen[*name] = true
	}
	if len(renamed) > 0 {
		severity := model.Warning
		if j.Table.Origin == grid.Attributes {
			severity = model.Note
		}
		j.log.OfTable(severity, "%ss that share a name are all kept, and told apart by a number: %s.", schema.Noun(j.Target), values.QuoteSome(renamed, 4))
	}
}
