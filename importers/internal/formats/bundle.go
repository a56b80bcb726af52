package formats

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
)

// Member is one file of a zip archive.
type Member struct {
	Name string
	Data []byte
}

func ending(name string) string { return strings.ToLower(path.Ext(name)) }

// IsTable reports whether a file is one of those that opening its folder reads.
func IsTable(name string) bool {
	return (ending(name) == ".csv" || ending(name) == ".tsv") && !isHidden(name)
}

// isHidden finds what systems and editors leave beside a user's files.
func isHidden(name string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool {
		return strings.HasPrefix(part, ".") && part != "." || strings.HasPrefix(part, "~") || part == "__MACOSX"
	})
}

var harmlessName = lazy.Compile(`(?i)^(?:(?:read_?me|licen[cs]e|copying|changelog|notes?)(?:\.txt)?|thumbs\.db|desktop\.ini|.*\.(?:md|png|jpe?g|gif|bmp|svg|ico|css|dae))$`)

func isHarmless(name string) bool { return isHidden(name) || harmlessName.MatchString(path.Base(name)) }

// MayHoldData reports whether a file's name suggests input, be it of a kind that cannot be read.
func MayHoldData(name string) bool {
	endings := append(Extensions(), ".xlsb", ".shp", ".gpkg", ".pln")
	return slices.Contains(endings, ending(name)) && ending(name) != ".trunkline" && !isHarmless(name)
}

var planStart = lazy.Compile(`^\s*\{\s*"solver"\s*:`)

// IsOutput reports whether Trunkline wrote a file: a report, a plan, a project or a mapping.
func IsOutput(data []byte) bool {
	if bytes.HasPrefix(data, []byte("PK")) {
		archive, err := grid.OpenArchive(data)
		return err == nil && isReport(archive)
	}
	head := string(data[:min(len(data), 1<<10)])
	return planStart.MatchString(head) || ownFormat(head) != ""
}

func isBundle(c *content) bool {
	return c.archive != nil && !c.archive.Has("[Content_Types].xml") && !c.archive.Has("word/document.xml") && len(c.bundled) > 0
}

// membersToRead takes the tables, as of a folder. A zip's files cannot be named one
// by one, so where it has no tables it gives the others that can be read.
func membersToRead(names []string) []string {
	endings := Extensions()
	readable := func(name string) bool {
		return slices.Contains(endings, ending(name)) && ending(name) != ".zip" && !isHarmless(name) && !strings.HasSuffix(name, ".shp.xml")
	}
	plainly := func(name string) bool {
		return readable(name) && !slices.Contains([]string{".txt", ".html", ".htm"}, ending(name))
	}
	for _, wanted := range []func(string) bool{IsTable, plainly, readable} {
		found := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !wanted(name) })
		if len(found) > 0 {
			top := depth(slices.MinFunc(found, func(a, b string) int { return depth(a) - depth(b) }))
			return slices.Sorted(slices.Values(slices.DeleteFunc(found, func(name string) bool { return depth(name) > top })))
		}
	}
	return nil
}

func depth(name string) int { return strings.Count(name, "/") }

func readBundle(c *content) (File, error) {
	names := c.bundled
	if len(names) > grid.MaxSheets {
		return File{}, &grid.LimitError{What: fmt.Sprintf("it holds more than %d files", grid.MaxSheets)}
	}
	var file File
	for i, name := range names {
		if i > 0 && name == names[i-1] {
			return File{}, fmt.Errorf("it holds %s twice. Unpack it, and open the files", name)
		}
		data, err := c.archive.ReadAll(name)
		if err != nil {
			return File{}, fmt.Errorf("%s: %w", name, err)
		}
		file.Members = append(file.Members, Member{name, data})
	}
	file.PassedOver = passedOver(c.archive, func(name string) bool { return slices.Contains(names, name) })
	return file, nil
}

func passedOver(archive *grid.Archive, isRead func(name string) bool) []string {
	return slices.DeleteFunc(slices.Clone(archive.Names), func(name string) bool { return isRead(name) || isHarmless(name) })
}

// unreadFiles is the warning about the other files of a folder or an archive.
func unreadFiles(container string, names []string) string {
	return fmt.Sprintf("other files in %s are not read, and may hold sites, links, traffic or prices: %s. Import them too if they do.", container, listSome(names))
}
