package desktop

import (
	"fmt"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
)

func (p *planner) startRecovery() {
	warn := func(err error) { p.complain(fmt.Errorf("Unsaved work is not being backed up, so save often: %w", err)) }
	folder, err := dataPath("recovery")
	if err == nil {
		p.recovery, err = document.StartRecovery(folder, func(err error) { fyne.Do(func() { warn(err) }) })
	}
	if err != nil {
		warn(err)
	}
}

// stopRecovery keeps the copy of unsaved work if the window went without asking, as at a shutdown.
func (p *planner) stopRecovery() error {
	if p.recovery == nil {
		return nil
	}
	recovery := p.recovery
	p.recovery = nil
	return recovery.Close(!p.closing)
}

// offerRecovery offers back what a crash left unsaved, and calls otherwise unless the user takes some.
func (p *planner) offerRecovery(otherwise func()) {
	if p.recovery == nil {
		otherwise()
		return
	}
	p.offerOrphans(p.recovery.Orphans(), otherwise)
}

func (p *planner) offerOrphans(orphans []document.Orphan, otherwise func()) {
	if len(orphans) == 0 {
		otherwise()
		return
	}
	orphan, next := orphans[0], func() { p.offerOrphans(orphans[1:], otherwise) }
	var doc *document.Document
	(&ui.Dialog{
		Title: "Recover unsaved work?", Cancel: "Ask next time", OnCancel: next,
		Body: ui.Paragraph(fmt.Sprintf("Trunkline closed with unsaved changes to %s, last edited on %s.",
			orphan.Name, orphan.Time.Format("2 January at 15:04")), ui.Plain),
		Answers: []ui.Answer{{Text: "Discard", Check: orphan.Discard, Then: next}, {
			Text:  "Recover",
			Check: func() (err error) { doc, err = p.recovery.Recover(orphan); return err },
			Then:  func() { p.show(doc); p.say("Recovered. Save to keep it.") },
		}},
	}).Show(p.canvas())
}
