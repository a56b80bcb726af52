package desktop

import (
	"math"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// glance writes money for reading at a glance: with cents only where it is small and has some.
func glance(amount float64) string {
	if exact := wording.Money(amount); math.Abs(amount) < 10_000 && !strings.HasSuffix(exact, ".00") {
		return exact
	}
	return wording.Fixed(amount, 0)
}

// glanced is the amount that glance shows, so that a difference agrees with the figures beside it.
func glanced(amount float64) float64 {
	if strings.Contains(glance(amount), ".") {
		return amount
	}
	return math.Round(amount)
}

// glanceAtParts is glance for the parts of a total, which have cents only if it has.
func glanceAtParts(total float64) func(float64) string {
	decimals := 0
	if strings.Contains(glance(total), ".") {
		decimals = 2
	}
	return func(amount float64) string { return wording.Fixed(amount, decimals) }
}

func whole(count int) string { return wording.Fixed(float64(count), 0) }

// signed makes write put a plus before a rise.
func signed(write func(float64) string) func(float64) string {
	return func(value float64) string {
		text := write(value)
		if value > 0 && strings.ContainsAny(text, "123456789") {
			return "+" + text
		}
		return text
	}
}

func kilometres(km float64) string { return drawing.Figure(km) + " km" }

func (p *planner) money(amount float64) string {
	return drawing.WithUnit(glance(amount), p.network().Settings.Currency)
}

func (p *planner) capacityUnit() string { return p.network().Settings.WithDefaults().CapacityUnit }

func (p *planner) traffic(amount float64) string {
	return drawing.Figure(amount) + " " + p.capacityUnit()
}

// titled puts a unit after a column's title, if there is one.
func titled(title, unit string) string {
	if unit == "" {
		return title
	}
	return title + " (" + unit + ")"
}

// describe counts a selection, such as "2 sites and 1 link".
func describe(s document.Selection) string {
	var parts []string
	for _, table := range document.RowTables() {
		if count := len(s.Rows(table)); count > 0 {
			parts = append(parts, wording.Count(count, document.Noun(table)))
		}
	}
	return ui.List(parts)
}

// assumptionsAdded is the sentence for an edit that has brought open assumptions, with a space before it, or "".
func assumptionsAdded(old, now *model.Network) string {
	if added := len(now.OpenAssumptions()) - len(old.OpenAssumptions()); added > 0 {
		return " Check " + wording.Count(added, "assumption") + " under Problems."
	}
	return ""
}

// section is the heading of a part of the side panel.
func section(title string) fyne.CanvasObject {
	return ui.Column(0, ui.Sized(0, 7, ui.Row(0)), ui.Clipped(strings.ToUpper(title), ui.Section))
}

// fact is a line of the side panel with its figure on the right.
func fact(label, figure string) fyne.CanvasObject {
	return styledFact(label, figure, ui.Quiet, ui.Plain)
}

func styledFact(label, figure string, labelStyle, figureStyle ui.Style) fyne.CanvasObject {
	return ui.Row(8, ui.Grow(ui.Clipped(label, labelStyle)), ui.Label(figureStyle.Clip(figure, sideWidth*0.6), figureStyle))
}

// link makes a line of the side panel clickable.
func link(line fyne.CanvasObject, onTap func()) fyne.CanvasObject { return ui.NewTile(line, onTap) }

func action(text string, onTap func()) *ui.Button { return ui.NewButton(ui.Outlined, text, nil, onTap) }

// placeholder is what an empty page says.
func placeholder(text string, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	words := ui.Paragraph(text, ui.Style{Color: ui.Muted, Align: fyne.TextAlignCenter})
	actions := ui.Row(8, append(append([]fyne.CanvasObject{ui.Space()}, buttons...), ui.Space())...)
	return ui.Inset(24, 4, ui.Column(10, ui.Space(), words, actions, ui.Space()))
}
