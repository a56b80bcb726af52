package importers

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/rows"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/model"
)

// carriedAssumptions returns those that come with the inputs: in projects that are merged, and in templates.
func carriedAssumptions(inputs []input, tables []*table.Table) []model.Assumption {
	var carried []model.Assumption
	for _, in := range inputs {
		if in.Project != nil {
			carried = append(carried, in.Project.Network.Assumptions...)
		}
	}
	for _, t := range table.WithRole(tables, schema.Assumptions) {
		carried = append(carried, rows.Assumptions(t)...)
	}
	return carried
}

// keepAssumptions adds to the network's assumptions those that it does not have yet. One that was confirmed stays so.
func keepAssumptions(network *model.Network, assumptions []model.Assumption) {
	for _, assumption := range assumptions {
		if !slices.ContainsFunc(network.Assumptions, func(a model.Assumption) bool { return a.Where == assumption.Where && a.Message == assumption.Message }) {
			network.Assumptions = append(network.Assumptions, assumption)
		}
	}
}

// excuseNamedColumns spares a template's own columns a second warning, where an assumption that came with it names them.
func excuseNamedColumns(tables []*table.Table, carried []model.Assumption) {
	for _, t := range tables {
		for i := range t.Columns {
			c := &t.Columns[i]
			c.Questioned = c.Questioned || t.Verbatim && c.Field == "" && slices.ContainsFunc(carried, func(a model.Assumption) bool {
				return a.Table == t.Role.Table() && strings.Contains(a.Message, strconv.Quote(c.Header))
			})
		}
	}
}

// settleOwnColumns asks whether own columns that are named like newer ones of Trunkline's mean the same.
func settleOwnColumns(network *model.Network, log *findings.Log) {
	for _, target := range model.Tables() {
		for _, name := range network.UnconfirmedColumns(target) {
			// The network's own validation warns until there is an answer.
			switch log.For(nil).Ask(findings.Query{
				ID: findings.IDFor("use", name), Where: string(target), Assumed: "later", Severity: model.Note, Passing: true,
				Text:    fmt.Sprintf("Does your own column %q mean what Trunkline's column of that name does?", name),
				Choices: findings.Choices("later", "Leave it without effect for now", "yes", "Yes, use it", "no", "No, keep it as my own under another name"),
			}) {
			case "yes":
				if err := network.AdoptColumn(target, name); err != nil {
					log.SayOfRun(model.Error, string(target), "%s.", strings.TrimSuffix(err.Error(), "."))
				}
			case "no":
				network.KeepOwnColumn(target, name)
			}
		}
	}
}
