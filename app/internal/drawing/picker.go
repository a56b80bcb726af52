package drawing

import (
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

// Picker tells what is where in one viewport.
type Picker struct {
	*geometry
	scene *Scene
}

// SiteAt returns the site under a point of the canvas, or empty space. It forgives a wider miss than [Picker.At].
func (p Picker) SiteAt(at paint.Point) Item {
	return p.nearestSite(at, 3*slack)
}

// At returns what is drawn under a point of the canvas: a site before a link, and a link before a demand.
func (p Picker) At(at paint.Point) Item {
	k := p.scene.anyLook()
	found, best := p.nearestSite(at, slack), math.Inf(1)
	if !found.None() {
		return found
	}
	try := func(item Item, width float64) func([]point) {
		return func(line []point) {
			for i := 1; i < len(line); i++ {
				if distance := at.DistanceToSegment(line[i-1], line[i]); distance <= min(best, width/2+slack) {
					found, best = item, distance
				}
			}
		}
	}
	for _, row := range k.linkOrder {
		p.eachLink(row, try(Item{model.LinksTable, row}, k.links[row].Width*p.linkScale))
	}
	if !found.None() {
		return found
	}
	demands, _ := p.arcs(k.emphasis.arcs)
	if p.scene.state.options.Demands {
		all, _ := p.arcs(p.bySize)
		demands = slices.Concat(all, demands)
	}
	for _, row := range demands {
		p.eachArc(row, try(Item{model.DemandsTable, row}, 1))
	}
	return found
}

// Within returns the sites in a box on the canvas, and the links that are drawn with both ends in it.
func (p Picker) Within(box paint.Rect) (inside Selection) {
	caught := make([]bool, len(p.sites))
	for row := range p.sites {
		p.eachSite(row, func(at point) { caught[row] = caught[row] || box.Contains(at) })
		if caught[row] {
			inside.Sites = append(inside.Sites, row)
		}
	}
	for row, stroke := range p.scene.anyLook().links {
		if e := p.links[row]; stroke.Width > 0 && caught[e.from] && caught[e.to] {
			inside.Links = append(inside.Links, row)
		}
	}
	return inside
}

// SitePoint returns where a site is on the canvas.
func (p Picker) SitePoint(row int) paint.Point {
	return p.surface.nearest(p.sites[row], p.view.bounds().Center(), p.period)
}

// AnyInView reports whether a viewport shows a site.
func (p Picker) AnyInView() (seen bool) {
	for row := 0; row < len(p.sites) && !seen; row++ {
		p.eachSite(row, func(point) { seen = true })
	}
	return seen
}

func (p Picker) nearestSite(at point, miss float64) (found Item) {
	best := (siteRadius + miss) * max(0.6, p.scale)
	for row := range p.sites {
		p.eachSite(row, func(site point) {
			if distance := site.Sub(at).Length(); distance <= best {
				found, best = Item{model.SitesTable, row}, distance
			}
		})
	}
	return found
}

// CityAt returns the city whose dot or name is drawn under a point, or nil.
func (p Picker) CityAt(at paint.Point) *gazetteer.Place {
	for _, name := range p.scene.named {
		if paint.Around(name.area.Min, name.area.Max, name.at).Grown(markerRadius).Contains(at) {
			return name.place
		}
	}
	return nil
}

// AllInView reports whether the viewport shows every site, clear of its edges and of a banner.
func (p Picker) AllInView() bool {
	area := p.view.clearArea().Grown(p.view.Size.Y / 32)
	area.Min.X, area.Max.X = 0, p.view.Size.X
	for row := range p.sites {
		if !area.Contains(p.SitePoint(row)) {
			return false
		}
	}
	return true
}
