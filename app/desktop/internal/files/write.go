// Package files holds the commands that open, import, save, export and recover.
package files

import (
	"errors"
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/chooser"
	"trunkline/app/desktop/internal/preferences"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/output"
)

// noticeAfter is how long work may hold the window up before a notice takes over.
const noticeAfter = 80 * time.Millisecond

// inBackground runs work off the window's goroutine, and then done on it. No edit can come between.
func inBackground(canvas fyne.Canvas, notice string, work func() error, done func(error)) {
	result := make(chan error, 1)
	go func() { result <- work() }()
	select {
	case err := <-result:
		done(err)
	case <-time.After(noticeAfter):
		activity := widget.NewProgressBarInfinite()
		waiting := widget.NewModalPopUp(ui.Inset(20, 16, ui.Column(10, ui.Label(notice, ui.Plain), ui.Sized(280, 6, activity))), canvas)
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
func write(canvas fyne.Canvas, path string, kind output.Kind, save func() error, then func(output.Backup)) {
	var backup output.Backup
	work := func() (err error) { backup, err = output.Replace(path, kind, save); return err }
	inBackground(canvas, "Writing "+filepath.Base(path)+"…", work, func(err error) {
		if _, inUse := errors.AsType[*atomicfile.InUseError](err); inUse {
			ui.Ask(canvas, "The file is open in another program", ui.Sentence(err.Error()),
				ui.Answer{Text: "Retry", Then: func() { write(canvas, path, kind, save, then) }})
		} else if err != nil {
			ui.Fail(canvas, filepath.Base(path)+" was not written", err)
		} else {
			then(backup)
		}
	})
}

func request(prefs preferences.Preferences, title, verb string, endings ...string) chooser.Request {
	return chooser.Request{Title: title, Verb: verb, Folder: prefs.Folder(), Endings: endings}
}
