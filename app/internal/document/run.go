package document

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"trunkline/model"
	"trunkline/solver"
)

// reportEvery is how often a running solve reaches the document.
const reportEvery = 200 * time.Millisecond

// Run is a solve that is under way or has ended.
type Run struct {
	Stage          string
	Done           float64 // the share of the work, from 0 to 1
	Elapsed, Limit time.Duration
	// Reports are those that brought a new cost or bound. Their plans hold totals only.
	Reports  []solver.Progress
	Stopping bool
	Ended    bool

	best   *model.Plan
	cancel context.CancelFunc
}

// Run returns the latest solve since the project was opened, or nil.
func (d *Document) Run() *Run { return d.run }

// Solving reports whether a solve is under way.
func (d *Document) Solving() bool { return d.run != nil && !d.run.Ended }

// Solve starts solving the network as it is now, unless a solve is under way.
// The work goes on elsewhere: post must run a function on the document's goroutine,
// where ended is called last. Editing meanwhile is safe, and leaves the plan out of date.
func (d *Document) Solve(options solver.Options, post func(func()), ended func(error)) {
	if d.Solving() {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	run, mail := &Run{Stage: "Starting", cancel: cancel}, &mailbox{started: time.Now()}
	if options.Start != nil && d.run != nil && d.run.best == options.Start { // the same search goes on
		run.Reports, mail.earlier = d.run.Reports, d.run.Elapsed
	}
	run.Limit = mail.earlier + options.Time
	d.run = run
	options.Progress, options.StopBeforePlan = mail.put, true
	network, solved := d.Network(), make(chan struct{})
	var plan *model.Plan
	var err error
	go func() {
		defer close(solved)
		plan, err = solveSafely(ctx, network, options)
	}()
	go func() {
		defer cancel()
		mail.deliverUntil(solved, post, func() { d.notify(mail.take(run)) })
		post(func() {
			mail.take(run)
			d.finish(run, plan, err)
			ended(err)
		})
	}()
	d.notify(RunChanged)
}

// solveSafely turns a solver's panic into an error, because it would take unsaved work with it.
func solveSafely(ctx context.Context, network *model.Network, options solver.Options) (plan *model.Plan, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver failed: %v", cause)
		}
	}()
	return solver.Solve(ctx, network, options)
}

func (d *Document) finish(run *Run, plan *model.Plan, err error) {
	run.Ended, run.best = true, nil
	if err == nil {
		run.best = plan
		run.Reports = append(run.Reports, solver.Progress{Elapsed: run.Elapsed, Plan: totalsOf(plan)})
		d.replacePlan(plan)
	} else {
		run.Reports = nil
	}
	d.notify(RunChanged | PlanChanged | FileChanged)
}

// Stop asks the running solve to end with its best plan. If it has none yet, it
// ends with [context.Canceled], and the document keeps the plan that it had.
func (d *Document) Stop() {
	if d.Solving() {
		d.run.Stopping = true
		d.run.cancel()
		d.notify(RunChanged)
	}
}

// mailbox gathers a solver's reports, which may come thousands of times a second.
type mailbox struct {
	started time.Time
	earlier time.Duration // spent by the solves that this one goes on from

	mutex   sync.Mutex
	latest  solver.Progress
	plan    *model.Plan
	bound   model.Optional
	reports []solver.Progress
}

func totalsOf(plan *model.Plan) *model.Plan {
	if plan == nil {
		return nil
	}
	return &model.Plan{TotalCost: plan.TotalCost, LowerBound: plan.LowerBound, BaselineCost: plan.BaselineCost}
}

func (m *mailbox) put(progress solver.Progress) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.latest = progress
	if progress.Plan != nil || progress.LowerBound != m.bound {
		m.plan, m.bound = cmp.Or(progress.Plan, m.plan), progress.LowerBound
		m.reports = append(m.reports, solver.Progress{Elapsed: m.earlier + time.Since(m.started), Plan: totalsOf(progress.Plan), LowerBound: m.bound})
	}
}

func (m *mailbox) take(run *Run) Change {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.latest.Stage != "" {
		run.Stage = m.latest.Stage
	}
	run.Done, run.Elapsed = m.latest.Done, m.earlier+time.Since(m.started)
	run.Reports, m.reports = append(run.Reports, m.reports...), nil
	if m.plan == run.best {
		return RunChanged
	}
	run.best = m.plan
	return RunChanged | PlanChanged
}

// deliverUntil posts deliver now and then. It waits for each, so a slow screen gets fewer.
func (m *mailbox) deliverUntil(solved <-chan struct{}, post func(func()), deliver func()) {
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
