package cli

import (
	"strings"
	"testing"

	"trunkline/model"
)

// In a triangle each demand has just two paths. With the direct ones working, a link carries
// its own 4 and, in a failure, another's 4. Under 1+1 it carries all three, and needs a second item.
func TestSharedBackupsOnTheCommandLine(t *testing.T) {
	inFolder(t, map[string]string{"demands.csv": "From,To,Demand\nA,B,4\nB,C,4\nA,C,4\n"})
	const solve = "solve net --solver shortest-path --protection link "
	if result := run(t, solve+"--backup dedicated", statusDone, "Total cost 600.00", "no link or risk group loses any traffic"); strings.Contains(result.stdout, "Peak") {
		t.Errorf("1+1 has a peak load:\n%s", result.stdout)
	}
	run(t, solve+"--backup Shared -o plan.json", statusDone, "Total cost 300.00", "Peak load 80.0% on link A-B, when link B-C fails", "Failures size 3 links")
	if link := readPlan(t).Links[0]; link.Load != 4 || link.PeakLoad != 8 {
		t.Errorf("got %+v", link)
	}
	run(t, solve+"--backup shared --max-utilization 0.5", statusDone, "Total cost 600.00")
	run(t, solve+"--backup shared --max-utilization 0.5 --failure-utilization 80%", statusDone, "Total cost 300.00")
}

func TestSharingWithoutProtectionIsOnlyWarnedOf(t *testing.T) {
	inFolder(t, nil)
	run(t, "solve net --iterations 200 --backup shared", statusDone, "Total cost 200.00", "warning: Settings, Backup: Backup is shared, but no demand is protected")
	run(t, "convert net --backup shared -o net.xlsx", statusDone)
	run(t, "convert net.xlsx -o net.trunkline", statusDone, "no demand is protected")
	project, err := model.DecodeProject(readFile(t, "net.trunkline"))
	check(t, err)
	if want := (model.Settings{Backup: model.SharedBackup}); project.Network.Settings != want {
		t.Errorf("its template gives %+v", project.Network.Settings)
	}
}

func TestTheProtectionFlagHoldsForDemandsWithOnlyABackup(t *testing.T) {
	inFolder(t, map[string]string{"demands.csv": "From,To,Demand,Backup\nA,B,4,shared\n"})
	run(t, "convert net --protection site -o net.trunkline", statusDone)
	project, err := model.DecodeProject(readFile(t, "net.trunkline"))
	check(t, err)
	if n := project.Network; n.Settings.Protection != model.SiteProtection || n.Demands[0].Protection != "" {
		t.Errorf("the setting is %q, and the demand's own %q", n.Settings.Protection, n.Demands[0].Protection)
	}
}
