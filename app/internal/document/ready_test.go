package document_test

import (
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/documenttest"
)

func TestSlowWorkRunsOnceElsewhereAndItsEndIsTold(t *testing.T) {
	d, posted, proceed := documenttest.Square(), make(chan func()), make(chan struct{})
	var changes []document.Change
	d.Post, d.OnChange = func(f func()) { posted <- f }, func(c document.Change) { changes = append(changes, c) }
	runs := 0
	slow := analysis.NewSlow(func() int { <-proceed; runs++; return runs })
	for range 2 {
		if d.Ready(slow.Done()) {
			t.Fatal("it is ready before the work has ended")
		}
	}
	close(proceed)
	(<-posted)()
	if !d.Ready(slow.Done()) || slow.Wait() != 1 || len(changes) != 1 || changes[0] != document.WorkEnded {
		t.Errorf("after %d runs, the changes are %v", runs, changes)
	}
}
