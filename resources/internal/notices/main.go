// Notices writes resources/notices.txt: the licences of everything that is built
// into Trunkline on any system. "make notices" runs it from the repository's root.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const credits = `Made with Natural Earth. Its coasts and borders are in the public domain.

Cities are from GeoNames (https://www.geonames.org), under the Creative Commons
Attribution 4.0 licence (https://creativecommons.org/licenses/by/4.0/). Their
coordinates are rounded, and some places and names are left out.

The window's emoji font is EmojiOne Color, copyright 2016 Adobe Systems
Incorporated. Its art is by EmojiOne (http://emojione.com), under the Creative
Commons Attribution 4.0 licence (https://creativecommons.org/licenses/by/4.0/).

What follows is built into Trunkline, each part under its own licence. The Go
runtime and standard library have the licence shown for golang.org/x.
`

var licenceName = regexp.MustCompile(`(?i)^(.*[-_])?(licen[cs]e|copying|notice|patents|unlicense)([-_][\w-]+)?(\.txt|\.md)?$`)

// goPackage is what "go list -json" says of a package.
type goPackage struct {
	Dir        string
	CgoFiles   []string
	EmbedFiles []string
	Module     *struct {
		Path, Dir string
		Main      bool
	}
}

func main() {
	text, err := notices(".")
	if err == nil {
		err = os.WriteFile(filepath.Join("resources", "notices.txt"), []byte(text), 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func notices(root string) (string, error) {
	files, err := licenceFiles(root)
	if err != nil {
		return "", err
	}
	own, err := os.ReadFile(filepath.Join(root, "LICENSE"))
	if err != nil {
		return "", err
	}
	var texts []string
	users := map[string][]string{} // many modules share one text
	for _, name := range slices.Sorted(maps.Keys(files)) {
		data, err := os.ReadFile(files[name])
		if err != nil {
			return "", err
		}
		text := strings.Trim(strings.ReplaceAll(string(data), "\r", ""), "\n")
		if users[text] == nil {
			texts = append(texts, text)
		}
		users[text] = append(users[text], name)
	}
	var out strings.Builder
	fmt.Fprintf(&out, "Trunkline\n\n%s\n%s", own, credits)
	rule := strings.Repeat("=", 78)
	for _, text := range texts {
		fmt.Fprintf(&out, "\n%s\n%s\n%[1]s\n\n%[3]s\n", rule, strings.Join(users[text], "\n"), text)
	}
	return out.String(), nil
}

// licenceFiles returns the path of each licence, by its module and its place there.
func licenceFiles(root string) (map[string]string, error) {
	files := map[string]string{}
	for _, system := range []string{"linux", "windows", "darwin"} {
		list := exec.Command("go", "list", "-deps", "-json=Dir,CgoFiles,EmbedFiles,Module", ".")
		list.Dir, list.Stderr = root, os.Stderr
		list.Env = append(os.Environ(), "GOOS="+system, "GOARCH=amd64", "CGO_ENABLED=1")
		listed, err := list.Output()
		if err != nil {
			return nil, fmt.Errorf("listing the packages for %s: %w", system, err)
		}
		for decoder := json.NewDecoder(bytes.NewReader(listed)); decoder.More(); {
			var p goPackage
			if err := decoder.Decode(&p); err != nil {
				return nil, err
			}
			if err := p.addLicences(files); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

// addLicences adds those in the package's folder and above it, and those of the C code and files that it carries.
func (p *goPackage) addLicences(files map[string]string) error {
	if p.Module == nil { // the standard library, whose licence is that of golang.org/x
		return nil
	}
	carries, found := len(p.CgoFiles)+len(p.EmbedFiles) > 0, p.Module.Main
	for folder := p.Dir; strings.HasPrefix(folder, p.Module.Dir); folder = filepath.Dir(folder) {
		if p.Module.Main && folder == p.Module.Dir {
			break
		}
		err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case path == folder || entry.Name() == "THIRD_PARTY_LICENSES":
			case entry.IsDir() && (folder != p.Dir || !carries || entry.Name() == "testdata"):
				return fs.SkipDir
			case !entry.IsDir() && licenceName.MatchString(entry.Name()):
				files[p.Module.Path+filepath.ToSlash(strings.TrimPrefix(path, p.Module.Dir))], found = path, true
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	if !found {
		return fmt.Errorf("%s has no licence file, so it cannot be shipped", p.Module.Path)
	}
	return nil
}
