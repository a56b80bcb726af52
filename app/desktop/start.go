package desktop

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/resources"
)

const startColumn = 500

// startPage is what the window shows while no project is open.
type startPage struct {
	*planner
	content fyne.CanvasObject
	recent  *fyne.Container
}

func newStartPage(p *planner) *startPage {
	s := &startPage{planner: p, recent: ui.Column(0)}
	begin := ui.Column(8, ui.Label("START", ui.Section),
		choice(theme.FolderOpenIcon(), "Open or import", "A project, or your own Excel, CSV, KML, GeoJSON or SNDlib files.", p.commands.openFile.run),
		choice(ui.MapIcon, "Draw on the map", "Place sites on a world map. Lengths follow from where they are.", func() { p.newProject(false) }),
		choice(theme.GridIcon(), "Draw on a plain canvas", "For a campus or a sketch, with a scale in km.", func() { p.newProject(true) }),
		choice(theme.HelpIcon(), "Five-minute tutorial", "From an empty map to a bill of materials.", p.commands.tutorial.run))
	examples := ui.Column(8, ui.Label("EXAMPLES, WITH INVENTED PRICES", ui.Section))
	for _, example := range resources.Examples() {
		examples.Add(choice(ui.LinkIcon, example.Title, example.Description, func() { p.openExample(example) }))
	}
	title := ui.Row(16, logo(60), ui.Column(0, ui.Label("Trunkline", ui.Style{Size: 28, Bold: true}),
		ui.Label("The cheapest network for your traffic and your prices.", ui.Style{Size: 15, Color: ui.Muted})))
	page := ui.Column(22, title, ui.Row(24, ui.Sized(startColumn, 0, begin), ui.Sized(startColumn, 0, examples)), s.recent)
	s.content = ui.On(ui.Chrome, container.NewVScroll(ui.Inset(16, 16, container.NewCenter(ui.Sized(2*startColumn+24, 0, page)))))
	return s
}

func choice(icon fyne.Resource, title, text string, onTap func()) fyne.CanvasObject {
	picture := ui.Sized(26, 26, widget.NewIcon(theme.NewColoredResource(icon, ui.Accent)))
	words := ui.Column(1, ui.Clipped(title, ui.Style{Size: 14, Bold: true}), ui.Paragraph(text, ui.Small))
	return ui.NewTile(ui.Card(ui.Paper, ui.Line, ui.Sized(0, 60, ui.Inset(14, 0, ui.Row(14, picture, ui.Grow(words))))), onTap)
}

func (s *startPage) update() {
	files := container.NewGridWithColumns(2)
	for _, path := range s.preferences.recent() {
		name := ui.Label(ui.Plain.Clip(filepath.Base(path), startColumn*0.6), ui.Plain.In(ui.Accent))
		files.Add(ui.NewTile(ui.Inset(6, 3, ui.Row(10, name, ui.Grow(ui.Clipped(filepath.Dir(path), ui.Small)))), func() { s.openRecent(path) }))
	}
	hint := ui.Label("You can also drop files anywhere on this window.", ui.Small)
	if len(files.Objects) == 0 {
		ui.Refill(s.recent, hint)
	} else {
		ui.Refill(s.recent, ui.Column(6, ui.Label("RECENT", ui.Section), files, hint))
	}
}
