package wording

import (
	"cmp"

	"trunkline/model"
)

// Setting returns the value of a setting that applies, whether it was typed or left blank.
func Setting(settings model.Settings, column string) string {
	filled := model.Network{Settings: settings.WithDefaults()}
	filled.Settings.Backup = cmp.Or(settings.Backup, model.DedicatedBackup)
	filled.Settings.FailureUtilization = model.Some(settings.FailureUtilization.Or(filled.Settings.MaxUtilization.Value))
	for _, rate := range []*model.Optional{&filled.Settings.Growth, &filled.Settings.DiscountRate, &filled.Settings.PriceErosion} {
		*rate = model.Some(rate.Value)
	}
	filled.Settings.Years = model.Some(settings.Years.Or(1))
	filled.Settings.Routing = cmp.Or(settings.Routing, model.PathRouting)
	return filled.Cell(model.SettingsTable, 0, column)
}
