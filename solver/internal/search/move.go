package search

import "trunkline/solver/internal/tuning"

// move is one kind of change to a routing.
type move interface {
	// try makes one attempt in the trial that has just begun. It leaves either the change
	// committed, or the routes and the evaluator as they were.
	try(w *workspace, a attempt)
}

// attempt is where a move is tried, and how much it may lose.
type attempt struct {
	link      int32   // a loaded one in the middle of the region, for a local move
	threshold float64 // the rise in surrogate cost that is still accepted
	leniency  float64 // from 0 to 1, how readily service is given up for the chance of more
}

// neighbourhood is a local move at one scale, with its share of the effort.
type neighbourhood struct {
	move       move
	regionSize int
	shares     tuning.Shares
	spent      float64 // work so far, divided by its share
}

// selector chooses the moves.
type selector struct {
	neighbourhoods []neighbourhood
}

func newSelector(sites int) selector {
	local := []neighbourhood{
		{move: rerouteFew{}, shares: tuning.FewShares},
		{move: rerouteNearby{}, shares: tuning.NearbyShares},
		{move: closeElement{}, shares: tuning.CloseShares},
	}
	var all []neighbourhood
	add := func(m move, size int, shares tuning.Shares, weight float64) {
		all = append(all, neighbourhood{move: m, regionSize: size, shares: tuning.Shares{Layout: weight * shares.Layout, Packing: weight * shares.Packing}})
	}
	for _, n := range local {
		for _, size := range tuning.RegionSizes {
			if size < sites*2/3 { // or else it is much the same as the whole network
				add(n.move, size, n.shares, 1)
			}
		}
		add(n.move, wholeNetwork, n.shares, tuning.WholePathWeight*min(1, tuning.WholePathSites/float64(sites)))
	}
	add(rerouteSegment{}, tuning.SegmentRegion, tuning.SegmentShares, float64(len(all)/len(local)))
	return selector{all}
}

// step tries one move, while the surrogate cost has some smoothing.
func (s *selector) step(w *workspace, temperature, leniency, smoothing float64) {
	w.beginRandomTrial()
	threshold := temperature * w.random.ExpFloat64()
	link, loaded := w.randomLoadedLink()
	a := attempt{link: link, threshold: threshold, leniency: leniency}
	switch {
	case !w.state.rank().Complete() && w.random.chance(tuning.AdmitChance):
		admitDemand{}.try(w, a)
	case w.problem.Goal.Subset() && w.random.chance(tuning.ExchangeChance):
		exchangeDemands{}.try(w, a)
	case loaded:
		s.tryLocal(w, a, smoothing)
	}
}

// tryLocal tries the neighbourhood that has had the least of its share.
func (s *selector) tryLocal(w *workspace, a attempt, smoothing float64) {
	n := &s.neighbourhoods[0]
	for i := range s.neighbourhoods {
		if s.neighbourhoods[i].spent < n.spent {
			n = &s.neighbourhoods[i]
		}
	}
	start, m := w.work(), n.move
	w.region.grow(a.link, n.regionSize)
	if w.graph.Settings.Split && smoothing < tuning.StaircaseBelow && w.random.chance(tuning.SplitChance) {
		m = splitFlow{}
	}
	m.try(w, a)
	n.spent += float64(w.work()-start) / (n.shares.Packing + smoothing*(n.shares.Layout-n.shares.Packing))
}
