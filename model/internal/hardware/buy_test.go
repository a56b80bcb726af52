package hardware

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"
)

const (
	optic10 = iota
	optic100
	optic400
	port10
	port100
	port400
	slot
)

// backbone returns a ring with chords, whose sites have optics, cards and chassis.
func backbone(sites, years int) *network {
	r := rand.New(rand.NewPCG(7, 7))
	offer := func(capacity, price float64, provides, needs, atEnds []Amount) Offer {
		o := Offer{Capacity: capacity, Provides: provides, Needs: needs, NeedsAtEnds: atEnds}
		for year := range years {
			o.Prices = append(o.Prices, price*math.Pow(0.85, float64(year)))
		}
		return o
	}
	of := func(count, part int) []Amount { return []Amount{{part, count}} }
	n := &network{years: years}
	for at := range sites {
		f := 0.8 + 0.4*r.Float64()
		n.sites = append(n.sites, Site{Offers: []Offer{
			offer(0, f*200, of(1, optic10), of(1, port10), nil),
			offer(0, f*1000, of(1, optic100), of(1, port100), nil),
			offer(0, f*4000, of(1, optic400), of(1, port400), nil),
			offer(0, f*5000, of(16, port10), of(1, slot), nil),
			offer(0, f*15000, of(8, port100), of(1, slot), nil),
			offer(0, f*25000, of(4, port400), of(1, slot), nil),
			offer(400, f*7000, []Amount{{port10, 8}, {port100, 2}}, nil, nil),
			offer(4000, f*15000, of(4, slot), nil, nil),
			offer(12000, f*26000, of(8, slot), nil, nil),
		}})
		for _, step := range []int{1, 2 + r.IntN(5)} {
			km := 50 + 200*r.Float64()
			n.links = append(n.links, Link{Ends: [2]int{at, (at + step) % sites}, Offers: []Offer{
				offer(10, 2500+5*km, nil, nil, of(1, optic10)),
				offer(100, 13000+20*km, nil, nil, of(1, optic100)),
				offer(400, 35000+50*km, nil, nil, of(1, optic400)),
			}})
		}
	}
	n.drawNeeds(r, 400)
	return n
}

func (n *network) drawNeeds(r *rand.Rand, most float64) {
	n.needs = make([][]float64, len(n.links)+len(n.sites))
	for e := range n.needs {
		need := most * r.Float64() * r.Float64()
		if e >= len(n.links) {
			need *= 3
		}
		for year := range n.years {
			n.needs[e] = append(n.needs[e], need*math.Pow(1.3, float64(year)))
		}
	}
}

func TestSparePortsChangeTheMix(t *testing.T) {
	n := backbone(2, 1)
	n.links, n.needs = n.links[:1], [][]float64{{300}, nil, nil}
	if got := bought(t, n, n.market(), Options{}).Counts[0]; !reflect.DeepEqual(got, [][]int{{0}, {3}, {0}}) {
		t.Errorf("without spare ports: %v", got)
	}
	n.sites[0].Spare, n.sites[1].Spare = []Amount{{port400, 1}}, []Amount{{port400, 1}}
	if got := bought(t, n, n.market(), Options{}).Counts[0]; !reflect.DeepEqual(got, [][]int{{0}, {0}, {1}}) {
		t.Errorf("with spare ports: %v", got)
	}
}

func TestLargeCountsCostNearlyTheirFloors(t *testing.T) {
	n := backbone(4, 2)
	n.drawNeeds(rand.New(rand.NewPCG(1, 1)), 1e9)
	for at := range n.sites {
		n.needs[len(n.links)+at] = nil
	}
	m := n.market()
	p := bought(t, n, m, Options{Quick: true})
	if floor := atFloors(m.Floors(p), p.Counts); floor > p.Cost || floor < p.Cost*(1-1e-5) {
		t.Errorf("costs %v, with a floor of %v", p.Cost, floor)
	}
}

func TestNeedsPastCountingAreAShortage(t *testing.T) {
	for _, need := range []float64{1e30, math.Inf(1), math.NaN()} {
		for _, e := range []int{0, 8} {
			n := backbone(4, 2)
			n.needs[e][1] = need
			if p := bought(t, n, n.market(), Options{}); p != nil {
				t.Errorf("%v on element %d costs %v", need, e, p.Cost)
			}
		}
	}
}

// Watts make too many states for tables, but at no price they must not change the cost.
func TestBranchAndBoundAgreesWithTables(t *testing.T) {
	const watt = slot + 1
	n := backbone(5, 3)
	want := bought(t, n, n.market(), Options{}).Cost
	for at := range n.sites {
		s := &n.sites[at]
		for card := 3; card < 6; card++ {
			s.Offers[card].Needs = append(s.Offers[card].Needs, Amount{watt, 20_000 + card})
		}
		s.Offers = append(s.Offers, Offer{Prices: make([]float64, n.years), Provides: []Amount{{watt, 1_000_000}}})
	}
	if got := bought(t, n, n.market(), Options{}).Cost; !near(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStartIsKeptOnTies(t *testing.T) {
	n := backbone(8, 2)
	for i := range n.links {
		n.links[i].Offers = append(n.links[i].Offers, n.links[i].Offers[1])
	}
	for at := range n.sites {
		n.sites[at].Offers = append(n.sites[at].Offers, n.sites[at].Offers[7])
	}
	m := n.market()
	start := bought(t, n, m, Options{}).Counts
	for e, counts := range start {
		twin := 1
		if e >= len(n.links) {
			twin = 7
		}
		counts[twin], counts[len(counts)-1] = counts[len(counts)-1], counts[twin]
	}
	for _, quick := range []bool{true, false} {
		if got := bought(t, n, m, Options{Start: start, Quick: quick}).Counts; !reflect.DeepEqual(got, start) {
			t.Errorf("got %v, want %v", got, start)
		}
	}
	n.drawNeeds(rand.New(rand.NewPCG(2, 2)), 500)
	if got, want := bought(t, n, m, Options{Start: start}), bought(t, n, m, Options{}); !near(got.Cost, want.Cost) {
		t.Errorf("from a start for other needs: %v, want %v", got.Cost, want.Cost)
	}
}

func TestAnswersDoNotDependOnOtherCalls(t *testing.T) {
	shared := backbone(8, 3).market()
	var group sync.WaitGroup
	for seed := range 6 {
		n := backbone(8, 3)
		n.drawNeeds(rand.New(rand.NewPCG(uint64(seed), 1)), 400)
		want := bought(t, n, n.market(), Options{}).Counts
		group.Go(func() {
			got, err := shared.Buy(t.Context(), n.needs, Options{})
			if err != nil || !reflect.DeepEqual(got.Counts, want) {
				t.Errorf("seed %d: got %v, %v, want %v", seed, got, err, want)
			}
		})
	}
	group.Wait()
}

func TestEffort(t *testing.T) {
	n := backbone(30, 3)
	m := n.market()
	quick, thorough := bought(t, n, m, Options{Quick: true}), bought(t, n, m, Options{})
	if thorough.Cost >= quick.Cost || thorough.Unproved > 0 {
		t.Errorf("quick costs %v, and thorough %v with %d unproved", quick.Cost, thorough.Cost, thorough.Unproved)
	}
	for _, most := range []int64{0, 100_000, 400_000} {
		p := bought(t, n, m, Options{Enough: func(work int64) bool { return work > most }})
		if p.Cost > quick.Cost || most == 0 && p.Cost != quick.Cost {
			t.Errorf("after %d of work: %v, where quick costs %v", most, p.Cost, quick.Cost)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Buy(ctx, n.needs, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkBuy has new needs each time, as the routings of a run do.
func BenchmarkBuy(b *testing.B) {
	for _, size := range [][2]int{{30, 1}, {30, 5}, {80, 5}, {3000, 1}, {3000, 5}} {
		for _, quick := range []bool{true, false} {
			b.Run(fmt.Sprintf("sites=%d/years=%d/quick=%v", size[0], size[1], quick), func(b *testing.B) {
				n, r := backbone(size[0], size[1]), rand.New(rand.NewPCG(1, 1))
				m := n.market()
				for b.Loop() {
					n.drawNeeds(r, 400)
					bought(b, n, m, Options{Quick: quick})
				}
			})
		}
	}
}

func BenchmarkWhatIf(b *testing.B) {
	for _, years := range []int{1, 5} {
		b.Run(fmt.Sprint("years=", years), func(b *testing.B) {
			n, r := backbone(30, years), rand.New(rand.NewPCG(1, 1))
			p := bought(b, n, n.market(), Options{})
			needs, capacity := make([]float64, years), make([]float64, years)
			for b.Loop() {
				e, factor := r.IntN(len(n.needs)), 2*r.Float64()
				for year := range needs {
					needs[year] = factor * n.needs[e][year]
				}
				p.WhatIf(e, needs, capacity)
			}
		})
	}
}

// No one link can free the slot of the 10G card, so all must change together.
func TestLinksShareTheOnlySlot(t *testing.T) {
	n := backbone(4, 2)
	hub := &n.sites[0]
	hub.Offers, hub.Spare = hub.Offers[:5], []Amount{{slot, 1}}
	offers := n.links[0].Offers
	n.links = []Link{{Offers: offers, Ends: [2]int{0, 1}}, {Offers: offers, Ends: [2]int{0, 2}}, {Offers: offers, Ends: [2]int{0, 3}}}
	n.needs = [][]float64{{5, 10}, {5, 10}, {100, 200}, nil, nil, nil, nil}
	p := bought(t, n, n.market(), Options{Quick: true})
	if p == nil || !reflect.DeepEqual(p.Counts[2], [][]int{{0, 0}, {1, 1}, {0, 0}}) {
		t.Errorf("got %+v", p)
	}
}
