package search

import "trunkline/solver/internal/tuning"

// dropStep reroutes just enough paths for a link, or one of its sites, to buy less.
type dropStep struct{}

func (dropStep) try(w *workspace, a attempt) {
	target := w.linkOrEnd(a.link)
	usage := w.eval.Usage(target)
	if w.random.chance(tuning.StepCapChance) && usage.Cheaper > 0 {
		w.capLoad(target, usage.Cheaper)
	}
	w.trial.options.bundle = w.random.chance(tuning.StepBundleChance)
	excess := usage.Load - usage.Cheaper
	for tries := tuning.StepTriesPerPath * w.eval.Paths(target); excess > 0 && tries > 0 && len(w.trial.jobs) < tuning.StepMaxJobs; tries-- {
		excess -= w.removeRandomUser(w.randomLinkAt(target))
	}
	for w.random.chance(tuning.StepExtraChance) {
		w.removeRandomUser(w.region.randomLink())
	}
	w.inserter.reinsert(a.threshold)
}
