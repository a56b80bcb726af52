// Package start is what the window shows while no project is open.
package start

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/resources"
)

const columnWidth = 500

// Callbacks are the ways to begin.
type Callbacks struct {
	Open, Tutorial func()
	// New is given true for a plain canvas, and false for the map.
	New         func(plain bool)
	OpenExample func(resources.Example)
	OpenRecent  func(path string)
}

// Page is the start page.
type Page struct {
	Content fyne.CanvasObject

	call   Callbacks
	recent *fyne.Container
}

// New returns the page, with no recent files yet.
func New(call Callbacks) *Page {
	p := &Page{call: call, recent: ui.Column(0)}
	begin := ui.Column(8, ui.Label("START", ui.Section),
		choice(theme.FolderOpenIcon(), "Open or import", "A project, or your own Excel, CSV, KML, GeoJSON or SNDlib files.", call.Open),
		choice(ui.MapIcon, "Draw on the map", "Place sites on a world map. Lengths follow from where they are.", func() { call.New(false) }),
		choice(theme.GridIcon(), "Draw on a plain canvas", "For a campus or a sketch, with a scale in km.", func() { call.New(true) }),
		choice(theme.HelpIcon(), "Five-minute tutorial", "From an empty map to a bill of materials.", call.Tutorial))
	examples := ui.Column(8, ui.Label("EXAMPLES, WITH INVENTED PRICES", ui.Section))
	for _, example := range resources.Examples() {
		examples.Add(choice(ui.LinkIcon, example.Title, example.Description, func() { call.OpenExample(example) }))
	}
	title := ui.Row(16, ui.Logo(60), ui.Column(0, ui.Label("Trunkline", ui.Style{Size: 28, Bold: true}),
		ui.Label("The cheapest network for your traffic and your prices.", ui.Style{Size: 15, Color: ui.Muted})))
	body := ui.Column(22, title, ui.Row(24, ui.Sized(columnWidth, 0, begin), ui.Sized(columnWidth, 0, examples)), p.recent)
	p.Content = ui.On(ui.Chrome, container.NewVScroll(ui.Inset(16, 16, container.NewCenter(ui.Sized(2*columnWidth+24, 0, body)))))
	return p
}

func choice(icon fyne.Resource, title, text string, onTap func()) fyne.CanvasObject {
	picture := ui.Sized(26, 26, widget.NewIcon(theme.NewColoredResource(icon, ui.Accent)))
	words := ui.Column(1, ui.Clipped(title, ui.Style{Size: 14, Bold: true}), ui.Paragraph(text, ui.Small))
	return ui.NewTile(ui.Card(ui.Paper, ui.Line, ui.Sized(0, 60, ui.Inset(14, 0, ui.Row(14, picture, ui.Grow(words))))), onTap)
}

// SetRecent lists the files last opened or saved.
func (p *Page) SetRecent(paths []string) {
	files := container.NewGridWithColumns(2)
	for _, path := range paths {
		name := ui.Label(ui.Plain.Clip(filepath.Base(path), columnWidth*0.6), ui.Plain.In(ui.Accent))
		files.Add(ui.NewTile(ui.Inset(6, 3, ui.Row(10, name, ui.Grow(ui.Clipped(filepath.Dir(path), ui.Small)))), func() { p.call.OpenRecent(path) }))
	}
	hint := ui.Label("You can also drop files anywhere on this window.", ui.Small)
	if len(files.Objects) == 0 {
		ui.Refill(p.recent, hint)
	} else {
		ui.Refill(p.recent, ui.Column(6, ui.Label("RECENT", ui.Section), files, hint))
	}
}
