package desktop

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/chooser"
	"trunkline/app/desktop/internal/importdialog"
	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/document"
	"trunkline/app/internal/output"
	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

// unnoticed is how long work may hold the window up before a notice takes over.
const unnoticed = 80 * time.Millisecond

// inBackground runs work off the window's goroutine, and then done on it. No edit can come between.
func (p *planner) inBackground(notice string, work func() error, done func(error)) {
	result := make(chan error, 1)
	go func() { result <- work() }()
	select {
	case err := <-result:
		done(err)
	case <-time.After(unnoticed):
		activity := widget.NewProgressBarInfinite()
		waiting := widget.NewModalPopUp(ui.Inset(20, 16, ui.Column(10, ui.Label(notice, ui.Plain), ui.Sized(280, 6, activity))), p.canvas())
		waiting.Show()
		go func() {
			err := <-result
			fyne.Do(func() {
				activity.Stop()
				waiting.Hide()
				done(err)
			})
		}()
	}
}

// write writes an output in the background, and offers to try again if another program has it open.
// Its path has been checked against the inputs when it was chosen.
func (p *planner) write(path string, kind output.Kind, save func() error, then func(output.Backup)) {
	var backup output.Backup
	work := func() (err error) { backup, err = output.Replace(path, kind, save); return err }
	p.inBackground("Writing "+filepath.Base(path)+"…", work, func(err error) {
		if _, inUse := errors.AsType[*atomicfile.InUseError](err); inUse {
			ui.Ask(p.canvas(), "The file is open in another program", ui.Sentence(err.Error()),
				ui.Answer{Text: "Retry", Then: func() { p.write(path, kind, save, then) }})
		} else if err != nil {
			p.fail(filepath.Base(path)+" was not written", err)
		} else {
			then(backup)
		}
	})
}

// leaveThen asks about a running solve and unsaved work, and goes on unless the user cancels.
func (p *planner) leaveThen(then func()) {
	p.finishTyping()
	if p.doc.Solving() {
		ui.Ask(p.canvas(), "Stop the solve?", "The best plan so far is kept, and you can save it next.",
			ui.Answer{Text: "Stop the solve", Then: func() { p.stopThen(func() { p.leaveThen(then) }) }})
		return
	}
	if !p.doc.Unsaved() {
		then()
		return
	}
	ui.Ask(p.canvas(), fmt.Sprintf("Save the changes to %s?", p.doc.Name()), "They will be lost if you do not.",
		ui.Answer{Text: "Don't save", Then: then}, ui.Answer{Text: "Save", Then: func() { p.saveThen(then) }})
}

func (p *planner) quit() {
	if p.busy() {
		p.say("Answer the question in the window first.")
		return
	}
	p.leaveThen(func() {
		p.closing, p.doc.OnChange = true, nil // a solve that ends late has no window to report to
		p.doc.Stop()
		p.window.Close()
	})
}

func (p *planner) saveThen(then func()) {
	if p.doc.Path() == "" {
		p.saveAsThen(then)
	} else {
		p.saveTo(p.doc.Path(), then)
	}
}

func (p *planner) saveAsThen(then func()) {
	target := chooser.Target{Name: p.doc.Name(), Kind: output.Project, Inputs: p.doc.Inputs()}
	chooser.Save(p.canvas(), p.request("Save the project", "Save", document.Extension), target, func(path string) { p.saveTo(path, then) })
}

func (p *planner) saveTo(path string, then func()) {
	save := p.doc.BeginSave(path)
	p.write(path, output.Project, save.Write, func(backup output.Backup) {
		p.preferences.remember(path)
		save.Finish()
		if save.OldPlan == nil {
			p.say("Saved " + path + ".")
		} else {
			p.say("Saved " + filepath.Base(path) + ". " + ui.Capital(wording.KeptPlan(*save.OldPlan)))
		}
		chooser.TellOfBackup(p.canvas(), backup, then)
	})
}

func (p *planner) request(title, verb string, endings ...string) chooser.Request {
	return chooser.Request{Title: title, Verb: verb, Folder: p.preferences.folder(), Endings: endings}
}

func readableEndings() []string { return append(importers.Extensions(), document.Extension) }

func (p *planner) newProject(plain bool) {
	p.leaveThen(func() {
		p.show(emptyProject(plain))
		p.drawing.setTool(networkview.AddSite)
	})
}

func (p *planner) openExample(example resources.Example) {
	doc, err := document.Example(example)
	if err != nil {
		p.fail("The example cannot be opened", err)
		return
	}
	p.show(doc)
	p.say(example.Description + " Its prices are invented.")
}

func (p *planner) chooseToOpen() {
	chooser.Open(p.canvas(), p.request("Open a project, a spreadsheet or a network file", "Open", readableEndings()...), func(paths []string) {
		p.leaveThen(func() { p.openPaths(paths) })
	})
}

func (p *planner) chooseToImport() {
	chooser.Open(p.canvas(), p.request("Import into this project", "Import", readableEndings()...), p.importPaths)
}

func (p *planner) openRecent(path string) {
	if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
		ui.Ask(p.canvas(), "The file is not there", path+" has been moved or deleted, or is on a drive that is not connected.",
			ui.Answer{Text: "Take it off the list", Then: func() {
				p.preferences.forget(path)
				p.startPage.update()
				p.commands.update()
			}})
		return
	}
	p.leaveThen(func() { p.openPaths([]string{path}) })
}

func isProject(path string) bool { return strings.EqualFold(filepath.Ext(path), document.Extension) }

// openPaths replaces the open project. If the files cannot be read, it stays as it was.
func (p *planner) openPaths(paths []string) {
	first, err := filepath.Abs(paths[0])
	if err != nil {
		p.fail("The file cannot be opened", err)
		return
	}
	if len(paths) == 1 && isProject(first) {
		p.openProject(first)
		return
	}
	p.readInputs(paths, nil, func(network *model.Network) {
		p.preferences.setFolder(filepath.Dir(first))
		if len(paths) == 1 {
			p.preferences.remember(first)
		}
		doc := document.New(&model.Project{Network: network}, document.NameOf(first))
		doc.AddInputs(paths)
		p.show(doc)
	})
}

func (p *planner) openProject(path string) {
	var doc *document.Document
	p.inBackground("Opening "+filepath.Base(path)+"…", func() (err error) { doc, err = document.Open(path); return err }, func(err error) {
		if err != nil {
			p.fail(filepath.Base(path)+" cannot be opened", err)
			return
		}
		p.preferences.remember(path)
		p.show(doc)
	})
}

func (p *planner) importPaths(paths []string) {
	p.readInputs(paths, p.network(), func(merged *model.Network) {
		p.preferences.setFolder(filepath.Dir(paths[0]))
		old := p.network()
		p.doc.AddInputs(paths)
		p.doc.Replace("Import", merged)
		if len(merged.Sites) != len(old.Sites) {
			p.drawing.view.Fit()
		}
		if table := p.dock.currentTable(); table != nil {
			table.grid.Rearrange()
		}
		p.drawing.setTool(networkview.Select)
		p.say("Imported " + filepath.Base(paths[0]) + ". Undo takes it all back." + assumptionsAdded(old, merged))
	})
}

func (p *planner) readInputs(paths []string, into *model.Network, then func(*model.Network)) {
	mappings, _ := dataPath("mappings.json") // with no place for them, corrections are not remembered
	importdialog.Show(importdialog.Request{Window: p.window, Paths: paths, Current: into, Inputs: p.doc.Inputs(), RememberedMappings: mappings, OnImport: then})
}

// dropped opens files, or asks whether they are meant for the open project.
func (p *planner) dropped(_ fyne.Position, files []fyne.URI) {
	var paths []string
	for _, file := range files {
		paths = append(paths, filepath.FromSlash(file.Path()))
	}
	open := func() { p.leaveThen(func() { p.openPaths(paths) }) }
	switch n := p.network(); {
	case p.busy() || len(paths) == 0:
	case len(n.Sites)+len(n.Catalog) == 0 || slices.ContainsFunc(paths, isProject):
		open()
	default:
		ui.Ask(p.canvas(), "Open or import?", fmt.Sprintf("%s can be opened on its own, or added to %s.", filepath.Base(paths[0]), p.doc.Name()),
			ui.Answer{Text: "Import into this project", Then: func() { p.importPaths(paths) }}, ui.Answer{Text: "Open", Then: open})
	}
}
