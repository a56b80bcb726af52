package bound

import (
	"cmp"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/quick"
)

// boundary works out how much capacity the links and sites on a partition's boundary need,
// beyond that of their first steps: all together, and without those that a failure takes down.
//
// Failures are numbered like the elements that fail, and then by risk group. A peak load
// counts as the load that needs as much capacity.
type boundary struct {
	*partition
	peakWeight float64
	members    []member // by element

	// These hold for the partition as last measured.
	failures  []int32  // those that take down part of the boundary
	outages   []outage // by failure
	listed    graph.Marks
	normal    float64   // the need with nothing failed
	worst     float64   // the greatest need in a failure
	whileDown []float64 // for each element of the boundary, the greatest need while it is down
}

// member is what a boundary must know of a link or site.
type member struct {
	*subproblem         // nil where the load does not matter, and then it is on no boundary
	position    int32   // among the subproblems
	least       float64 // the capacity of its first step
	ending      float64 // the load of a site's own demands, which is not traffic across
	staying     float64 // the part of that which is sure to be there in any failure
	failures    []int32 // those that take it down
	modules     []float64
	// purchases and meanCapacity are those of the fractional solution that cuts are to rule out.
	purchases    []purchase
	meanCapacity float64
}

// purchase is how much of a step is bought, and what the step adds to the least capacity.
type purchase struct{ share, added float64 }

// outage is what a failure does to a boundary.
type outage struct {
	lost  float64 // the capacity of first steps
	need  float64 // on the rest
	score float64 // of the purchases that are down
}

func newBoundary(r *relaxation) *boundary {
	failures := len(r.elements) + len(r.RiskGroups)
	b := &boundary{
		partition: newPartition(r.instance), peakWeight: r.peakWeight, members: make([]member, len(r.elements)),
		outages: make([]outage, failures), listed: graph.NewMarks(failures),
	}
	sitesFail := slices.ContainsFunc(r.demands, func(n demand) bool { return n.protection == model.SiteProtection })
	for i := range r.subproblems {
		p := &r.subproblems[i]
		m := &b.members[p.index]
		*m = member{subproblem: p, position: int32(i), failures: b.failuresOf(p.index, sitesFail), modules: modules(p.Curve)}
		m.least = b.added(m, 0)
		if site := p.index - r.Links; site >= 0 {
			for _, n := range b.partners[site] {
				m.ending += n.normal
				m.staying += b.staying(&n, sitesFail)
			}
		}
	}
	return b
}

// staying returns what a demand puts on its own end in every failure. A path keeps its load. Under IGP
// routing only covered traffic counts, and none whose other end has failed.
func (b *boundary) staying(n *partner, sitesFail bool) float64 {
	switch {
	case !b.Settings.IGP():
		return n.normal
	case sitesFail:
		return 0
	default:
		return n.linkDown
	}
}

func (b *boundary) failuresOf(element int32, sitesFail bool) (failures []int32) {
	if element < b.Links || sitesFail {
		failures = append(failures, element)
	}
	if element >= b.Links {
		return failures
	}
	edge := &b.Edges[element]
	for _, risk := range edge.Risks {
		failures = append(failures, b.Links+b.Sites+int32(risk))
	}
	if sitesFail {
		failures = append(failures, b.Links+int32(edge.From), b.Links+int32(edge.To))
	}
	return failures
}

// modules returns the sizes to round by, the largest first: that of the item that is
// cheapest in bulk, and of each that is cheapest among the smaller ones.
func modules(curve *model.Curve) (sizes []float64) {
	byRate := func(a, b model.Offer) int { return cmp.Compare(a.Price/a.Capacity, b.Price/b.Capacity) }
	for _, offer := range slices.SortedStableFunc(slices.Values(curve.Offers), byRate) {
		if size := offer.Capacity * curve.Utilization * capacityMargin; len(sizes) == 0 || size < sizes[len(sizes)-1] {
			sizes = append(sizes, size)
		}
	}
	return sizes
}

// added returns the capacity that a step adds to a member's least. No load is above all traffic.
func (b *boundary) added(m *member, step int) float64 {
	return min(m.steps[step].most(), b.Traffic) - m.least
}

// observe takes the steps that were chosen lately as the purchases, but for a share that goes to the known plan's.
func (b *boundary) observe(knownShare float64) {
	const negligible, peakPerLoad = 0.004, 1.3
	for i := range b.members {
		m := &b.members[i]
		if m.subproblem == nil {
			continue
		}
		m.purchases, m.meanCapacity = m.purchases[:0], m.least
		known := slices.IndexFunc(m.steps, func(s step) bool { return s.most() >= peakPerLoad*m.knownLoad })
		for s, share := range m.mean {
			share *= 1 - knownShare
			if s == known {
				share += knownShare
			}
			if share > negligible && s > 0 {
				m.purchases = append(m.purchases, purchase{share, b.added(m, s)})
				m.meanCapacity += share * b.added(m, s)
			}
		}
		b.work += len(m.steps) / 3
	}
}

// measure finds the needs of the partition as it stands.
func (b *boundary) measure() {
	// The margin covers the rounding left by adding and taking away amounts.
	traffic, margin := b.traffic(), 1e-11*b.Traffic
	b.listed.Clear()
	b.failures, b.normal = b.failures[:0], traffic.normal-margin
	free := margin
	for _, e := range b.elements {
		m := &b.members[e]
		own := m.least - b.peakWeight*m.staying
		b.normal, free = b.normal+m.ending-m.least, free+own
		for _, f := range m.failures {
			if b.listed.Add(f) {
				b.failures, b.outages[f].lost = append(b.failures, f), 0
			}
			b.outages[f].lost += own
		}
	}
	b.normal, b.worst = max(0, b.normal), 0
	for _, f := range b.failures {
		covered := traffic.linkDown
		if site := f - b.Links; site >= 0 && site < b.Sites {
			covered = traffic.siteDown - b.endingAcross[site]
		}
		o := &b.outages[f]
		o.need = quick.Max(0, b.peakWeight*covered-(free-o.lost))
		b.worst = quick.Max(b.worst, o.need)
	}
	b.whileDown = b.whileDown[:0]
	for _, e := range b.elements {
		need := 0.0
		for _, f := range b.members[e].failures {
			need = quick.Max(need, b.outages[f].need)
		}
		b.whileDown = append(b.whileDown, need)
	}
	b.work += 2 + len(b.elements) + len(b.failures)
}
