package hardware

import (
	"cmp"
	"context"
	"slices"
)

// Options steer [Market.Buy]. The zero value asks for a thorough search.
type Options struct {
	// Quick asks for a single descent over short lists of mixes.
	Quick bool
	// Enough, if set, may end the search after its first descent. It is told the work so far, in units
	// of about ten nanoseconds.
	Enough func(work int64) bool
	// Start is an earlier purchase, as in [Purchase.Counts], whose choices are kept on
	// ties. If it still covers the needs, the result is no dearer. An element's entry may be nil.
	Start [][][]int
}

// Purchase is what a network buys. It must not be changed.
type Purchase struct {
	Counts [][][]int // by element, offer and year of purchase
	Cost   float64
	// Unproved counts the sites, and the links with no needs at ends, whose pieces are
	// not proved the cheapest for what is asked of them.
	Unproved int

	market  *Market
	choices []*choice   // by link
	needs   [][]float64 // by element; a site's include those of its links
	costs   []float64   // by site, as the search estimates them
}

// Buy chooses purchases that give each element, in each year, at least the capacity
// needs[element][year], which may be 0 or less. An element's entry may be nil.
// The error is a [*Shortage], or that of ctx if it ends before there is any purchase.
func (m *Market) Buy(ctx context.Context, needs [][]float64, options Options) (*Purchase, error) {
	b := buyer{needs: make([][]float64, len(m.links)+len(m.sites))}
	b.memo, b.known = m.borrow(), map[uint64]estimate{}
	defer b.giveBack()
	b.finished = func() bool { return ctx.Err() != nil }
	b.timeIsUp = func() bool {
		return ctx.Err() != nil || options.Quick || options.Enough != nil && options.Enough(b.work)
	}
	b.start = make([][]int, len(b.needs))
	for e := range b.needs {
		b.needs[e] = m.element(e).needs(needs[e])
		if !m.element(e).countable(b.needs[e]) {
			return nil, &Shortage{e, Capacity}
		}
		if e < len(options.Start) {
			b.start[e] = m.element(e).flatten(options.Start[e])
		}
	}
	b.own = b.needs[len(m.links):]
	if err := b.choose(ctx); err != nil {
		return nil, err
	}
	return b.cheaperOfResultAndStart(), nil
}

// buyer is one call of [Market.Buy].
type buyer struct {
	search
	timeIsUp func() bool
	needs    [][]float64 // by element
	start    [][]int     // by element; nil where there is none
	started  []*choice   // by link: its start, if that covers its needs
	unproved int         // links
}

// choose settles every link's choice.
func (b *buyer) choose(ctx context.Context) error {
	b.started = make([]*choice, len(b.links))
	first := make([]*choice, len(b.links))
	for i, l := range b.links {
		if b.start[i] != nil && l.program.covers(b.start[i], b.needs[i]) {
			b.started[i] = l.newChoice(b.start[i])
			first[i] = b.started[i]
		}
	}
	if err := b.setMenus(narrow, first); err != nil {
		return cmp.Or(ctx.Err(), err)
	}
	b.begin(first)
	b.descend()
	if err := b.repairAll(); err != nil {
		return cmp.Or(ctx.Err(), err)
	}
	// Only catalogs that are slow to solve reach this.
	mostWork := b.work + 100_000_000 + 1_000_000*int64(len(b.free))
	b.finished = func() bool { return b.work > mostWork || b.timeIsUp() }
	if b.setMenus(wide(b.years), b.choices) == nil {
		b.descend()
		b.shareLimitedParts()
		b.improve()
	}
	for i, c := range b.started {
		if c != nil {
			b.try(i, c, b.margin(i)/2)
		}
	}
	return nil
}

// repairAll ends the lack of parts at every site, or returns the shortage.
func (b *buyer) repairAll() error {
	if b.lacking() < 0 {
		return nil
	}
	for at, turns := b.lacking(), 0; at >= 0; at, turns = b.lacking(), turns+1 {
		if turns > len(b.sites) || !b.repair(at) {
			return b.shortage(len(b.links)+at, b.sites[at].lastYear(b.siteNeeds(at)))
		}
	}
	b.descend()
	return nil
}

// setMenus gives each link a menu that has its current choice, and gives a choice to those without.
func (b *buyer) setMenus(width breadth, current []*choice) error {
	menus, free, unproved := make([][]*choice, len(b.links)), []int{}, 0
	for i, l := range b.links {
		if b.finished() {
			return context.Canceled
		}
		menu := b.menu(l, b.needs[i], width)
		b.work += int64(10 + menu.work)
		menus[i] = menu.choices
		if c := current[i]; c != nil {
			same := slices.IndexFunc(menus[i], func(other *choice) bool { return slices.Equal(other.counts, c.counts) })
			if same < 0 {
				menus[i] = append(slices.Clip(menus[i]), c)
			} else {
				current[i] = menus[i][same]
			}
		}
		if len(menus[i]) == 0 {
			return b.shortage(i, l.lastYear(b.needs[i]))
		}
		if current[i] == nil {
			current[i] = menus[i][0]
		}
		if len(menus[i]) > 1 {
			free = append(free, i)
		}
		if !menu.proved {
			unproved++
		}
	}
	b.menus, b.free, b.unproved = menus, free, unproved
	return nil
}

// cheaperOfResultAndStart guards against a search that was misled by rough costs of sites.
func (b *buyer) cheaperOfResultAndStart() *Purchase {
	result := b.purchase()
	cost := 0.0
	for e, counts := range b.start {
		cost += b.element(e).price(counts)
	}
	if cost >= result.Cost*(1-rounding) {
		return result
	}
	choices := slices.Clone(b.choices)
	for i, l := range b.links {
		if b.started[i] == nil && l.lastYear(b.needs[i])[0] > 0 {
			return result
		}
		if b.started[i] != nil {
			choices[i] = b.started[i]
		}
	}
	b.begin(choices)
	if b.lacking() >= 0 {
		return result
	}
	if again := b.purchase(); again.Cost < result.Cost {
		return again
	}
	return result
}

// purchase writes down the links' choices, and buys the sites' pieces for them.
func (b *buyer) purchase() *Purchase {
	p := &Purchase{market: b.Market, choices: b.choices, costs: b.costs, Unproved: b.unproved}
	add := func(e *element, counts []int, needs []float64) {
		p.Counts = append(p.Counts, slices.Collect(slices.Chunk(slices.Clone(counts), b.years)))
		p.Cost += e.price(counts)
		p.needs = append(p.needs, needs)
	}
	for i, l := range b.links {
		add(&l.element, b.choices[i].counts, b.needs[i])
	}
	for at, s := range b.sites {
		needs := slices.Clone(b.siteNeeds(at))
		best := b.siteSolver(s).cheapest(needs, b.siteWork())
		b.work += int64(best.work)
		start := b.start[len(b.links)+at]
		if start != nil && s.program.covers(start, needs) && s.price(start) <= s.price(best.counts)*(1+rounding) {
			best.counts = start
		}
		if !best.proved {
			p.Unproved++
		}
		add(&s.element, best.counts, needs)
	}
	return p
}

// siteWork returns what the next site's purchase may take.
func (b *buyer) siteWork() int {
	switch {
	case b.timeIsUp():
		return roughWork
	case b.years == 1:
		return 1000 * roughWork
	default:
		return 50 * roughWork
	}
}
