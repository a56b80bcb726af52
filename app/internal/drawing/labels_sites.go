package drawing

import (
	"cmp"
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
)

const widestName = 170.0

// The penalties of a name's position, in the units of an [inkMap].
const (
	laterSide    = 2
	fartherOut   = 25
	twoLines     = 80
	nearAnother  = 150  // another site is only a little farther from the name
	underAnother = 300  // the middle of the name is nearer to another site
	atAnother    = 5000 // the name is nearer to another site, which only a prominent name may be
)

// mostRearranged is the number of sites in view up to which their names make way for each other.
const mostRearranged = 150

func (l *labeler) nameSites() {
	var claims []claim
	names, inView := newOccupancy(l.view.Size), 0
	for row := range l.sites {
		l.eachSite(row, func(point) { inView++ })
	}
	thorough := inView <= mostRearranged && !l.crowded()
	for _, row := range l.look.siteOrder {
		site := &l.look.sites[row]
		if len(claims) >= labelAttempts || l.state.options.HideNames && !site.prominent {
			break
		}
		if l.lostInCrowd(row) && l.traffic[row] == 0 {
			continue
		}
		// Where sites crowd, names keep their distance and leave the network in view.
		margin := 1 + 60*max(0, 0.8-l.scale)
		if site.prominent && len(claims) < 20 {
			margin = 1
		}
		l.eachSite(row, func(at point) {
			c := claim{name: l.nameOf(row), margin: margin}
			l.findSpots(&c, at, names, thorough)
			c.takeFirstFree(names)
			claims = append(claims, c)
		})
	}
	if thorough {
		makeWay(claims)
	}
	for _, c := range claims {
		if c.placed() {
			c.name.area, c.name.split = c.spots[c.pick].area, c.spots[c.pick].split
			l.taken.add(c.name.area, c.name.row)
			l.placed.sites = append(l.placed.sites, c.name)
		}
	}
}

// findSpots ranks the spots round a site by how little its name hides there, and how plainly it is this site's.
// Unless it is thorough, it tries fewer, and only for the best that the earlier names have left.
func (l *labeler) findSpots(c *claim, at point, names *occupancy, thorough bool) {
	if c.name.text == "" {
		return
	}
	row, prominent := c.name.row, l.look.sites[c.name.row].prominent
	gap, limit := max(3.4, l.radius(row))+3, math.Inf(1)
	if prominent {
		gap += 4
	}
	try := func(gap float64, split int, handicap float64) {
		size := (&label{text: c.name.text, font: c.name.font, split: split}).size()
		for i, side := range labelSides {
			area := beside(at.Add(side.Times(gap)), side, size)
			if !thorough && !names.free(c.around(area)) || !l.fits(area, 1) {
				continue
			}
			penalty := handicap + float64(laterSide*i) + min(l.ink.under(area), atAnother/2)
			if penalty >= limit {
				continue
			}
			if confusion := l.confusion(area, row, at); confusion < atAnother || prominent {
				c.spots = append(c.spots, spot{area, penalty + confusion, split})
				if !thorough {
					limit = min(limit, penalty+confusion)
				}
			}
		}
	}
	try(gap, 0, 0)
	if thorough {
		try(gap+6, 0, fartherOut)
		if split := splitOf(c.name.text); split > 0 {
			try(gap, split, twoLines)
		}
	}
	slices.SortStableFunc(c.spots, func(a, b spot) int { return cmp.Compare(a.penalty, b.penalty) })
}

// splitOf returns where a name is best broken in two, after a space or hyphen near its middle, or 0.
func splitOf(name string) (split int) {
	const shortestLine = 4
	offMiddle := func(at int) int { return max(2*at-len(name), len(name)-2*at) }
	for at := shortestLine + 1; at <= len(name)-shortestLine; at++ {
		if (name[at-1] == ' ' || name[at-1] == '-') && offMiddle(at) < offMiddle(split) {
			split = at
		}
	}
	return split
}

// confusion is the penalty for the other sites near the name of the site at a point.
func (l *labeler) confusion(area paint.Rect, row int, at point) (penalty float64) {
	const clearance = 8
	own, middle := area.DistanceTo(at), area.Center()
	fromMiddle := middle.Sub(at).Length()
	for dot := range l.dots.others(area.Grown(own+2*clearance), row) {
		switch distance := area.DistanceTo(dot.Center()); {
		case distance <= own:
			return atAnother
		case distance < own+clearance && middle.Sub(dot.Center()).Length() < fromMiddle:
			penalty = underAnother + nearAnother
		case distance < own+2*clearance && middle.Sub(dot.Center()).Length() < fromMiddle:
			penalty = max(penalty, underAnother)
		case distance < own+clearance:
			penalty = max(penalty, nearAnother)
		}
	}
	return penalty
}

func (l *labeler) nameOf(row int) label {
	site := &l.look.sites[row]
	font := paint.Font{Size: nameSize, Color: l.palette.Text, Halo: paint.Faded(l.ground, 0.9), Bold: site.prominent}
	if site.faint {
		font.Color = paint.Mixed(l.palette.Muted, l.ground, 0.15)
	}
	text := paint.Shortened(l.network.Sites[row].Name, font, widestName)
	if site.prominent {
		if role := l.look.emphasis.sites[row].role; role != "" {
			text += " (" + role + ")"
		}
	}
	return label{text: text, font: font, row: row}
}
