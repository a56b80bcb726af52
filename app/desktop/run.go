// Package desktop is the planner's window.
package desktop

import (
	"fyne.io/fyne/v2/app"
)

// Options say what the window opens with.
type Options struct {
	Version string
	Inputs  []string // files or folders to open
	Example bool     // open a bundled example if there are no inputs
}

// Run shows the planner until the user closes it. It must be called on the main
// goroutine. It returns an error if there is no display or no usable OpenGL.
func Run(Options) error {
	if _, err := probeScreen(); err != nil {
		return err
	}
	app.New().NewWindow("Trunkline").ShowAndRun()
	return nil
}
