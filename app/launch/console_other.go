//go:build !windows

package launch

// Only on Windows can a program be without its standard error.

func joinConsole() (heard bool)  { return true }
func leaveConsole() (heard bool) { return true }
func showMessage(string)         {}
