package drawing

import (
	"maps"
	"math"
	"slices"

	"trunkline/app/internal/drawing/internal/arrange"
	"trunkline/app/internal/drawing/paint"
)

// place gives every site a position: its own, the one guessed before, or a new guess.
func (l *layout) place(previous *layout) {
	sites := l.network.Sites
	l.positions, l.guessed = make([]point, len(sites)), make([]bool, len(sites))
	fixed := make([]bool, len(sites))
	for i := range sites {
		l.positions[i], fixed[i] = l.surface.position(&sites[i])
		l.guessed[i] = !fixed[i]
	}
	if l.surface == worldMap {
		cutAtWidestOcean(l.positions, fixed)
	}
	l.recall(previous, fixed)
	var edges []arrange.Edge
	for row, e := range l.links {
		if e.known() {
			edges = append(edges, arrange.Edge{From: e.from, To: e.to, Length: l.lengths[row].Km})
		}
	}
	if slices.Contains(fixed, false) {
		arrange.Complete(l.positions, fixed, edges, l.usualSpacing(fixed))
	}
	for i := range sites {
		if l.guessed[i] && l.siteRows[sites[i].Name] == i {
			l.guesses[sites[i].Name] = l.positions[i]
		}
	}
	if len(sites) > 0 {
		l.bounds = paint.Around(l.positions...)
	}
	l.spacing = l.usualSpacing(slices.Repeat([]bool{true}, len(sites)))
}

// recall fixes sites at their earlier guesses.
func (l *layout) recall(previous *layout, fixed []bool) {
	l.guesses, l.mostLinks = map[string]point{}, len(l.links)
	if previous == nil || (previous.surface == worldMap) != (l.surface == worldMap) {
		return
	}
	if slices.Contains(l.guessed, true) && l.flooded(previous) {
		l.relaid = l.surface == schematic
		return
	}
	maps.Copy(l.guesses, previous.guesses)
	l.mostLinks = max(l.mostLinks, previous.mostLinks)
	for i := range l.positions {
		if fixed[i] {
			continue
		}
		name := l.network.Sites[i].Name
		row, named := l.siteRows[name]
		if guess, ok := l.guesses[name]; ok && named && row == i {
			l.positions[i], fixed[i] = guess, true
		} else if len(previous.positions) == len(l.positions) && previous.guessed[i] { // renamed
			l.positions[i], fixed[i] = previous.positions[i], true
		}
	}
}

// flooded reports whether so many sites or links have come at once, as from an
// import, that they say more about the shape than the earlier guesses do.
func (l *layout) flooded(previous *layout) bool {
	return len(l.links) > 2*previous.mostLinks+2 || l.mostlyNew(previous)
}

func (l *layout) mostlyNew(previous *layout) bool {
	added := 0
	for name := range l.siteRows {
		_, had := previous.siteRows[name]
		if _, remembered := previous.guesses[name]; !had && !remembered {
			added++
		}
	}
	return added > 1 && 2*added > len(l.siteRows)
}

// unlike reports whether a view of the previous layout is of no use for this one.
func (l *layout) unlike(previous *layout) bool {
	if (previous.surface == worldMap) != (l.surface == worldMap) || l.relaid || l.mostlyNew(previous) {
		return true
	}
	placed := 0 // coordinates that arrive for a laid-out network may lie anywhere
	for name, row := range l.siteRows {
		if was, ok := previous.siteRows[name]; ok && previous.guessed[was] && !l.guessed[row] && l.positions[row].Sub(previous.positions[was]).Length() > 3*previous.spacing {
			placed++
		}
	}
	return placed > 1 && 2*placed > len(l.siteRows)
}

// usualSpacing returns the typical distance between neighbours among some sites.
func (l *layout) usualSpacing(among []bool) float64 {
	var spans []float64
	for _, e := range l.links {
		if e.known() && among[e.from] && among[e.to] && l.positions[e.from] != l.positions[e.to] {
			spans = append(spans, l.positions[e.from].Sub(l.positions[e.to]).Length())
		}
	}
	var points []point
	for i, p := range l.positions {
		if among[i] {
			points = append(points, p)
		}
	}
	spacing := math.Inf(1)
	if len(spans) > 0 {
		slices.Sort(spans)
		spacing = spans[len(spans)/2]
	}
	if len(points) > 1 {
		if box := paint.Around(points...); box.Min != box.Max {
			spacing = min(spacing, box.Max.Sub(box.Min).Length()/math.Sqrt(float64(len(points))))
		}
	}
	switch {
	case spacing > 1e-9 && !math.IsInf(spacing, 1):
		return spacing
	case l.surface == worldMap:
		return 0.5
	default:
		return 100
	}
}
