package desktop

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/help"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/docs"
	"trunkline/model"
)

// planner is the window and what its panels share.
type planner struct {
	window      fyne.Window
	preferences preferences
	version     string
	manual      *help.Viewer

	doc      *document.Document
	open     bool // false while the start page stands in for a project
	closing  bool // the user has been asked about unsaved work
	recovery *document.Recovery
	solving  solveChoices
	optional optionalColumns

	afterSolve func() // what waits for a stopped solve

	commands  *commands
	startPage *startPage
	workspace fyne.CanvasObject
	toolbar   *toolbar
	drawing   *drawingPanel
	dock      *dock
	side      *sidePanel
	status    *statusBar

	pending    document.Change
	refreshing bool
}

func newPlanner(application fyne.App, version string) *planner {
	p := &planner{preferences: preferences{application.Preferences()}, version: version, manual: help.New(docs.Pages), solving: defaultChoices()}
	application.Settings().SetTheme(ui.NewTheme(p.preferences.appearance()))
	p.window = application.NewWindow("Trunkline")
	p.doc = emptyProject(false)

	p.status = newStatusBar(p)
	p.drawing = newDrawingPanel(p)
	p.commands = newCommands(p)
	p.toolbar = newToolbar(p)
	p.dock = newDock(p)
	p.side = newSidePanel(p)
	p.startPage = newStartPage(p)
	p.workspace = ui.Column(0,
		p.toolbar.content, ui.Rule(),
		ui.Grow(ui.Beside(p.dock.under(p.drawing.content), p.side.content)),
		ui.Rule(), p.status.content)

	p.window.SetPadded(false)
	p.window.SetMaster()
	p.window.SetContent(ui.Root(container.NewStack(p.workspace, p.startPage.content)))
	p.window.SetMainMenu(p.commands.menu)
	p.window.SetCloseIntercept(p.quit)
	p.window.SetOnDropped(p.dropped)
	p.canvas().SetOnTypedKey(func(event *fyne.KeyEvent) { p.typedKey(event.Name) })
	p.showStartPage()
	return p
}

// emptyProject returns a project on the map, or on a plain canvas where a unit is a km.
func emptyProject(plain bool) *document.Document {
	network := &model.Network{}
	if plain {
		network.Settings.KmPerUnit = model.Some(1)
	}
	return document.New(&model.Project{Network: network}, "Untitled")
}

func (p *planner) canvas() fyne.Canvas     { return p.window.Canvas() }
func (p *planner) network() *model.Network { return p.doc.Network() }

// show makes doc the open project.
func (p *planner) show(doc *document.Document) {
	p.replaceDocument(doc, true)
	p.say(strings.TrimSpace(assumptionsAdded(&model.Network{}, doc.Network())))
}

func (p *planner) showStartPage() {
	p.replaceDocument(emptyProject(false), false)
	p.startPage.update()
}

func (p *planner) replaceDocument(doc *document.Document, open bool) {
	p.finishTyping()
	p.doc.OnChange = nil
	p.doc.Stop()
	p.doc, p.open, doc.OnChange = doc, open, p.refresh
	p.solving.serveAll()
	p.optional = optionalColumns{}
	ui.Show(p.startPage.content, !open)
	p.drawing.reset()
	p.dock.reset()
	p.side.reset()
	p.refresh(document.Everything)
	ui.Show(p.workspace, open)
}

// refresh brings every panel up to date. A change made meanwhile waits its turn.
func (p *planner) refresh(change document.Change) {
	p.pending |= change
	if p.refreshing {
		return
	}
	p.refreshing = true
	for p.pending != 0 {
		change, p.pending = p.pending, 0
		p.drawing.update(change)
		p.dock.update(change)
		p.side.update(change)
		p.toolbar.update()
		p.status.update(change)
		p.commands.update()
		if change.Has(document.FileChanged) {
			p.window.SetTitle(p.title())
			if p.recovery != nil {
				p.recovery.Track(p.doc)
			}
		}
	}
	p.refreshing = false
}

func (p *planner) title() string {
	switch {
	case !p.open:
		return "Trunkline"
	case p.doc.Unsaved():
		return p.doc.Name() + "* - Trunkline"
	default:
		return p.doc.Name() + " - Trunkline"
	}
}

// typing returns the text field that has the keyboard, or nil.
func (p *planner) typing() *ui.Field {
	field, _ := p.canvas().Focused().(*ui.Field)
	return field
}

// finishTyping commits what is half typed, so that a command sees it.
func (p *planner) finishTyping() {
	if p.typing() != nil {
		p.canvas().Unfocus()
	}
}

// busy reports whether a dialog is waiting for an answer.
func (p *planner) busy() bool { return p.canvas().Overlays().Top() != nil }

// typedKey handles the keys that no widget has a use for.
func (p *planner) typedKey(key fyne.KeyName) {
	switch key {
	case fyne.KeyF1:
		p.commands.tutorial.run()
	case fyne.KeyF5:
		p.commands.solve.run()
	case fyne.KeyDelete, fyne.KeyBackspace:
		p.commands.remove.run()
	case fyne.KeyEscape:
		if !p.busy() {
			p.drawing.escape()
		}
	}
}

// reveal selects rows, and brings them into view in the drawing and in their table.
func (p *planner) reveal(s document.Selection) {
	p.doc.Select(s)
	p.drawing.view.Reveal(s.Selection)
	p.dock.follow(s)
}
