// Package status is the bar that says what has just happened, and how large the network is.
package status

import (
	"time"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
)

// Bar is the status bar.
type Bar struct {
	Content fyne.CanvasObject

	doc             document.Current
	message, totals *ui.Text
	complainedAt    time.Time
}

// New returns an empty bar.
func New(doc document.Current) *Bar {
	b := &Bar{doc: doc, message: ui.Clipped("", ui.Small), totals: ui.Label("", ui.Small)}
	b.Content = ui.On(ui.Chrome, ui.Inset(10, 3, ui.Row(16, ui.Grow(b.message), b.totals)))
	return b
}

// Update follows the network.
func (b *Bar) Update(change document.Change) {
	if !change.Has(document.NetworkChanged) {
		return
	}
	b.Say("") // it was about the network as it was
	n := b.doc().Network()
	traffic := 0.0
	for i := range n.Demands {
		traffic += n.Demands[i].Amount.Value
	}
	when := ""
	if n.Settings.YearCount() > 1 {
		when = " in year 1"
	}
	b.totals.SetText(wording.Count(len(n.Sites), "site") + "  ·  " + wording.Count(len(n.Links), "link") + "  ·  " +
		wording.Count(len(n.Demands), "demand") + "  ·  " + format.Traffic(n, traffic) + " of traffic" + when)
}

// Say tells what has happened, without getting in the way.
func (b *Bar) Say(text string) { b.message.Set(text, ui.Small.In(ui.Ink)) }

// Complain tells why something small could not be done.
func (b *Bar) Complain(err error) {
	b.complainedAt = time.Now()
	b.message.Set(ui.Sentence(err.Error()), ui.Style{Size: 12, Bold: true, Color: ui.Bad})
}

// ClearOld takes the message away, unless it is a fresh complaint: that is about a field which the same click has left.
func (b *Bar) ClearOld() {
	if time.Since(b.complainedAt) > time.Second {
		b.Say("")
	}
}
