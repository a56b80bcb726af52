package settle

import (
	"slices"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// Backups decides which column of a list of demands, if any, gives the kind of backup. all are the import's tables.
func Backups(t *table.Table, all []*table.Table, log findings.Scope) {
	if t.Role != schema.Demands {
		return
	}
	column, protection := t.ColumnOf(heading.Backup), t.ColumnOf(heading.Protection)
	if column < 0 {
		if second := slices.IndexFunc(t.Columns, holdsKindsOfBackup); second >= 0 {
			t.Set(second, heading.Backup)
		}
		return
	}
	c := &t.Columns[column]
	shares := AnyCell(t, column, values.SaysShared)
	switch {
	case c.Mapped:
	case t.Verbatim && slices.ContainsFunc(all, func(other *table.Table) bool { return other.File == t.File && isOlderSettings(other) }):
		// In a template from before the column, this is where the first of the user's own stands.
		if !shares || c.Share(fitsScheme) < 1 {
			t.Set(column, "")
			return
		}
		log.OfColumn(model.Warning, column, "this template is older than the column %q, which is read as Trunkline's. If it is your own and means something else, give it another header.", c.Header)
	case protection < 0 || shares || !c.Filled:
	case c.Share(fitsScheme) <= 0.5: // such as the backup's route
		t.Set(column, "")
	case t.Columns[protection].Mapped && c.Share(values.StatesBackup) < 1: // the mapping has chosen between two columns of protection
		t.Set(column, "")
		c.Mapped = true
	}
}

// AnyCell reports whether any cell of a column passes a test, which it puts to each text once.
func AnyCell(t *table.Table, column int, test func(text string) bool) bool {
	seen := map[string]bool{}
	return slices.ContainsFunc(t.Body, func(row int) bool {
		text := t.At(row, column).Text
		known := seen[text]
		seen[text] = true
		return !known && test(text)
	})
}

func fitsScheme(text string) bool {
	_, ok := values.ParseScheme(text)
	return ok
}

// holdsKindsOfBackup finds a "Protection type" beside the column that says whether a demand is protected.
func holdsKindsOfBackup(c table.Column) bool {
	return c.Unread() && c.Rival == heading.Protection && c.Share(values.StatesBackup) > 0 && c.Share(fitsScheme) == 1
}

// isOlderSettings finds the settings of a template that lists all those of the first format, and no later one.
func isOlderSettings(t *table.Table) bool {
	name := t.ColumnOf(schema.Setting)
	if t.Role != schema.Settings || name < 0 {
		return false
	}
	return !slices.ContainsFunc(model.SettingsTable.Columns(), func(setting model.Column) bool {
		listed := slices.ContainsFunc(t.Body, func(row int) bool { return vocab.SettingNamed(t.At(row, name).Text) == setting.Name })
		return listed != (setting.Since == 0)
	})
}
