package model

import (
	"context"
	"errors"
	"fmt"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
)

// Price buys the cheapest capacity for a routing. It is the only source of
// totals, and refuses a routing that breaks any rule.
func (in *Instance) Price(routing Routing) (*Plan, error) {
	return in.PriceUntil(context.Background(), routing, func(int64) bool { return false })
}

// PriceUntil is [Instance.Price] for a caller that cannot wait for ever. Where a
// cheapest mix is hard to find, it asks enough now and then, with the work so far in
// units of about ten nanoseconds that are counted alike on every machine. Once
// that returns true, mixes proved within 0.01% of the cheapest stand in, and the
// plan's notes say so. If ctx ends before even those are found, it returns ctx's error.
func (in *Instance) PriceUntil(ctx context.Context, routing Routing, enough func(work int64) bool) (*Plan, error) {
	if in.Settings.IGP() {
		return nil, errors.New("under IGP routing a plan is made of metrics, not of paths; use PriceMetrics")
	}
	table, err := in.loads(routing)
	if err != nil {
		return nil, err
	}
	bought, err := in.buy(ctx, table, enough)
	if err != nil {
		return nil, err
	}
	plan := in.record(bought)
	for demand := range routing {
		in.recordAssignment(plan, demand, &routing[demand])
	}
	return plan, nil
}

func (in *Instance) buy(ctx context.Context, table *loads.Table, enough func(work int64) bool) (purchases.Result, error) {
	if in.forSearching {
		return purchases.Result{}, errors.New("a simplified instance cannot be priced; price the one that it was made from")
	}
	bought, err := purchases.Buy(ctx, table, in.curveOf, in.shopping, enough)
	if shortage, ok := errors.AsType[*purchases.Shortage](err); ok {
		return bought, &ShortageError{in.describeShortage(shortage)}
	}
	if refusal, ok := errors.AsType[*purchases.Refusal](err); ok {
		return bought, fmt.Errorf("%s: %w", in.describe(refusal.Element), err)
	}
	return bought, err
}

// ShortageError is the error of pricing routes that need more of a part than a link or site can get.
type ShortageError struct {
	Reason string // names the place and the part
}

func (e *ShortageError) Error() string { return e.Reason + " for these routes" }
