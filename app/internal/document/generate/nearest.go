package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// NearestLinks makes links from each of some sites (none means all) to its k nearest
// among them, unless they are linked already. With connect, it then joins what islands
// remain by the shortest links.
func NearestLinks(n *model.Network, sites []int, k int, connect bool) (Rows, error) {
	sites = selection.OrAll(sites, len(n.Sites))
	if len(sites) < 2 || k < 1 {
		return Rows{}, errors.New("It takes two sites or more, and at least one neighbour for each.")
	}
	points, err := pointsOf(n, sites)
	if err != nil {
		return Rows{}, err
	}
	linked := map[[2]string]bool{}
	for i := range n.Links {
		linked[unordered(n.Links[i].From, n.Links[i].To)] = true
	}
	var added []model.Link
	join := func(i, j int) {
		from, to := n.Sites[sites[i]].Name, n.Sites[sites[j]].Name
		if from != to && !linked[unordered(from, to)] {
			linked[unordered(from, to)] = true
			added = append(added, model.Link{From: from, To: to})
		}
	}
	for i := range points {
		for _, j := range nearest(points, i, k) {
			join(i, j)
		}
	}
	if connect {
		joinIslands(&model.Network{Sites: n.Sites, Links: slices.Concat(n.Links, added)}, sites, points, join)
	}
	return Rows{len(added), edit.Edit{Label: "Link nearest sites", Change: func(d *edit.Draft) {
		d.Network.Links, d.Selection = append(d.Network.Links, added...), selection.Set{}
		d.Network.NameUnnamed()
	}}}, nil
}

func unordered(a, b string) [2]string { return [2]string{min(a, b), max(a, b)} }

// point is a place in space. On the unit sphere, chords rank as great circles do.
type point [3]float64

func (p point) squaredDistance(q point) float64 {
	x, y, z := p[0]-q[0], p[1]-q[1], p[2]-q[2]
	return x*x + y*y + z*z
}

func pointsOf(n *model.Network, sites []int) ([]point, error) {
	offMap := slices.IndexFunc(sites, func(i int) bool { return !n.Sites[i].Latitude.Filled || !n.Sites[i].Longitude.Filled })
	offCanvas := slices.IndexFunc(sites, func(i int) bool { return !n.Sites[i].X.Filled || !n.Sites[i].Y.Filled })
	if offMap >= 0 && offCanvas >= 0 {
		return nil, fmt.Errorf("Site %q has no position, so nothing is nearest to it. Drag it into place, or type its coordinates.",
			n.Sites[sites[max(offMap, offCanvas)]].Name)
	}
	points := make([]point, len(sites))
	for i, row := range sites {
		site := &n.Sites[row]
		points[i] = point{site.X.Value, site.Y.Value}
		if offMap < 0 {
			up, out := math.Sincos(site.Latitude.Value * math.Pi / 180)
			east, front := math.Sincos(site.Longitude.Value * math.Pi / 180)
			points[i] = point{out * front, out * east, up}
		}
	}
	return points, nil
}

// nearest returns the k points closest to one of them, ties going to the earlier.
func nearest(points []point, to, k int) []int {
	var best []int
	distance := func(i int) float64 { return points[i].squaredDistance(points[to]) }
	for i := range points {
		if i == to || len(best) == k && distance(i) >= distance(best[k-1]) {
			continue
		}
		at, _ := slices.BinarySearchFunc(best, i, func(a, b int) int { return cmp.Or(cmp.Compare(distance(a), distance(b)), a-b) })
		best = slices.Insert(best, at, i)
		best = best[:min(k, len(best))]
	}
	return best
}

// joinIslands is Prim's algorithm, where the links that are there cost nothing.
func joinIslands(n *model.Network, sites []int, points []point, join func(i, j int)) {
	neighbours, index := map[string][]string{}, map[string]int{}
	for i := range n.Links {
		link := &n.Links[i]
		neighbours[link.From], neighbours[link.To] = append(neighbours[link.From], link.To), append(neighbours[link.To], link.From)
	}
	for i, site := range sites {
		index[n.Sites[site].Name] = i
	}
	reached := map[string]bool{}
	gap, across := slices.Repeat([]float64{math.MaxFloat64}, len(sites)), make([]int, len(sites))
	for next := 0; !math.IsInf(gap[next], 1); next = slices.Index(gap, slices.Min(gap)) {
		join(across[next], next)
		gap[next] = math.Inf(1) // which marks a site as reached
		for queue := []string{n.Sites[sites[next]].Name}; len(queue) > 0; queue = queue[1:] {
			if reached[queue[0]] {
				continue
			}
			reached[queue[0]], queue = true, append(queue, neighbours[queue[0]]...)
			i, takesPart := index[queue[0]]
			if !takesPart {
				continue
			}
			gap[i] = math.Inf(1)
			for j := range points {
				if distance := points[i].squaredDistance(points[j]); distance < gap[j] && !math.IsInf(gap[j], 1) {
					gap[j], across[j] = distance, i
				}
			}
		}
	}
}
