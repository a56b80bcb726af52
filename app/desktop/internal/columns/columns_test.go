package columns

import (
	"slices"
	"testing"

	"trunkline/app/internal/document/documenttest"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestAnOptionalColumnStaysOnceItHasHadAValue(t *testing.T) {
	var optional Optional
	n := documenttest.Square().Network().Clone()
	showsMetric := func() bool {
		shown, _ := optional.Split(n, model.LinksTable)
		return slices.ContainsFunc(shown, func(c model.Column) bool { return c.Name == heading.Metric })
	}
	got := []bool{showsMetric()}
	for _, metric := range []model.Optional{model.Some(10), {}} {
		n.Links[2].Metric = metric
		got = append(got, showsMetric())
	}
	optional.Reset()
	got = append(got, showsMetric())
	if want := []bool{false, true, true, false}; !slices.Equal(got, want) {
		t.Errorf("blank, filled, cleared and reset, it is shown: %v", got)
	}
}

func TestABlankCellShowsWhatApplies(t *testing.T) {
	d := documenttest.Square()
	for _, c := range []struct {
		table        model.Table
		column, want string
	}{
		{model.LinksTable, heading.Length, "est. 10"}, {model.LinksTable, heading.Catalog, "default"},
		{model.SitesTable, heading.Catalog, ""}, {model.DemandsTable, heading.Direction, "two-way"},
	} {
		if got := Implied(d, c.table, 0, c.column); got != c.want {
			t.Errorf("%s, %s: got %q, want %q", c.table, c.column, got, c.want)
		}
	}
}

func TestColumnsForBackupsComeWithTheFirstProtection(t *testing.T) {
	var optional Optional
	d := documenttest.Square()
	hidden := func() (names []string) {
		for _, table := range []model.Table{model.DemandsTable, model.SettingsTable} {
			_, columns := optional.Split(d.Network(), table)
			for _, column := range columns {
				if column.Name == heading.Backup || column.Name == heading.FailureUtilization {
					names = append(names, column.Name)
				}
			}
		}
		return names
	}
	if got := hidden(); len(got) != 3 {
		t.Errorf("with no protection, only %q are hidden", got)
	}
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Protection, "site"))
	if got := hidden(); len(got) > 0 {
		t.Errorf("with a protected demand, %q are hidden", got)
	}
}

func TestBlankCellsForBackupsFollowTheSettings(t *testing.T) {
	d := documenttest.SharedRing(t)
	documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, heading.MaxUtilization, "70%"))
	got := []string{Implied(d, model.DemandsTable, 0, heading.Backup), Implied(d, model.SettingsTable, 0, heading.Backup), Implied(d, model.SettingsTable, 0, heading.FailureUtilization)}
	if want := []string{"shared", "dedicated", "0.7"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestColumnsFollowTheRouting(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, heading.Protection, "link"))
	var optional Optional
	for _, step := range []struct {
		setting, value string
		want           []string
	}{
		{heading.Routing, "paths", []string{heading.Backup, heading.Backup, heading.Route, heading.Split}},
		{heading.Routing, "igp", []string{heading.Metric, heading.TuneMetrics}},
		{heading.Split, "yes", []string{heading.Metric, heading.Split, heading.TuneMetrics}}, // so that it can be cleared
	} {
		documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, step.setting, step.value))
		var got []string
		for _, table := range []model.Table{model.LinksTable, model.DemandsTable, model.SettingsTable} {
			shown, _ := optional.Split(d.Network(), table)
			for _, column := range shown {
				if slices.Contains([]string{heading.Backup, heading.Metric, heading.Route, heading.Split, heading.TuneMetrics}, column.Name) {
					got = append(got, column.Name)
				}
			}
		}
		slices.Sort(got)
		if !slices.Equal(got, step.want) {
			t.Errorf("with %s %s, got %q", step.setting, step.value, got)
		}
	}
}
