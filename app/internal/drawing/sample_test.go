package drawing

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

var laptop = paint.Pt(1366, 768)

func siteAt(name string, x, y float64) model.Site {
	return model.Site{Name: name, X: model.Some(x), Y: model.Some(y)}
}

func city(name string, latitude, longitude float64) model.Site {
	return model.Site{Name: name, Latitude: model.Some(latitude), Longitude: model.Some(longitude)}
}

// joined returns a network whose links join the sites of each two rows.
func joined(sites []model.Site, rows ...int) *model.Network {
	n := &model.Network{Sites: sites, Catalog: []model.Item{{Name: "10G", Capacity: model.Some(10), Price: model.Some(1000)}}}
	for pair := range slices.Chunk(rows, 2) {
		n.Links = append(n.Links, model.Link{From: sites[pair[0]].Name, To: sites[pair[1]].Name})
	}
	n.NameUnnamed()
	return n
}

// mesh returns a ragged lattice with about two links to a site, and demands between any sites.
func mesh(sites, demands int, on surface) *model.Network {
	random, columns := rand.New(rand.NewPCG(5, 5)), int(math.Ceil(1.3*math.Sqrt(float64(sites))))
	var placed []model.Site
	var rows []int
	for i := range sites {
		name := fmt.Sprint("Exchange ", i)
		x, y := (float64(i%columns)+random.Float64())/float64(columns), (float64(i/columns)+random.Float64())/float64(columns)
		placed = append(placed, [...]model.Site{worldMap: city(name, 38+42*y, 45*x-10), plane: siteAt(name, 3000*x, 3000*y), schematic: {Name: name}}[on])
		if i%columns > 0 {
			rows = append(rows, i-1, i)
		}
		if i >= columns {
			rows = append(rows, i-columns, i)
		}
		if i > columns && i%columns > 0 && i%4 == 0 {
			rows = append(rows, i-columns-1, i)
		}
	}
	n := joined(placed, rows...)
	for range demands {
		from := random.IntN(sites)
		n.Demands = append(n.Demands, model.Demand{From: placed[from].Name, To: placed[(from+1+random.IntN(sites-1))%sites].Name, Amount: model.Some(1 + 9*random.Float64())})
	}
	n.NameUnnamed()
	return n
}

// fewestHops plans each demand on a shortest path, and gives it a backup if it asks for one.
func fewestHops(t testing.TB, n *model.Network) *model.Plan {
	t.Helper()
	in, err := model.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	incident := make([][]int, len(n.Sites))
	for link, e := range in.Edges {
		incident[e.From], incident[e.To] = append(incident[e.From], link), append(incident[e.To], link)
	}
	search := func(r *model.Request, avoid []int) (links []int) {
		via := slices.Repeat([]int{-1}, len(n.Sites))
		for queue := []int{r.To}; len(queue) > 0 && via[r.From] < 0; queue = queue[1:] {
			for _, link := range incident[queue[0]] {
				if next := in.Edges[link].Other(queue[0]); via[next] < 0 && next != r.To && !slices.Contains(avoid, link) {
					via[next], queue = link, append(queue, next)
				}
			}
		}
		for at := r.From; via[at] >= 0; at = in.Edges[via[at]].Other(at) {
			links = append(links, via[at])
		}
		return links
	}
	routing := make(model.Routing, len(in.Requests))
	for i := range routing {
		r := &in.Requests[i]
		working := search(r, nil)
		routing[i].Flows = []model.Flow{{Role: model.Working, Amount: r.Amount, Links: working}}
		if r.Protected() {
			if backup := search(r, working); backup != nil {
				routing[i].Flows = append(routing[i].Flows, model.Flow{Role: model.Backup, Amount: r.Amount, Links: backup})
			}
		}
	}
	plan, err := in.Price(routing)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func planned(t testing.TB, n *model.Network) *Scene {
	t.Helper()
	s := NewScene(n)
	s.SetPlan(fewestHops(t, n), false)
	return s
}

// recorder is a canvas that only notes its text.
type recorder struct {
	size  point
	texts []string
	areas []paint.Rect
}

func (r *recorder) Size() point                      { return r.size }
func (r *recorder) Clear(paint.Color)                {}
func (r *recorder) Line([]point, paint.Stroke)       {}
func (r *recorder) Disc(point, float64, paint.Color) {}
func (r *recorder) Fill([][]point, paint.Color)      {}

func (r *recorder) Text(at point, text string, font paint.Font) {
	r.texts = append(r.texts, text)
	r.areas = append(r.areas, paint.Sized(at.Sub(paint.Pt(0, 0.75*font.Size)), paint.Pt(font.Width(text), 0.95*font.Size)))
}

func recorded(s *Scene, v Viewport) *recorder {
	r := &recorder{size: v.Size}
	s.Draw(r, Frame{Viewport: v, Palette: Light})
	return r
}

func rendered(s *Scene, v Viewport) *paint.Raster {
	var r paint.Raster
	r.Resize(int(v.Size.X), int(v.Size.Y), 1)
	s.Draw(&r, Frame{Viewport: v, Palette: Light})
	return &r
}

func colorAt(r *paint.Raster, at point) paint.Color {
	return paint.Color(r.Image().RGBAAt(int(at.X), int(at.Y)))
}
