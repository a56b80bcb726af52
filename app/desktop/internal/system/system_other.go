//go:build !windows

package system

import (
	"cmp"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"fyne.io/fyne/v2"
)

// Open opens a file or folder in the program that the system has for it.
func Open(path string) error { return fyne.CurrentApp().OpenURL(&url.URL{Scheme: "file", Path: path}) }

// UserFolders follows user-dirs.dirs, by which a Linux desktop names them in the user's language.
func UserFolders() Folders {
	home, err := os.UserHomeDir()
	if err != nil {
		return Folders{}
	}
	config, _ := os.UserConfigDir()
	settings, _ := os.ReadFile(filepath.Join(config, "user-dirs.dirs")) // without it they have their usual names
	return xdgFolders(home, string(settings))
}

// Drives returns nothing, as only Windows has lettered drives.
func Drives() []string { return nil }

// DecimalMark returns "." or ",", by the user's region.
func DecimalMark() string {
	if runtime.GOOS != "darwin" {
		return markOfLocale(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_NUMERIC"), os.Getenv("LANG")))
	}
	setting := func(name string) string {
		value, _ := exec.Command("/usr/bin/defaults", "read", "-g", name).Output() // it fails for one that is not set
		return string(value)
	}
	return markOnMac(setting("AppleLocale"), setting("AppleICUNumberSymbols"))
}
