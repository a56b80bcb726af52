package importers

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/model"
)

// Paste reads rows copied from a spreadsheet into one table of a copy of current.
// Text with no header fills the given columns in order. A row updates the one of
// the same name, and is otherwise added. The problems are those of the pasted rows alone.
func Paste(current *model.Network, target model.Table, columns []string, text string) (*Result, error) {
	decoded, _, err := grid.DecodeText([]byte(text))
	if err != nil {
		return nil, fmt.Errorf("the clipboard cannot be pasted: %w", err)
	}
	sheet, err := grid.ReadDelimited(decoded, '\t', &grid.Budget{})
	if err != nil {
		return nil, fmt.Errorf("the clipboard cannot be pasted: %w", err)
	}
	sheet.File = "Pasted rows"
	found := classify.Pasted(sheet, schema.RoleOf(target), current, columns)
	if found == nil {
		return nil, errors.New("the clipboard holds no rows. Copy them from a spreadsheet first")
	}
	r := newReading(current.Clone(), []match{{table: found}}, &findings.Log{Interactive: true})
	r.merger.Counts = true
	r.merger.AlwaysUpdate(target)
	r.build()
	for _, question := range r.Log.Questions {
		switch {
		case question.Answer != "":
		case question.ID == cells.DecimalQuestion:
			r.Log.SayOfRun(model.Error, question.Where, "%s Paste it without thousands separators, or with another number of decimals.", question.Text)
		default:
			r.Log.SayOfRun(model.Error, question.Where, "%s Paste only what should count, or import it as a file.", question.Text)
		}
	}
	result := r.result(&model.Project{Network: r.Draft.Network}, "", nil)
	result.Problems = slices.DeleteFunc(result.Problems, func(p model.Problem) bool { return p.Incomplete || !strings.HasPrefix(p.Where, sheet.File) })
	return result, nil
}

// ParseCell reads one typed value as an import would, such as "2,5 Gbps", "10 mi" or
// "80%", and returns it as [model.Network.SetCell] takes it. A point is always decimal.
func ParseCell(settings model.Settings, field model.Column, text string) (string, error) {
	switch {
	case field.Extra || strings.TrimSpace(text) == "":
		return strings.TrimSpace(text), nil
	case field.Kind == model.ChoiceKind || field.Kind == model.FlagKind:
		return cells.Choice(field, text), nil
	case !field.Kind.Numeric():
		return strings.TrimSpace(text), nil
	}
	number, err := cells.Typed(settings, field, text)
	if err != nil {
		return "", err
	}
	return number.String(), nil
}
