//go:build !windows

package launch

import (
	"io"
	"os"
)

func errorOutput() (stderr io.Writer, show func()) { return os.Stderr, func() {} }
