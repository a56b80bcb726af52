// Package document holds the open project: its edits and their undo, its
// selection, its plans, the running solve, saving and recovery.
//
// A [Document] belongs to one goroutine. The networks and plans that it hands
// out are never changed afterwards, so any goroutine may read and keep them.
package document

import (
	"os"
	"path/filepath"
	"strings"

	"trunkline/model"
)

// Extension ends the name of a project file.
const Extension = ".trunkline"

// Change is a set of the parts of a document that have changed.
type Change int

// The parts of a document.
const (
	NetworkChanged Change = 1 << iota
	PlanChanged           // the latest plan or the kept ones
	SelectionChanged
	RunChanged  // a solve has started, moved on or ended
	FileChanged // the name, or whether there is anything to save

	Everything = NetworkChanged | PlanChanged | SelectionChanged | RunChanged | FileChanged
)

// Has reports whether any of parts has changed.
func (c Change) Has(parts Change) bool { return c&parts != 0 }

// Document is an open project.
type Document struct {
	// OnChange is called after each change.
	OnChange func(Change)

	project   model.Project
	previous  *model.Plan // the plan before the latest solve
	selection Selection
	history   history
	run       *Run

	name, path string
	inputs     []string
	saved      version

	facts   *facts
	outcome *Outcome
}

// version identifies everything that a save writes.
type version struct {
	edit *step // the last edit that stands, or nil for none
	plan *model.Plan
}

// New returns a document that has no file yet. It takes the project over.
func New(project *model.Project, name string) *Document {
	d := &Document{project: *project, name: name}
	d.saved = d.version()
	return d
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
	d.path = path
	return d, nil
}

// NameOf returns what a project that comes from path is called.
func NameOf(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

// Name returns the project's name, for titles and default file names.
func (d *Document) Name() string { return d.name }

// Path returns the project's file, or "" if it has never been saved.
func (d *Document) Path() string { return d.path }

// Network returns the network as it is now. It must not be changed.
func (d *Document) Network() *model.Network { return d.project.Network }

// Project returns the network and plans as they are now. They must not be changed.
func (d *Document) Project() *model.Project {
	project := d.project
	return &project
}

// Unsaved reports whether closing would lose anything.
func (d *Document) Unsaved() bool { return d.saved != d.version() }

func (d *Document) version() version { return version{d.history.last(), d.project.Plan} }

func (d *Document) notify(change Change) {
	if d.OnChange != nil {
		d.OnChange(change)
	}
}

// facts are what follows from one state of the network, worked out when first asked for.
type facts struct {
	network     *model.Network
	problems    *model.Problems
	fingerprint *string
	lengths     []model.Length
	rows        map[model.Table]map[string]int
	instance    *model.Instance
	wasteful    *[]int
}

func (d *Document) known() *facts {
	if d.facts == nil || d.facts.network != d.Network() {
		d.facts = &facts{network: d.Network(), rows: map[model.Table]map[string]int{}}
	}
	return d.facts
}

// Problems returns what is wrong with the network.
func (d *Document) Problems() model.Problems {
	f := d.known()
	if f.problems == nil {
		f.problems = new(f.network.Validate())
	}
	return *f.problems
}

// NeverWorthBuying returns the rows of the catalog that other items always beat.
func (d *Document) NeverWorthBuying() []int {
	f := d.known()
	if f.wasteful == nil {
		f.wasteful = new(f.network.NeverWorthBuying())
	}
	return *f.wasteful
}

// Lengths returns each link's typed or estimated length.
func (d *Document) Lengths() []model.Length {
	f := d.known()
	if f.lengths == nil {
		f.lengths = f.network.Lengths()
	}
	return f.lengths
}

// Find returns the first row of a table that has this name.
func (d *Document) Find(table model.Table, name string) (row int, found bool) {
	f := d.known()
	if f.rows[table] == nil {
		f.rows[table] = rowsByName(f.network, table)
	}
	row, found = f.rows[table][name]
	return row, found
}

// FindAll returns the rows of those names that a table has.
func (d *Document) FindAll(table model.Table, names []string) []int {
	var rows []int
	for _, name := range names {
		if row, found := d.Find(table, name); found {
			rows = append(rows, row)
		}
	}
	return rows
}

// IsCurrent reports whether plan was made for the network as it is now.
func (d *Document) IsCurrent(plan *model.Plan) bool {
	if plan == nil {
		return false
	}
	f := d.known()
	if f.fingerprint == nil {
		f.fingerprint = new(f.network.Fingerprint())
	}
	return plan.Fingerprint != "" && plan.Fingerprint == *f.fingerprint
}
