package importdialog

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
)

// summary counts what the project will hold, and by how much that differs from now.
func summary(result *importers.Result, current *model.Network) []fyne.CanvasObject {
	n := result.Network
	counts := container.NewGridWithColumns(3)
	for _, table := range model.Tables()[:3] {
		tile := ui.Column(0, ui.Clipped(wording.Number(float64(n.Rows(table))), ui.Heading), ui.Clipped(string(table), ui.Small))
		if current != nil {
			change := ui.Clipped("as now", ui.Small.In(ui.Faint))
			if difference := n.Rows(table) - current.Rows(table); difference != 0 {
				change = ui.Clipped(fmt.Sprintf("%+d", difference), ui.Small.In(ui.Accent))
			}
			tile.Add(change)
		}
		counts.Add(tile)
	}
	km, traffic := 0.0, 0.0
	for _, length := range n.Lengths() {
		km += length.Km
	}
	for _, demand := range n.Demands {
		traffic += demand.Amount.Value
	}
	totals := fmt.Sprintf("%s km of links, %s %s of traffic", roughly(km), roughly(traffic), n.Settings.WithDefaults().CapacityUnit)
	return []fyne.CanvasObject{ui.Card(ui.Chrome, "", ui.Inset(10, 8, ui.Column(5, ui.Label("AFTER THE IMPORT", ui.Section), counts, ui.Paragraph(totals, ui.Small), ui.Paragraph(prices(n, current), ui.Small))))}
}

// prices says in words what the catalog will hold, since many imports bring none.
func prices(n, current *model.Network) string {
	if len(n.Catalog) == 0 && analysis.Of(n).Priced() {
		return "The links have their own costs or capacities."
	}
	if len(n.Catalog) == 0 {
		return "No price list yet. You can add one after the import."
	}
	text := "A price list of " + wording.Count(len(n.Catalog), "item")
	if current != nil && len(n.Catalog) != len(current.Catalog) {
		text += fmt.Sprintf(" (%+d)", len(n.Catalog)-len(current.Catalog))
	}
	return text
}

func roughly(value float64) string { return wording.Fixed(value, wording.Decimals(value, 0, 1)) }

// shortPlace leaves the file's name out where the title gives it.
func (d *importDialog) shortPlace(where string) string {
	if len(d.Paths) > 1 {
		return where
	}
	return strings.TrimPrefix(where, filepath.Base(d.Paths[0])+", ")
}

// newAssumptions returns the open assumptions that this import would add to the project.
func (d *importDialog) newAssumptions() []model.Assumption {
	return slices.DeleteFunc(d.result.Network.OpenAssumptions(), func(a model.Assumption) bool {
		return d.Current != nil && slices.Contains(d.Current.Assumptions, a)
	})
}

// outlook says what will be left to check after the import, if anything.
func outlook(assumptions int) []fyne.CanvasObject {
	if assumptions == 0 {
		return nil
	}
	return []fyne.CanvasObject{ui.Notice(ui.Warning,
		wording.Count(assumptions, "assumption")+" could change the total. What you do not settle here stays under Problems until you confirm it.")}
}

// unlistedAssumptions returns the new assumptions that are neither among the problems nor on a question's card.
func (d *importDialog) unlistedAssumptions() (problems model.Problems) {
	for _, assumption := range d.newAssumptions() {
		asked := slices.ContainsFunc(d.result.Questions, func(q importers.Question) bool {
			return q.Where == assumption.Where && strings.HasPrefix(assumption.Message, q.Text)
		})
		if !asked && !slices.ContainsFunc(d.result.Problems, func(p model.Problem) bool { return p.Message == assumption.Message }) {
			problems = append(problems, assumption.Problem())
		}
	}
	return problems
}

// unusedColumns notes the sheets and columns that are not used, and that no problem names.
func unusedColumns(result *importers.Result) (notes model.Problems) {
	named := func(name string) bool {
		return slices.ContainsFunc(result.Problems, func(p model.Problem) bool { return strings.Contains(p.Message, strconv.Quote(name)) })
	}
	for _, sheet := range result.Sheets {
		note := model.Problem{Severity: model.Note, Where: sheet.Name, Row: -1}
		var unused []string
		for _, column := range sheet.Columns {
			if column.Field == "" && !givesTraffic(result, column) && !named(column.Header) {
				unused = append(unused, strconv.Quote(column.Header))
			}
		}
		switch {
		case len(unused) == 0:
			continue
		case sheet.Role == importers.Ignored:
			note.Message = "this sheet is not used."
		default:
			note.Message = "not used for planning: " + wording.Some(unused, 8) + "."
		}
		notes = append(notes, note)
	}
	return notes
}

func givesTraffic(result *importers.Result, column importers.Column) bool {
	return column.Traffic != "" && slices.ContainsFunc(result.Questions, func(q importers.Question) bool {
		return q.ID == importers.TrafficQuestion && q.Answer == column.Traffic
	})
}

const maxProblemsShown = 100

func (d *importDialog) problemRows() []fyne.CanvasObject {
	problems := slices.Concat(d.result.Problems, d.unlistedAssumptions(), unusedColumns(d.result))
	switch {
	case len(problems) > 0:
	case len(d.result.Questions) > 0:
		return []fyne.CanvasObject{ui.Label("None, beside the questions on the right.", ui.Quiet)}
	default:
		return []fyne.CanvasObject{ui.Label("None. Everything was read as it stands.", ui.Quiet)}
	}
	// What is merely still to add matters least here.
	listed := slices.Clone(wording.Fold(problems, 5))
	slices.SortStableFunc(listed, func(a, b model.Problem) int { return rank(a) - rank(b) })
	var rows []fyne.CanvasObject
	for _, problem := range listed[:min(len(listed), maxProblemsShown)] {
		kind, text := problemKinds[rank(problem)], d.shortPlace(problem.String())
		if problem.Incomplete && problem.Row < 0 {
			text = ui.Capital(problem.Message)
		}
		label := ui.Sized(66, 0, ui.Column(0, ui.Label(kind.label, ui.Style{Size: 12, Bold: true, Color: kind.color})))
		rows = append(rows, container.NewBorder(nil, nil, label, nil, ui.Paragraph(text, ui.Style{Size: 12})))
	}
	if more := len(listed) - maxProblemsShown; more > 0 {
		rows = append(rows, ui.Label("And "+wording.Count(more, "other")+".", ui.Small))
	}
	return rows
}

var problemKinds = []struct {
	label string
	color fyne.ThemeColorName
}{{"Error", ui.Bad}, {"Warning", ui.Warning}, {"Note", ui.Accent}, {"To add", ui.Muted}}

func rank(problem model.Problem) int {
	if problem.Incomplete {
		return 3
	}
	return slices.Index([]model.Severity{model.Error, model.Warning, model.Note}, problem.Severity)
}
