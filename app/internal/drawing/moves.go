package drawing

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// Move is new coordinates for a site: either Latitude and Longitude, or X and Y.
type Move struct {
	Row                       int
	Latitude, Longitude, X, Y model.Optional
}

// Place writes the coordinates into site.
func (m Move) Place(site *model.Site) {
	if m.Latitude.Filled {
		site.Latitude, site.Longitude = m.Latitude, m.Longitude
	} else if m.X.Filled {
		site.X, site.Y = m.X, m.Y
	}
}

// Moves is one edit of several sites.
type Moves []Move

// Apply writes each move into its row of n.
func (moves Moves) Apply(n *model.Network) {
	for _, move := range moves {
		move.Place(&n.Sites[move.Row])
	}
}

// Mover turns gestures on the canvas into coordinates.
type Mover struct{ *layout }

// Places returns the coordinates by which some sites are drawn, and leaves out those that have none.
func (m Mover) Places(sites []int) (places Moves) {
	for _, row := range m.existing(Selection{Sites: sites}).Sites {
		switch site := &m.network.Sites[row]; {
		case m.guessed[row]:
		case m.surface == worldMap:
			places = append(places, Move{Row: row, Latitude: site.Latitude, Longitude: site.Longitude})
		default:
			places = append(places, Move{Row: row, X: site.X, Y: site.Y})
		}
	}
	return places
}

// Beside returns coordinates for copies of sites, a little way from the originals.
// The copy of a site whose place is a guess gets none, if they would yield lengths.
func (m Mover) Beside(v Viewport, sites []int) Moves {
	moves := m.shifted(v, sites, paint.Pt(28, 28))
	for i, move := range moves {
		if m.guessed[move.Row] && (m.measures() || m.surface == schematic) {
			moves[i] = Move{Row: move.Row}
		}
	}
	return moves
}

// shifted returns the coordinates of sites after a shift on the canvas.
func (m Mover) shifted(v Viewport, sites []int, by paint.Point) Moves {
	decimals := decimalsAt(v)
	by = by.Times(1 / v.Zoom)
	by = paint.Pt(rounded(by.X, decimals), rounded(by.Y, decimals))
	var moves Moves
	for _, row := range m.existing(Selection{Sites: sites}).Sites {
		precision := decimals + 1
		if !m.guessed[row] { // the digits that the user typed stay, so the distances within a group do
			precision = max(precision, 6)
			if m.surface == plane {
				precision += 3
			}
		}
		moves = append(moves, m.moveTo(row, m.positions[row].Add(by), precision))
	}
	return moves
}

// Drop returns the edit for sites that were dragged by an offset on the canvas,
// and a remark if it does more than the user may expect.
func (m Mover) Drop(v Viewport, sites []int, by paint.Point) (moves Moves, remark string) {
	moves = m.shifted(v, sites, by)
	guesses := 0
	for _, move := range moves {
		if m.guessed[move.Row] {
			guesses++
		}
	}
	if guesses > 0 && m.measures() {
		subject := "This site now has"
		if guesses > 1 {
			subject = fmt.Sprintf("%d sites now have", guesses)
		}
		return moves, subject + " coordinates, and blank link lengths are estimated from them."
	}
	settled, remark := m.settle(sites)
	return append(moves, settled...), remark
}

// NewSite returns a site without a name at a point of the canvas. The moves and
// the remark are as for [Mover.Drop].
func (m Mover) NewSite(v Viewport, at paint.Point) (site model.Site, moves Moves, remark string) {
	m.moveTo(0, v.ToWorld(at), decimalsAt(v)).Place(&site)
	moves, remark = m.settle(nil)
	return site, moves, remark
}

// settle stores the automatic positions of the sites that are not in except, so
// that the project opens again as it looks now. Where coordinates yield lengths it
// stores nothing: a guessed position must never reach a price.
func (m Mover) settle(except []int) (moves Moves, remark string) {
	if m.measures() {
		return nil, ""
	}
	pending := slices.Clone(m.guessed)
	for _, row := range m.existing(Selection{Sites: except}).Sites {
		pending[row] = false
	}
	for row, p := range m.positions {
		if pending[row] {
			moves = append(moves, m.moveTo(row, p, 3-int(math.Floor(math.Log10(m.spacing)))))
		}
	}
	if len(moves) > 0 {
		remark = "The automatic layout is now kept as X and Y. Without a scale they give no lengths."
	}
	return moves, remark
}

// measures reports whether coordinates on this surface yield lengths.
func (l *layout) measures() bool { return l.surface == worldMap || l.settings.KmPerUnit.Filled }

func (l *layout) moveTo(row int, world point, decimals int) Move {
	cell := func(value float64) model.Optional { return model.Some(rounded(value, decimals)) }
	if l.surface != worldMap {
		return Move{Row: row, X: cell(world.X), Y: cell(-world.Y)}
	}
	latitude, longitude := geographic(world)
	decimals = max(decimals+1, 2) // degrees of latitude are drawn longer
	return Move{Row: row, Latitude: cell(latitude), Longitude: cell(longitude)}
}

// decimalsAt returns how many decimals a position picked with the mouse deserves.
func decimalsAt(v Viewport) int { return int(math.Ceil(math.Log10(v.Zoom))) }

func rounded(value float64, decimals int) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'f', max(0, decimals), 64), 64)
	return value + 0 // not -0
}
