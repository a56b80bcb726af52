package analysis_test

import (
	"fmt"
	"testing"

	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/model"
)

// With D-A at 30 everything goes by B, and C-D and D-A carry nothing until A-B fails. No demand is protected, so they buy nothing.
func TestRoutesConvergeOnIdleLinksAndOverloadThem(t *testing.T) {
	n := documenttest.Running().Network().Clone()
	n.Settings.Protection, n.Settings.FailureUtilization = "", model.Some(0.75)
	n.Links[2].ExistingCapacity, n.Links[3].Metric, n.Links[4].Excluded = model.Some(20), model.Some(30), true
	d := documenttest.Running()
	d.Apply(edit.Replace("", n))
	documenttest.SolveQuickly(t, d)
	d.SetOutage(links("A-B"))
	state := d.FailureState()
	if got := fmt.Sprint(state.Overloaded()); got != "[{Links 3}]" { // 15 is just 75% of C-D's 20
		t.Errorf("overloaded: %s", got)
	}
	if idle := state.Idle()[model.Place{Table: model.LinksTable, Row: 3}]; idle == nil || idle.Capacity != model.Some(10) {
		t.Errorf("D-A is %+v", idle)
	}
	if fate, _ := state.Fate(0); fate != analysis.Rerouted || fmt.Sprint(state.Detours(0)) != "[{working 15 [3 2]}]" {
		t.Errorf("the demand is %v, over %v", fate, state.Detours(0))
	}
	d.SetOutage(links("A-B", "C-D"))
	if fate, amount := d.FailureState().Fate(0); fate != analysis.Cut || amount != 15 || d.FailureState().Detours(0) != nil {
		t.Errorf("with both ways cut, %v of it is %v", amount, fate)
	}
}
