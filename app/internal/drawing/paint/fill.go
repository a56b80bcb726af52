package paint

import (
	"math"
	"math/bits"
	"sync"
)

// edgeTable holds, for each pixel that an outline crosses, how the covered share
// changes there from the pixel on its left. Between marked pixels nothing
// changes, so a continent is filled in long runs.
type edgeTable struct {
	stride      int // a multiple of 64, with room beyond the right edge
	change      []float32
	marked      []uint64
	top, bottom int
}

var edgeTables = sync.Pool{New: func() any { return &edgeTable{} }}

// borrowEdgeTable returns an empty table for one band.
func borrowEdgeTable(width int) *edgeTable {
	t := edgeTables.Get().(*edgeTable)
	t.stride, t.top, t.bottom = (width+2+63)&^63, bandRows, 0
	if cells := t.stride * bandRows; len(t.change) < cells {
		t.change, t.marked = make([]float32, cells), make([]uint64, cells/64)
	}
	return t
}

func (t *edgeTable) addEdge(a, b, size Point) {
	sign := 1.0
	if a.Y > b.Y {
		a, b, sign = b, a, -1
	}
	top, bottom := max(0, a.Y), min(size.Y, b.Y)
	slope := (b.X - a.X) / (b.Y - a.Y)
	if !(top < bottom) || math.IsNaN(slope) {
		return
	}
	t.top, t.bottom = min(t.top, int(top)), max(t.bottom, int(math.Ceil(bottom)))
	for y, x := top, a.X+(top-a.Y)*slope; y < bottom; {
		nextY := min(bottom, math.Floor(y)+1)
		nextX := x + (nextY-y)*slope
		t.addCrossing(int(y)*t.stride, min(x, nextX), max(x, nextX), sign*(nextY-y), size.X)
		x, y = nextX, nextY
	}
}

// addCrossing spreads the height by which an edge crosses one row over the pixels from left to right.
func (t *edgeTable) addCrossing(row int, left, right, height, width float64) {
	if !(left < width) {
		return
	}
	if right <= 0 || right-left < 1e-6 {
		t.addAt(row, max(0, left), height)
		return
	}
	perPixel := height / (right - left)
	if left < 0 {
		t.addAt(row, 0, -left*perPixel)
		left = 0
	}
	for right = min(right, width); left < right; {
		next := min(right, math.Floor(left)+1)
		t.addAt(row, (left+next)/2, (next-left)*perPixel)
		left = next
	}
}

func (t *edgeTable) addAt(row int, x, height float64) {
	cell, beyond := row+int(x), x-math.Floor(x)
	t.change[cell] += float32(height * (1 - beyond))
	t.change[cell+1] += float32(height * beyond)
	t.marked[cell>>6] |= 1 << (cell & 63)
	t.marked[(cell+1)>>6] |= 1 << ((cell + 1) & 63)
}

// flushRow paints one row, and leaves the table empty there.
func (t *edgeTable) flushRow(y int, pixels []byte, ink ink) {
	change, marked := t.change[y*t.stride:], t.marked[y*t.stride/64:(y+1)*t.stride/64]
	covered, alpha, from := float32(0), uint32(0), 0
	for i, word := range marked {
		for marked[i] = 0; word != 0; word &= word - 1 {
			x := 64*i + bits.TrailingZeros64(word)
			to := min(4*x, len(pixels))
			ink.span(pixels[from:to], alpha)
			covered, change[x], from = covered+change[x], 0, to
			alpha = min(opaque, uint32(math.Abs(float64(covered))*opaque+0.5)) * ink.alpha >> 8
		}
	}
	ink.span(pixels[from:], alpha)
}
