package overflow

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/quick"
	"trunkline/solver/internal/tuning"
)

// mover changes a plan by taking traffic off and putting it back.
type mover struct {
	plan
	finder finder
	random *rand.Rand
	jobs   []job
	// lookahead prices each job as a part of this share of all that is still to be put back.
	lookahead float64
}

// job is traffic that waits for paths.
type job struct {
	commodity        int32
	amount, priority float64
}

func newMover(p *problem, random *rand.Rand) *mover {
	m := &mover{plan: newPlan(p), random: random}
	m.finder = finder{network: &m.network, labels: make([]label, p.Sites), noise: make([]float64, int(p.Links)+noiseOffsets)}
	for i := range m.finder.noise {
		m.finder.noise[i] = random.Float64()
	}
	return m
}

const noiseOffsets = 1024

func (m *mover) chance(p float64) bool { return m.random.Float64() < p }

// try makes one move at a loaded link, and keeps it unless the surrogate cost rises by more than threshold.
func (m *mover) try(link int32, threshold float64) {
	m.beginMove()
	f := &m.finder
	m.jobs, f.arcs, f.closed, f.offset, m.lookahead = m.jobs[:0], f.arcs[:0], -1, m.random.Int32N(noiseOffsets), 0
	f.noiseShare = tuning.OverflowMaxNoise * m.random.Float64() * m.random.Float64()
	f.penalty = tuning.OverflowMaxPenalty * m.random.Float64()
	limit := m.surrogate*(1+1e-12) + threshold
	switch e := &m.elements[link]; {
	case e.load() > e.room*margin && m.chance(2*m.profile.ExcessChance):
		m.takeExcess(link, e.room)
	case m.chance(m.profile.ExcessChance) && e.step > 0:
		m.takeExcess(link, m.tariffs[link].steps[e.step-1].capacity)
		m.lookahead = m.random.Float64()
	case m.chance(tuning.OverflowCloseChance):
		m.takeAll(link)
		for m.chance(tuning.OverflowCloseMoreChance) {
			m.takeAll(m.linkNear(link))
		}
		if m.chance(tuning.OverflowLookaheadChance) {
			m.lookahead = m.random.Float64()
		}
		if m.chance(tuning.OverflowKeepOffChance) {
			f.closed = link
		}
	default:
		m.takeNearby(link, 1+m.random.IntN(m.profile.NearbyParts), m.Traffic)
	}
	m.endMove(m.putBack(limit))
}

func (m *mover) note(k int32, amount float64) {
	at := slices.IndexFunc(m.jobs, func(j job) bool { return j.commodity == k })
	if at < 0 {
		at, m.jobs = len(m.jobs), append(m.jobs, job{commodity: k})
	}
	m.jobs[at].amount += amount
}

func (m *mover) takeAll(link int32) {
	for _, k := range m.users[link] {
		if at, _, ok := m.partOn(k, link, 0); ok {
			m.note(k, m.take(k, at, m.Traffic))
		}
	}
}

// takeExcess brings a link's load down to a capacity, and at times makes as much room nearby.
func (m *mover) takeExcess(link int32, capacity float64) {
	e, users := &m.elements[link], m.users[link]
	excess, first, whole := e.load()-capacity, m.random.IntN(len(users)), m.chance(tuning.OverflowWholePartChance)
	for i := 0; i < len(users) && e.load() > capacity*margin; i++ {
		k := users[(first+i)%len(users)]
		at, arc, ok := m.partOn(k, link, m.random.Int())
		if !ok {
			continue
		}
		over := e.load() - capacity
		if m.commodities[k].oneWay {
			over = e.lanes[arc&1] - capacity
		}
		if over > leastPart*m.commodities[k].amount {
			if whole {
				over = m.Traffic
			}
			m.note(k, m.take(k, at, over))
		}
	}
	if m.chance(tuning.OverflowKeepOffChance) {
		m.finder.closed = link
	}
	if m.chance(tuning.OverflowMakeRoomChance) {
		m.takeNearby(m.linkNear(link), 1+m.random.IntN(m.profile.NearbyParts/2), excess)
	}
}

// takeNearby takes up to some amount of several parts, along a walk from a link.
func (m *mover) takeNearby(link int32, count int, most float64) {
	for range count {
		users := m.users[link]
		if len(users) == 0 {
			return
		}
		k := users[m.random.IntN(len(users))]
		at, _, ok := m.partOn(k, link, m.random.Int())
		if ok && most > leastPart*m.commodities[k].amount {
			m.note(k, m.take(k, at, most))
			for len(m.parts[k]) > 0 && most == m.Traffic && m.chance(tuning.OverflowOtherPartChance) {
				m.note(k, m.take(k, m.random.IntN(len(m.parts[k])), most))
			}
		}
		if m.chance(tuning.NearbyHopChance) {
			link = m.linkNear(link)
		}
	}
}

// linkNear returns a loaded link that meets a link, or that one.
func (m *mover) linkNear(link int32) int32 {
	for range 12 {
		hops := m.Out(m.Head[2*link+m.random.Int32N(2)])
		if near := hops[m.random.IntN(len(hops))].Arc >> 1; near != link && len(m.users[near]) > 0 {
			return near
		}
	}
	return link
}

// putBack finds paths for all jobs, and gives up once the surrogate cost passes a limit.
func (m *mover) putBack(limit float64) bool {
	left, disorder := 0.0, 2*m.random.Float64()
	for i := range m.jobs {
		j := &m.jobs[i]
		j.priority, left = j.amount*(1-disorder*m.random.Float64()), left+j.amount
		c := &m.commodities[j.commodity]
		limit -= m.least(c, j.amount)
	}
	slices.SortFunc(m.jobs, func(a, b job) int { return cmp.Compare(b.priority, a.priority) })
	for _, j := range m.jobs {
		limit += m.least(&m.commodities[j.commodity], j.amount)
		if !m.insert(j.commodity, j.amount, m.lookahead*left, limit) {
			return false
		}
		left -= j.amount
	}
	return true
}

// least is what an amount adds to the surrogate cost at least.
func (m *mover) least(c *commodity, amount float64) float64 {
	if c.oneWay {
		amount /= 2
	}
	return m.smoothing * amount * float64(m.distances[c.to][c.from])
}

// insert puts an amount on its best path, but first gives parts to paths that have room for them at less per unit.
func (m *mover) insert(k int32, amount, ahead, limit float64) bool {
	c, f := &m.commodities[k], &m.finder
	for parts := 1; ; parts++ {
		budget := limit - m.surrogate
		cutoff := budget * (1 + f.noiseShare)
		arcs, found := f.find(c, amount, amount/quick.Max(amount, ahead), cutoff)
		rise := budget
		if found {
			rise = m.riseAlong(arcs, amount, c.oneWay)
		}
		if m.divides && parts < tuning.OverflowMaxParts && (!found || ahead <= amount && m.roomAlong(arcs, 0, c.oneWay) < amount) {
			some := amount * (tuning.OverflowPartShares.Low + tuning.OverflowPartShares.Span*m.random.Float64()*m.random.Float64())
			if other, ok := f.find(c, some, 1, tuning.OverflowPartSaving*rise/amount*some); ok && some > leastPart*c.amount {
				some = quick.Min(amount, m.roomAlong(other, some/2, c.oneWay))
				if amount-some < leastPart*c.amount {
					some = amount
				}
				if m.riseAlong(other, some, c.oneWay) <= rise/amount*some {
					m.put(k, other, some)
					if some == amount {
						return true
					}
					amount, ahead = amount-some, ahead-some
					continue
				}
			}
		}
		if !found || rise > budget {
			return false
		}
		m.put(k, arcs, amount)
		return true
	}
}
