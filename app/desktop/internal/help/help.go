// Package help shows the manual in a window of its own, so that the tutorial can be followed beside the planner.
package help

import (
	"bytes"
	"io/fs"
	"path"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/ui"
)

// The pages that the planner opens by name.
const (
	Tutorial  = "tutorial.md"
	Reference = "planner.md"
	Glossary  = "glossary.md"
)

const pageWidth = 720

// Viewer is the help window.
type Viewer struct {
	pages  fs.FS
	window fyne.Window
	scroll *container.Scroll
	tabs   map[string]*ui.Button
}

// New returns a viewer of the Markdown pages in the root of pages.
func New(pages fs.FS) *Viewer { return &Viewer{pages: pages} }

// Show brings the window up on a page.
func (v *Viewer) Show(page string) {
	if v.window == nil {
		v.build()
	}
	source, err := fs.ReadFile(v.pages, page)
	if err != nil {
		return // a link out of the manual
	}
	for name, tab := range v.tabs {
		tab.SetActive(name == page)
	}
	text := (&renderer{source: source, pages: v.pages, follow: v.Show}).page()
	v.scroll.Content = ui.Column(0, ui.Row(0, ui.Inset(28, 18, ui.Sized(pageWidth, 0, text))))
	v.scroll.Offset = fyne.Position{}
	v.scroll.Refresh()
	v.window.Show()
	v.window.RequestFocus()
}

func (v *Viewer) build() {
	v.window = fyne.CurrentApp().NewWindow("Trunkline Help")
	v.window.SetOnClosed(func() { v.window = nil })
	v.window.SetPadded(false)
	v.scroll, v.tabs = container.NewVScroll(ui.Column(0)), map[string]*ui.Button{}
	contents := ui.Column(2)
	for _, page := range v.names() {
		v.tabs[page] = ui.NewButton(ui.Flat, ui.Plain.Clip(v.title(page), 170), nil, func() { v.Show(page) })
		contents.Add(ui.Row(0, v.tabs[page]))
	}
	v.window.SetContent(container.NewBorder(nil, nil, ui.On(ui.Chrome, ui.Inset(10, 16, contents)), nil, v.scroll))
	v.window.Resize(fyne.NewSize(pageWidth+270, 640))
}

// firstPages are what a planner's user wants most, in the order of reading.
var firstPages = []string{
	Tutorial, Reference, "map.md", "input-formats.md", "file-formats.md", "doubts.md", "cost-model.md", "failures.md", "ip-networks.md",
	"years.md", "hardware.md", "scenarios.md", "report.md", Glossary, "command-line.md", "search.md",
}

// names lists the pages: firstPages, and then the others.
func (v *Viewer) names() []string {
	names, _ := fs.Glob(v.pages, "*.md") // the pattern is sound
	first := slices.DeleteFunc(slices.Clone(firstPages), func(name string) bool { return !slices.Contains(names, name) })
	return append(first, slices.DeleteFunc(names, func(name string) bool { return slices.Contains(first, name) })...)
}

func (v *Viewer) title(page string) string {
	source, _ := fs.ReadFile(v.pages, page) // without it, the name serves
	line, _, _ := bytes.Cut(source, []byte("\n"))
	if title, ok := strings.CutPrefix(strings.TrimSpace(string(line)), "# "); ok {
		return strings.ReplaceAll(title, "`", "")
	}
	return strings.TrimSuffix(page, path.Ext(page))
}
