package search

import (
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
)

// quotedWeights is an evaluator's weights in the form that a router takes. It remembers
// them, since a search for a pair of paths or within limits asks for each many times.
type quotedWeights struct {
	problem *Problem
	pricer  eval.Pricer
	table   *noiseTable

	noise noise
	to    int32
	known graph.Marks // arcs, and after them sites
	cache []float64
}

func newQuotedWeights(p *Problem, pricer eval.Pricer, table *noiseTable) *quotedWeights {
	n := len(p.Graph.Head) + int(p.Graph.Sites)
	return &quotedWeights{problem: p, pricer: pricer, table: table, known: graph.NewMarks(n), cache: make([]float64, n)}
}

// quote is [eval.Pricer.Quote] for traffic on its way to a site, which is not charged.
func (w *quotedWeights) quote(q eval.Query, to int32, n noise) float64 {
	w.to, w.noise = to, n
	w.known.Clear()
	return w.pricer.Quote(q)
}

// weigh is a [graph.Weight].
func (w *quotedWeights) weigh(arc int32) float64 {
	if w.known.Add(arc) {
		g := w.problem.Graph
		weight := w.table.apply(w.pricer.Weigh(arc>>1, arc), arc>>1, w.noise)
		if site := g.Head[arc]; w.problem.sitesMatter && site != w.to {
			slot := 2*g.Links + site
			if w.known.Add(slot) {
				w.cache[slot] = w.table.apply(w.pricer.Weigh(g.Links+site, 0), g.Links+site, w.noise)
			}
			weight += w.cache[slot]
		}
		w.cache[arc] = weight
	}
	return w.cache[arc]
}

// noise makes each weight grow by up to a share, read from the table at an offset.
type noise struct {
	share  float64
	offset int32
}

const noiseSize = 1 << 12

// noiseTable is numbers drawn evenly from [0, 1), once, since drawing one for each weight would be slow.
type noiseTable [noiseSize]float32

func newNoiseTable(random random) *noiseTable {
	var table noiseTable
	for i := range table {
		table[i] = random.Float32()
	}
	return &table
}

func (t *noiseTable) draw(element int32, n noise) float64 {
	return float64(t[(element+n.offset)&(noiseSize-1)])
}

func (t *noiseTable) apply(weight float64, element int32, n noise) float64 {
	if n.share == 0 {
		return weight
	}
	return weight * (1 + n.share*t.draw(element, n))
}
