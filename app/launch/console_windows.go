package launch

import (
	"os"
	"strings"

	"golang.org/x/sys/windows"
)

var kernel = windows.NewLazySystemDLL("kernel32.dll")

// joinConsole joins the console that started the program, since a program that is
// built to show no console of its own starts with none. It reports whether anyone
// can now read what is printed.
func joinConsole() (heard bool) {
	// Joining can replace handles that lead to a file or a pipe, so they are looked at first.
	hasStdout, hasStderr := kindOf(os.Stdout) != windows.FILE_TYPE_UNKNOWN, kindOf(os.Stderr) != windows.FILE_TYPE_UNKNOWN
	const parentProcess = uintptr(^uint32(0))
	if joined, _, _ := kernel.NewProc("AttachConsole").Call(parentProcess); joined == 0 {
		return hasStdout || hasStderr
	}
	screen, err := os.OpenFile("CONOUT$", os.O_RDWR, 0)
	if err == nil && !hasStdout {
		os.Stdout = screen
	}
	if err == nil && !hasStderr {
		os.Stderr = screen
	}
	return true
}

// leaveConsole lets the window outlive a Ctrl-C in the console, or its closing.
// It reports whether anyone can still read standard error.
func leaveConsole() (heard bool) {
	kind := kindOf(os.Stderr)
	_, _, _ = kernel.NewProc("FreeConsole").Call()
	return kind == windows.FILE_TYPE_DISK || kind == windows.FILE_TYPE_PIPE
}

func kindOf(file *os.File) uint32 {
	kind, _ := windows.GetFileType(windows.Handle(file.Fd()))
	return kind
}

func showMessage(text string) {
	words := windows.StringToUTF16Ptr(strings.ReplaceAll(text, "\x00", ""))
	_, _ = windows.MessageBox(0, words, windows.StringToUTF16Ptr("Trunkline"), windows.MB_OK|windows.MB_ICONERROR)
}
