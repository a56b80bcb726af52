// Package format puts figures, selections and paths into the window's words.
package format

import (
	"math"
	"strings"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// NeverWorthBuying explains an item that others always beat.
const NeverWorthBuying = "Never worth buying: wherever it is offered, other items give as much capacity for less."

// ShortMoney writes money for quick reading: with cents only where it is small and has some.
func ShortMoney(amount float64) string {
	if exact := wording.Money(amount); math.Abs(amount) < 10_000 && !strings.HasSuffix(exact, ".00") {
		return exact
	}
	return wording.Fixed(amount, 0)
}

// AsShown is the amount that ShortMoney shows, so that a difference agrees with the figures beside it.
func AsShown(amount float64) float64 {
	if strings.Contains(ShortMoney(amount), ".") {
		return amount
	}
	return math.RoundToEven(amount) // as it is written
}

// PartsOf is ShortMoney for the parts of a total, which have cents only if it has.
func PartsOf(total float64) func(float64) string {
	decimals := 0
	if strings.Contains(ShortMoney(total), ".") {
		decimals = 2
	}
	return func(amount float64) string { return wording.Fixed(amount, decimals) }
}

// Whole writes a count with thousands separators.
func Whole(count int) string { return wording.Fixed(float64(count), 0) }

// Signed makes write put a plus before a rise.
func Signed(write func(float64) string) func(float64) string {
	return func(value float64) string {
		text := write(value)
		if value > 0 && strings.ContainsAny(text, "123456789") {
			return "+" + text
		}
		return text
	}
}

// Kilometres writes a length with its unit.
func Kilometres(km float64) string { return drawing.Figure(km) + " km" }

// Money is ShortMoney in a network's currency.
func Money(n *model.Network, amount float64) string {
	return drawing.WithUnit(ShortMoney(amount), n.Settings.Currency)
}

// CapacityUnit returns the unit of a network's traffic.
func CapacityUnit(n *model.Network) string { return n.Settings.WithDefaults().CapacityUnit }

// Traffic writes an amount in a network's unit.
func Traffic(n *model.Network, amount float64) string {
	return drawing.Figure(amount) + " " + CapacityUnit(n)
}

// Term writes how long a network's monthly prices are paid.
func Term(n *model.Network) string {
	return wording.Number(n.Settings.WithDefaults().Term.Value) + " months"
}

// WithNote puts a unit or remark in brackets after a title, if there is one.
func WithNote(title, note string) string {
	if note == "" {
		return title
	}
	return title + " (" + note + ")"
}

// Selection counts a selection, such as "2 sites and 1 link".
func Selection(s selection.Set) string {
	var parts []string
	for _, table := range selection.Tables() {
		if count := len(s.Rows(table)); count > 0 {
			parts = append(parts, wording.Count(count, naming.Noun(table)))
		}
	}
	return ui.List(parts)
}

// AssumptionsAdded is the sentence for an edit that has brought open assumptions, with a space before it, or "".
func AssumptionsAdded(old, now *model.Network) string {
	if added := len(now.OpenAssumptions()) - len(old.OpenAssumptions()); added > 0 {
		return " Check " + wording.Count(added, "assumption") + " under Problems."
	}
	return ""
}

// OrUndo follows the advice to solve again. It offers Undo only where that can lead back to the latest plan's network.
func OrUndo(doc *document.Document) string {
	if doc.UndoLeadsToPlan() {
		return ", or undo your changes"
	}
	return ""
}

// Path names the sites along one of a demand's paths.
func Path(n *model.Network, o *analysis.Outcome, demand int, flow model.Flow) string {
	var names []string
	for _, site := range o.SitesAlong(demand, flow) {
		names = append(names, n.Sites[site].Name)
	}
	return strings.Join(names, " › ")
}
