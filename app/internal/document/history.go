package document

import (
	"reflect"
	"slices"

	"trunkline/model"
)

// history is the edits that can be undone, and those that can be made again.
type history struct {
	done, undone []*step
}

func (h *history) last() *step {
	if len(h.done) == 0 {
		return nil
	}
	return h.done[len(h.done)-1]
}

// step is one edit. It holds only the rows that differ, so a week's history of a
// large network stays small.
type step struct {
	label   string
	sites   splice[model.Site]
	links   splice[model.Link]
	demands splice[model.Demand]
	catalog splice[model.Item]
	rest    [2]remainder
}

// The sides of a step.
const (
	before = 0
	after  = 1
)

// remainder is the small parts of a project, which a step holds whole.
type remainder struct {
	settings    model.Settings
	columns     map[model.Table][]string
	assumptions []model.Assumption
	kept        []model.NamedPlan
}

func remainderOf(n *model.Network, kept []model.NamedPlan) remainder {
	return remainder{n.Settings, n.ExtraColumns, n.Assumptions, kept}
}

type anyRow interface {
	model.Site | model.Link | model.Demand | model.Item
}

// splice is a run of rows that starts at an index, before and after an edit.
type splice[Row anyRow] struct {
	at   int
	rows [2][]Row
}

func difference[Row anyRow](old, now []Row) splice[Row] {
	at := 0
	for len(old) > 0 && len(now) > 0 && reflect.DeepEqual(&old[0], &now[0]) {
		old, now, at = old[1:], now[1:], at+1
	}
	for len(old) > 0 && len(now) > 0 && reflect.DeepEqual(&old[len(old)-1], &now[len(now)-1]) {
		old, now = old[:len(old)-1], now[:len(now)-1]
	}
	return splice[Row]{at, [2][]Row{slices.Clone(old), slices.Clone(now)}}
}

func (s *splice[Row]) empty() bool { return len(s.rows[before])+len(s.rows[after]) == 0 }

// onto returns the table on one side of the splice, given it on the other.
func (s *splice[Row]) onto(rows []Row, side int) []Row {
	if s.empty() {
		return rows
	}
	return slices.Concat(rows[:s.at], s.rows[side], rows[s.at+len(s.rows[1-side]):])
}

// edit makes one undo step of whatever change does to a copy of the project. If
// change fails or changes nothing, there is no step. change may also replace the selection.
func (d *Document) edit(label string, change func(*draft) error) error {
	old := d.Network()
	next := &draft{Network: old.Clone(), kept: d.project.Kept, selection: d.selection}
	if err := change(next); err != nil {
		return err
	}
	s := &step{
		label: label,
		sites: difference(old.Sites, next.Sites), links: difference(old.Links, next.Links),
		demands: difference(old.Demands, next.Demands), catalog: difference(old.Catalog, next.Catalog),
		rest: [2]remainder{remainderOf(old, d.project.Kept), remainderOf(next.Network, next.kept)},
	}
	d.selection = next.selection
	if !s.changesNetwork() && !s.changesPlans() {
		d.notify(SelectionChanged)
		return nil
	}
	d.history = history{done: append(d.history.done, s)}
	d.notify(d.apply(s, after))
	return nil
}

// draft is a project in the middle of an edit.
type draft struct {
	*model.Network
	kept      []model.NamedPlan // shared: replace it, never change it
	selection Selection
}

// alter is edit for a change that cannot fail.
func (d *Document) alter(label string, change func(*draft)) {
	_ = d.edit(label, func(n *draft) error { change(n); return nil })
}

func (s *step) changesNetwork() bool {
	return !s.sites.empty() || !s.links.empty() || !s.demands.empty() || !s.catalog.empty() ||
		s.rest[before].settings != s.rest[after].settings || !reflect.DeepEqual(s.rest[before].columns, s.rest[after].columns) ||
		!slices.Equal(s.rest[before].assumptions, s.rest[after].assumptions)
}

func (s *step) changesPlans() bool { return !slices.Equal(s.rest[before].kept, s.rest[after].kept) }

func (d *Document) apply(s *step, side int) Change {
	change := FileChanged | PlanChanged
	d.project.Kept = s.rest[side].kept
	if n := d.Network(); s.changesNetwork() {
		d.project.Network = &model.Network{
			Settings: s.rest[side].settings, ExtraColumns: s.rest[side].columns, Assumptions: s.rest[side].assumptions,
			Sites: s.sites.onto(n.Sites, side), Links: s.links.onto(n.Links, side),
			Demands: s.demands.onto(n.Demands, side), Catalog: s.catalog.onto(n.Catalog, side),
		}
		change |= NetworkChanged | SelectionChanged
	}
	return change
}

// UndoLabel names the edit that Undo would take back, or returns "".
func (d *Document) UndoLabel() string { return lastLabel(d.history.done) }

// RedoLabel names the edit that Redo would make again, or returns "".
func (d *Document) RedoLabel() string { return lastLabel(d.history.undone) }

func lastLabel(steps []*step) string {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].label
}

// Undo takes back the last edit, if there is one.
func (d *Document) Undo() { d.travel(&d.history.done, &d.history.undone, before) }

// Redo makes the last undone edit again, if there is one.
func (d *Document) Redo() { d.travel(&d.history.undone, &d.history.done, after) }

func (d *Document) travel(from, to *[]*step, side int) {
	if len(*from) == 0 {
		return
	}
	s, old := (*from)[len(*from)-1], d.Network()
	*from, *to = (*from)[:len(*from)-1], append(*to, s)
	change := d.apply(s, side)
	for _, table := range RowTables() {
		if old.Rows(table) != d.Network().Rows(table) {
			d.selection = d.selection.With(table, nil) // its rows have moved
		}
	}
	d.notify(change)
}
