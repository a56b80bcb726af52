package desktop

import (
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/drawing"
)

// failureColors lets the Failures page choose the drawing's colours while it is open, until the user chooses others.
type failureColors struct {
	open          bool
	usual, chosen drawing.ColorBy
}

// follow returns the colours to show in place of the current ones.
func (c *failureColors) follow(doc *document.Document, open bool, current drawing.ColorBy) drawing.ColorBy {
	if !c.open {
		c.usual, c.chosen = current, current
	}
	c.open = open
	switch outcome := doc.Outcome(); {
	case current != c.chosen:
		return current
	case !open || outcome == nil || doc.Plans.Solving():
		c.chosen = c.usual
	case analysis.HasPeaks(outcome.Plan) && outcome.LosingCuts() == 0:
		c.chosen = drawing.ByPeakUtilization
	default:
		c.chosen = drawing.ByLoss
	}
	return c.chosen
}
