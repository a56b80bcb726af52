package solving

import (
	"fmt"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver"
)

func TestOnlyNewCostsAndBoundsAreReported(t *testing.T) {
	buffer, run, plan := &reportBuffer{}, &Run{}, &model.Plan{TotalCost: 7, Routes: make([]model.Route, 1)}
	for _, progress := range []solver.Progress{{Stage: "routing"}, {Plan: plan}, {Done: 0.2}, {Stage: "bounding", Done: 0.5, LowerBound: model.Some(5)}} {
		buffer.put(progress)
	}
	if newPlan := buffer.take(run); !newPlan || run.best != plan || run.Stage != "bounding" || run.Done != 0.5 {
		t.Errorf("got %+v", run)
	}
	if len(run.Reports) != 2 || run.Reports[0].Plan.TotalCost != 7 || run.Reports[0].Plan.Routes != nil {
		t.Errorf("the reports are %+v", run.Reports)
	}
	if buffer.take(run) || len(run.Reports) != 2 {
		t.Error("the same reports came twice")
	}
}

func TestAFailedSolveEndsWithoutAPlan(t *testing.T) {
	var events []string
	runner := &Runner{OnProgress: func(bool) {}, OnEnd: func(plan *model.Plan) { events = append(events, fmt.Sprint("plan: ", plan != nil)) }}
	posted := make(chan func())
	runner.Start(&model.Network{}, solver.Options{Solver: "guess"}, func(f func()) { posted <- f }, func(err error) {
		events = append(events, fmt.Sprint("error: ", err != nil))
	})
	runner.Forget() // too early to have any effect
	for runner.Running() {
		(<-posted)()
	}
	if want := []string{"plan: false", "error: true"}; !slices.Equal(events, want) || !runner.Latest().Ended {
		t.Errorf("got %q, want %q", events, want)
	}
}
