// Package importdialog shows how files were understood, lets the user correct
// that and answer questions, and hands over the merged network.
package importdialog

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/chooser"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/output"
	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
)

// Request says what to import, and into what.
type Request struct {
	Window fyne.Window
	Paths  []string
	// Current is the open network, or nil. It is not changed.
	Current *model.Network
	// Inputs are the open project's files, which a saved mapping must spare like those in Paths.
	Inputs output.Inputs
	// RememberedMappings is the file that keeps corrections for the next import. Blank keeps none.
	RememberedMappings string
	// OnImport gets the whole merged network, on the UI goroutine.
	OnImport func(merged *model.Network)
	// OnCancel, if set, is called when nothing is imported.
	OnCancel func()
}

// Show reads the files in the background, and then shows them. A new network
// about which there is nothing to ask or say is handed over at once.
func Show(request Request) {
	newImport(request, func(work, done func()) {
		go func() {
			work()
			fyne.Do(done)
		}()
	}).open()
}

// importDialog is one import, from reading the files to closing. Only the UI goroutine touches it.
type importDialog struct {
	Request
	// background runs work off the UI goroutine, and then done on it.
	background func(work, done func())

	source  *importers.Source
	mapping *importers.Mapping
	result  *importers.Result
	reading bool // a reading is under way
	stale   bool // the mapping has changed since it began
	closed  bool
	asked   map[string]bool // the questions that have waited for the user

	dialog    *ui.Dialog
	sheets    *sheetsPanel
	summary   *fyne.Container
	questions *fyne.Container
	problems  *fyne.Container
	outlook   *fyne.Container
}

func newImport(request Request, background func(work, done func())) *importDialog {
	if request.Current != nil {
		request.Current = request.Current.Clone()
	}
	return &importDialog{Request: request, background: background, asked: map[string]bool{}}
}

func (d *importDialog) canvas() fyne.Canvas { return d.Window.Canvas() }

func (d *importDialog) names() string {
	names := make([]string, len(d.Paths))
	for i, path := range d.Paths {
		names[i] = filepath.Base(path)
	}
	return ui.Heading.Clip(wording.Some(names, 3), 600)
}

func (d *importDialog) options() importers.Options {
	return importers.Options{Current: d.Current, Mapping: d.mapping.Clone(), Interactive: true}
}

func (d *importDialog) open() {
	progress := widget.NewProgressBarInfinite()
	waiting := &ui.Dialog{Title: "Reading…", Body: ui.Column(10, ui.Clipped(d.names(), ui.Quiet), ui.Sized(0, 8, progress)), Cancel: "Cancel", OnCancel: d.cancel}
	waiting.Show(d.canvas())
	var (
		source  *importers.Source
		mapping *importers.Mapping
		result  *importers.Result
		err     error
	)
	d.background(func() {
		source, err = importers.Open(d.Paths...)
		if err == nil {
			mapping = source.Recall(loadRemembered(d.RememberedMappings))
			result = source.Read(importers.Options{Current: d.Current, Mapping: mapping, Interactive: true})
		}
	}, func() {
		progress.Stop()
		if d.closed {
			return
		}
		waiting.Close()
		d.source, d.mapping, d.result = source, mapping, result
		switch {
		case err != nil:
			ui.Tell(d.canvas(), "The file cannot be imported", ui.Sentence(err.Error()))
			d.cancel()
		case d.Current == nil && nothingToShow(result):
			d.finish()
		default:
			d.show()
		}
	})
}

// nothingToShow reports that nothing was guessed, assumed or found wrong.
func nothingToShow(result *importers.Result) bool {
	for _, sheet := range result.Sheets {
		guessed := func(c importers.Column) bool {
			return c.Field != "" && c.Field != c.Header && c.Field != c.Header+" (km)"
		}
		if sheet.Corrected || slices.ContainsFunc(sheet.Columns, guessed) {
			return false
		}
	}
	return len(result.Questions)+len(result.Network.OpenAssumptions()) == 0 && !slices.ContainsFunc(result.Problems, func(p model.Problem) bool { return !p.Incomplete && p.Table == "" || isMistake(p) })
}

func isMistake(problem model.Problem) bool {
	return problem.Severity == model.Error && !problem.Incomplete
}

func (d *importDialog) mistakes() model.Problems {
	return slices.DeleteFunc(slices.Clone(d.result.Problems), func(p model.Problem) bool { return !isMistake(p) })
}

const (
	sideWidth = 350
	gutter    = 10 // keeps the scroll bar off the questions
)

func (d *importDialog) show() {
	room := d.canvas().Size()
	width, height := min(1280, room.Width-70), min(720, room.Height-140)
	d.sheets = newSheetsPanel(d)
	d.summary, d.questions, d.problems, d.outlook = ui.Column(4), ui.Column(8), ui.Column(5), ui.Column(0)
	main := ui.Column(8,
		ui.Grow(d.sheets.content),
		ui.Label("PROBLEMS AND ASSUMPTIONS", ui.Section),
		ui.Sized(0, max(80, height/4), container.NewVScroll(ui.Inset(0, 2, d.problems))))
	side := ui.Column(8, ui.Inset(gutter, 0, d.summary), ui.Grow(container.NewVScroll(ui.Inset(gutter, 0, d.questions))), ui.Inset(gutter, 0, d.outlook))
	d.dialog = &ui.Dialog{
		Title: "Import " + d.names(), Width: width, Cancel: "Cancel", OnCancel: d.cancel,
		Body: ui.Sized(0, height, ui.Beside(main, ui.Sized(sideWidth+2*gutter, 0, side))),
		Answers: []ui.Answer{
			{Text: "Save mapping…", Check: d.saveMapping, Stays: true},
			{Text: "Import", Check: d.confirm, Stays: true},
		},
	}
	d.dialog.Show(d.canvas())
	d.refresh()
}

func (d *importDialog) refresh() {
	d.dialog.Complain(nil)
	d.sheets.refresh()
	ui.Refill(d.summary, summary(d.result, d.Current)...)
	ui.Refill(d.outlook, outlook(len(d.newAssumptions()))...)
	ui.Refill(d.questions, d.questionCards()...)
	ui.Refill(d.problems, d.problemRows()...)
	d.dialog.Refit()
}

// reread applies a changed mapping. Changes made meanwhile are read once more, not once each.
func (d *importDialog) reread() {
	d.stale = d.reading
	if d.reading {
		return
	}
	d.reading = true
	source, options := d.source, d.options()
	var result *importers.Result
	d.background(func() { result = source.Read(options) }, func() {
		d.reading = false
		switch {
		case d.closed:
		case d.stale:
			d.reread()
		default:
			d.result = result
			d.refresh()
		}
	})
}

func (d *importDialog) answer(question importers.Question, value string) {
	d.mapping.Answer(d.result, question, value)
	d.reread()
}

// confirm imports, unless a question is open or the user thinks better of importing mistakes.
func (d *importDialog) confirm() error {
	if d.reading {
		return errors.New("your last change is still being applied. Check the result, and press Import again")
	}
	if at := slices.IndexFunc(d.result.Questions, func(q importers.Question) bool { return q.Open }); at >= 0 {
		return fmt.Errorf("answer this first, on the right: %s", d.result.Questions[at].Text)
	}
	if !slices.ContainsFunc(d.result.Sheets, func(s importers.Sheet) bool { return s.Rows > 0 }) && d.Current != nil ||
		d.Current == nil && len(d.result.Network.Sites)+len(d.result.Network.Catalog) == 0 {
		return errors.New("there is nothing to import yet. Choose what a sheet holds, and what its columns are")
	}
	mistakes := d.mistakes()
	if len(mistakes) == 0 {
		d.finish()
		return nil
	}
	ui.Ask(d.canvas(), "Import with "+wording.Count(len(mistakes), "error")+"?",
		"You can correct rows in the tables afterwards. A cell that could not be read is left blank, which changes the total until you fill it in. Its text is kept in a column headed Unread, and it is listed under Problems.",
		ui.Answer{Text: "Import anyway", Then: d.finish})
	return nil
}

func (d *importDialog) finish() {
	d.closed = true
	if d.dialog != nil {
		d.dialog.Close()
		if err := remember(d.RememberedMappings, d.mapping); err != nil {
			defer ui.Tell(d.canvas(), "Your corrections were not remembered", "The import itself worked. "+ui.Sentence(err.Error()))
		}
	}
	d.OnImport(edit.AcceptErrors(d.result))
}

func (d *importDialog) cancel() {
	d.closed = true
	if d.OnCancel != nil {
		d.OnCancel()
	}
}

func (d *importDialog) saveMapping() error {
	first := d.Paths[0]
	request := chooser.Request{Title: "Save the mapping, for --mapping on the command line", Verb: "Save", Folder: filepath.Dir(first), Endings: []string{".json"}}
	target := chooser.Target{Name: document.NameOf(first) + "-mapping", Kind: output.Mapping, Inputs: d.Inputs}
	target.Inputs.Paths = slices.Concat(d.Inputs.Paths, d.Paths)
	chooser.Save(d.canvas(), request, target, func(path string) {
		backup, err := output.Replace(path, output.Mapping, func() error { return atomicfile.Write(path, d.result.Mapping().Encode) })
		d.dialog.Complain(err)
		chooser.TellOfBackup(d.canvas(), backup, func() {})
	})
	return nil
}
