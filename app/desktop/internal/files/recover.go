package files

import (
	"fmt"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/preferences"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/recovery"
)

// RecoveryCallbacks are what recovery asks of the window.
type RecoveryCallbacks struct {
	Say      func(string)
	Complain func(error)
	// Show makes a document the open one.
	Show func(*document.Document)
}

// Recovery keeps a copy of unsaved work, and offers back what a crash has left.
type Recovery struct {
	canvas fyne.Canvas
	call   RecoveryCallbacks
	keeper *recovery.Keeper // nil unless it has started, and could
}

// NewRecovery returns one that has not started.
func NewRecovery(canvas fyne.Canvas, call RecoveryCallbacks) *Recovery {
	return &Recovery{canvas: canvas, call: call}
}

// Start begins to keep copies, or says why it cannot.
func (r *Recovery) Start() {
	warn := func(err error) {
		r.call.Complain(fmt.Errorf("Unsaved work is not being backed up, so save often: %w", err))
	}
	folder, err := preferences.DataPath("recovery")
	if err == nil {
		r.keeper, err = recovery.Start(folder, func(err error) { fyne.Do(func() { warn(err) }) })
	}
	if err != nil {
		warn(err)
	}
}

// Track notes a document's state.
func (r *Recovery) Track(doc *document.Document) {
	if r.keeper != nil {
		r.keeper.Track(doc)
	}
}

// Stop deletes the copy, unless keep says that the user was never asked about it.
func (r *Recovery) Stop(keep bool) error {
	if r.keeper == nil {
		return nil
	}
	keeper := r.keeper
	r.keeper = nil
	return keeper.Close(keep)
}

// Offer offers back what a crash left unsaved, and calls otherwise unless the user takes some.
func (r *Recovery) Offer(otherwise func()) {
	if r.keeper == nil {
		otherwise()
		return
	}
	r.offerLeftovers(r.keeper.Leftovers(), otherwise)
}

func (r *Recovery) offerLeftovers(leftovers []recovery.Leftover, otherwise func()) {
	if len(leftovers) == 0 {
		otherwise()
		return
	}
	leftover, next := leftovers[0], func() { r.offerLeftovers(leftovers[1:], otherwise) }
	var doc *document.Document
	(&ui.Dialog{
		Title: "Recover unsaved work?", Cancel: "Ask next time", OnCancel: next,
		Body: ui.Paragraph(fmt.Sprintf("Trunkline closed with unsaved changes to %s, last edited on %s.",
			leftover.Name, leftover.Time.Format("2 January at 15:04")), ui.Plain),
		Answers: []ui.Answer{{Text: "Discard", Check: leftover.Discard, Then: next}, {
			Text:  "Recover",
			Check: func() (err error) { doc, err = r.keeper.Recover(leftover); return err },
			Then:  func() { r.call.Show(doc); r.call.Say("Recovered. Save to keep it.") },
		}},
	}).Show(r.canvas)
}
