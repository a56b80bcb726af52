package bound

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/route"
)

// On a ring, each link must carry all that it would if any one other were down.
func TestTheProgramIsExactOnARingWhereAllPairsTalk(t *testing.T) {
	const sites, cable = 12, 10.0
	n := &model.Network{Catalog: []model.Item{{Name: "cable", Capacity: model.Some(cable), Price: model.Some(1.5)}}}
	n.Settings.Protection, n.Settings.Backup = model.LinkProtection, model.SharedBackup
	for i := range sites {
		n.Sites = append(n.Sites, model.Site{Name: fmt.Sprint("S", i)})
		n.Links = append(n.Links, model.Link{Name: fmt.Sprint("L", i), From: fmt.Sprint("S", i), To: fmt.Sprint("S", (i+1)%sites), Length: model.Some(1)})
	}
	var flows [][]route.Flow
	for to := range sites {
		for from := range to {
			graphtest.AddDemand(n, from, to, 1)
			pair := []route.Flow{{Amount: 1}, {Amount: 1, Backup: true}}
			for at := from; at != to; at++ {
				pair[0].Arcs = append(pair[0].Arcs, int32(2*at))
			}
			for at := from + sites; at != to; at-- {
				pair[1].Arcs = append(pair[1].Arcs, int32(2*((at-1)%sites)+1))
			}
			flows = append(flows, pair)
		}
	}
	want := sites * 1.5 * math.Ceil(sites*sites/4/cable)
	p := NewProver(graph.New(graphtest.Compile(t, n)), flows, 2*want)
	defer p.Close()
	p.Advance(func(work int64) bool { return work < 2_000_000 })
	if !atMost(p.Bound(), want) || p.Bound() < 0.999*want {
		t.Errorf("the bound is %v, want %v", p.Bound(), want)
	}
}

func TestProjectionOnTheSimplex(t *testing.T) {
	for _, test := range [][2][]float64{
		{{-7}, {1}},
		{{0.25, 0.75}, {0.25, 0.75}},
		{{3, 2.5, 2.1, -4}, {0.75, 0.25, 0, 0}},
		{{1, 1, -1e200}, {0.5, 0.5, 0}},
	} {
		got := slices.Clone(test[0])
		projectOnSimplex(got, slices.Repeat([]float64{1}, len(got)))
		if !slices.EqualFunc(got, test[1], func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("%v goes to %v, want %v", test[0], got, test[1])
		}
	}
}
