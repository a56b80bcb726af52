package format

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// NoFailureState stands in for a failure's figures while there are none.
func NoFailureState(doc *document.Document) string {
	switch {
	case doc.ShowsToday():
		return NoToday(doc)
	case doc.Plans.Latest() == nil:
		return "Solve to see what survives."
	default:
		return "To see what survives, solve again" + OrUndo(doc) + "."
	}
}

// FailureEffect sums up what a failure does to the traffic, in a sentence.
func FailureEffect(n *model.Network, f *analysis.FailureState) string {
	parts := []string{"nothing is lost"}
	if f.Lost > 0 {
		parts[0] = Traffic(n, f.Lost) + " of " + wording.Count(len(f.Demands), "demand") + " is lost"
	}
	if f.Switched > 0 && f.IGP() {
		parts = append(parts, "the routes of "+wording.Count(len(f.SwitchedDemands), "demand")+" change")
	} else if f.Switched > 0 {
		parts = append(parts, Traffic(n, f.Switched)+" moves to backups")
	}
	if overloaded := f.Overloaded(); len(overloaded) > 0 {
		return Places(overloaded) + " overloaded. " + ui.Sentence(ui.List(parts))
	}
	return ui.Sentence(ui.List(parts))
}

// FateColor returns the colour of the words for a demand's fate.
func FateColor(fate analysis.Fate) fyne.ThemeColorName {
	switch fate {
	case analysis.Unaffected:
		return ui.Muted
	case analysis.Moved, analysis.Rerouted:
		return ui.Warning
	default:
		return ui.Bad
	}
}
