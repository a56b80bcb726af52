// Package launch connects the command line to the operating system and, in a
// build with cgo, to the window.
package launch

import (
	"context"
	"fmt"
	"os"

	"github.com/BurntSushi/toml"

	"trunkline/app/cli"
)

// Main runs the program and returns its exit status. metadata is the text of FyneApp.toml.
// It must be called on the main goroutine.
func Main(metadata string) int {
	stderr, showErrors := errorOutput()
	var app struct{ Details struct{ Version string } }
	status := 1
	if _, err := toml.Decode(metadata, &app); err != nil {
		fmt.Fprintln(stderr, "error: this program was built with a broken FyneApp.toml:", err)
	} else {
		status = cli.Run(context.Background(), os.Args[1:], cli.Environment{
			Version: app.Details.Version, Stdout: os.Stdout, Stderr: stderr, OpenWindow: openWindow,
		})
	}
	if status != 0 {
		showErrors()
	}
	return status
}
