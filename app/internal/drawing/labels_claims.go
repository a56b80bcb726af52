package drawing

import "trunkline/app/internal/drawing/paint"

// spot is where a name could stand, and how bad that would be.
type spot struct {
	area    paint.Rect
	penalty float64
	split   int // as in a label
}

// claim is a name with its spots, the best first, and the one that it has.
type claim struct {
	name   label
	spots  []spot
	margin float64
	pick   int // len(spots) if it has none
}

// unnamed is the penalty for going without a name. No spot is worse.
const unnamed = 2 * atAnother

func (c *claim) placed() bool { return c.pick < len(c.spots) }

func (c *claim) penalty(pick int) float64 {
	if pick == len(c.spots) {
		return unnamed
	}
	return c.spots[pick].penalty
}

// around is an area with the space that must stay free of other names: more at its ends, or two would read as one.
func (c *claim) around(area paint.Rect) paint.Rect {
	ends := paint.Pt(4, 0)
	area = area.Grown(c.margin)
	return paint.Rect{Min: area.Min.Sub(ends), Max: area.Max.Add(ends)}
}

func (c *claim) takeFirstFree(names *occupancy) {
	for c.placed() && !names.free(c.around(c.spots[c.pick].area)) {
		c.pick++
	}
	if c.placed() {
		names.add(c.spots[c.pick].area, c.name.row)
	}
}

// makeWay improves on first come, first served: a name takes a better spot from
// one other, if that has somewhere else to go and the two gain together.
func makeWay(claims []claim) {
	const passes, worthMoving = 2, 20
	for range passes {
		for i := range claims {
			c := &claims[i]
			for pick := 0; pick < c.pick && c.penalty(c.pick)-c.penalty(pick) > worthMoving; pick++ {
				tryMove(claims, c, pick)
			}
		}
	}
}

func tryMove(claims []claim, c *claim, pick int) {
	other, count := inTheWay(claims, c, pick)
	if count > 1 {
		return
	}
	old, gain := c.pick, c.penalty(c.pick)-c.penalty(pick)
	c.pick = pick
	if count == 0 {
		return
	}
	for next := 0; next < len(other.spots) && other.penalty(next)-other.penalty(other.pick) < gain; next++ {
		if _, count := inTheWay(claims, other, next); count == 0 {
			other.pick = next
			return
		}
	}
	c.pick = old
}

// inTheWay counts the other names that keep a claim from a spot, and returns one of them.
func inTheWay(claims []claim, c *claim, pick int) (other *claim, count int) {
	room := c.around(c.spots[pick].area)
	for i := range claims {
		if o := &claims[i]; o != c && o.placed() && o.spots[o.pick].area.Overlaps(room) {
			other, count = o, count+1
		}
	}
	return other, count
}
