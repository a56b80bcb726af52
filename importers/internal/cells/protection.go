package cells

import (
	"fmt"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// Scheme reads a cell under Protection or Backup. It asks what stands in for a scheme that Trunkline does not model.
func (c *Column) Scheme(row int) (values.Scheme, error) {
	cell := c.t.At(row, c.Index)
	if cell.Kind == grid.Error {
		return values.Scheme{}, errorCell(cell)
	}
	if scheme, seen := c.schemes[cell.Text]; seen {
		return scheme, nil
	}
	text := values.Shorten(values.Clean(cell.Text), 40)
	scheme, ok := values.ParseScheme(cell.Text)
	switch {
	case !ok && c.Field.Name == heading.Backup:
		return values.Scheme{}, fmt.Errorf("%q is not a choice here. Use dedicated or shared, or leave it blank", text)
	case !ok:
		return values.Scheme{}, fmt.Errorf("%q is not a choice here. Use none or link or site, or leave it blank", text)
	case scheme.Doubtful:
		scheme = c.askScheme(row, text, scheme)
	case scheme.Wanted && scheme.Backup == "" && values.SaysShared(c.Header): // yes under "Shared protection"
		scheme.Backup = model.SharedBackup
	}
	if c.schemes == nil {
		c.schemes = map[string]values.Scheme{}
	}
	c.schemes[cell.Text] = scheme
	return scheme, nil
}

func (c *Column) askScheme(row int, text string, nearest values.Scheme) values.Scheme {
	answer := c.log.Ask(findings.Query{
		ID: findings.IDFor("backup", text), Where: c.t.Where(row, c.Index), Assumed: string(nearest.Backup), Severity: model.Warning,
		Text: fmt.Sprintf("Trunkline plans one fixed backup path for each protected demand. Which kind stands for %q?", text),
		Choices: findings.Choices(string(model.SharedBackup), "A shared backup, with spare capacity for any one failure",
			string(model.DedicatedBackup), "A dedicated backup, as in 1+1", string(model.NoProtection), "No backup, and no spare capacity"),
	})
	if answer == string(model.NoProtection) {
		return values.Scheme{Level: model.NoProtection}
	}
	return values.Scheme{Level: nearest.Level, Backup: model.BackupMode(answer), Wanted: true}
}

// schemeWord returns the word for a lone cell of Protection or Backup, or false if the text says more or less than that cell can hold.
func schemeWord(field, text string) (string, bool) {
	scheme, ok := values.ParseScheme(text)
	switch {
	case !ok || scheme.Doubtful:
		return "", false
	case field == heading.Backup:
		return string(scheme.Backup), scheme.Level == "" && scheme.Wanted == (scheme.Backup != "")
	case scheme.Wanted && scheme.Level == "":
		scheme.Level = model.LinkProtection
	}
	return string(scheme.Level), scheme.Backup != model.SharedBackup
}
