package document

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"trunkline/app/internal/output"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

// Extension ends the name of a project file.
const Extension = ".trunkline"

// File says where a document comes from, and where it is saved.
type File struct {
	Name    string   // for titles and default file names
	Path    string   // "" if it has never been saved
	Sources []string // the files and folders that were imported since it was opened
}

// AddSources notes files or folders that the network was read from, so that no output replaces them.
func (f *File) AddSources(paths []string) {
	for _, path := range paths {
		if whole, err := filepath.Abs(path); err == nil {
			f.Sources = append(slices.Clip(f.Sources), whole)
		}
	}
}

// Inputs returns the project's own file and its sources.
func (f *File) Inputs() output.Inputs { return output.Inputs{Paths: f.Sources, Project: f.Path} }

// NameOf returns what a project that comes from path is called.
func NameOf(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

// Open reads a project file. It never changes the file.
func Open(path string) (*Document, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	project, err := model.DecodeProject(data)
	if err != nil {
		return nil, err
	}
	d := New(project, NameOf(path))
	d.File.Path = path
	return d, nil
}

// Example opens a bundled example.
func Example(example resources.Example) (*Document, error) {
	source, err := importers.OpenFS(example.Files, ".")
	if err != nil {
		return nil, err
	}
	return New(&model.Project{Network: source.Read(importers.Options{}).Network}, example.Title), nil
}

// Recovered returns a document whose project was never saved as it is now.
func Recovered(project *model.Project, file File) *Document {
	d := New(project, file.Name)
	d.File, d.saved = file, nil
	return d
}
