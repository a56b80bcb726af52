// Package edit describes the changes that a user can make to a project. An edit
// is a value that changes a [Draft], and a document makes one undo step of it.
package edit

import (
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// Draft is a copy of a project for an edit to change.
type Draft struct {
	Original  *model.Network // the network before the edit, only to be read
	Network   *model.Network
	Kept      []model.NamedPlan // shared: replace it, never change it
	Selection selection.Set
}

// Edit is a change that cannot fail. Its label names it for Undo.
type Edit struct {
	Label  string
	Change func(*Draft)
}

// Checked is an edit that may refuse. Its draft is then thrown away.
type Checked struct {
	Label  string
	Change func(*Draft) error
}

// Row is a row of any table but the settings.
type Row interface {
	model.Site | model.Link | model.Demand | model.Item
}

// Replace puts another network in the project's place. It takes the network over.
func Replace(label string, network *model.Network) Edit {
	return Edit{label, func(d *Draft) { d.Network, d.Selection = network, selection.Set{} }}
}
