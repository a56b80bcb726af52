// Package staircase prices each link and site alone, by its staircase and by a smoother
// surrogate of it. An evaluator works out the loads, and hands them to [Costs].
// It is the only part of the path search that knows the steps of a [model.Curve].
package staircase

import (
	"math"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
)

// Costs is the load and cost of every element, with a journal to undo changes by.
type Costs struct {
	tariffs    []tariff
	elements   []Element
	all, focus []int32    // elements
	shape      eval.Shape // of those in focus
	totals     eval.Totals
	highest    float64 // the most that either cost has been since it was last added up afresh
	work       int64

	journal journal
	stale   []int32 // elements whose costs lag behind their lanes
	isStale graph.Marks
}

// journal is what a change has overwritten.
type journal struct {
	entries []entry
	has     graph.Marks
	totals  eval.Totals
	highest float64
}

type entry struct {
	index int32
	was   Element
}

// New returns the costs of an empty network.
func New(g *graph.Graph) Costs {
	n := len(g.Curves)
	c := Costs{
		tariffs: make([]tariff, n), elements: make([]Element, n),
		journal: journal{has: graph.NewMarks(n)}, isStale: graph.NewMarks(n),
	}
	for i, curve := range g.Curves {
		c.tariffs[i] = tariff{curve: curve, fixed: curve.Fixed, perUnit: curve.PerUnit, rate: g.Rate[i], concave: newConcave(curve), rampScale: 1}
		c.all = append(c.all, int32(i))
	}
	c.focus = c.all
	c.reshape(eval.Exact)
	return c
}

// reshape reprices the elements in focus.
func (c *Costs) reshape(to eval.Shape) {
	c.shape = eval.Shape{RampWidth: max(to.RampWidth, eval.Exact.RampWidth), Smoothing: to.Smoothing}
	if len(c.focus) == len(c.elements) {
		for i := range c.tariffs {
			c.tariffs[i].shape = c.shape
		}
		c.repriceAll()
		return
	}
	for _, i := range c.focus {
		e, t := &c.elements[i], &c.tariffs[i]
		t.shape = c.shape
		c.count(e, -1)
		e.findSteps(t)
		e.reprice(t)
		c.count(e, 1)
	}
	c.work += int64(3 * len(c.focus))
}

// repriceAll also sums the totals afresh.
func (c *Costs) repriceAll() {
	c.totals, c.highest = eval.Totals{}, 0
	for i := range c.elements {
		e := &c.elements[i]
		e.findSteps(&c.tariffs[i])
		e.reprice(&c.tariffs[i])
		c.count(e, 1)
	}
	c.work += int64(2 * len(c.elements))
}

// count adds an element's costs to the totals, or with sign -1 takes them out.
func (c *Costs) count(e *Element, sign int) {
	t := &c.totals
	if e.overloaded() {
		t.Overloaded += sign
		return
	}
	t.Cost += float64(sign) * e.cost
	t.Surrogate += float64(sign) * e.surrogate
	if t.Cost > c.highest || t.Surrogate > c.highest {
		c.highest = max(t.Cost, t.Surrogate)
	}
}

// Begin opens a change.
func (c *Costs) Begin() {
	j := &c.journal
	j.entries, j.totals, j.highest = j.entries[:0], c.totals, c.highest
	j.has.Clear()
}

// Undo restores every element to what it was at Begin.
func (c *Costs) Undo() {
	j := &c.journal
	for i := range j.entries {
		c.elements[j.entries[i].index] = j.entries[i].was
	}
	c.totals, c.highest = j.totals, j.highest
	c.stale = c.stale[:0]
	c.isStale.Clear()
}

// Touch returns an element whose load is about to change.
func (c *Costs) Touch(index int32) *Element {
	if !c.isStale.Has(index) {
		c.markStale(index)
	}
	return &c.elements[index]
}

// markStale stands apart so that Touch is inlined.
func (c *Costs) markStale(index int32) {
	c.isStale.Add(index)
	c.stale = append(c.stale, index)
	if j := &c.journal; j.has.Add(index) {
		// Appending a literal would copy the element twice.
		j.entries = slices.Grow(j.entries, 1)[:len(j.entries)+1]
		saved := &j.entries[len(j.entries)-1]
		saved.index = index
		saved.was = c.elements[index]
	}
}

// Update reprices the elements that were touched.
func (c *Costs) Update() {
	for _, index := range c.stale {
		e := &c.elements[index]
		c.count(e, -1)
		e.reprice(&c.tariffs[index])
		c.count(e, 1)
	}
	c.work += 2 * int64(len(c.stale))
	c.stale = c.stale[:0]
	c.isStale.Clear()
}

// Clear takes all load off.
func (c *Costs) Clear() {
	for i := range c.elements {
		e := &c.elements[i]
		e.Lanes, e.Paths, e.load = [2]float64{}, 0, 0
	}
	c.repriceAll()
}

// Keep corrects the running sums after a change, so that a routing is ranked by what it truly costs.
// Where a load may have drifted, it asks sumLanes. That is nil if the evaluator's loads are exact.
func (c *Costs) Keep(sumLanes func(index int32) [2]float64) {
	for i := 0; i < len(c.journal.entries) && sumLanes != nil; i++ {
		index := c.journal.entries[i].index
		if e := &c.elements[index]; eval.Drifted(e.load, e.highest) {
			c.correct(index, sumLanes(index))
		}
	}
	if eval.Drifted(c.totals.Cost, c.highest) {
		c.totals, c.highest = eval.Totals{}, 0
		for i := range c.elements {
			c.count(&c.elements[i], 1)
		}
	}
}

func (c *Costs) correct(index int32, lanes [2]float64) {
	e, load := &c.elements[index], max(lanes[0], lanes[1])
	e.highest = load
	if math.Abs(lanes[0]-e.Lanes[0])+math.Abs(lanes[1]-e.Lanes[1]) > eval.Rounding/10*load {
		c.count(e, -1)
		e.Lanes = lanes
		e.reprice(&c.tariffs[index])
		c.count(e, 1)
	}
}
