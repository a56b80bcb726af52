package document

import (
	"path/filepath"
	"slices"

	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/output"
	"trunkline/model"
)

// AddInputs notes files or folders that the network was read from, so that no output replaces them.
func (d *Document) AddInputs(paths []string) {
	for _, path := range paths {
		if whole, err := filepath.Abs(path); err == nil {
			d.inputs = append(slices.Clip(d.inputs), whole)
		}
	}
}

// Inputs returns the project's own file, and those read since it was opened.
func (d *Document) Inputs() output.Inputs { return output.Inputs{Paths: d.inputs, Project: d.path} }

// Save is a save of one state of a document, in two parts so that the slow one
// can run on another goroutine.
type Save struct {
	// OldPlan is the file's plan, if Write has added that to the kept plans.
	OldPlan *model.NamedPlan

	document *Document
	project  *model.Project
	version  version
	inputs   output.Inputs
	path     string
}

// BeginSave captures the document for saving to path.
func (d *Document) BeginSave(path string) *Save {
	return &Save{document: d, project: d.Project(), version: d.version(), inputs: d.Inputs(), path: path}
}

// Write replaces the file, wholly or not at all. Any goroutine may call it.
func (s *Save) Write() error {
	project := *s.project
	s.OldPlan = nil
	if s.inputs.IsProject(s.path) {
		if kept, found := output.PlanToKeep(&project, s.path); found {
			s.OldPlan, project.Kept = &kept, append(slices.Clip(project.Kept), kept)
		}
	}
	return atomicfile.Write(s.path, project.Encode)
}

// Finish tells the document that Write has succeeded. Edits made meanwhile stay unsaved.
func (s *Save) Finish() {
	d := s.document
	if s.OldPlan != nil {
		unchanged := d.version() == s.version
		d.alter("Keep plan", func(n *draft) { n.kept = append(slices.Clip(n.kept), *s.OldPlan) })
		if unchanged {
			s.version = d.version()
		}
	}
	d.path, d.name, d.saved = s.path, NameOf(s.path), s.version
	d.notify(FileChanged)
}
