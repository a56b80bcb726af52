// Package system answers for the window what differs between Windows, macOS and the others.
package system

import "path/filepath"

// Absolute returns paths that name the same files from any working folder.
// On macOS, GLFW moves into the application's bundle as it starts.
func Absolute(paths []string) ([]string, error) {
	var whole []string
	for _, path := range paths {
		path, err := filepath.Abs(path)
		if err != nil {
			return nil, err
		}
		whole = append(whole, path)
	}
	return whole, nil
}

// Folders are the user's own, wherever the system has put them. One that is not known is "".
type Folders struct{ Desktop, Documents, Downloads string }

func usualFolders(home string) Folders {
	return Folders{filepath.Join(home, "Desktop"), filepath.Join(home, "Documents"), filepath.Join(home, "Downloads")}
}

// driveRoots lists the drives from C: on in a mask whose lowest bit is A:.
func driveRoots(mask uint32) (roots []string) {
	for letter := 'C'; letter <= 'Z'; letter++ {
		if mask&(1<<(letter-'A')) != 0 {
			roots = append(roots, string(letter)+`:\`)
		}
	}
	return roots
}
