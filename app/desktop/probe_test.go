package desktop

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/ui"
)

// asPlanner, in the environment, makes the test program run the real window on
// its arguments. It then answers each line of its input with a [sight].
const asPlanner = "TRUNKLINE_TEST_WINDOW"

func TestMain(m *testing.M) {
	if os.Getenv(asPlanner) == "" {
		os.Exit(m.Run())
	}
	p, err := openWindow(Options{Version: "test", Inputs: os.Args[1:]})
	if err == nil {
		go answer(p)
		err = p.run()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// sight is what a user would see. The probe only looks: all input comes from outside.
type sight struct {
	Title   string
	Words   []words // those of the top dialog or menu, if there is one
	Drawing box
}

type box struct{ X, Y, Width, Height float32 }

type words struct {
	Text string
	box
}

func answer(p *planner) {
	encoder := json.NewEncoder(os.Stdout)
	for input := bufio.NewScanner(os.Stdin); input.Scan(); {
		seen, frames := make(chan sight), 0
		// An animation ticks before each frame, so by the third all earlier input is handled and laid out.
		var ticker *fyne.Animation
		ticker = &fyne.Animation{Duration: time.Hour, Tick: func(float32) {
			frames++
			if frames == 3 {
				ticker.Stop()
				seen <- look(p)
			}
		}}
		fyne.Do(ticker.Start)
		if encoder.Encode(<-seen) != nil {
			break
		}
	}
	os.Exit(1) // the test has gone
}

func look(p *planner) sight {
	at, size := fyne.CurrentApp().Driver().AbsolutePositionForObject(p.workspace.diagram.Content), p.workspace.diagram.Content.Size()
	s := sight{Title: p.window.Title(), Drawing: box{at.X, at.Y, size.Width, size.Height}}
	root := p.window.Canvas().Content()
	if ui.DialogOpen(p.window.Canvas()) {
		root = p.window.Canvas().Overlays().Top()
	}
	s.collect(root, fyne.Position{}, box{0, 0, p.window.Canvas().Size().Width, p.window.Canvas().Size().Height})
	return s
}

func (s *sight) collect(object fyne.CanvasObject, parent fyne.Position, clip box) {
	at, size := parent.Add(object.Position()), object.Size()
	if !object.Visible() {
		return
	}
	left, top := max(clip.X, at.X), max(clip.Y, at.Y)
	shown := box{left, top, min(clip.X+clip.Width, at.X+size.Width) - left, min(clip.Y+clip.Height, at.Y+size.Height) - top}
	var children []fyne.CanvasObject
	switch object := object.(type) {
	case *canvas.Text:
		if object.Text != "" && shown.Width > 0 && shown.Height > 4 {
			s.Words = append(s.Words, words{strings.TrimRight(object.Text, " "), shown})
		}
	case *fyne.Container:
		children = object.Objects
	case *container.Scroll:
		children, clip = []fyne.CanvasObject{object.Content}, shown
	case fyne.Widget:
		children = test.WidgetRenderer(object).Objects()
	}
	for _, child := range children {
		s.collect(child, at, clip)
	}
}
