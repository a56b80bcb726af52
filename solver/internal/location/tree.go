package location

import (
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/rooted"
)

const none = -1

// tree is a tree that moves change in place, with its cost. During a move, branches may hang loose.
type tree struct {
	*rooted.Network
	sites      []site
	cost, peak float64 // peak is the highest cost since it was last added up afresh
	changes    []change
	work       int64
}

type site struct {
	entering, parent      int32 // an arc and its tail, or none
	child, next, previous int32 // its first child, and its siblings
	load, perUnit         float64
}

// change is a site, and the arc that entered it before.
type change struct{ site, entering int32 }

func (t *tree) load(from rooted.Tree) {
	t.sites = slices.Grow(t.sites[:0], int(t.Sites))
	for _, amount := range t.Amount {
		t.sites = append(t.sites, site{none, none, none, none, none, amount, 0})
	}
	t.cost, t.peak, t.changes = t.Base, 0, t.changes[:0]
	order, entering := t.Walk(from.Links)
	for _, at := range slices.Backward(order[1:]) {
		t.link(at, entering[at])
	}
	t.work += int64(t.Sites + t.Links/4)
}

// snapshot adds up the cost afresh.
func (t *tree) snapshot() rooted.Tree {
	var links []int32
	for _, s := range t.sites {
		if s.entering != none {
			links = append(links, s.entering>>1)
		}
	}
	t.work += int64(t.Sites + t.Links/4)
	return t.Within(links)
}

// removeDrift loads the tree again after a far dearer one, whose rounding error it would otherwise keep.
func (t *tree) removeDrift() {
	if eval.Drifted(t.cost, t.peak) {
		t.load(t.snapshot())
	}
}

// used reports whether a site is in the tree or in a loose branch.
func (t *tree) used(at int32) bool {
	return t.sites[at].entering != none || t.sites[at].child != none || t.IsTerminal(at)
}

// loose reports whether a site is the top of a loose branch.
func (t *tree) loose(at int32) bool {
	return t.sites[at].entering == none && at != t.Root && t.used(at)
}

// hang makes an arc, or none, the one that enters a site with all below it. It can be undone.
func (t *tree) hang(at, arc int32) {
	t.changes = append(t.changes, change{at, t.sites[at].entering})
	t.unlink(at)
	t.link(at, arc)
}

func (t *tree) undo() {
	for _, c := range slices.Backward(t.changes) {
		t.unlink(c.site)
		t.link(c.site, c.entering)
	}
}

func (t *tree) link(at, arc int32) {
	if arc == none {
		return
	}
	s, parent := &t.sites[at], t.Tail(arc)
	s.entering, s.parent, s.perUnit = arc, parent, t.PerUnit[arc]
	s.previous, s.next, t.sites[parent].child = none, t.sites[parent].child, at
	if s.next != none {
		t.sites[s.next].previous = at
	}
	t.cost += t.Fixed[arc] + s.load*(s.perUnit+t.carry(parent, s.load))
	t.peak = max(t.peak, t.cost)
}

func (t *tree) unlink(at int32) {
	s := &t.sites[at]
	if s.entering == none {
		return
	}
	if s.previous == none {
		t.sites[s.parent].child = s.next
	} else {
		t.sites[s.previous].next = s.next
	}
	if s.next != none {
		t.sites[s.next].previous = s.previous
	}
	t.cost -= t.Fixed[s.entering] + s.load*(s.perUnit+t.carry(s.parent, -s.load))
	s.entering, s.parent, s.perUnit = none, none, 0
}

// carry adds a load to a site and all above it, and returns what a unit pays there.
func (t *tree) carry(at int32, load float64) (perUnit float64) {
	for ; at != none; at = t.sites[at].parent {
		s := &t.sites[at]
		s.load = max(s.load+load, t.Amount[at])
		perUnit += s.perUnit
		t.work++
	}
	return perUnit
}

// climb returns the top of a site's branch, and what a unit pays from there. It stops early at the site until.
func (t *tree) climb(at, until int32) (top int32, perUnit float64) {
	steps := int64(2)
	for ; at != until && t.sites[at].parent != none; at = t.sites[at].parent {
		perUnit += t.sites[at].perUnit
		steps++
	}
	t.work += steps / 2
	return at, perUnit
}

// cut makes a site's branch loose, and takes away the dead end that this leaves.
func (t *tree) cut(at int32) {
	parent := t.sites[at].parent
	t.hang(at, none)
	t.prune(parent)
}

func (t *tree) prune(at int32) {
	for at != none && t.sites[at].child == none && t.sites[at].entering != none && !t.IsTerminal(at) {
		parent := t.sites[at].parent
		t.hang(at, none)
		at = parent
	}
}
