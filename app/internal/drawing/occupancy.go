package drawing

import (
	"iter"

	"trunkline/app/internal/drawing/paint"
)

// occupancy finds overlaps among many rectangles on a canvas.
type occupancy struct {
	columns, rows int
	heads         []int32 // for each cell, 1 + its latest entry
	entries       []occupant
}

type occupant struct {
	area  paint.Rect
	owner int
	next  int32
}

const (
	occupancyCell = 40
	nobody        = -1
)

func newOccupancy(size point) *occupancy {
	o := &occupancy{columns: int(size.X/occupancyCell) + 1, rows: int(size.Y/occupancyCell) + 1}
	o.heads = make([]int32, o.columns*o.rows)
	return o
}

func (o *occupancy) cells(area paint.Rect) iter.Seq[int] {
	return func(yield func(int) bool) {
		for y := max(0, int(area.Min.Y/occupancyCell)); y <= min(o.rows-1, int(area.Max.Y/occupancyCell)); y++ {
			for x := max(0, int(area.Min.X/occupancyCell)); x <= min(o.columns-1, int(area.Max.X/occupancyCell)); x++ {
				if !yield(y*o.columns + x) {
					return
				}
			}
		}
	}
}

func (o *occupancy) add(area paint.Rect, owner int) {
	if area.Min == area.Max {
		return
	}
	for cell := range o.cells(area) {
		o.entries = append(o.entries, occupant{area, owner, o.heads[cell]})
		o.heads[cell] = int32(len(o.entries))
	}
}

// free reports whether nothing overlaps area.
func (o *occupancy) free(area paint.Rect) bool {
	for range o.others(area, nobody) {
		return false
	}
	return true
}

// others yields what overlaps area and does not belong to owner, some of it more than once.
func (o *occupancy) others(area paint.Rect, owner int) iter.Seq[paint.Rect] {
	return func(yield func(paint.Rect) bool) {
		for cell := range o.cells(area) {
			for i := o.heads[cell]; i > 0; i = o.entries[i-1].next {
				if e := &o.entries[i-1]; e.area.Overlaps(area) && (owner == nobody || e.owner != owner) && !yield(e.area) {
					return
				}
			}
		}
	}
}
