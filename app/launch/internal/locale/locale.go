// Package locale keeps Fyne from printing an error at every start under the
// locale C.UTF-8, which containers and WSL use and which Fyne cannot parse.
//
// Fyne does that while it initializes, so this must come first. Go initializes
// packages in the order of their paths as their imports allow. Fyne waits for
// "unicode", which sorts after this package, so import nothing here that needs it.
package locale

import "syscall"

func init() {
	if language, _ := syscall.Getenv("LANGUAGE"); language != "" {
		return
	}
	for _, name := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} {
		if value, _ := syscall.Getenv(name); value != "" {
			if len(value) > 2 && value[:2] == "C." {
				_ = syscall.Setenv("LANGUAGE", "en")
			}
			return
		}
	}
}
