package document

import (
	"slices"

	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/history"
	"trunkline/app/internal/output"
	"trunkline/model"
)

// version identifies everything that a save writes.
type version struct {
	edits history.Position
	plan  *model.Plan
}

func (d *Document) version() version { return version{d.history.Position(), d.Plans.latest} }

// Unsaved reports whether closing would lose anything.
func (d *Document) Unsaved() bool { return d.saved == nil || *d.saved != d.version() }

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
	return &Save{document: d, project: d.Project(), version: d.version(), inputs: d.File.Inputs(), path: path}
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
		d.Apply(edit.AddKeptPlan(*s.OldPlan))
		if unchanged {
			s.version = d.version()
		}
	}
	d.File.Path, d.File.Name, d.saved = s.path, NameOf(s.path), new(s.version)
	d.notify(FileChanged)
}
