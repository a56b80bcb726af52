package search

import "trunkline/solver/internal/tuning"

// rerouteFew reroutes a few of a link's paths.
type rerouteFew struct{}

func (rerouteFew) try(w *workspace, a attempt) {
	for range 1 + w.random.IntN(1+w.random.IntN(tuning.FewPaths)) {
		w.removeRandomUser(a.link)
	}
	w.inserter.reinsert(a.threshold)
}

// rerouteNearby reroutes paths of several links of the region, so that they can trade places.
type rerouteNearby struct{}

func (rerouteNearby) try(w *workspace, a attempt) {
	link := a.link
	for range tuning.NearbyMinPaths + w.random.IntN(tuning.NearbyExtraPaths) {
		w.removeRandomUser(link)
		if w.random.chance(tuning.NearbyHopChance) {
			link = w.region.randomLink()
		}
	}
	w.inserter.reinsert(a.threshold)
}
