package rows

import (
	"cmp"
	"fmt"
	"slices"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/settle"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// protectionReader reads a demand's Protection and Backup together, since either cell may say both.
type protectionReader struct {
	rows               *appender
	protection, backup *cells.Column // nil where the table has none
	// backupProtects: the Backup column stands in for Protection, as it does in files that know nothing of sharing.
	backupProtects bool
}

// newProtectionReader must come before the table's own columns are listed, as one of them may be called Backup.
func newProtectionReader(a *appender) *protectionReader {
	r := &protectionReader{rows: a, protection: a.column(heading.Protection), backup: a.column(heading.Backup)}
	r.backupProtects = r.backup != nil && r.protection == nil && a.network.Settings.Backup == "" && !settle.AnyCell(a.t, r.backup.Index, values.SaysShared)
	if r.protection != nil || r.backupProtects {
		a.fills(heading.Protection)
	}
	statesKinds := func(c *cells.Column) bool {
		return c != nil && (values.SaysShared(c.Header) || settle.AnyCell(a.t, c.Index, values.StatesBackup))
	}
	if r.backup != nil && !r.backupProtects || statesKinds(r.protection) || statesKinds(r.backup) {
		a.fills(heading.Backup)
		if slices.Contains(a.network.UnconfirmedColumns(model.DemandsTable), heading.Backup) {
			a.network.KeepOwnColumn(model.DemandsTable, heading.Backup)
			a.log.OfTable(model.Note, "it gives kinds of backup, so your own column %q is renamed.", heading.Backup)
		}
	}
	return r
}

func (r *protectionReader) read(row, at int) {
	a := r.rows
	first, second := r.scheme(r.protection, row, at), r.scheme(r.backup, row, at)
	scheme, agree := joinSchemes(first, second)
	if !agree {
		a.log.OfCell(model.Warning, a.t.Where(row, r.backup.Index), model.DemandsTable, heading.Backup,
			disagreement(a.t.Text(row, r.protection.Index), a.t.Text(row, r.backup.Index), scheme))
	}
	switch settings := a.network.Settings; {
	case scheme.Level != "" || !scheme.Wanted:
	case first.Backup == model.SharedBackup && settings.Protection == model.SiteProtection:
		scheme.Level = model.SiteProtection
	case first.Wanted:
		scheme.Level = assumeLink(a, a.t.HeaderPlace(r.protection.Index), a.t.Text(row, r.protection.Index), scheme)
	case r.backupProtects && settings.Protection == model.SiteProtection:
		scheme.Level = r.askLevel()
	case r.backupProtects || scheme.Backup == "" && settings.Protection != model.SiteProtection:
		scheme.Level = assumeLink(a, a.t.HeaderPlace(r.backup.Index), a.t.Text(row, r.backup.Index), scheme)
	}
	if scheme.Level != "" {
		a.set(at, heading.Protection, string(scheme.Level))
	}
	if scheme.Backup != "" {
		a.set(at, heading.Backup, string(scheme.Backup))
	}
}

func (r *protectionReader) scheme(c *cells.Column, row, at int) values.Scheme {
	if c == nil {
		return values.Scheme{}
	}
	scheme, err := c.Scheme(row)
	if err != nil {
		r.rows.reject(c, row, at, err)
	}
	return scheme
}

func (r *protectionReader) askLevel() model.Protection {
	return model.Protection(r.rows.log.Ask(findings.Query{
		ID: "backup-protection", Where: r.rows.t.HeaderPlace(r.backup.Index), Assumed: string(model.LinkProtection), Severity: model.Warning,
		Text:    fmt.Sprintf("%q asks for backups without saying against what, and the setting for other demands is site protection. Which do these get?", r.backup.Header),
		Choices: findings.Choices(string(model.LinkProtection), "Link protection", string(model.SiteProtection), "Site protection"),
	}))
}

// joinSchemes takes the level from the Protection cell and the kind from the Backup cell, and each from the other where it is missing.
func joinSchemes(protection, backup values.Scheme) (joined values.Scheme, agree bool) {
	joined = values.Scheme{Level: cmp.Or(protection.Level, backup.Level), Backup: cmp.Or(backup.Backup, protection.Backup), Wanted: protection.Wanted || backup.Wanted}
	switch {
	case protection.Wanted && backup.Level == model.NoProtection:
		joined.Level = protection.Level
		return joined, false
	case protection.Level == model.NoProtection && backup.Wanted && backup.Backup == "":
		return joined, false
	default:
		return joined, cmp.Or(backup.Level, joined.Level) == joined.Level && cmp.Or(protection.Backup, joined.Backup) == joined.Backup
	}
}

func disagreement(protection, backup string, joined values.Scheme) string {
	joined.Level = cmp.Or(joined.Level, model.LinkProtection)
	return fmt.Sprintf("Protection is %q and Backup is %q, which disagree. They are read as %s. Correct one of them.", protection, backup, describeScheme(joined))
}

func describeScheme(scheme values.Scheme) string {
	switch {
	case scheme.Level == model.NoProtection:
		return "no protection"
	case scheme.Backup == "":
		return fmt.Sprintf("%s protection", scheme.Level)
	default:
		return fmt.Sprintf("%s protection with a %s backup", scheme.Level, scheme.Backup)
	}
}

// assumeLink gives the level for a cell that asks for protection and does not say which.
func assumeLink(a *appender, where, text string, scheme values.Scheme) model.Protection {
	scheme.Level = model.LinkProtection
	a.log.At(model.Note, where, "%q is read as %s.", values.Clean(text), describeScheme(scheme))
	return scheme.Level
}

// FillProtection gives link protection where the import has given a Backup and no Protection.
// It follows the merge, so that a row which is only updated keeps the Protection that it has.
// A dash for the setting Protection counts as none.
func FillProtection(in *Input) {
	n := in.Draft.Network
	dashed := n.Settings.Protection == "" && in.Draft.Origins[model.SettingsTable][settingIndex(heading.Protection)].Table != nil
	if !dashed {
		fillProtectionSetting(in)
	}
	none := dashed || n.Settings.Protection == model.NoProtection
	for at, origin := range in.Draft.Origins[model.DemandsTable] {
		demand, t := &n.Demands[at], origin.Table
		if t == nil || demand.Backup == "" || demand.Protection != "" || !t.Has(heading.Backup) {
			continue
		}
		// A blank under Protection follows the setting, even to none.
		if n.Settings.Protection == "" && !dashed || none && !t.Has(heading.Protection) {
			demand.Protection = model.LinkProtection
			in.Log.For(t).OfColumn(model.Note, t.ColumnOf(heading.Backup), "demands with a Backup and no Protection are given Protection link.")
		}
	}
}

func fillProtectionSetting(in *Input) {
	n, origin := in.Draft.Network, in.Draft.Origins[model.SettingsTable][settingIndex(heading.Backup)]
	if origin.Table == nil || n.Settings.Backup == "" || n.Settings.Protection != "" {
		return
	}
	log, where := in.Log.For(origin.Table), origin.Where("")
	switch {
	case !slices.ContainsFunc(n.Demands, func(d model.Demand) bool { return d.Protection != "" && d.Protection != model.NoProtection }):
		n.Settings.Protection = model.LinkProtection
		log.At(model.Note, where, "there is a Backup and no Protection, so Protection is set to link.")
	case slices.ContainsFunc(n.Demands, func(d model.Demand) bool { return d.Protection == "" && d.Backup == "" }):
		log.At(model.Note, where, "Backup applies to the demands that have a Protection. To protect the others too, set Protection to link or site.")
	}
}
