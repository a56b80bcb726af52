package document_test

import (
	"errors"
	"strconv"
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestTodayIsWorkedOutElsewhereAndNeverForAnOlderNetwork(t *testing.T) {
	defer document.NeverWaitForToday()()
	d, posted := documenttest.Running(), make(chan func(), 20)
	d.Post = func(f func()) { posted <- f }
	pending := 0
	for amount := 1; amount <= cap(posted); amount++ {
		documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, strconv.Itoa(amount)))
		if _, err := d.Today(); errors.Is(err, document.ErrTodayPending) {
			pending++
		}
	}
	for range pending {
		(<-posted)()
	}
	today, err := d.Today()
	documenttest.Must(t, err)
	if got := today.Amount(0); got != float64(cap(posted)) {
		t.Errorf("today's loads are for a demand of %g", got)
	}
}

func TestUndoIsOfferedOnlyWhereItLeadsBackToThePlan(t *testing.T) {
	d := documenttest.Square()
	d.Apply(edit.AddLink(0, 2))
	documenttest.SolveQuickly(t, d)
	d.Apply(edit.AddLink(1, 3))
	reopened := document.New(d.Project(), "Saved out of date")
	reopened.Apply(edit.AddLink(0, 1))
	if !d.UndoLeadsToPlan() || reopened.UndoLeadsToPlan() {
		t.Errorf("after an edit: %t, and after reopening: %t", d.UndoLeadsToPlan(), reopened.UndoLeadsToPlan())
	}
	d.Undo()
	d.Undo()
	if d.UndoLeadsToPlan() {
		t.Error("it is offered after undoing too far")
	}
}
