package analysis

import (
	"cmp"
	"slices"

	"trunkline/model"
)

func isProtected(n *model.Network, demand *model.Demand) bool {
	return cmp.Or(demand.Protection, n.Settings.Protection, model.NoProtection) != model.NoProtection
}

// UsesProtection reports whether the settings or some demand ask for backup paths.
func UsesProtection(n *model.Network) bool {
	return isProtected(n, &model.Demand{}) || slices.ContainsFunc(n.Demands, func(d model.Demand) bool { return isProtected(n, &d) })
}

// CouldShareBackups reports whether setting Backup to shared would change some demand.
func CouldShareBackups(n *model.Network) bool {
	return !n.Settings.IGP() && n.Settings.Backup != model.SharedBackup && slices.ContainsFunc(n.Demands, func(d model.Demand) bool { return d.Backup == "" && isProtected(n, &d) })
}
