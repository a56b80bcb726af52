//go:build cgo

package launch

import (
	"trunkline/app/cli"
	"trunkline/app/desktop"
	_ "trunkline/app/launch/internal/locale" // runs before Fyne initializes
)

const hasWindow = true

func openWindow(window cli.Window) error {
	return desktop.Run(desktop.Options{Version: window.Version, Inputs: window.Inputs, Example: window.Example})
}
