// Package desktop is the planner's window.
//
// All state lives in a [document.Document]. Each panel, in a package under
// internal/panel, is given the document and callbacks, and knows no other panel.
// This package is their controller: it wires the callbacks, and hands each change on.
package desktop

import (
	"os"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/system"
	"trunkline/resources"
)

const appID = "io.trunkline.planner"

// Options say what the window opens with.
type Options struct {
	Version string
	Inputs  []string // files or folders to open
	Example bool     // open a bundled example if there are no inputs
}

// Run shows the planner until the user closes it. It must be called on the main
// goroutine. It returns an error if there is no display or no usable OpenGL.
func Run(options Options) error {
	grid.SetDecimalMark(system.DecimalMark())
	p, err := openWindow(options)
	if err != nil {
		return err
	}
	return p.run()
}

func (p *planner) run() error {
	p.window.ShowAndRun()
	return p.recovery.Stop(!p.closing) // a window can go without asking, as at a shutdown
}

func openWindow(options Options) (*planner, error) {
	inputs, err := system.Absolute(options.Inputs)
	if err != nil {
		return nil, err
	}
	screen, err := probeScreen()
	if err != nil {
		return nil, err
	}
	app.SetMetadata(fyne.AppMetadata{ID: appID, Name: "Trunkline", Version: options.Version, Migrations: map[string]bool{"fyneDo": true}})
	application := app.NewWithID(appID)
	application.SetIcon(fyne.NewStaticResource("trunkline.png", resources.Icon()))
	p := newPlanner(application, options.Version)
	p.window.Resize(screen.FirstSize(screen.Scale(runtime.GOOS, application.Settings().Scale(), os.Getenv)))
	p.window.CenterOnScreen()
	application.Lifecycle().SetOnStarted(func() {
		p.recovery.Start()
		p.recovery.Offer(func() {
			switch {
			case len(inputs) > 0:
				p.actions.open.OpenPaths(inputs)
			case options.Example:
				p.actions.open.OpenExample(resources.Examples()[0])
			}
		})
	})
	return p, nil
}
