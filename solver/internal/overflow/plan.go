package overflow

import (
	"slices"

	"trunkline/solver/internal/graph"
)

// part is an amount of a commodity on a path.
type part struct {
	arcs   []int32 // never changed, so plans share them
	amount float64
}

// plan is each commodity's parts, with an index of the commodities on each link.
type plan struct {
	network
	parts [][]part  // by commodity
	users [][]int32 // by link; a commodity stands once for each of its parts there

	changed   []savedParts
	isChanged graph.Marks
	spare     []part
}

type savedParts struct {
	commodity  int32
	start, end int // in spare
}

func newPlan(p *problem) plan {
	return plan{network: newNetwork(p), parts: make([][]part, len(p.commodities)), users: make([][]int32, p.Links), isChanged: graph.NewMarks(len(p.commodities))}
}

// load replaces the plan, and adds up its loads afresh.
func (p *plan) load(parts [][]part) {
	for i := range p.elements {
		p.elements[i].lanes = [2]float64{}
	}
	p.begin()
	for link := range p.users {
		p.users[link] = p.users[link][:0]
	}
	for k := range int32(len(parts)) {
		c := &p.commodities[k]
		p.parts[k] = append(p.parts[k][:0], parts[k]...)
		p.add(p.Links+c.from, c.amount, 0)
		p.add(p.Links+c.to, c.amount, 0)
		for _, part := range p.parts[k] {
			p.shift(part.arcs, part.amount, c.oneWay)
			p.enter(k, part.arcs)
		}
	}
}

func (p *plan) snapshot() [][]part {
	parts := make([][]part, len(p.parts))
	for k := range parts {
		parts[k] = slices.Clone(p.parts[k])
	}
	p.work += int64(4 * len(parts))
	return parts
}

func (p *plan) enter(k int32, arcs []int32) {
	for _, arc := range arcs {
		p.users[arc>>1] = append(p.users[arc>>1], k)
	}
}

func (p *plan) leave(k int32, arcs []int32) {
	for _, arc := range arcs {
		users := p.users[arc>>1]
		users[slices.Index(users, k)] = users[len(users)-1]
		p.users[arc>>1] = users[:len(users)-1]
		p.work += int64(len(users) / 16)
	}
}

func (p *plan) beginMove() {
	p.begin()
	p.changed, p.spare = p.changed[:0], p.spare[:0]
	p.isChanged.Clear()
}

func (p *plan) save(k int32) {
	if p.isChanged.Add(k) {
		p.changed = append(p.changed, savedParts{k, len(p.spare), len(p.spare) + len(p.parts[k])})
		p.spare = append(p.spare, p.parts[k]...)
	}
}

// take removes up to some amount of a part, and returns how much.
func (p *plan) take(k int32, at int, most float64) float64 {
	p.save(k)
	part := &p.parts[k][at]
	if !p.divides || part.amount-most < leastPart*p.commodities[k].amount {
		most = part.amount
	}
	p.shift(part.arcs, -most, p.commodities[k].oneWay)
	part.amount -= most
	if part.amount == 0 {
		p.parts[k] = slices.Delete(p.parts[k], at, at+1)
	}
	return most
}

// leastPart is the smallest share of a commodity that may have a path of its own.
const leastPart = 1e-5

// put adds an amount on a path. The arcs must last until the move ends.
func (p *plan) put(k int32, arcs []int32, amount float64) {
	p.shift(arcs, amount, p.commodities[k].oneWay)
	for i := range p.parts[k] {
		if slices.Equal(p.parts[k][i].arcs, arcs) {
			p.parts[k][i].amount += amount
			return
		}
	}
	p.parts[k] = append(p.parts[k], part{arcs, amount})
}

// endMove keeps the changes since beginMove, or takes them back.
func (p *plan) endMove(keep bool) {
	if !keep {
		p.undo()
	}
	for _, c := range p.changed {
		old, parts := p.spare[c.start:c.end], p.parts[c.commodity]
		if !keep {
			p.parts[c.commodity] = append(parts[:0], old...)
			continue
		}
		for i := range parts {
			at := slices.IndexFunc(old, func(o part) bool { return slices.Equal(o.arcs, parts[i].arcs) })
			if at >= 0 {
				parts[i].arcs, old[at].arcs = old[at].arcs, nil
			} else {
				parts[i].arcs = slices.Clone(parts[i].arcs)
				p.enter(c.commodity, parts[i].arcs)
			}
		}
		for _, gone := range old {
			p.leave(c.commodity, gone.arcs)
		}
	}
	p.work += int64(4 * len(p.changed))
}

// partOn returns the place of one of a commodity's parts that take a link, beginning at some place, and its arc there.
func (p *plan) partOn(k, link int32, from int) (at int, arc int32, ok bool) {
	parts := p.parts[k]
	for i := range parts {
		at = (from%len(parts) + i) % len(parts)
		for _, arc := range parts[at].arcs {
			if arc>>1 == link {
				return at, arc, true
			}
		}
	}
	return 0, 0, false
}
