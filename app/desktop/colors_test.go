package desktop

import (
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/drawing"
)

func TestTheFailuresPageChoosesColoursUnlessTheUserHas(t *testing.T) {
	bare, shared := documenttest.Square(), documenttest.SharedRing(t)
	documenttest.SolveQuickly(t, bare)
	var colors failureColors
	for i, step := range []struct {
		doc           *document.Document
		open          bool
		current, want drawing.ColorBy
	}{
		{bare, true, drawing.ByCost, drawing.ByLoss},
		{shared, true, drawing.ByLoss, drawing.ByPeakUtilization},
		{shared, false, drawing.ByPeakUtilization, drawing.ByCost},
		{shared, true, drawing.ByCost, drawing.ByPeakUtilization},
		{shared, true, drawing.ByUtilization, drawing.ByUtilization},
		{shared, false, drawing.ByUtilization, drawing.ByUtilization},
	} {
		if got := colors.follow(step.doc, step.open, step.current); got != step.want {
			t.Errorf("step %d: got %s, want %s", i, got, step.want)
		}
	}
}
