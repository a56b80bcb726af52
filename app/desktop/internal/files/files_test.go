package files

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/preferences"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
)

func TestLeavingAsksOnlyAboutUnsavedWork(t *testing.T) {
	prefs := preferences.In(test.NewTempApp(t).Preferences())
	canvas, d, left := test.NewTempWindow(t, ui.Row(0)).Canvas(), documenttest.Square(), 0
	saver := NewSaver(func() *document.Document { return d }, canvas, prefs, SaveCallbacks{})
	saver.LeaveThen(func() { left++ })
	if left != 1 || ui.DialogOpen(canvas) {
		t.Fatal("it asked about a project without changes")
	}
	d.Apply(edit.AddLink(0, 2))
	saver.LeaveThen(func() { left++ })
	asked := ui.DialogOpen(canvas)
	canvas.OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyEscape})
	if left != 1 || !asked || ui.DialogOpen(canvas) {
		t.Errorf("with changes it asked: %t, and after Escape it has left %d times", asked, left)
	}
}

func TestARecentFileThatHasGoneCanBeForgotten(t *testing.T) {
	prefs := preferences.In(test.NewTempApp(t).Preferences())
	window, path, told := test.NewTempWindow(t, ui.Row(0)), filepath.Join(t.TempDir(), "gone"+document.Extension), false
	prefs.AddRecent(path)
	NewOpener(documenttest.Square, window, prefs, OpenCallbacks{RecentChanged: func() { told = true }}).OpenRecent(path)
	window.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyReturn})
	if len(prefs.Recent()) > 0 || !told {
		t.Errorf("the recent files are %q, and the window was told: %t", prefs.Recent(), told)
	}
}

func TestAPlanThatIsOutOfDateIsSolvedAgainAndNotExported(t *testing.T) {
	prefs := preferences.In(test.NewTempApp(t).Preferences())
	canvas, d, solved := test.NewTempWindow(t, ui.Row(0)).Canvas(), documenttest.Square(), false
	documenttest.SolveQuickly(t, d)
	d.Apply(edit.AddLink(0, 2))
	NewExporter(func() *document.Document { return d }, canvas, prefs, "", ExportCallbacks{Solve: func() { solved = true }}).Plan(Report)
	canvas.OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyReturn})
	if !solved || ui.DialogOpen(canvas) {
		t.Error("the answer to the question was not to solve again")
	}
}
