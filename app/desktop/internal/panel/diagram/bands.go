package diagram

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/drawing"
)

// AskBands lets the user set where the colours of utilization change. They are saved with the project.
func (p *Panel) AskBands(window fyne.Canvas) {
	dialog := &ui.Dialog{Title: "Utilization bands", Width: 400, Cancel: "Cancel"}
	colors := drawing.PaletteOn(ui.Color(ui.Paper)).Bands
	row := func(band int, objects ...fyne.CanvasObject) fyne.CanvasObject {
		swatch := ui.Sized(36, 8, &canvas.Rectangle{FillColor: colors[band], CornerRadius: 4})
		return ui.Row(10, append([]fyne.CanvasObject{swatch}, objects...)...)
	}
	body := ui.Column(8, ui.Paragraph("Links and sites change colour at these shares of their capacity, here and in reports and pictures. The plan does not change.", ui.Quiet),
		ui.Sized(0, 26, row(0, ui.Label("Light load", ui.Plain))))
	for i, limit := range drawing.BandsOf(p.doc().Network().Settings) {
		field := ui.FieldWith(drawing.Figure(100 * limit))
		dialog.Fields = append(dialog.Fields, field)
		body.Add(row(i+1, ui.Sized(90, 0, ui.Label([]string{"Normal from", "High from", "Hot from"}[i], ui.Plain)), ui.Sized(70, 0, field), ui.Label("%", ui.Plain)))
	}
	dialog.Body = body
	dialog.Answers = []ui.Answer{
		{Text: "Use the usual", Then: func() { p.doc().Apply(edit.SetBands(drawing.UsualBands)) }},
		{Text: "Apply", Check: func() error {
			bands, err := readBands(dialog.Fields)
			if err == nil {
				p.doc().Apply(edit.SetBands(bands))
			}
			return err
		}},
	}
	dialog.Show(window)
}

func readBands(fields []*ui.Field) (bands drawing.Bands, err error) {
	for i, field := range fields {
		percent, err := strconv.ParseFloat(strings.TrimRight(strings.TrimSpace(field.Text), "% "), 64)
		if err != nil || !(percent >= 1 && percent < 1000) {
			return bands, fmt.Errorf("%q is no percentage from 1 to 999. Write 80 for 80%%", field.Text)
		}
		bands[i] = percent / 100
	}
	if !bands.Rise() {
		return bands, errors.New("each percentage must be higher than the one above it")
	}
	return bands, nil
}
