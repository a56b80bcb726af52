package bound

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// Cuts whose scores are whole can be added up, halved and rounded. These are Caprara and Fischetti's {0, ½}-cuts.
// Among them are those of partitions into three and more parts, where each link is on two boundaries.

const (
	mostHalved      = 512 // cuts that are combined
	mostHalvedSlack = 0.6 // by which they may be oversatisfied
)

// slackCut is a cut with whole scores, and by how much the fractional plan oversatisfies it.
type slackCut struct {
	*cut
	slack float64
}

// combination is a sum of cuts, as two sets of bits: which cuts, and in which columns the sum is odd.
type combination struct {
	cuts, odd []uint64
	oddNeed   bool
	slack     float64
	pivoted   bool
}

func (c *combination) add(other *combination, parts []slackCut) {
	for i := range c.odd {
		c.odd[i] ^= other.odd[i]
	}
	for i := range c.cuts {
		c.cuts[i] ^= other.cuts[i]
	}
	c.oddNeed, c.slack = c.oddNeed != other.oddNeed, 0
	eachBit(c.cuts, func(i int) { c.slack += parts[i].slack })
}

func eachBit(set []uint64, visit func(int)) {
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			visit(64*i + bits.TrailingZeros64(word))
		}
	}
}

func hasBit(set []uint64, i int) bool { return set[i/64]>>(i%64)&1 == 1 }

func isOdd(x float64) bool { return int64(x)&1 == 1 }

// halve looks for violated halves by Gaussian elimination modulo 2, as Koster, Zymolka and Kutschka do.
// A column says that an element is past one of its levels. Where a sum is odd in it, rounding loses its weight.
func (s *separator) halve(parts []slackCut, most int) (cuts []cut) {
	var weights []float64
	first := make([]int, len(s.levels))
	for i, levels := range s.levels {
		first[i] = len(weights)
		for _, l := range levels[:len(levels)-1] {
			weights = append(weights, min(l.past, 1-l.past))
		}
	}
	rows := make([]combination, len(parts))
	for i, part := range parts {
		rows[i] = s.combinationOf(part, first, len(weights))
		rows[i].cuts = make([]uint64, (len(parts)+63)/64)
		rows[i].cuts[i/64] = 1 << (i % 64)
	}
	columns := make([]int, len(weights))
	for i := range columns {
		columns[i] = i
	}
	noisy := slices.Clone(weights)
	for i := range noisy {
		noisy[i] *= 0.5 + s.random.Float64()
	}
	slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(noisy[b], noisy[a]) })
	var found []combination
	for _, column := range columns {
		pivot := -1
		for i := range rows {
			if r := &rows[i]; !r.pivoted && hasBit(r.odd, column) && (pivot < 0 || r.slack < rows[pivot].slack) {
				pivot = i
			}
		}
		s.work += len(rows) / 4
		if pivot < 0 || rows[pivot].slack > weights[column] {
			continue
		}
		rows[pivot].pivoted = true
		for i := range rows {
			r := &rows[i]
			if i == pivot || !hasBit(r.odd, column) || r.slack >= 1 {
				continue
			}
			r.add(&rows[pivot], parts)
			lost := r.slack
			eachBit(r.odd, func(i int) { lost += weights[i] })
			if r.oddNeed && lost < 0.9 {
				found = append(found, combination{cuts: slices.Clone(r.cuts), slack: lost})
			}
			s.work += 8 + len(r.odd)
		}
	}
	slices.SortStableFunc(found, func(a, b combination) int { return cmp.Compare(a.slack, b.slack) })
	for _, c := range found[:min(len(found), 4*most)] {
		var chosen []*cut
		eachBit(c.cuts, func(i int) { chosen = append(chosen, parts[i].cut) })
		if half, ok := s.halfOf(chosen); ok && len(cuts) < most && !s.known[half.key] && s.slack(&half) < -leastClauseViolation {
			s.known[half.key], cuts = true, append(cuts, half)
		}
	}
	return cuts
}

// combinationOf takes each element's scores from the level that half of the fractional plan is past.
func (s *separator) combinationOf(part slackCut, first []int, columns int) combination {
	c := combination{odd: make([]uint64, (columns+63)/64), oddNeed: isOdd(part.needed), slack: part.slack}
	for j, link := range part.links {
		levels, t := s.levels[link], &part.scores[j]
		for k := range levels[1:] {
			if column := first[link] + k; isOdd(t.at(levels[k+1].step) - t.at(levels[k].step)) {
				c.odd[column/64] |= 1 << (column % 64)
			}
		}
		c.oddNeed = c.oddNeed != isOdd(t.at(middle(levels)))
	}
	return c
}

func middle(levels []level) int {
	for _, l := range levels {
		if l.past <= 0.5 {
			return l.step
		}
	}
	return levels[len(levels)-1].step
}

// halfOf adds up cuts, and halves the sum. Scores are rounded up, after a shift that keeps each middle level even.
// It reports false if the half needs nothing.
func (s *separator) halfOf(cuts []*cut) (cut, bool) {
	sums, half := map[int32][]float64{}, cut{whole: true}
	for _, c := range cuts {
		half.needed += c.needed
		for j, link := range c.links {
			if sums[link] == nil {
				sums[link], half.links = make([]float64, len(s.subproblems[link].steps)), append(half.links, link)
			}
			for step := range sums[link] {
				sums[link][step] += c.scores[j].at(step)
			}
			s.work += 5 + len(sums[link])/4
		}
	}
	for link, sum := range sums {
		shift := -slices.Min(sum)
		if isOdd(sum[middle(s.levels[link])] + shift) {
			shift++
		}
		least := math.Ceil((slices.Min(sum) + shift) / 2)
		for step := range sum {
			sum[step] = math.Ceil((sum[step]+shift)/2) - least
		}
		half.needed += shift - 2*least
	}
	needed := math.Ceil(half.needed / 2)
	if needed < 1 {
		return cut{}, false
	}
	links := slices.DeleteFunc(half.links, func(link int32) bool { return slices.Max(sums[link]) == 0 })
	half = s.newCut(links, needed, func(link int32, step int) float64 { return min(needed, sums[link][step]) })
	half.whole, half.key = true, math.Float64bits(needed)
	for j, link := range links {
		half.key += s.hashes[link] * uint64(1+2*len(half.scores[j].short)+1000*int(half.scores[j].full))
	}
	return half, true
}

// slack returns by how much the fractional plan oversatisfies a cut.
func (s *separator) slack(c *cut) float64 {
	slack := -c.needed
	for j, link := range c.links {
		for _, l := range s.levels[link] {
			slack += s.subproblems[link].mean[l.step] * c.scores[j].at(l.step)
		}
		s.work += len(s.levels[link]) / 2
	}
	return slack
}
