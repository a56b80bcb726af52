package document

import (
	"trunkline/app/internal/atomicfile"
	"trunkline/model"
)

// Save is a save of one state of a document, in two parts so that the slow one
// can run on another goroutine.
type Save struct {
	document *Document
	project  *model.Project
	version  version
	path     string
}

// BeginSave captures the document for saving to path.
func (d *Document) BeginSave(path string) *Save { return &Save{d, d.Project(), d.version(), path} }

// Write replaces the file, wholly or not at all. Any goroutine may call it.
func (s *Save) Write() error { return atomicfile.Write(s.path, s.project.Encode) }

// Finish tells the document that Write has succeeded. Edits made meanwhile stay unsaved.
func (s *Save) Finish() {
	d := s.document
	d.path, d.name, d.saved = s.path, NameOf(s.path), s.version
	d.notify(FileChanged)
}
