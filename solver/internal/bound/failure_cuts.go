package bound

import (
	"math"
	"slices"

	"trunkline/solver/internal/quick"
)

// form picks one of the inequalities that a boundary's needs imply.
type form struct {
	module float64 // the size to round by; +Inf for none
	target target
	// failure is the one failure in which the rest must meet the need, or anyFailure.
	failure int32
}

const anyFailure = -1

// target is the need whose remainder a rounding counts as a whole module.
type target uint8

const (
	worstNeed target = iota
	normalNeed
	anyRemainder // every score is whole
	targets
)

// scoring rounds capacities and needs as [rounding] does, so that the scores meet the scores of the needs.
//
// It also makes one inequality of all failures. Let G be the sum of the scores. If an element scores g,
// and the others need r while it is down, G ≥ r + g. So the element's share of G is at most g ÷ (r + g),
// and these shares add up to 1 or more. That is much stronger than a cut for each failure: a fractional
// solution escapes those with a little of a large item on many links, none of which looks large.
type scoring struct {
	module, perModule, perRemainder float64
	whole                           bool
	total                           float64 // G is at least this
	most                            float64 // a score may be cut down to this, and all needs are still met
}

func (s *scoring) of(capacity float64) float64 {
	if s.whole {
		return math.Ceil(capacity * s.perModule * (1 - 1e-12))
	}
	whole := math.Floor(capacity * s.perModule)
	return whole + quick.Min(1, (capacity-whole*s.module)*s.perRemainder)
}

// share returns the most that a score can be of G, where the others need so much while its element is down.
func (s *scoring) share(score, others float64) float64 {
	return score / quick.Max(s.total, others+score)
}

// significant reports whether a need stands well clear of rounding errors.
func (b *boundary) significant(need float64) bool { return need > 1e-9*b.Traffic }

// scoring reports false if the form gives no sound inequality.
func (b *boundary) scoring(f form) (scoring, bool) {
	need := b.worst
	if f.target == normalNeed {
		need = b.normal
	}
	r := newRounding(need, min(f.module, need))
	if !b.significant(need) || r.needed > 1e6 || !(r.remainder > 1e-4*r.module) || len(b.elements) == 0 {
		return scoring{}, false
	}
	s := scoring{module: r.module, perModule: 1 / r.module, perRemainder: 1 / r.remainder, whole: f.target == anyRemainder}
	worst := s.of(b.worst)
	least, sum := worst, 0.0
	for _, need := range b.whileDown {
		score := s.of(need)
		least, sum = quick.Min(least, score), sum+score
	}
	// The inequalities G ≥ r + g of k elements add up to (k − 1) G ≥ the sum of their r.
	sum /= float64(max(1, len(b.elements)-1))
	if s.whole {
		sum = math.Ceil(sum)
	}
	s.total = max(worst, s.of(b.normal), sum)
	s.most = max(worst, s.total-least)
	return s, true
}

// mostViolated sets the failure of a form to that whose inequality the purchases
// miss most, and returns the share by which they do.
func (b *boundary) mostViolated(f form) (form, float64) {
	s, ok := b.scoring(f)
	if !ok {
		return f, math.Inf(-1)
	}
	for _, failure := range b.failures {
		b.outages[failure].score = 0
	}
	var scores, met float64
	for i, e := range b.elements {
		m, others, own := &b.members[e], s.of(b.whileDown[i]), 0.0
		for _, p := range m.purchases {
			score := quick.Min(s.of(p.added), s.most)
			own, met = own+p.share*score, met+p.share*s.share(score, others)
		}
		scores += own
		for _, failure := range m.failures {
			b.outages[failure].score += own
		}
		b.work += 2 + len(m.purchases)/2
	}
	f.failure = anyFailure
	for _, failure := range b.failures {
		if o := &b.outages[failure]; b.significant(o.need) && scores-o.score < met*s.of(o.need) {
			met, f.failure = (scores-o.score)/s.of(o.need), failure
		}
	}
	b.work += 4 + len(b.failures)/2
	return f, 1 - met
}

// cut returns the inequality of a form, or false if there is none.
func (b *boundary) cut(r *relaxation, f form) (cut, bool) {
	s, ok := b.scoring(f)
	var score func(element int32, added float64) float64
	if f.failure == anyFailure {
		others := map[int32]float64{}
		for i, e := range b.elements {
			others[e] = s.of(b.whileDown[i])
		}
		score = func(e int32, added float64) float64 { return s.share(quick.Min(s.of(added), s.most), others[e]) }
	} else {
		need := b.outages[f.failure].need
		ok = ok && b.listed.Has(f.failure) && b.significant(need)
		score = func(_ int32, added float64) float64 { return quick.Min(1, s.of(added)/s.of(need)) }
	}
	if !ok {
		return cut{}, false
	}
	// The volume algorithm has one step size for all cuts, so each is scaled by how much its scores vary.
	var up []int32
	spread := 0.01
	for _, e := range b.elements {
		if m := &b.members[e]; !slices.Contains(m.failures, f.failure) {
			mean, square := 0.0, 0.0
			for _, p := range m.purchases {
				x := score(e, p.added)
				mean, square = mean+p.share*x, square+p.share*x*x
			}
			up, spread = append(up, m.position), spread+square-0.8*mean*mean
		}
	}
	scale := 3 / math.Sqrt(spread)
	return r.newCut(up, scale, func(link int32, step int) float64 {
		p := &r.subproblems[link]
		return scale * score(p.index, b.added(&b.members[p.index], step))
	}), true
}
