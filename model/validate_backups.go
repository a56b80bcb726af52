package model

import (
	"cmp"
	"fmt"

	"trunkline/model/heading"
)

// checkBackups warns of settings for failures that do not do what they seem to.
func (v *validator) checkBackups() {
	settings := v.Settings.WithDefaults()
	protected, shared := false, false
	var idle []int // demands that ask for a shared backup and no protection
	for row := range v.Demands {
		demand := &v.Demands[row]
		switch {
		case cmp.Or(demand.Protection, settings.Protection) != NoProtection:
			protected = true
			shared = shared || cmp.Or(demand.Backup, settings.Backup) == SharedBackup
		case demand.Backup == SharedBackup:
			idle = append(idle, row)
		}
	}
	if len(idle) > 0 {
		which := "the demand has"
		if len(idle) > 1 {
			which = fmt.Sprintf("this demand and %d more have", len(idle)-1)
		}
		v.add(Warning, place{DemandsTable, idle[0], heading.Backup},
			fmt.Sprintf("Backup is shared, but %s no Protection, and so no backup. Set Protection to link or site.", which))
	}
	at := place{SettingsTable, 0, heading.Backup}
	switch {
	case len(v.Demands) == 0:
		return
	case settings.Backup != SharedBackup || shared:
	case protected:
		v.add(Warning, at, "Backup is shared, but every protected demand has a Backup of its own that says dedicated. Clear those cells to let them share.")
	default:
		v.add(Warning, at, "Backup is shared, but no demand is protected, so the plan survives no failure. Set Protection to link or site.")
	}
	v.checkFailureUtilization(protected, shared)
}

func (v *validator) checkFailureUtilization(protected, shared bool) {
	at, failure, normal := place{SettingsTable, 0, heading.FailureUtilization}, v.Settings.FailureUtilization, v.Settings.MaxUtilization
	switch {
	case !failure.Filled || failure.Value <= 0 || failure.Value > 1 || failure.Value == normal.Or(1):
	case failure.Value < normal.Value:
		v.add(Warning, at, fmt.Sprintf("Failure utilization is below the Max utilization of %g, so it also holds with nothing failed. Are the two swapped?", normal.Value))
	case shared:
	case v.Settings.IGP() && normal.Filled:
		v.add(Warning, at, "Failure utilization changes nothing, since no demand is protected. Set Protection to link or site.")
	case v.Settings.IGP():
		v.add(Warning, at, "no demand is protected, so Failure utilization acts as a Max utilization. Set that instead, or set Protection to link or site.")
	case !normal.Filled:
		v.add(Warning, at, "no backup is shared, so no failure raises a load, and Failure utilization acts as a Max utilization. Set that instead, or set Backup to shared.")
	case protected:
		v.add(Warning, at, "Failure utilization changes nothing, since dedicated backups always count as load. Set Backup to shared to make use of it.")
	default:
		v.add(Warning, at, "Failure utilization changes nothing, since no demand is protected. Set Protection to link or site, and Backup to shared.")
	}
}
