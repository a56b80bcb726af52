package desktop

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/files"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/panel/start"
	"trunkline/app/desktop/internal/preferences"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/model"
)

// planner is the window, and which project is open in it.
type planner struct {
	window   fyne.Window
	prefs    preferences.Preferences
	recovery *files.Recovery

	doc     *document.Document
	open    bool // false while the start page stands in for a project
	closing bool // the user has been asked about unsaved work

	workspace *workspace
	actions   *actions
	menus     *menus
	startPage *start.Page

	pending    document.Change
	refreshing bool
}

func newPlanner(application fyne.App, version string) *planner {
	p := &planner{prefs: preferences.In(application.Preferences()), doc: emptyProject(false)}
	application.Settings().SetTheme(ui.NewTheme(p.prefs.Appearance()))
	p.window = application.NewWindow("Trunkline")
	canvas := p.window.Canvas()

	w := newWorkspace(p.document, canvas)
	p.workspace = w
	p.actions = p.newActions(version)
	p.menus = newMenus(w, p.actions, p.prefs, func() bool { return p.open })
	w.addPanels(p.actions, p.menus)
	p.recovery = files.NewRecovery(canvas, files.RecoveryCallbacks{Say: w.status.Say, Complain: w.status.Complain, Show: p.show})
	p.startPage = start.New(start.Callbacks{
		Open: p.menus.openFile.Run, Tutorial: p.menus.tutorial.Run,
		New: p.newProject, OpenExample: p.actions.open.OpenExample, OpenRecent: p.actions.open.OpenRecent,
	})

	p.window.SetPadded(false)
	p.window.SetMaster()
	p.window.SetContent(ui.Root(container.NewStack(w.content, p.startPage.Content)))
	p.window.SetMainMenu(p.menus.bar)
	p.window.SetCloseIntercept(p.quit)
	p.window.SetOnDropped(p.actions.open.Dropped)
	canvas.SetOnTypedKey(func(event *fyne.KeyEvent) { w.typedKey(event.Name) })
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

func (p *planner) document() *document.Document { return p.doc }

func (p *planner) newProject(plain bool) {
	p.actions.save.LeaveThen(func() {
		p.show(emptyProject(plain))
		p.workspace.diagram.SetTool(networkview.AddSite)
	})
}

// show makes doc the open project.
func (p *planner) show(doc *document.Document) {
	p.replaceDocument(doc, true)
	p.workspace.status.Say(strings.TrimSpace(format.AssumptionsAdded(&model.Network{}, doc.Network())))
}

func (p *planner) showStartPage() {
	p.replaceDocument(emptyProject(false), false)
	p.listRecent()
}

func (p *planner) listRecent() {
	p.startPage.SetRecent(p.prefs.Recent())
	p.menus.update()
}

func (p *planner) replaceDocument(doc *document.Document, open bool) {
	ui.FinishTyping(p.window.Canvas())
	p.doc.OnChange = nil
	p.doc.Plans.Stop()
	p.doc, p.open, doc.OnChange = doc, open, p.refresh
	doc.Post = fyne.Do
	p.actions.solve.Reset()
	ui.Show(p.startPage.Content, !open)
	p.workspace.reset()
	p.refresh(document.Everything)
	ui.Show(p.workspace.content, open)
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
		p.workspace.update(change)
		if change.Has(document.FileChanged) {
			p.window.SetTitle(p.title())
			p.recovery.Track(p.doc)
		}
	}
	p.refreshing = false
}

func (p *planner) title() string {
	switch {
	case !p.open:
		return "Trunkline"
	case p.doc.Unsaved():
		return p.doc.File.Name + "* - Trunkline"
	default:
		return p.doc.File.Name + " - Trunkline"
	}
}

func (p *planner) quit() {
	if ui.DialogOpen(p.window.Canvas()) {
		p.workspace.status.Say("Answer the question in the window first.")
		return
	}
	p.actions.save.LeaveThen(func() {
		p.closing, p.doc.OnChange = true, nil // a solve that ends late has no window to report to
		p.actions.solve.Close()
		p.workspace.sweep.Forget()
		p.window.Close()
	})
}
