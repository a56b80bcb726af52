package importdialog

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
)

// summary counts what the project will hold, and by how much that differs from now.
func summary(result *importers.Result, current *model.Network) []fyne.CanvasObject {
	n := result.Network
	counts := container.NewGridWithColumns(4)
	for _, table := range model.Tables()[:4] {
		label := string(table)
		if table == model.CatalogTable {
			label = "Items"
		}
		tile := ui.Column(0, ui.Clipped(wording.Number(float64(n.Rows(table))), ui.Heading), ui.Clipped(label, ui.Small))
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
	return []fyne.CanvasObject{ui.Card(ui.Chrome, "", ui.Inset(10, 8, ui.Column(5, ui.Label("AFTER THE IMPORT", ui.Section), counts, ui.Paragraph(totals, ui.Small))))}
}

func roughly(value float64) string { return wording.Fixed(value, wording.Decimals(value, 0, 1)) }

func (d *importDialog) questionCards() []fyne.CanvasObject {
	if len(d.result.Questions) == 0 {
		return []fyne.CanvasObject{ui.Inset(10, 4, ui.Paragraph("There is nothing to ask. If a sheet or a column was misread, correct it on the left.", ui.Quiet))}
	}
	var cards []fyne.CanvasObject
	for _, question := range d.result.Questions {
		body, tint, outline := ui.Column(4), ui.Paper, ui.Line
		if question.Open {
			tint, outline = ui.WarningTint, ui.Warning
			body.Add(ui.Label("NEEDS YOUR ANSWER", ui.Section))
		}
		if place := d.shortPlace(question.Where); place != "" {
			body.Add(ui.Clipped(place, ui.Small))
		}
		body.Add(ui.Paragraph(question.Text, ui.Plain))
		body.Add(d.choices(question))
		cards = append(cards, ui.Card(tint, outline, ui.Inset(10, 8, body)))
	}
	return cards
}

// shortPlace leaves the file's name out where the title gives it.
func (d *importDialog) shortPlace(where string) string {
	if len(d.Paths) > 1 {
		return where
	}
	return strings.TrimPrefix(where, filepath.Base(d.Paths[0])+", ")
}

const (
	maxRadioChoices = 4
	maxListChoices  = 150
	maxOffered      = 25
)

// choices shows a few answers as buttons, more as a list, and very many as a field that narrows the list.
func (d *importDialog) choices(question importers.Question) fyne.CanvasObject {
	labels, chosen := make([]string, len(question.Choices)), question.Answer
	fits := true
	for i, choice := range question.Choices {
		if labels[i] = choice.Label; choice.Value == question.Answer {
			chosen = choice.Label
		}
		fits = fits && i < maxRadioChoices && ui.Plain.Measure(choice.Label).Width < sideWidth-56
	}
	pick := func(label string) {
		if at := slices.Index(labels, label); at >= 0 {
			label = question.Choices[at].Value
		}
		d.answer(question, label)
	}
	switch {
	case fits:
		return &widget.RadioGroup{Options: labels, Selected: chosen, Required: true, OnChanged: pick}
	case len(labels) <= maxListChoices:
		return ui.Framed(&widget.Select{Options: labels, Selected: chosen, PlaceHolder: "Choose…", OnChanged: pick})
	}
	matching := func(field *ui.Field) []string {
		typed := strings.ToLower(field.Text)
		found := slices.DeleteFunc(slices.Clone(labels), func(label string) bool { return !strings.Contains(strings.ToLower(label), typed) })
		return found[:min(len(found), maxOffered)]
	}
	field := ui.NewChoiceField(matching)
	field.PlaceHolder = "Type a name, or a part of one"
	field.SetValue(chosen)
	field.OnCommit = func(text string) {
		if found := matching(field); len(found) == 1 {
			pick(found[0])
		} else if slices.Contains(labels, text) {
			pick(text)
		}
	}
	return field
}

const maxProblemsShown = 100

func (d *importDialog) problemRows() []fyne.CanvasObject {
	problems := d.result.Problems
	if len(problems) == 0 {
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
