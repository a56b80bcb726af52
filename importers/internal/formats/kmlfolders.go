package formats

import (
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
)

// kmlFolder is a Folder or a Document. nil is the top of the file.
type kmlFolder struct {
	parent *kmlFolder
	name   string
	hidden bool // itself, or by a folder above it
}

func isKMLFolder(element string) bool { return element == "Folder" || element == "Document" }

func (f *kmlFolder) isHidden() bool { return f != nil && f.hidden }

func (f *kmlFolder) path() []string {
	var names []string
	for ; f != nil; f = f.parent {
		if f.name != "" {
			names = append(names, f.name)
		}
	}
	slices.Reverse(names)
	return names
}

// kmlMap is the features of one or more documents, with the folder of each.
type kmlMap struct {
	*features
	folders map[*recordSheet][]*kmlFolder // by row, from the first below the header
}

func newKMLMap(budget *grid.Budget) *kmlMap {
	return &kmlMap{newFeatures(budget), map[*recordSheet][]*kmlFolder{}}
}

func (m *kmlMap) addIn(folder *kmlFolder, place string, attributes []attribute, drawn shape) error {
	err := m.add(place, attributes, drawn)
	for _, sheet := range []*recordSheet{m.points, m.lines} {
		for len(m.folders[sheet]) < len(sheet.Places)-1 {
			m.folders[sheet] = append(m.folders[sheet], folder)
		}
	}
	return err
}

// sheets adds the attribute "folder". The start that all paths of a sheet share tells no rows apart, and is left off.
func (m *kmlMap) sheets() ([]*grid.Sheet, error) {
	for _, sheet := range []*recordSheet{m.points, m.lines} {
		shared := sharedDepth(m.folders[sheet])
		for i, folder := range m.folders[sheet] {
			if err := sheet.set(i+1, textAttribute("folder", strings.Join(folder.path()[shared:], " / "))); err != nil {
				return nil, err
			}
		}
	}
	return m.features.sheets()
}

func sharedDepth(folders []*kmlFolder) int {
	if len(folders) == 0 {
		return 0
	}
	shared := folders[0].path()
	for _, folder := range slices.Compact(slices.Clone(folders)) {
		path, depth := folder.path(), 0
		for depth < min(len(path), len(shared)) && path[depth] == shared[depth] {
			depth++
		}
		shared = shared[:depth]
	}
	return len(shared)
}
