package files

import (
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/chooser"
	"trunkline/app/desktop/internal/preferences"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/output"
	"trunkline/app/internal/wording"
)

// SaveCallbacks are what saving asks of the window.
type SaveCallbacks struct {
	Say func(string)
	// StopSolveThen ends the solve, and goes on once its plan has arrived.
	StopSolveThen func(then func())
}

// Saver saves the project, and guards unsaved work.
type Saver struct {
	doc    document.Current
	canvas fyne.Canvas
	prefs  preferences.Preferences
	call   SaveCallbacks
}

// NewSaver returns a saver.
func NewSaver(doc document.Current, canvas fyne.Canvas, prefs preferences.Preferences, call SaveCallbacks) *Saver {
	return &Saver{doc: doc, canvas: canvas, prefs: prefs, call: call}
}

// Save saves to the project's file, and asks for one if there is none.
func (s *Saver) Save() { s.saveThen(func() {}) }

// SaveAs asks for a file to save to.
func (s *Saver) SaveAs() { s.saveAsThen(func() {}) }

// LeaveThen asks about a running solve and unsaved work, and goes on unless the user cancels.
func (s *Saver) LeaveThen(then func()) {
	ui.FinishTyping(s.canvas)
	if s.doc().Plans.Solving() {
		ui.Ask(s.canvas, "Stop the solve?", "The best plan so far is kept, and you can save it next.",
			ui.Answer{Text: "Stop the solve", Then: func() { s.call.StopSolveThen(func() { s.LeaveThen(then) }) }})
		return
	}
	if !s.doc().Unsaved() {
		then()
		return
	}
	ui.Ask(s.canvas, fmt.Sprintf("Save the changes to %s?", s.doc().File.Name), "They will be lost if you do not.",
		ui.Answer{Text: "Don't save", Then: then}, ui.Answer{Text: "Save", Then: func() { s.saveThen(then) }})
}

func (s *Saver) saveThen(then func()) {
	if s.doc().File.Path == "" {
		s.saveAsThen(then)
	} else {
		s.saveTo(s.doc().File.Path, then)
	}
}

func (s *Saver) saveAsThen(then func()) {
	target := chooser.Target{Name: s.doc().File.Name, Kind: output.Project, Inputs: s.doc().File.Inputs()}
	chooser.Save(s.canvas, request(s.prefs, "Save the project", "Save", document.Extension), target, func(path string) { s.saveTo(path, then) })
}

func (s *Saver) saveTo(path string, then func()) {
	save := s.doc().BeginSave(path)
	write(s.canvas, path, output.Project, save.Write, func(backup output.Backup) {
		s.prefs.AddRecent(path)
		save.Finish()
		if save.OldPlan == nil {
			s.call.Say("Saved " + path + ".")
		} else {
			s.call.Say("Saved " + filepath.Base(path) + ". " + ui.Capital(wording.KeptPlan(*save.OldPlan)))
		}
		chooser.TellOfBackup(s.canvas, backup, then)
	})
}
