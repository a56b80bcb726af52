package drawing

import "trunkline/app/internal/drawing/paint"

// inkCell is the side of a cell, in points.
const inkCell = 4

// inkMap tells roughly how much of the links a label would hide.
type inkMap struct {
	bounds        paint.Rect
	columns, rows int
	cells         []float32
}

func newInkMap(size point) *inkMap {
	m := &inkMap{bounds: paint.Rect{Max: size}, columns: int(size.X/inkCell) + 1, rows: int(size.Y/inkCell) + 1}
	m.cells = make([]float32, m.columns*m.rows)
	return m
}

// add enters a line, each point of whose length has a weight.
func (m *inkMap) add(line []point, weight float64) {
	for i := 1; i < len(line); i++ {
		enter, leave, visible := m.bounds.Clip(line[i-1], line[i])
		a, b := line[i-1].Towards(line[i], enter), line[i-1].Towards(line[i], leave)
		length := b.Sub(a).Length()
		if !visible || !(length < m.bounds.Max.X+m.bounds.Max.Y) {
			continue
		}
		steps := 1 + int(length/inkCell)
		step, ink := b.Sub(a).Times(1/float64(steps)), float32(weight*length/float64(steps))
		for at := a.Add(step.Times(0.5)); steps > 0; at, steps = at.Add(step), steps-1 {
			column, row := m.cellAt(at)
			m.cells[row*m.columns+column] += ink
		}
	}
}

func (m *inkMap) cellAt(at point) (column, row int) {
	return max(0, min(m.columns-1, int(at.X/inkCell))), max(0, min(m.rows-1, int(at.Y/inkCell)))
}

func (m *inkMap) under(area paint.Rect) float64 {
	left, top := m.cellAt(area.Min)
	right, bottom := m.cellAt(area.Max)
	var ink float32
	for row := top; row <= bottom; row++ {
		for _, cell := range m.cells[row*m.columns+left : row*m.columns+right+1] {
			ink += cell
		}
	}
	return float64(ink)
}
