package hardware

import (
	"math"
	"slices"
)

// variety says which schedules are wanted besides the cheapest.
type variety struct {
	count int      // in all
	marks []uint64 // as in counts; of schedules with the same sum, only the cheapest is wanted
}

var onlyCheapest = variety{count: 1}

// shortlist keeps the cheapest schedules that a search comes across.
type shortlist struct {
	wanted variety
	found  []schedule // the cheapest first
	marks  []uint64   // of those found
	cutoff float64    // a schedule must cost less to be of interest
	proved bool       // no schedule of interest was missed
	work   int
}

func newShortlist(wanted variety) shortlist {
	return shortlist{wanted: wanted, cutoff: math.Inf(1), proved: true}
}

// best returns the cheapest schedule, with no counts if there is none.
func (l *shortlist) best() schedule {
	best := schedule{cost: math.Inf(1)}
	if len(l.found) > 0 {
		best = l.found[0]
	}
	best.proved, best.work = l.proved, l.work
	return best
}

func (l *shortlist) keep(counts []int, cost float64) {
	var mark uint64
	for at, m := range l.wanted.marks {
		mark += uint64(counts[at]) * m
	}
	if same := slices.Index(l.marks, mark); same >= 0 {
		if l.found[same].cost <= cost {
			return
		}
		l.found, l.marks = slices.Delete(l.found, same, same+1), slices.Delete(l.marks, same, same+1)
	}
	at := len(l.found)
	for at > 0 && cost < l.found[at-1].cost {
		at--
	}
	l.found = slices.Insert(l.found, at, schedule{counts: slices.Clone(counts), cost: cost})
	l.marks = slices.Insert(l.marks, at, mark)
	if count := l.wanted.count; len(l.found) >= count {
		l.found, l.marks = l.found[:count], l.marks[:count]
		l.cutoff = l.found[count-1].cost * (1 - rounding)
	}
}
