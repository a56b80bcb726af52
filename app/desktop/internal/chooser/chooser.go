// Package chooser asks for files to open or a path to save to. Unlike Fyne's
// dialogs it yields paths alone, and never changes a file.
package chooser

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/output"
)

// Request is what to ask for.
type Request struct {
	Title, Verb string
	Folder      string   // where to start
	Endings     []string // of the files to list; a saved file gets the first
}

type chooser struct {
	Request
	canvas  fyne.Canvas
	dialog  *ui.Dialog
	entries []entry
	showAll bool
	visits  int // counts them, so that a slow one can tell that the user has gone elsewhere

	where, name *ui.Field
	list        *grid.Grid
	places      map[string]*ui.Button
}

// Open asks for one or more files, or a folder of CSV files.
func Open(canvas fyne.Canvas, request Request, chosen func(paths []string)) {
	c := newChooser(canvas, request, "Click a file, or type its path. Ctrl-click to pick several.")
	all := widget.NewCheck("All files", func(on bool) { c.showAll = on; c.enter(c.Folder) })
	c.show(all, func() error {
		paths, err := c.toOpen()
		if len(paths) > 0 {
			c.dialog.Close()
			chosen(paths)
		}
		return err
	})
}

// Target is what is to be saved.
type Target struct {
	Name   string // to suggest, without its ending
	Kind   output.Kind
	Inputs output.Inputs
}

// Save asks for a path that names no input, and whether to replace a file that is there.
func Save(canvas fyne.Canvas, request Request, target Target, chosen func(path string)) {
	c := newChooser(canvas, request, "")
	c.name.SetValue(safeName(target.Name) + request.Endings[0])
	newFolder := ui.NewButton(ui.Flat, "New folder", theme.FolderNewIcon(), c.askForFolder)
	c.show(newFolder, func() error {
		path, err := c.toSave()
		if path == "" {
			return err
		}
		if err := target.Inputs.Check(path, target.Kind); err != nil {
			return err
		}
		accept := func() { c.dialog.Close(); chosen(path) }
		if _, err := os.Lstat(path); err != nil {
			accept()
			return nil
		}
		ui.Ask(canvas, "Replace the file?", fmt.Sprintf("%s is already in %s.", filepath.Base(path), filepath.Dir(path)),
			ui.Answer{Text: "Replace", Then: accept})
		return nil
	})
}

// TellOfBackup says what became of a file that was in the way, if there was one, and then goes on.
func TellOfBackup(canvas fyne.Canvas, backup output.Backup, then func()) {
	if backup.Path == "" {
		then()
		return
	}
	(&ui.Dialog{
		Title: "The old file was kept", Body: ui.Paragraph(backup.Warning(), ui.Plain),
		Answers: []ui.Answer{{Text: "OK", Then: then}}, OnCancel: then,
	}).Show(canvas)
}

func newChooser(canvas fyne.Canvas, request Request, hint string) *chooser {
	c := &chooser{Request: request, canvas: canvas, where: ui.NewField(""), name: ui.NewField(hint), list: grid.New()}
	c.where.OnCommit = func(text string) { c.enter(c.resolve(text)) }
	c.list.OnSelect = func(rows []int) {
		if len(rows) == 1 && !c.entries[rows[0]].folder {
			c.name.SetValue(c.entries[rows[0]].name)
		} else if hint != "" {
			c.name.SetValue("")
		}
	}
	c.list.OnKey = func(key fyne.KeyName) {
		if !c.dialog.HandleKey(key) && key == fyne.KeyBackspace {
			c.up()
		}
	}
	return c
}

func (c *chooser) show(extra fyne.CanvasObject, accept func() error) {
	c.list.OnOpen = func(row int) {
		if c.entries[row].folder {
			c.enter(filepath.Join(c.Folder, c.entries[row].name))
		} else {
			c.dialog.Complain(accept())
		}
	}
	side, usual := ui.Column(1), places()
	c.showPlaces(side, usual)
	up := ui.NewButton(ui.Outlined, "Up", theme.MoveUpIcon(), c.up)
	files := ui.Card(ui.Paper, ui.Line, ui.Inset(1, 1, ui.Sized(0, min(320, c.canvas.Size().Height-260), c.list)))
	c.dialog = &ui.Dialog{
		Title: c.Title, Width: 740, Cancel: "Cancel", Fields: []*ui.Field{c.name},
		Body: ui.Column(8,
			ui.Row(8, ui.Sized(140, 0, ui.Row(0, ui.Space(), up)), ui.Grow(c.where), extra),
			ui.Row(8, ui.Sized(140, files.MinSize().Height, container.NewVScroll(side)), ui.Grow(files)),
			ui.Row(8, ui.Sized(140, 0, ui.Label("File name", ui.Style{Color: ui.Muted, Align: fyne.TextAlignTrailing})), ui.Grow(c.name))),
		Answers: []ui.Answer{{Text: c.Verb, Stays: true, Check: accept}},
	}
	c.dialog.Show(c.canvas)
	c.visit(c.Folder, nearestFolder, func() { c.showPlaces(side, withStart(usual, c.Folder)) })
}

func (c *chooser) showPlaces(side *fyne.Container, all []place) {
	var rows []fyne.CanvasObject
	c.places = map[string]*ui.Button{}
	for _, place := range all {
		c.places[place.path] = ui.NewButton(ui.Flat, ui.Plain.Clip(place.name, 96), place.icon, func() { c.enter(place.path) })
		rows = append(rows, ui.Row(0, c.places[place.path]))
	}
	ui.Refill(side, rows...)
}

func (c *chooser) up() { c.enter(filepath.Dir(c.Folder)) }

func (c *chooser) enter(folder string) { c.visit(folder, filepath.Clean, func() {}) }

// visit lists the folder that find makes of a path. The window goes on while a slow drive is read.
func (c *chooser) visit(path string, find func(string) string, arrived func()) {
	c.visits++
	visit, showAll, listed := c.visits, c.showAll, make(chan func(), 1)
	go func() {
		folder := find(path)
		entries, err := list(folder, func(name string) bool { return showAll || hasEnding(name, c.Endings) })
		listed <- func() {
			if visit != c.visits {
				return
			}
			c.dialog.Complain(err)
			if err == nil {
				c.Folder, c.entries = folder, entries
				c.list.Reset()
				c.list.SetContent(content(entries))
				arrived()
			}
			c.showFolder()
		}
	}()
	select {
	case show := <-listed:
		show()
	case <-time.After(patience):
		c.dialog.Complain(fmt.Errorf("Waiting for %s. You can choose another place meanwhile.", path))
		go func() { fyne.Do(<-listed) }()
	}
}

func (c *chooser) showFolder() {
	c.where.SetValue(c.Folder)
	for path, button := range c.places {
		button.SetActive(path == c.Folder)
	}
}

// resolve turns a typed name into a whole path. Windows copies a path with quotes around it.
func (c *chooser) resolve(typed string) string {
	typed = strings.Trim(strings.TrimSpace(typed), `"`)
	if home, err := os.UserHomeDir(); err == nil && (typed == "~" || strings.HasPrefix(typed, "~/")) {
		typed = home + typed[1:]
	}
	if filepath.IsAbs(typed) {
		return filepath.Clean(typed)
	}
	return filepath.Join(c.Folder, typed)
}

// toOpen returns what the user has picked. If that is a folder to look into, it goes there and returns nothing.
func (c *chooser) toOpen() ([]string, error) {
	var paths []string
	for _, row := range c.list.Selected() {
		paths = append(paths, filepath.Join(c.Folder, c.entries[row].name))
	}
	if c.name.Text != "" && (len(paths) == 0 || c.name.Editing()) {
		paths = []string{c.resolve(c.name.Text)}
	}
	switch {
	case len(paths) == 0 && slices.ContainsFunc(c.entries, func(e entry) bool { return hasEnding(e.name, []string{".csv"}) }):
		return []string{c.Folder}, nil
	case len(paths) == 0:
		return nil, errors.New("Pick a file first.")
	case len(paths) == 1 && isFolder(paths[0]):
		c.name.SetValue("")
		c.enter(paths[0])
		return nil, nil
	}
	if _, err := os.Stat(paths[0]); errors.Is(err, os.ErrNotExist) {
		return nil, fmt.Errorf("There is no file %s.", paths[0])
	}
	return paths, nil
}

// toSave returns the path that the user has named, or goes to a folder and returns "".
func (c *chooser) toSave() (string, error) {
	path := c.resolve(c.name.Text)
	switch {
	case strings.TrimSpace(c.name.Text) == "":
		return "", errors.New("Type a name for the file.")
	case isFolder(path):
		c.name.SetValue("")
		c.enter(path)
		return "", nil
	case !isFolder(filepath.Dir(path)):
		return "", fmt.Errorf("There is no folder %s.", filepath.Dir(path))
	case !hasEnding(path, c.Endings):
		return path + c.Endings[0], nil
	default:
		return path, nil
	}
}

func (c *chooser) askForFolder() {
	name := ui.NewField("")
	(&ui.Dialog{
		Title: "New folder", Body: name, Cancel: "Cancel", Fields: []*ui.Field{name},
		Answers: []ui.Answer{{
			Text:  "Create",
			Check: func() error { return os.MkdirAll(c.resolve(name.Text), 0o777) },
			Then:  func() { c.enter(c.resolve(name.Text)) },
		}},
	}).Show(c.canvas)
}
