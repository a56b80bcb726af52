package hardware

import (
	"container/heap"
	"math"
	"slices"
)

// branch is a limit on the pieces of one item that are held in one year, on top of
// the limits of its parent.
type branch struct {
	parent *branch
	at     int     // as in counts
	sign   float64 // 1 for at least, -1 for at most
	limit  float64
	floor  float64 // no schedule within the limits costs less
}

type branches []*branch

func (b branches) Len() int           { return len(b) }
func (b branches) Less(i, j int) bool { return b[i].floor < b[j].floor }
func (b branches) Swap(i, j int)      { b[i], b[j] = b[j], b[i] }
func (b *branches) Push(x any)        { *b = append(*b, x.(*branch)) }

func (b *branches) Pop() any {
	last := (*b)[len(*b)-1]
	*b = (*b)[:len(*b)-1]
	return last
}

// brancher is branch and bound on the linear relaxation. It serves any program.
type brancher struct {
	*program
	shortlist
	needs   []float64
	root    *tableau
	current tableau
	open    branches
	weights []float64
}

// branchAndBound returns the cheapest schedule that it finds within an amount of work.
func (p *program) branchAndBound(needs []float64, work int) schedule {
	list := p.branchFor(needs, onlyCheapest, work)
	return list.best()
}

func (p *program) branchFor(needs []float64, wanted variety, work int) shortlist {
	const workToFindAny = 5_000_000
	b := brancher{program: p, shortlist: newShortlist(wanted), needs: needs, weights: make([]float64, len(p.items)*p.years)}
	// Dives through several years at once seldom end near the cheapest.
	for anchor := p.years - 1; p.years > 1 && anchor >= 0 && b.current.work <= work; anchor-- {
		counts, spent := p.yearByYear(needs, anchor, work/2)
		b.current.work += spent
		if counts != nil {
			b.offer(counts)
		}
	}
	if b.current.work > work && len(b.found) > 0 {
		b.proved, b.work = false, b.current.work
		return b.shortlist
	}
	b.root, _, _ = p.relaxation(needs)
	if b.root.solve() {
		b.dive(nil)
		if len(b.found) == 0 {
			b.roundWithRoom()
		}
	}
	for len(b.open) > 0 && b.open[0].floor < b.cutoff {
		if b.current.work > work && (len(b.found) > 0 || b.current.work > workToFindAny) {
			b.proved = false
			break
		}
		b.dive(heap.Pop(&b.open).(*branch))
	}
	b.work = 100 + b.root.work + b.current.work
	return b.shortlist
}

// dive rounds counts up one after another, and leaves the other branches open.
func (b *brancher) dive(from *branch) {
	b.current.copyFrom(b.root)
	applied := make([]bool, 2*len(b.weights)) // only the newest limit of a kind matters
	for limit := from; limit != nil; limit = limit.parent {
		b.current.work++
		kind := 2*limit.at + int(limit.sign+1)/2
		if !applied[kind] {
			applied[kind] = true
			b.apply(limit)
		}
	}
	for depth := 0; b.current.solve() && b.current.cost() < b.cutoff; depth++ {
		at, held := b.mostFractional()
		if at < 0 {
			b.reachWhole(from)
			return
		}
		up := &branch{from, at, 1, math.Ceil(held), b.current.cost()}
		heap.Push(&b.open, &branch{from, at, -1, math.Floor(held), up.floor})
		if depth > 10+2*len(b.weights) {
			heap.Push(&b.open, up)
			return
		}
		b.apply(up)
		from = up
	}
}

// reachWhole keeps the relaxation's whole counts. If more schedules are wanted, it opens
// branches for those that hold fewer pieces of something.
func (b *brancher) reachWhole(from *branch) {
	counts := b.roundedUp(&b.current)
	// Within the tolerance of the relaxation, whole counts may yet fall short.
	if !b.offer(slices.Clone(counts)) {
		b.proved = false
	}
	held := 0.0
	for at := 0; at < len(counts) && b.wanted.count > 1; at++ {
		if at%b.years == 0 {
			held = 0
		}
		if counts[at] > 0 {
			held += float64(counts[at])
			heap.Push(&b.open, &branch{from, at, -1, held - 1, b.current.cost()})
			from = &branch{parent: from, at: at, sign: 1, limit: held}
		}
	}
}

func (b *brancher) apply(limit *branch) {
	clear(b.weights)
	for at := limit.at - limit.at%b.years; at <= limit.at; at++ {
		b.weights[at] = limit.sign
	}
	b.current.require(b.weights, limit.sign*limit.limit)
	b.current.work += 10 + len(b.weights)
}

// mostFractional returns the count held whose rounding is worth most, or -1 if all are whole.
func (b *brancher) mostFractional() (at int, held float64) {
	at, most := -1, -1.0
	for i, it := range b.items {
		sum := 0.0
		for year := range b.years {
			sum += b.current.value(i*b.years + year)
			off := math.Abs(sum - math.Round(sum))
			worth := off * it.prices[0]
			if off > 10*b.current.tolerance && worth > most {
				at, held, most = i*b.years+year, sum, worth
			}
		}
	}
	return at, held
}

// roundedUp returns the counts that hold at least the pieces of a relaxation in each year.
func (b *brancher) roundedUp(t *tableau) []int {
	counts := make([]int, len(b.weights))
	for i := range b.items {
		sum, held := 0.0, 0
		for at := i * b.years; at < (i+1)*b.years; at++ {
			sum += t.value(at)
			counts[at] = max(0, int(math.Ceil(sum-10*t.tolerance))-held)
			held += counts[at]
		}
	}
	return counts
}

// roundWithRoom asks for enough more of each row that rounding up must cover the
// needs. That can fail only where some part is of limited supply.
func (b *brancher) roundWithRoom() {
	needs := slices.Clone(b.needs)
	for at := range needs {
		for _, it := range b.items {
			net := it.net[at%b.rows]
			needs[at] += max(-net, 1e-6*net)
		}
	}
	roomy, _, _ := b.relaxation(needs)
	if roomy.solve() {
		b.offer(b.roundedUp(roomy))
	}
}

// offer keeps counts if they are the best so far, and reports whether they cover the needs.
func (b *brancher) offer(counts []int) bool {
	if !b.covers(counts, b.needs) {
		return false
	}
	b.postpone(counts, b.needs)
	if b.covers(counts, b.needs) {
		b.keep(counts, b.cost(counts))
	}
	return true
}
