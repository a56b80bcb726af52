package clipboard

import (
	"fmt"
	"regexp"
	"strings"

	"trunkline/app/internal/document/edit"
	"trunkline/model/heading"
)

// AmbiguityError says that a block does not show whether the mark in a figure
// such as 1,250 is decimal. Paste it again with Decimal set.
type AmbiguityError struct{ Figure string }

func (e *AmbiguityError) Error() string { return fmt.Sprintf("%s can be read in two ways", e.Figure) }

var (
	// ambiguous is a figure whose one mark could be decimal, or separate thousands.
	ambiguous = regexp.MustCompile(`^(\D*[1-9]\d{0,2})([.,])(\d{3}\D*)$`)
	withComma = regexp.MustCompile(`^\s*\d+,\d+\s*$`)
	lastMark  = regexp.MustCompile(`([.,])\d+\D*$`)
)

// resolveDecimalMarks rewrites a block's ambiguous figures by what its other figures show.
func resolveDecimalMarks(b Block, cells []edit.Cell) error {
	numeric := map[string]bool{}
	for _, column := range b.Table.Columns() {
		numeric[column.Name] = column.Kind.Numeric()
	}
	var doubtful []*edit.Cell
	shown := map[string]bool{}
	for i := range cells {
		cell := &cells[i]
		if cell.Column == heading.Forecast {
			cell.Text = withDecimalPoints(cell.Text)
		}
		switch mark := lastMark.FindStringSubmatch(cell.Text); {
		case !numeric[cell.Column] || mark == nil:
		case ambiguous.MatchString(cell.Text):
			doubtful = append(doubtful, cell)
		case strings.Count(cell.Text, mark[1]) > 1: // so it separates thousands
			shown[strings.Trim(".,", mark[1])] = true
		default:
			shown[mark[1]] = true
		}
	}
	for _, cell := range doubtful {
		parts := ambiguous.FindStringSubmatch(cell.Text)
		switch {
		case b.Decimal == "" && len(shown) != 1:
			return &AmbiguityError{strings.TrimSpace(cell.Text)}
		case parts[2] == b.Decimal || b.Decimal == "" && shown[parts[2]]:
			cell.Text = parts[1] + "." + parts[3][:3] + "0" + parts[3][3:] // four decimals are never thousands
		default:
			cell.Text = parts[1] + parts[3]
		}
	}
	return nil
}

// withDecimalPoints rewrites those figures of a list whose comma can only be decimal.
func withDecimalPoints(list string) string {
	figures := strings.Split(list, ";")
	for i, figure := range figures {
		if withComma.MatchString(figure) && !ambiguous.MatchString(figure) {
			figures[i] = strings.Replace(figure, ",", ".", 1)
		}
	}
	return strings.Join(figures, ";")
}
