package system

import (
	"fmt"
	"os"

	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/registry"
)

// Open opens a file or folder in the program that the system has for it. It hands over the path
// itself, because Windows does not read a URL's escapes as UTF-8.
func Open(path string) error {
	file, err := windows.UTF16PtrFromString(path)
	if err == nil {
		err = windows.ShellExecute(0, nil, file, nil, nil, windows.SW_SHOWNORMAL)
	}
	if err != nil {
		return fmt.Errorf("%s cannot be opened: %w", path, err)
	}
	return nil
}

// UserFolders asks Windows, since OneDrive or a company may have moved them.
func UserFolders() Folders {
	home, _ := os.UserHomeDir()
	folders := usualFolders(home)
	for id, folder := range map[*windows.KNOWNFOLDERID]*string{
		windows.FOLDERID_Desktop: &folders.Desktop, windows.FOLDERID_Documents: &folders.Documents, windows.FOLDERID_Downloads: &folders.Downloads,
	} {
		// Verifying would wait for a server that is out of reach.
		if path, err := windows.KnownFolderPath(id, windows.KF_FLAG_DONT_VERIFY); err == nil {
			*folder = path
		}
	}
	return folders
}

// Drives returns the roots of the lettered drives. It touches none, so one that is disconnected holds nothing up.
func Drives() []string {
	mask, _ := windows.GetLogicalDrives() // 0 on failure; a drive can still be typed
	return driveRoots(mask)
}

// DecimalMark returns "." or ",", as set under Region.
func DecimalMark() string {
	key, err := registry.OpenKey(registry.CURRENT_USER, `Control Panel\International`, registry.QUERY_VALUE)
	if err != nil {
		return "."
	}
	defer func() { _ = key.Close() }()
	if mark, _, _ := key.GetStringValue("sDecimal"); mark == "," {
		return mark
	}
	return "."
}
