package edit

import (
	"slices"

	"trunkline/importers"
	"trunkline/model"
	"trunkline/model/heading"
)

// ReadTraffic reads an amount of traffic, with or without a unit, in the network's unit.
func ReadTraffic(settings model.Settings, text string) (model.Optional, error) {
	const name = heading.Demand
	columns := model.DemandsTable.Columns()
	text, err := importers.ParseCell(settings, columns[slices.IndexFunc(columns, func(c model.Column) bool { return c.Name == name })], text)
	scratch := model.Network{Demands: make([]model.Demand, 1)}
	if err == nil {
		err = scratch.SetCell(model.DemandsTable, 0, name, text)
	}
	return scratch.Demands[0].Amount, err
}
