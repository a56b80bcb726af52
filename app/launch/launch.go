// Package launch connects the command line to the operating system and, in a
// build with cgo, to the window.
package launch

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/BurntSushi/toml"

	"trunkline/app/cli"
)

// Main runs the program and returns its exit status. metadata is the text of FyneApp.toml.
// It must be called on the main goroutine.
func Main(metadata string) int {
	heard := joinConsole()
	var app struct{ Details struct{ Version string } }
	if _, err := toml.Decode(metadata, &app); err != nil {
		fmt.Fprintln(os.Stderr, "error: this program was built with a broken FyneApp.toml:", err)
		return 1
	}
	env := cli.Environment{Version: app.Details.Version, Stdout: os.Stdout, Stderr: os.Stderr}
	var unheard strings.Builder // errors for a message box
	if !heard {
		env.Stderr = &unheard
	}
	env.OpenWindow = func(window cli.Window) error {
		onlyBox := hasWindow && !leaveConsole() && heard
		err := openWindow(window)
		if err != nil && onlyBox {
			showMessage(cli.NoWindow(err))
		}
		return err
	}
	status := cli.Run(context.Background(), os.Args[1:], env)
	if status != 0 && unheard.Len() > 0 {
		showMessage(unheard.String())
	}
	return status
}
