package geo

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/tabletest"
	"trunkline/model"
)

// Sites are put at known distances along seeded lines, which must be cut just there.
func TestLinesAreCutWhereSitesStand(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 3))
		shapes, network := &Shapes{projected: true, kmPerUnit: 1}, &model.Network{}
		line := orb.LineString{{0, 0}}
		var want []float64
		along := 0.0
		for range 1 + random.IntN(6) {
			from := line[len(line)-1]
			to := orb.Point{from.X() + 20 + 30*random.Float64(), 100 * random.Float64()}
			if part := 0.2 + 0.6*random.Float64(); random.IntN(2) == 0 {
				x, y := from.X()+part*(to.X()-from.X()), from.Y()+part*(to.Y()-from.Y())
				network.Sites = append(network.Sites, model.Site{X: model.Some(x), Y: model.Some(y)}, model.Site{X: model.Some(x), Y: model.Some(y + 500)})
				want = append(want, along+part*planar.Distance(from, to))
			}
			line, along = append(line, to), along+planar.Distance(from, to)
		}
		want = append(want, along)
		found := tabletest.Table(schema.Links, "WKT")
		courses := NewSnapper(draft.New(network), found, shapes, (&findings.Log{}).For(found)).Courses(orb.MultiLineString{line}, false)
		if len(courses) != len(want) {
			t.Fatalf("seed %d: %d pieces, want %d", seed, len(courses), len(want))
		}
		km, share := 0.0, 0.0
		for i, course := range courses {
			km, share = km+course.Km.Value, share+course.Share
			if math.Abs(km-want[i]) > 1e-4 || math.Abs(share-want[i]/along) > 1e-9 {
				t.Errorf("seed %d: piece %d ends after %v km and a share of %v, want %v of %v", seed, i, km, share, want[i], along)
			}
		}
	}
}
