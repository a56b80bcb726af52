package search

import "math"

// Ideas is a set of the search's optional ideas, so that a benchmark can switch each off.
type Ideas uint

// The ideas.
const (
	Ramps Ideas = 1 << iota
	Bundles
	Foresight
)

// arm is one kind of move at one scale, with its share of the effort.
type arm struct {
	ruin  func(*Searcher, int32)
	size  int // of the region; 0 is the whole network
	share float64
	spent float64 // work so far, divided by share

	Name           string
	Tries, Accepts int
	Work, Gain     float64
}

func newArms(p *Problem) []arm {
	var arms []arm
	add := func(name string, ruin func(*Searcher, int32), share float64) {
		if share == 0 {
			return
		}
		for i, size := range []int{0, 5, 14, 40} {
			w := []float64{K.S0, K.S1, K.S2, K.S3}[i]
			if size < int(p.Sites)*2/3 && w > 0 {
				arms = append(arms, arm{ruin: ruin, size: size, share: share * w, Name: name})
			}
		}
	}
	add("few", (*Searcher).ruinFew, K.Few)
	add("near", (*Searcher).ruinNearby, K.Near)
	add("step", (*Searcher).ruinStep, K.Step)
	add("all", (*Searcher).ruinAll, K.All)
	if K.Seg > 0 {
		arms = append(arms, arm{ruin: (*Searcher).ruinSegment, size: 2, share: K.Seg * 2, Name: "seg"})
	}
	return arms
}

// Step tries one move.
func (s *Searcher) Step(temperature, leniency float64) {
	a := &s.arms[0]
	for i := range s.arms {
		if s.arms[i].spent < a.spent {
			a = &s.arms[i]
		}
	}
	start, guide := s.work(), s.guide
	s.beginMove()
	d, allowance := &s.detour, temperature*s.random.ExpFloat64()
	d.offset = s.random.Int32N(noiseSize)
	d.thrift = K.Thrift * s.random.Float64()
	if s.chance(0.5) {
		d.style.noise = K.Noise * s.random.Float64()
	}
	link, loaded := s.randomLoadedLink()
	switch {
	case !s.rank().Complete() && s.chance(0.3):
		s.admit(allowance, leniency)
	case s.Goal.Subset() && s.chance(0.3):
		s.exchange(allowance)
	case !loaded:
	case s.Settings.Split && s.chance(0.2):
		s.growRegion(link, a.size)
		s.splitOff(link, allowance)
	default:
		s.growRegion(link, a.size)
		a.ruin(s, link)
		if s.replace(allowance) && math.Abs(guide-s.guide) > 1e-9*guide {
			a.Accepts++
			a.Gain += max(0, guide-s.guide)
		}
	}
	a.Tries++
	a.Work += float64(s.work() - start)
	a.spent += float64(s.work()-start) / a.share
}
