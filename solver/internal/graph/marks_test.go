package graph

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestMarksActAsAMapDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	marks, want := NewMarks(8), map[int32]bool{}
	for step := range 2000 {
		switch i := random.Int32N(8); random.IntN(10) {
		case 0:
			marks.Clear()
			clear(want)
		case 1, 2:
			marks.Remove(i)
			delete(want, i)
		default:
			if marks.Add(i) == want[i] {
				t.Fatalf("step %d: Add is wrong about whether %d is new", step, i)
			}
			want[i] = true
		}
		for i := range int32(8) {
			if marks.Has(i) != want[i] {
				t.Fatalf("step %d: Has(%d) is %v", step, i, !want[i])
			}
		}
	}
}

func TestMarksStayEmptyWhenTheirStampWrapsAround(t *testing.T) {
	marks := NewMarks(2)
	marks.Add(0)
	marks.now = math.MaxUint32
	marks.Clear()
	if marks.Has(0) || marks.Has(1) {
		t.Errorf("a cleared set has members: %+v", marks)
	}
}
