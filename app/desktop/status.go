package desktop

import (
	"time"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
)

// statusBar says what has just happened, and how large the network is.
type statusBar struct {
	*planner
	content         fyne.CanvasObject
	message, totals *ui.Text
	complainedAt    time.Time
}

func newStatusBar(p *planner) *statusBar {
	s := &statusBar{planner: p, message: ui.Clipped("", ui.Small), totals: ui.Label("", ui.Small)}
	s.content = ui.On(ui.Chrome, ui.Inset(10, 3, ui.Row(16, ui.Grow(s.message), s.totals)))
	return s
}

func (s *statusBar) update(change document.Change) {
	if !change.Has(document.NetworkChanged) {
		return
	}
	s.say("") // it was about the network as it was
	n := s.network()
	traffic := 0.0
	for i := range n.Demands {
		traffic += n.Demands[i].Amount.Value
	}
	s.totals.SetText(wording.Count(len(n.Sites), "site") + "  ·  " + wording.Count(len(n.Links), "link") + "  ·  " +
		wording.Count(len(n.Demands), "demand") + "  ·  " + s.traffic(traffic) + " of traffic")
}

// say tells what has happened, without getting in the way.
func (p *planner) say(text string) {
	p.status.message.Set(text, ui.Small.In(ui.Ink))
}

// complain tells why something small could not be done.
func (p *planner) complain(err error) {
	p.status.complainedAt = time.Now()
	p.status.message.Set(ui.Sentence(err.Error()), ui.Style{Size: 12, Bold: true, Color: ui.Bad})
}

// fail tells why something could not be done, and waits to be read.
func (p *planner) fail(title string, err error) { ui.Tell(p.canvas(), title, ui.Sentence(err.Error())) }
