package document

import (
	"cmp"

	"trunkline/app/internal/document/solving"
	"trunkline/model"
	"trunkline/solver"
)

// Plans are a project's latest plan, the one that it replaced, and the solve that is making the next.
type Plans struct {
	runner           solving.Runner
	latest, previous *model.Plan
	notify           func(Change)
}

func newPlans(latest *model.Plan, notify func(Change)) *Plans {
	p := &Plans{latest: latest, notify: notify}
	p.runner = solving.Runner{OnProgress: p.solveProgressed, OnEnd: p.solveEnded}
	return p
}

// Latest returns the best plan of the running solve, or else the latest plan. It
// may be nil, or out of date.
func (p *Plans) Latest() *model.Plan { return cmp.Or(p.runner.BestSoFar(), p.latest) }

// Previous returns the plan that the latest one replaced, or nil. It is not saved.
func (p *Plans) Previous() *model.Plan { return p.previous }

// Restore makes a kept or previous plan the latest one. The network stays as it is.
func (p *Plans) Restore(plan *model.Plan) {
	if !p.Solving() {
		p.runner.Forget()
		p.solveEnded(plan)
	}
}

// replace is Restore as a part of an edit, which tells of the change itself.
func (p *Plans) replace(plan *model.Plan) {
	p.runner.Forget()
	if plan != p.latest {
		p.previous, p.latest = p.latest, plan
	}
}

// Solve starts a solve, as [solving.Runner.Start] does. Editing meanwhile is safe, and leaves its plan out of date.
func (p *Plans) Solve(network *model.Network, options solver.Options, post func(func()), ended func(error)) {
	p.runner.Start(network, options, post, ended)
}

// Stop asks the running solve to end with its best plan.
func (p *Plans) Stop() { p.runner.Stop() }

// Solving reports whether a solve is under way.
func (p *Plans) Solving() bool { return p.runner.Running() }

// Run returns the solve that is under way or made the latest plan, or nil.
func (p *Plans) Run() *solving.Run { return p.runner.Latest() }

func (p *Plans) solveProgressed(newPlan bool) {
	if newPlan {
		p.notify(RunChanged | PlanChanged)
	} else {
		p.notify(RunChanged)
	}
}

// solveEnded keeps the latest plan if there is no new one.
func (p *Plans) solveEnded(plan *model.Plan) {
	if plan != nil && plan != p.latest {
		p.previous, p.latest = p.latest, plan
	}
	p.notify(RunChanged | PlanChanged | FileChanged)
}
