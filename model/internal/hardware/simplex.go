package hardware

import "math"

// tableau is a linear program under the dual simplex method. Each line gives a
// quantity as a constant plus multiples of the quantities that are held at 0. The
// first line is the cost, the next are the variables, and all but the cost must
// not be negative.
type tableau struct {
	width     int
	cells     []float64
	held      []int // the line of each column's quantity
	tolerance float64
	work      int
}

// newTableau starts a program with prices that are not negative.
func newTableau(prices []float64) *tableau {
	t := &tableau{width: len(prices) + 1, held: make([]int, len(prices)+1), tolerance: 1e-10}
	copy(t.addLine()[1:], prices)
	for column := 1; column < t.width; column++ {
		t.addLine()[column] = 1
		t.held[column] = column
	}
	return t
}

func (t *tableau) lines() int                 { return len(t.cells) / t.width }
func (t *tableau) line(i int) []float64       { return t.cells[i*t.width : (i+1)*t.width] }
func (t *tableau) cost() float64              { return t.cells[0] }
func (t *tableau) value(variable int) float64 { return t.cells[(1+variable)*t.width] }

func (t *tableau) addLine() []float64 {
	t.cells = append(t.cells, make([]float64, t.width)...)
	return t.cells[len(t.cells)-t.width:]
}

func (t *tableau) copyFrom(from *tableau) {
	t.width, t.tolerance = from.width, from.tolerance
	t.cells, t.held = append(t.cells[:0], from.cells...), append(t.held[:0], from.held...)
	t.work += len(t.cells) / 32
}

// require adds the condition that a weighted sum of the variables is at least a
// number. It returns the new line, and the factor by which that was scaled.
func (t *tableau) require(weights []float64, least float64) (line int, scale float64) {
	largest := 0.0
	for _, w := range weights {
		largest = max(largest, math.Abs(w))
	}
	scale = 1
	if largest > 0 {
		scale = 1 / largest
	}
	added := t.addLine()
	for variable, w := range weights {
		if w != 0 {
			addMultiple(added, t.line(1+variable), w*scale)
		}
	}
	added[0] -= least * scale
	t.tolerance = max(t.tolerance, 1e-14*least*scale)
	return t.lines() - 1, scale
}

// dual returns what one more unit on a line adds to the least cost.
func (t *tableau) dual(line int) float64 {
	for column, held := range t.held {
		if held == line {
			return max(0, t.cells[column])
		}
	}
	return 0
}

// solve finds the least cost, and reports whether the conditions can be met.
func (t *tableau) solve() bool {
	lines := t.lines()
	for step := range 100 * lines {
		// Taking the first line and column is slow, but cannot go round in circles.
		first := step > 4*lines
		line, worst := 0, -t.tolerance
		for i := 1; i < lines && (line == 0 || !first); i++ {
			if value := t.cells[i*t.width]; value < worst {
				line, worst = i, value
			}
		}
		if line == 0 {
			return true
		}
		column := t.cheapestColumn(t.line(line), first)
		if column == 0 {
			return false
		}
		t.pivot(line, column)
	}
	return false
}

// cheapestColumn returns the column that raises a line at the least cost, or 0.
func (t *tableau) cheapestColumn(line []float64, first bool) int {
	best, least := 0, math.Inf(1)
	for column := 1; column < t.width; column++ {
		if line[column] < 1e-11 {
			continue
		}
		rate := max(0, t.cells[column]) / line[column]
		if rate < least || rate == least && (first && t.held[column] < t.held[best] || !first && line[column] > line[best]) {
			best, least = column, rate
		}
	}
	return best
}

func (t *tableau) pivot(line, column int) {
	source := t.line(line)
	lines := t.lines()
	for i := range lines {
		target := t.line(i)
		if i == line || target[column] == 0 {
			continue
		}
		factor := target[column] / source[column]
		addMultiple(target, source, -factor)
		target[column] = factor
		t.work += 1 + t.width/8
	}
	clear(source)
	source[column], t.held[column] = 1, line
	t.work += 2 + lines/2
}

// addMultiple adds factor × source to target. What cancels but for rounding becomes
// 0, so that it is never taken for a pivot.
func addMultiple(target, source []float64, factor float64) {
	for i, s := range source {
		if s == 0 {
			continue
		}
		sum := target[i] + factor*s
		if math.Abs(sum) < 1e-13*math.Abs(target[i]) {
			sum = 0
		}
		target[i] = sum
	}
}
