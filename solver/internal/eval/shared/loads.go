package shared

import (
	"trunkline/solver/internal/eval/staircase"
	"trunkline/solver/internal/graph"
)

// cellsPerStep is how many cells of the table count as one step of work.
const cellsPerStep = 8

// loads is what every row carries with nothing failed and in each failure, with a journal to undo changes by.
type loads struct {
	*Model
	costs        staircase.Costs
	rows         []row
	table        table
	journal      journal
	steps, cells int64 // handled so far

	soft softPeaks

	seen    graph.Marks // failures
	scratch []int32
}

// row is a site, or a direction of a link.
type row struct {
	normal  int64
	worst   int64 // the most that any failure adds; only a ceiling while lowered is set
	lowered bool

	powers        float64 // of what each failure adds, summed
	highestPowers float64 // since that was last added up afresh
	softCost      float64
}

type journal struct {
	rows     []savedRow
	saved    graph.Marks
	changes  []change
	failures []int32 // the lists that changes refer to, end to end
	soft     softPeaks
}

type savedRow struct {
	index int32
	was   row
}

// change is an amount added to some cells of a row.
type change struct {
	row      int32
	failures span
	amount   int64
}

// span is a list in journal.failures.
type span struct{ start, end int32 }

func newLoads(m *Model) *loads {
	rows := int32(len(m.limits)) * m.lanes
	return &loads{
		Model: m, costs: staircase.New(m.graph), rows: make([]row, rows), table: newTable(rows, m.failures.count),
		journal: journal{saved: graph.NewMarks(int(rows))}, seen: graph.NewMarks(int(m.failures.count)),
	}
}

func (l *loads) clear() {
	clear(l.rows)
	l.table.clear()
	l.costs.Clear()
	l.soft.total = 0
	l.begin()
}

func (l *loads) begin() {
	l.update()
	j := &l.journal
	j.rows, j.changes, j.failures, j.soft = j.rows[:0], j.changes[:0], j.failures[:0], l.soft
	j.saved.Clear()
	l.costs.Begin()
}

func (l *loads) undo() {
	j := &l.journal
	for _, c := range j.changes {
		l.table.add(c.row, j.failures[c.failures.start:c.failures.end], -c.amount)
		l.cells += int64(c.failures.end - c.failures.start)
	}
	for i := range j.rows {
		l.rows[j.rows[i].index] = j.rows[i].was
	}
	j.changes, l.soft.total = j.changes[:0], j.soft.total
	l.costs.Undo()
}

// delta is an amount on so many paths, to be added or, if both are negative, taken away.
type delta struct {
	amount int64
	paths  int32
	oneWay bool
	// standby: it is added only in some failures.
	standby  bool
	failures span
}

// shift changes the load on arcs and on the sites between them. Costs follow at update.
func (l *loads) shift(arcs []int32, d *delta) {
	for i, arc := range arcs {
		l.shiftElement(arc>>1, arc, d)
		if i > 0 {
			l.shiftSite(l.graph.Tail(arc), d)
		}
	}
}

// shiftWhole is shift for one of a demand's paths, with its ends.
func (l *loads) shiftWhole(demand int32, arcs []int32, d *delta) {
	request := &l.graph.Requests[demand]
	l.shift(arcs, d)
	l.shiftSite(int32(request.From), d)
	if len(arcs) > 0 {
		l.shiftSite(int32(request.To), d)
	}
}

func (l *loads) shiftSite(site int32, d *delta) {
	if l.SitesMatter() {
		l.shiftElement(l.graph.Links+site, 0, d)
	}
}

func (l *loads) shiftElement(element, arc int32, d *delta) {
	j := &l.journal
	l.costs.Touch(element).Paths += d.paths
	l.steps++
	for index, end := l.rowRange(element, arc, d.oneWay); index < end; index++ {
		r := l.save(index)
		if !d.standby {
			r.normal += d.amount
			continue
		}
		highest, powers := l.table.add(index, j.failures[d.failures.start:d.failures.end], d.amount)
		j.changes = append(j.changes, change{index, d.failures, d.amount})
		l.cells += int64(d.failures.end - d.failures.start)
		r.powers += powers
		r.highestPowers = max(r.highestPowers, r.powers)
		if highest >= r.worst {
			r.worst, r.lowered = highest, d.amount < 0
		}
	}
}

func (l *loads) save(index int32) *row {
	if l.journal.saved.Add(index) {
		l.journal.rows = append(l.journal.rows, savedRow{index, l.rows[index]})
	}
	return &l.rows[index]
}

// update reprices the elements that have changed.
func (l *loads) update() {
	for _, element := range l.costs.Stale() {
		var normal, peak int64
		for index, end := l.rowRange(element, 0, false); index < end; index++ {
			r := &l.rows[index]
			if l.journal.saved.Has(index) {
				l.refresh(element, index)
			}
			normal, peak = max(normal, r.normal), max(peak, r.normal+r.worst)
		}
		e := l.costs.At(element)
		e.Lanes[0], e.Standby = l.sizing(element, normal, peak)
	}
	l.costs.Update()
}

// refresh brings a row's worst failure and soft peak up to date.
func (l *loads) refresh(element, index int32) {
	const mostFall = 1e8 // of the sum of powers, whose rounding the root makes far smaller
	r := &l.rows[index]
	if r.lowered {
		worst, read := l.table.highest(index)
		r.worst, r.lowered = worst, false
		l.cells += int64(read)
	}
	if r.highestPowers > mostFall*r.powers {
		r.powers = l.table.powers(index)
		r.highestPowers = r.powers
	}
	cost := l.softCost(element, r.powers)
	l.soft.total += cost - r.softCost
	r.softCost = cost
}

func (l *loads) sizing(element int32, normal, peak int64) (load, standby float64) {
	return l.limits[element].Sizing(float64(normal)*l.unit, float64(peak)*l.unit)
}

// hits lists the failures that cut some hops of a working path, but for those in seen.
func (l *loads) hits(demand int32, arcs []int32) span {
	j := &l.journal
	start := int32(len(j.failures))
	j.failures = l.failures.appendHits(j.failures, demand, arcs, &l.seen)
	l.steps += int64(len(arcs) / 2)
	return span{start, int32(len(j.failures))}
}
