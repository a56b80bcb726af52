package importdialog

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/wording"
	"trunkline/importers"
)

func (d *importDialog) questionCards() []fyne.CanvasObject {
	if len(d.result.Questions) == 0 {
		return []fyne.CanvasObject{ui.Inset(10, 4, d.withoutQuestions())}
	}
	var cards []fyne.CanvasObject
	for _, question := range d.result.Questions {
		body, tint, outline := ui.Column(4), ui.Paper, ui.Line
		switch key := question.Where + question.ID; {
		case question.Open:
			tint, outline = ui.WarningTint, ui.Warning
			body.Add(cardHead("NEEDS YOUR ANSWER", ui.Muted))
			d.asked[key] = true
		case question.Unconfirmed:
			outline = ui.Warning
			accept := ui.NewButton(ui.Outlined, "Accept", theme.ConfirmIcon(), func() { d.answer(question, question.Answer) })
			body.Add(cardHead("ASSUMED, NOT CONFIRMED", ui.Warning, accept))
			d.asked[key] = true
		case d.asked[key]:
			body.Add(cardHead("ANSWERED", ui.Good))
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

// withoutQuestions says what to do next, where there is nothing to answer.
func (d *importDialog) withoutQuestions() fyne.CanvasObject {
	if count := len(d.mistakes()); count > 0 {
		return ui.Notice(ui.Bad, "See the "+wording.Count(count, "error")+" under the sheet. If a sheet or a column was misread, correct that on the left. Otherwise fix the file, or import it and fix the rows here.")
	}
	return ui.Paragraph("Check on the left that each sheet and column was understood, and then press Import.", ui.Quiet)
}

// cardHead has one height in every state, so that answering does not move the cards under the pointer.
func cardHead(state string, color fyne.ThemeColorName, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	return ui.Sized(0, 28, ui.Row(6, append([]fyne.CanvasObject{ui.Grow(ui.Clipped(state, ui.Section.In(color)))}, buttons...)...))
}

const (
	maxRadioChoices = 6
	maxListChoices  = 150
	maxOffered      = 25
)

// choices shows a few answers as buttons, more as a list, and very many as a field that narrows the list.
func (d *importDialog) choices(question importers.Question) fyne.CanvasObject {
	labels, chosen := make([]string, len(question.Choices)), question.Answer
	fits := true
	for i, choice := range question.Choices {
		labels[i] = choice.Label
		if choice.Value == question.Answer {
			chosen = choice.Label
		}
		fits = fits && ui.Plain.Measure(choice.Label).Width < sideWidth-56
	}
	pick := func(label string) {
		if at := slices.Index(labels, label); at >= 0 {
			label = question.Choices[at].Value
		}
		d.answer(question, label)
	}
	switch {
	case len(labels) <= maxRadioChoices && !fits:
		return wrappedChoices(labels, chosen, pick)
	case len(labels) <= maxRadioChoices:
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

// wrappedChoices stands in for radio buttons, which would cut a long label short.
func wrappedChoices(labels []string, chosen string, pick func(label string)) fyne.CanvasObject {
	list := ui.Column(0)
	for _, label := range labels {
		icon := theme.NewColoredResource(theme.RadioButtonIcon(), ui.Muted)
		if label == chosen {
			icon = theme.NewColoredResource(theme.RadioButtonCheckedIcon(), ui.Accent)
		}
		words := ui.Sized(sideWidth-56, 0, ui.Paragraph(label, ui.Plain))
		list.Add(ui.NewTile(ui.Inset(4, 4, ui.Row(6, widget.NewIcon(icon), words)), func() { pick(label) }))
	}
	return list
}
