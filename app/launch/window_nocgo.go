//go:build !cgo

package launch

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"trunkline/app/cli"
)

const hasWindow = false

// openWindow can only hand over. On Windows this build is trunkline.com, which a
// console picks first and waits for, and the window is in trunkline.exe beside it.
func openWindow(cli.Window) error {
	self, _ := os.Executable()
	if ending := filepath.Ext(self); strings.EqualFold(ending, ".com") {
		if window := strings.TrimSuffix(self, ending) + ".exe"; exec.Command(window, os.Args[1:]...).Start() == nil {
			return nil
		}
		return errors.New("trunkline.exe, which has the window, is not beside this program or cannot be started")
	}
	return errors.New("this program was built without cgo, so it has the command line alone")
}
