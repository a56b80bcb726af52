package edit

import (
	"slices"
	"strings"

	"trunkline/importers"
	"trunkline/model"
)

// Confirm confirms the assumptions at these indices of the network's, or reopens them. The plan stays current.
func Confirm(indices []int, confirmed bool) Edit {
	label := "Reopen assumption"
	if confirmed {
		label = "Confirm assumption"
	}
	if len(indices) > 1 {
		label += "s"
	}
	return Edit{label, func(d *Draft) {
		for _, index := range indices {
			d.Network.Assumptions[index].Confirmed = confirmed
		}
	}}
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
			AddAssumption(network, model.Assumption{Table: problem.Table, Where: problem.Where, Message: "Not read: " + problem.Message})
		}
	}
	return network
}

// AddAssumption adds one, unless the network has it already, open or confirmed.
func AddAssumption(network *model.Network, added model.Assumption) {
	known := slices.ContainsFunc(network.Assumptions, func(a model.Assumption) bool { return a.Where == added.Where && a.Message == added.Message })
	if !known {
		network.Assumptions = append(network.Assumptions, added)
	}
}
