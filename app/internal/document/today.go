package document

import (
	"context"
	"errors"
	"time"

	"trunkline/app/internal/document/analysis"
	"trunkline/model"
)

// ErrTodayPending says that today's loads are still being worked out. ViewChanged follows when they are known.
var ErrTodayPending = errors.New("working out today's loads…")

// Today returns the network as it runs before anything is bought, or [ErrTodayPending]. The outcome has no bill.
func (d *Document) Today() (*analysis.Outcome, error) {
	switch {
	case d.Post == nil || d.facts.KnowsToday():
		return d.facts.Today()
	case d.cancelToday != nil:
		return nil, ErrTodayPending
	}
	ctx, cancel := context.WithCancel(context.Background())
	network, facts, post, known := d.Network(), d.facts, d.Post, make(chan struct{})
	var today *model.Today
	var err error
	go func() {
		defer close(known)
		today, err = network.Today(ctx)
	}()
	select {
	case <-known:
		cancel()
		facts.SetToday(today, err)
		return facts.Today()
	case <-time.After(briefWait):
	}
	d.cancelToday = cancel
	go func() {
		<-known
		post(func() {
			if facts == d.facts { // or an edit has come between
				d.abandonToday()
				facts.SetToday(today, err)
				d.notify(ViewChanged)
			}
		})
	}()
	return nil, ErrTodayPending
}

// AwaitsToday reports whether today's loads are to be shown, and are still being worked out.
func (d *Document) AwaitsToday() bool { return d.today && d.cancelToday != nil }

func (d *Document) abandonToday() {
	if d.cancelToday != nil {
		d.cancelToday()
		d.cancelToday = nil
	}
}
