package hardware

// walker lists the cheapest schedules of a program that has tables. It goes through
// the years, and buys a piece only for a row that is short: while prices never rise,
// any other piece may as well wait. The tables' floor cuts the walk short.
type walker struct {
	*tables
	shortlist
	needs  []state
	counts []int
	held   state
	budget int
}

// walk returns the cheapest schedules that it finds within an amount of work.
func (t *tables) walk(needs []state, wanted variety, work int) shortlist {
	w := walker{tables: t, shortlist: newShortlist(wanted), needs: needs, counts: make([]int, len(t.items)*t.years), budget: work}
	w.visit(0, 0, 0)
	return w.shortlist
}

// visit goes on from the pieces so far. Items in closed get no more pieces this
// year, so that each mix is reached in one order only.
func (w *walker) visit(year int, cost float64, closed uint64) {
	row := w.shortRow(year)
	for row < 0 {
		if len(w.found) > 0 && w.boughtEarly(year) {
			return
		}
		year, closed = year+1, 0
		if year == w.years {
			w.keep(w.counts, cost)
			return
		}
		row = w.shortRow(year)
	}
	type step struct {
		item  int
		floor float64
	}
	steps := make([]step, 0, 8)
	for _, i := range w.providers[row] {
		if closed&(1<<i) != 0 {
			continue
		}
		held := w.held
		for r := range w.rows {
			held[r] += w.net[i][r]
		}
		next := step{i, cost + w.items[i].prices[year] + w.floor(w.needs, year, &held)}
		w.work += 2 + 3*(w.years-year)
		steps = append(steps, next)
		for k := len(steps) - 1; k > 0 && next.floor < steps[k-1].floor; k-- {
			steps[k], steps[k-1] = steps[k-1], next
		}
	}
	for _, s := range steps {
		if s.floor >= w.cutoff {
			return
		}
		if w.work > w.budget && len(w.found) > 0 {
			w.proved = false
			return
		}
		w.add(s.item, year, 1)
		w.visit(year, cost+w.items[s.item].prices[year], closed)
		w.add(s.item, year, -1)
		closed |= 1 << s.item
	}
}

func (w *walker) add(item, year int, count int16) {
	w.counts[item*w.years+year] += int(count)
	for row := range w.rows {
		w.held[row] += count * w.net[item][row]
	}
}

func (w *walker) shortRow(year int) int {
	for row := range w.rows {
		if w.held[row] < w.needs[year][row] {
			return row
		}
	}
	return -1
}

// boughtEarly reports whether a year can do without one of its pieces.
func (w *walker) boughtEarly(year int) bool {
	for i := range w.items {
		needed := w.counts[i*w.years+year] == 0
		for row := 0; row < w.rows && !needed; row++ {
			needed = w.held[row]-w.net[i][row] < w.needs[year][row]
		}
		if !needed {
			return true
		}
	}
	return false
}
