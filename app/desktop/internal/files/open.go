package files

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/chooser"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/importdialog"
	"trunkline/app/desktop/internal/preferences"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

// OpenCallbacks are what opening asks of the window.
type OpenCallbacks struct {
	Say func(string)
	// LeaveThen goes on once the open project may be closed.
	LeaveThen func(then func())
	// Show makes a document the open one.
	Show func(*document.Document)
	// Imported follows an import into the open project.
	Imported      func(old, merged *model.Network)
	RecentChanged func()
}

// Opener opens projects and other files, and imports into the open project.
type Opener struct {
	doc    document.Current
	window fyne.Window
	canvas fyne.Canvas
	prefs  preferences.Preferences
	call   OpenCallbacks
}

// NewOpener returns an opener.
func NewOpener(doc document.Current, window fyne.Window, prefs preferences.Preferences, call OpenCallbacks) *Opener {
	return &Opener{doc: doc, window: window, canvas: window.Canvas(), prefs: prefs, call: call}
}

func readableEndings() []string { return append(importers.Extensions(), document.Extension) }

// OpenExample replaces the open project, without asking.
func (o *Opener) OpenExample(example resources.Example) {
	doc, err := document.Example(example)
	if err != nil {
		ui.Fail(o.canvas, "The example cannot be opened", err)
		return
	}
	o.call.Show(doc)
	o.call.Say(example.Description + " Its prices are invented.")
}

// ChooseToOpen asks for files to open.
func (o *Opener) ChooseToOpen() {
	chooser.Open(o.canvas, request(o.prefs, "Open a project, a spreadsheet or a network file", "Open", readableEndings()...), func(paths []string) {
		o.call.LeaveThen(func() { o.OpenPaths(paths) })
	})
}

// ChooseToImport asks for files to add to the open project.
func (o *Opener) ChooseToImport() {
	chooser.Open(o.canvas, request(o.prefs, "Import into this project", "Import", readableEndings()...), o.importPaths)
}

// OpenRecent opens one of the recent files, or offers to forget one that has gone.
func (o *Opener) OpenRecent(path string) {
	if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
		ui.Ask(o.canvas, "The file is not there", path+" has been moved or deleted, or is on a drive that is not connected.",
			ui.Answer{Text: "Take it off the list", Then: func() {
				o.prefs.RemoveRecent(path)
				o.call.RecentChanged()
			}})
		return
	}
	o.call.LeaveThen(func() { o.OpenPaths([]string{path}) })
}

func isProject(path string) bool { return strings.EqualFold(filepath.Ext(path), document.Extension) }

// OpenPaths replaces the open project, without asking. If the files cannot be read, it stays as it was.
func (o *Opener) OpenPaths(paths []string) {
	first, err := filepath.Abs(paths[0])
	if err != nil {
		ui.Fail(o.canvas, "The file cannot be opened", err)
		return
	}
	if len(paths) == 1 && isProject(first) {
		o.openProject(first)
		return
	}
	o.readInputs(paths, nil, func(network *model.Network) {
		o.prefs.SetFolder(filepath.Dir(first))
		if len(paths) == 1 {
			o.prefs.AddRecent(first)
		}
		doc := document.New(&model.Project{Network: network}, document.NameOf(first))
		doc.File.AddSources(paths)
		o.call.Show(doc)
	})
}

func (o *Opener) openProject(path string) {
	var doc *document.Document
	inBackground(o.canvas, "Opening "+filepath.Base(path)+"…", func() (err error) { doc, err = document.Open(path); return err }, func(err error) {
		if err != nil {
			ui.Fail(o.canvas, filepath.Base(path)+" cannot be opened", err)
			return
		}
		o.prefs.AddRecent(path)
		o.call.Show(doc)
	})
}

func (o *Opener) importPaths(paths []string) {
	o.readInputs(paths, o.doc().Network(), func(merged *model.Network) {
		o.prefs.SetFolder(filepath.Dir(paths[0]))
		old := o.doc().Network()
		o.doc().File.AddSources(paths)
		o.doc().Apply(edit.Replace("Import", merged))
		o.call.Imported(old, merged)
		o.call.Say("Imported " + filepath.Base(paths[0]) + ". Undo takes it all back." + format.AssumptionsAdded(old, merged))
	})
}

func (o *Opener) readInputs(paths []string, into *model.Network, then func(*model.Network)) {
	mappings, _ := preferences.DataPath("mappings.json") // with no place for them, corrections are not remembered
	importdialog.Show(importdialog.Request{Window: o.window, Paths: paths, Current: into, Inputs: o.doc().File.Inputs(), RememberedMappings: mappings, OnImport: then})
}

// Dropped opens files, or asks whether they are meant for the open project.
func (o *Opener) Dropped(_ fyne.Position, files []fyne.URI) {
	var paths []string
	for _, file := range files {
		paths = append(paths, filepath.FromSlash(file.Path()))
	}
	open := func() { o.call.LeaveThen(func() { o.OpenPaths(paths) }) }
	switch n := o.doc().Network(); {
	case ui.DialogOpen(o.canvas) || len(paths) == 0:
	case len(n.Sites)+len(n.Catalog) == 0 || slices.ContainsFunc(paths, isProject):
		open()
	default:
		ui.Ask(o.canvas, "Open or import?", fmt.Sprintf("%s can be opened on its own, or added to %s.", filepath.Base(paths[0]), o.doc().File.Name),
			ui.Answer{Text: "Import into this project", Then: func() { o.importPaths(paths) }}, ui.Answer{Text: "Open", Then: open})
	}
}
