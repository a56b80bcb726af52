package staircase

import "trunkline/solver/internal/eval"

// At returns an element to read.
func (c *Costs) At(index int32) *Element { return &c.elements[index] }

// Stale returns the elements that were touched since the last update.
func (c *Costs) Stale() []int32 { return c.stale }

// Totals implements [eval.Ledger].
func (c *Costs) Totals() eval.Totals { return c.totals }

// Shape returns the shape of the surrogate cost.
func (c *Costs) Shape() eval.Shape { return c.shape }

// Work counts the elements priced so far.
func (c *Costs) Work() int64 { return c.work }

// Usage implements [eval.Ledger].
func (c *Costs) Usage(index int32) eval.Usage {
	e := &c.elements[index]
	return eval.Usage{Load: e.load, Cheaper: e.low, Excess: e.load - e.low/Margin, Spare: e.high/Margin - e.load, Overloaded: e.overloaded()}
}

// Overloaded implements [eval.Ledger].
func (c *Costs) Overloaded() (elements []int32) {
	for i := range c.journal.entries {
		index := c.journal.entries[i].index
		if c.elements[index].overloaded() {
			elements = append(elements, index)
		}
	}
	return elements
}

// Rise returns what an element's surrogate cost gains at a higher load, of which some is standby, or +Inf past its hard limit.
func (c *Costs) Rise(index int32, load, standby float64) float64 {
	return c.elements[index].rise(&c.tariffs[index], load, standby)
}
