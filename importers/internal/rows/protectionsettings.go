package rows

import (
	"slices"

	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// protectionSettings reads the settings Protection and then Backup, either of which may say both.
type protectionSettings struct {
	rows *appender
	// listsFailures: the table has a row for Failure utilization, so whoever wrote it knew Backup from Protection.
	listsFailures bool

	protection     values.Scheme
	protectionText string
}

func newProtectionSettings(a *appender, settings []setting) *protectionSettings {
	return &protectionSettings{rows: a, listsFailures: slices.ContainsFunc(settings, func(s setting) bool { return s.name == heading.FailureUtilization })}
}

func (p *protectionSettings) read(s setting) {
	a, c := p.rows, cellOf(p.rows, s)
	scheme, err := c.Scheme(s.row)
	if err != nil {
		a.reject(c, s.row, -1, err)
		return
	}
	where, text := a.t.Where(s.row, s.column), a.t.Text(s.row, s.column)
	if s.name == heading.Protection {
		if scheme.Wanted && scheme.Level == "" {
			scheme.Level = assumeLink(a, where, text, scheme)
		}
		p.protection, p.protectionText = scheme, text
	} else {
		scheme = p.withBackup(scheme, where, text)
	}
	// A scheme holds only the settings' own choices.
	if s.name == heading.Protection || scheme.Level != "" && p.protection.Level == "" {
		_ = changeSetting(a, s, heading.Protection, string(scheme.Level))
	}
	if scheme.Backup != "" {
		if p.protection.Backup != "" && s.name == heading.Backup {
			a.network.Settings.Backup = "" // a disagreement has been reported
		}
		_ = changeSetting(a, s, heading.Backup, string(scheme.Backup))
	}
	a.t.RowsRead++
}

// withBackup leaves the level blank where it depends on the demands; see [FillProtection].
func (p *protectionSettings) withBackup(backup values.Scheme, where, text string) values.Scheme {
	a := p.rows
	scheme, agree := joinSchemes(p.protection, backup)
	if !agree {
		a.log.At(model.Warning, where, "%s", disagreement(p.protectionText, text, scheme))
	}
	standsForProtection := backup.Backup == "" || backup.Backup == model.DedicatedBackup && !p.listsFailures
	if scheme.Wanted && scheme.Level == "" && standsForProtection && a.network.Settings.Protection != model.SiteProtection {
		scheme.Level = assumeLink(a, where, text, scheme)
	}
	return scheme
}
