package atomicfile

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
)

// InUseError says that another program has the file open. Writing may be tried
// again once the user has closed it there.
type InUseError struct {
	Path    string
	Program string // "Excel", "LibreOffice", or blank if it is not known
	// LockFile is set where that file is the only evidence. A crash can leave one behind.
	LockFile string
}

func (e *InUseError) Error() string {
	message := fmt.Sprintf("%s is open in %s. Close it there and try again, or choose another name.",
		e.Path, cmp.Or(e.Program, "another program"))
	if e.LockFile != "" {
		message += fmt.Sprintf(" If it is not open, delete the leftover lock file %s.", e.LockFile)
	}
	return message
}

// findLock looks for the file that a spreadsheet program keeps beside one that it has open.
func findLock(target string) (program, lockFile string) {
	folder, name := filepath.Split(target)
	// LibreOffice comes first because it can write Excel's lock file as well as its own.
	for _, lock := range [...]struct{ program, name string }{
		{"LibreOffice", ".~lock." + name + "#"},
		{"Excel", "~$" + name},
	} {
		if _, err := os.Lstat(folder + lock.name); err == nil {
			return lock.program, folder + lock.name
		}
	}
	return "", ""
}
