package solving

import (
	"cmp"
	"sync"
	"time"

	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/solver"
)

// reportBuffer gathers a solver's reports, which may come thousands of times a second.
type reportBuffer struct {
	started time.Time
	earlier time.Duration // spent by the solves that this one goes on from

	mutex   sync.Mutex
	latest  solver.Progress
	plan    *model.Plan
	bound   model.Optional
	reports []solver.Progress
	search  wording.Search
}

func totalsOf(plan *model.Plan) *model.Plan {
	if plan == nil {
		return nil
	}
	return &model.Plan{TotalCost: plan.TotalCost, LowerBound: plan.LowerBound, BaselineCost: plan.BaselineCost}
}

func (b *reportBuffer) put(progress solver.Progress) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.latest = progress
	b.search.Observe(progress)
	if progress.Plan != nil || progress.LowerBound != b.bound {
		b.plan, b.bound = cmp.Or(progress.Plan, b.plan), progress.LowerBound
		b.reports = append(b.reports, solver.Progress{Elapsed: b.earlier + time.Since(b.started), Plan: totalsOf(progress.Plan), LowerBound: b.bound})
	}
}

// take moves what has been gathered into run, and reports whether that has a new plan.
func (b *reportBuffer) take(run *Run) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.latest.Stage != "" {
		run.Stage = b.latest.Stage
	}
	run.Done, run.Elapsed = b.latest.Done, b.earlier+time.Since(b.started)
	run.Reports, b.reports = append(run.Reports, b.reports...), nil
	if b.plan == run.best {
		return false
	}
	run.best = b.plan
	return true
}

// deliverUntil posts deliver now and then. It waits for each, so a slow screen gets fewer.
func (b *reportBuffer) deliverUntil(solved <-chan struct{}, post func(func()), deliver func()) {
	for pause := reportEvery; ; {
		select {
		case <-solved:
			return
		case <-time.After(pause):
		}
		posted, delivered := time.Now(), make(chan struct{})
		post(func() { deliver(); close(delivered) })
		<-delivered
		pause = max(reportEvery, min(4*time.Since(posted), 5*reportEvery)) // the processor is for the solver
	}
}
