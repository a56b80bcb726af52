package sweeps

import (
	"slices"
	"testing"
	"time"

	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/sweep"
	"trunkline/model"
)

// Each of two links takes cables of 10 at 120. With 45 to carry, a limit of 40 is passed.
func TestASweepRunsInTheBackgroundAndFillsTheGrid(t *testing.T) {
	n := documenttest.Square().Network().Clone()
	n.Sites[0].MaxLoad = model.Some(40)
	posted := make(chan func())
	j := start(request{sweep.Traffic(n), []float64{1, 2, 3}, 20 * time.Millisecond}, nil, func(f func()) { posted <- f }, func(*job) {})
	for !j.ended {
		(<-posted)()
	}
	documenttest.Must(t, j.err)
	content := contentOf(j.result)
	var got []string
	for row := range content.Rows {
		got = append(got, content.Cell(row, 1).Text)
	}
	last := content.Cell(2, len(content.Columns)-1).Text
	if want := []string{"480.00", "720.00", "0.00"}; !slices.Equal(got, want) || last[:19] != "1 demand not routed" {
		t.Errorf("got %q, and %q", got, last)
	}
}
