package document

import (
	"slices"
	"strings"

	"trunkline/importers"
	"trunkline/model"
)

// Confirm confirms the assumptions at these indices of the network's, or reopens them. The plan stays current.
func (d *Document) Confirm(indices []int, confirmed bool) {
	label := "Reopen assumption"
	if confirmed {
		label = "Confirm assumption"
	}
	if len(indices) > 1 {
		label += "s"
	}
	d.alter(label, func(n *draft) {
		for _, index := range indices {
			n.Assumptions[index].Confirmed = confirmed
		}
	})
}

// SettleColumn makes an unconfirmed column Trunkline's column of that name, or else renames it and leaves it the user's own.
func (d *Document) SettleColumn(table model.Table, name string, use bool) error {
	if use {
		return d.edit("Use column "+name, func(n *draft) error { return n.AdoptColumn(table, name) })
	}
	d.alter("Keep column "+name, func(n *draft) { n.KeepOwnColumn(table, name) })
	return nil
}

// AcceptErrors returns the network of an import that is taken in spite of its errors. A cell or row that
// could not be read leaves no fault for validation to find, so each such error becomes an assumption.
func AcceptErrors(result *importers.Result) *model.Network {
	network := result.Network
	errors := slices.DeleteFunc(result.Problems.Errors(), func(p model.Problem) bool { return p.Incomplete })
	if len(errors) == 0 {
		return network
	}
	remaining := network.Validate()
	for _, problem := range errors {
		// The import may have added to the message how many more there are.
		if !slices.ContainsFunc(remaining, func(p model.Problem) bool { return strings.HasPrefix(problem.Message, p.Message) }) {
			addAssumption(network, model.Assumption{Table: problem.Table, Where: problem.Where, Message: "Not read: " + problem.Message})
		}
	}
	return network
}

// addAssumption leaves one that the network has already as it is, open or confirmed.
func addAssumption(network *model.Network, added model.Assumption) {
	known := slices.ContainsFunc(network.Assumptions, func(a model.Assumption) bool { return a.Where == added.Where && a.Message == added.Message })
	if !known {
		network.Assumptions = append(network.Assumptions, added)
	}
}

// assumptionsOf returns those of a network's assumptions that may concern a part of it.
func assumptionsOf(part, whole *model.Network) []model.Assumption {
	return slices.DeleteFunc(slices.Clone(whole.Assumptions), func(a model.Assumption) bool { return part.Rows(a.Table) == 0 })
}
