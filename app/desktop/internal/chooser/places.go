package chooser

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/system"
)

type place struct {
	name, path string
	icon       fyne.Resource
}

// places returns the folders that are one click away.
func places() []place {
	home, _ := os.UserHomeDir() // without one it is no folder, and is left out
	own := system.UserFolders()
	all := present(isFolder, []place{
		{"Home", home, theme.HomeIcon()}, {"Desktop", own.Desktop, theme.DesktopIcon()}, {"Documents", own.Documents, theme.DocumentIcon()},
		{"Downloads", own.Downloads, theme.DownloadIcon()}, {"OneDrive", os.Getenv("OneDrive"), theme.FolderIcon()},
	})
	switch runtime.GOOS {
	case "windows":
		for _, root := range system.Drives() {
			all = append(all, place{strings.TrimSuffix(root, `\`), root, theme.StorageIcon()})
		}
	case "darwin":
		all = append(all, place{"Volumes", "/Volumes", theme.StorageIcon()})
	default:
		all = append(all, place{"Computer", "/", theme.ComputerIcon()})
	}
	return all
}

// patience is how long the window waits for a folder, which may be on a server that is out of reach.
const patience = 100 * time.Millisecond

// present leaves out the places that are known not to exist. One that is slow to answer stays.
func present(exists func(path string) bool, all []place) []place {
	answers, missing := make(chan place, len(all)), map[string]bool{}
	for _, p := range all {
		go func() {
			if exists(p.path) {
				p = place{}
			}
			answers <- p
		}()
	}
	late := time.After(patience)
	for waiting := len(all); waiting > 0; waiting-- {
		select {
		case p := <-answers:
			missing[p.name] = true
		case <-late:
			waiting = 0
		}
	}
	return slices.DeleteFunc(all, func(p place) bool { return missing[p.name] })
}

// withStart puts the folder where choosing starts first, unless it is among the places.
func withStart(all []place, start string) []place {
	if slices.ContainsFunc(all, func(p place) bool { return p.path == start }) {
		return all
	}
	return slices.Insert(all, 0, place{filepath.Base(start), start, theme.FolderIcon()})
}
