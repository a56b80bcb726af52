package desktop

import (
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/drawing"
)

// failureColors lets the Failures page and today's loads choose the drawing's colours while they are in view, until the user chooses others.
type failureColors struct {
	open          bool
	usual, chosen drawing.ColorBy
}

// follow returns the colours to show in place of the current ones.
func (c *failureColors) follow(doc *document.Document, onFailures bool, current drawing.ColorBy) drawing.ColorBy {
	open := onFailures || doc.ShowsToday()
	if !c.open {
		c.usual, c.chosen = current, current
	}
	c.open = open
	switch outcome := doc.Shown(); {
	case current != c.chosen:
		return current
	case outcome == nil && doc.ShowsToday(): // as while they are worked out
		c.chosen = drawing.ByPeakUtilization
	case !open || outcome == nil || doc.Plans.Solving():
		c.chosen = c.usual
	case outcome.Today != nil:
		c.chosen = drawing.ByPeakUtilization
	case !doc.Ready(outcome.FailuresDone()):
		c.chosen = c.usual
	case analysis.HasPeaks(outcome.Plan) && outcome.LosingCuts() == 0:
		c.chosen = drawing.ByPeakUtilization
	default:
		c.chosen = drawing.ByLoss
	}
	return c.chosen
}
