package drawing

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// surface is what the sites stand on.
type surface int

const (
	worldMap  surface = iota // latitude and longitude
	plane                    // X and Y
	schematic                // nothing: no site has coordinates
)

// ends are the rows of the two sites of a link or demand. Both are -1 if either is unknown.
type ends struct{ from, to int }

func (e ends) known() bool { return e.from >= 0 }

func (e ends) unordered() ends { return ends{min(e.from, e.to), max(e.from, e.to)} }

// lane is a link's place among count parallels. The middle is 0.
type lane struct{ offset, count float64 }

// layout is everything about a drawing that depends on the network alone.
type layout struct {
	network  *model.Network
	settings model.Settings
	lengths  []model.Length
	surface  surface
	compiled func() (*model.Instance, error)

	siteRows, linkRows map[string]int
	links, demands     []ends

	positions []point
	guessed   []bool           // the site has no coordinates on this surface
	guesses   map[string]point // by name, kept through edits so that nothing jumps
	mostLinks int              // that the network has had while those guesses were kept
	relaid    bool             // the earlier guesses were given up
	bounds    paint.Rect
	spacing   float64 // the usual distance between neighbours

	nudges   []point // on the canvas, to part sites that share a spot
	lanes    []lane
	incident [][]int   // the links at each site
	traffic  []float64 // that starts or ends at each site, each demand in its highest year
	bySize   []int     // the demands with known ends, largest first
}

func newLayout(n *model.Network, previous *layout) *layout {
	l := &layout{network: n, settings: n.Settings.WithDefaults(), lengths: n.Lengths(), surface: surfaceOf(n)}
	l.compiled = sync.OnceValues(func() (*model.Instance, error) { return model.Compile(n) })
	l.siteRows = firstRows(n.Sites, func(s *model.Site) string { return s.Name })
	l.linkRows = firstRows(n.Links, func(l *model.Link) string { return l.Name })
	l.incident, l.traffic = make([][]int, len(n.Sites)), make([]float64, len(n.Sites))
	for i := range n.Links {
		e := l.endsOf(n.Links[i].From, n.Links[i].To)
		l.links = append(l.links, e)
		if e.known() {
			l.incident[e.from] = append(l.incident[e.from], i)
			l.incident[e.to] = append(l.incident[e.to], i)
		}
	}
	for i := range n.Demands {
		e := l.endsOf(n.Demands[i].From, n.Demands[i].To)
		l.demands = append(l.demands, e)
		if e.known() {
			l.bySize = append(l.bySize, i)
			most := slices.Max(n.Demands[i].Amounts(n.Settings))
			l.traffic[e.from] += most
			l.traffic[e.to] += most
		}
	}
	sortDescending(l.bySize, func(row int) float64 { return n.Demands[row].Amount.Value })
	if l.surface == schematic && previous != nil && !slices.Contains(previous.guessed, false) && !l.flooded(previous) {
		l.surface = previous.surface // a row typed into an empty project must not take its map away
	}
	l.place(previous)
	l.partSites()
	l.partLinks()
	return l
}

// firstRows maps each name to the first row that bears it, as the model does.
func firstRows[Row model.Site | model.Link](rows []Row, name func(*Row) string) map[string]int {
	first := make(map[string]int, len(rows))
	for row := len(rows) - 1; row >= 0; row-- {
		first[name(&rows[row])] = row
	}
	delete(first, "")
	return first
}

func sortDescending(rows []int, key func(row int) float64) {
	slices.SortFunc(rows, func(a, b int) int { return cmp.Or(cmp.Compare(key(b), key(a)), cmp.Compare(a, b)) })
}

func (l *layout) endsOf(from, to string) ends {
	a, hasFrom := l.siteRows[from]
	b, hasTo := l.siteRows[to]
	if !hasFrom || !hasTo {
		return ends{-1, -1}
	}
	return ends{a, b}
}

func surfaceOf(n *model.Network) surface {
	var placed [2]int
	for i := range n.Sites {
		for _, on := range []surface{worldMap, plane} {
			if _, ok := on.position(&n.Sites[i]); ok {
				placed[on]++
			}
		}
	}
	switch {
	case len(n.Sites) == 0 && n.Settings.KmPerUnit.Filled, placed[plane] > 2*placed[worldMap]:
		return plane
	case placed[plane] > placed[worldMap] && n.Settings.KmPerUnit.Filled: // without a scale, X and Y are only a sketch
		return plane
	case len(n.Sites) == 0, placed[worldMap] > 0:
		return worldMap
	default:
		return schematic
	}
}

// partSites spreads the sites that share a spot round it, so that each can be seen and clicked.
func (l *layout) partSites() {
	l.nudges = make([]point, len(l.positions))
	sharing := make(map[point]int, len(l.positions))
	for i, p := range l.positions {
		if earlier := float64(sharing[p]); earlier > 0 {
			l.nudges[i] = paint.Polar(13*math.Sqrt(earlier+0.5), 2.4*earlier-1.6)
		}
		sharing[p]++
	}
}

func (l *layout) partLinks() {
	l.lanes = make([]lane, len(l.links))
	parallels := make(map[ends]int, len(l.links))
	for row, e := range l.links {
		l.lanes[row].offset = float64(parallels[e.unordered()])
		parallels[e.unordered()]++
	}
	for row, e := range l.links {
		if e.from == e.to {
			continue // loops nest outwards
		}
		lane := &l.lanes[row]
		lane.count = float64(parallels[e.unordered()])
		lane.offset -= (lane.count - 1) / 2
		if e.from > e.to {
			lane.offset = -lane.offset
		}
	}
}
