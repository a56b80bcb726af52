package locating

import (
	"errors"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/gazetteer"
)

const (
	shownHits = 7
	hitHeight = 26
)

// askCity lets the user find a site's city by typing. Enter takes the first that is listed.
func askCity(canvas fyne.Canvas, site string, chosen func(*gazetteer.Place)) {
	var hits []gazetteer.Hit
	field, list := ui.NewField("A city, such as Brest, France"), ui.Column(0)
	dialog := &ui.Dialog{
		Title: "Where is " + site + "?", Width: 480, Cancel: "Cancel", Fields: []*ui.Field{field},
		Body: ui.Column(8, field, ui.Sized(0, shownHits*hitHeight, list)),
	}
	field.OnChanged = func(text string) {
		hits = gazetteer.Search(text)
		var lines []fyne.CanvasObject
		for i, hit := range hits[:min(len(hits), shownHits)] {
			words := ui.Clipped(described(hit.Place), ui.Style{Bold: i == 0})
			lines = append(lines, ui.NewTile(ui.Sized(0, hitHeight, ui.Inset(6, 4, words)), func() {
				dialog.Close()
				chosen(hit.Place)
			}))
		}
		if len(hits) == 0 {
			lines = append(lines, ui.Paragraph("Cities of about 15,000 people and more are known. For a smaller place, type its latitude and longitude in Sites, or drag it there on the map.", ui.Quiet))
		}
		ui.Refill(list, lines...)
	}
	field.OnChanged("")
	dialog.Answers = []ui.Answer{{
		Text: "Choose",
		Check: func() error {
			if len(hits) == 0 {
				return errors.New("no city is listed. Type the start of its name")
			}
			return nil
		},
		Then: func() { chosen(hits[0].Place) },
	}}
	dialog.Show(canvas)
}
