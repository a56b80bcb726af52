package launch

import (
	"io"
	"os"
	"strings"

	"golang.org/x/sys/windows"
)

// errorOutput joins the console that started the program, since a program built
// to show no console of its own starts with none. Where there is none to join,
// errors are kept, and show puts them in a message box.
func errorOutput() (stderr io.Writer, show func()) {
	// Joining can replace handles that were redirected to a file or pipe, so they are looked at first.
	hasStdout, hasStderr := usable(os.Stdout), usable(os.Stderr)
	const parentProcess = uintptr(^uint32(0))
	if joined, _, _ := windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole").Call(parentProcess); joined != 0 {
		if console, err := os.OpenFile("CONOUT$", os.O_RDWR, 0); err == nil {
			if !hasStdout {
				os.Stdout = console
			}
			if !hasStderr {
				os.Stderr, hasStderr = console, true
			}
		}
	}
	if hasStderr {
		return os.Stderr, func() {}
	}
	var kept strings.Builder
	if usable(os.Stdout) { // a script is reading, and nobody would close a box
		return &kept, func() {}
	}
	return &kept, func() {
		text := windows.StringToUTF16Ptr(strings.ReplaceAll(kept.String(), "\x00", ""))
		_, _ = windows.MessageBox(0, text, windows.StringToUTF16Ptr("Trunkline"), windows.MB_OK|windows.MB_ICONERROR)
	}
}

func usable(file *os.File) bool {
	kind, err := windows.GetFileType(windows.Handle(file.Fd()))
	return err == nil && kind != windows.FILE_TYPE_UNKNOWN
}
