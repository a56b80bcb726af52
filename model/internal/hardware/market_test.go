package hardware

import (
	"errors"
	"flag"
	"math"
	"slices"
	"testing"
)

var cases = flag.Int("cases", 300, "how many tiny cases to draw")

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-7*(1+math.Abs(b)) }

// bought returns a valid purchase, or nil after a shortage.
func bought(t testing.TB, n *network, m *Market, options Options) *Purchase {
	t.Helper()
	p, err := m.Buy(t.Context(), n.needs, options)
	var short *Shortage
	if errors.As(err, &short) {
		return nil
	}
	if err != nil {
		t.Fatal(err)
	}
	if cost := n.cost(p.Counts); !near(cost, p.Cost) {
		t.Fatalf("says %v and costs %v: %v for %+v", p.Cost, cost, p.Counts, n)
	}
	return p
}

func checkAgainstBruteForce(t *testing.T, draw func(drawer) *network) {
	feasible := 0
	for seed := range *cases {
		d := newDrawer(seed)
		n, cost := draw(d), math.Inf(1)
		if p := bought(t, n, n.market(), Options{}); p != nil {
			cost = p.Cost
			feasible++
		}
		// Menus may miss a link's schedule that buys early because prices rise.
		inexact := d.rising && len(n.links) > 0 && !math.IsInf(cost, 1)
		if least := n.brute(cost, 9); !near(least, cost) && !inexact {
			t.Errorf("seed %d: got %v, want %v", seed, cost, least)
		}
	}
	if feasible < *cases/4 {
		t.Errorf("only %d cases have a purchase", feasible)
	}
}

func TestOneSiteIsCheapest(t *testing.T)     { checkAgainstBruteForce(t, drawer.oneSite) }
func TestTinyNetworkIsCheapest(t *testing.T) { checkAgainstBruteForce(t, drawer.network) }

func TestOfferIsAvailableIfOnePieceCanBeBought(t *testing.T) {
	blocked := 0
	for seed := range *cases {
		d := newDrawer(seed)
		d.years = 1
		n := d.oneSite()
		m := n.market()
		for i := range n.sites[0].Offers {
			// Only this offer has capacity, so a piece of it must be bought.
			only := &network{years: 1, sites: []Site{{slices.Clone(n.sites[0].Offers), n.sites[0].Spare}}, needs: [][]float64{{1}}}
			for k := range only.sites[0].Offers {
				only.sites[0].Offers[k].Capacity = 0
			}
			only.sites[0].Offers[i].Capacity = 1
			available := bought(t, only, only.market(), Options{}) != nil
			if short := m.Obstacle(0, i); (short == nil) != available {
				t.Errorf("seed %d, offer %d: got %v", seed, i, short)
			}
			if !available {
				blocked++
			}
		}
	}
	if blocked == 0 {
		t.Error("no offer was kept off")
	}
}

func TestMostCapacityIsTheLimitOfWhatCanBeBought(t *testing.T) {
	finite := 0
	for seed := range *cases {
		d := newDrawer(seed)
		d.years = 1
		n := d.oneSite()
		m := n.market()
		most := m.MostCapacity(0)
		n.needs[0][0] = min(most*(1-1e-9), 1e7)
		if bought(t, n, m, Options{Quick: true}) == nil {
			t.Errorf("seed %d: cannot buy %v", seed, most)
		}
		if n.needs[0][0] = most + 0.01; !math.IsInf(most, 1) {
			finite++
			if !math.IsInf(n.brute(math.Inf(1), 9), 1) {
				t.Errorf("seed %d: can buy more than %v", seed, most)
			}
		}
	}
	if finite == 0 {
		t.Error("no capacity was limited")
	}
}

func TestShortageNamesTheSiteAndTheEndOfTheChain(t *testing.T) {
	n := backbone(2, 1)
	n.links, n.needs = n.links[:1], [][]float64{{1000}, nil, nil}
	far := &n.sites[1]
	far.Offers, far.Spare = far.Offers[:5], []Amount{{slot, 1}} // no 400G card, and no chassis
	m := n.market()
	if got, want := m.Obstacle(0, 2), (Shortage{2, port400}); got == nil || *got != want {
		t.Errorf("400G link: got %v, want %v", got, want)
	}
	if got := m.Obstacle(0, 1); got != nil {
		t.Errorf("100G link: got %v", got)
	}
	// Each card alone would fit the one slot: 8 × 100 and 16 × 10.
	if got := m.MostCapacity(0); got < 800 || got > 960 {
		t.Errorf("most capacity is %v", got)
	}
	for _, need := range []float64{810, 1000} {
		n.needs[0][0] = need
		_, err := m.Buy(t.Context(), n.needs, Options{Quick: true})
		var short *Shortage
		if !errors.As(err, &short) || short.Element != 2 || short.Part != slot && short.Part != port400 {
			t.Errorf("need %v: got %v", need, err)
		}
	}
	if n.needs[0][0] = 800; bought(t, n, m, Options{Quick: true}) == nil {
		t.Error("one card does not serve 800")
	}
}

func TestWhatIfIsTheChangeOfASoleLink(t *testing.T) {
	for seed := range *cases {
		d := newDrawer(seed)
		n := d.network()
		n.needs[1] = nil
		element := []int{0, 3}[seed%2]
		if element != 0 {
			n.needs[0] = nil
		}
		m := n.market()
		before := bought(t, n, m, Options{})
		if before == nil {
			continue
		}
		capacity := make([]float64, n.years)
		if change := before.WhatIf(element, n.needs[element], capacity); change != 0 {
			t.Errorf("seed %d: the same needs change the cost by %v", seed, change)
		}
		n.needs[element] = d.needs(13)
		got, want := before.Cost+before.WhatIf(element, n.needs[element], capacity), math.Inf(1)
		if after := bought(t, n, m, Options{}); after != nil {
			want = after.Cost
		}
		// A link's what-if has the short menu, so it may be dearer.
		if !near(got, want) && (element != 0 || got < want && !d.rising || got > 1.5*want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
		for year, need := range n.needs[element] {
			if capacity[year] < need-1e-9 && !math.IsInf(got, 1) {
				t.Errorf("seed %d: %v does not cover %v", seed, capacity, n.needs[element])
			}
		}
	}
}

func atFloors(floors []Floor, counts [][][]int) (cost float64) {
	for e, f := range floors {
		cost -= f.Credit
		for i, prices := range f.Prices {
			for year, price := range prices {
				cost += price * float64(counts[e][i][year])
			}
		}
	}
	return cost
}

func TestNoPurchaseIsUnderItsFloors(t *testing.T) {
	for seed := range *cases {
		d := newDrawer(seed)
		n := d.network()
		m := n.market()
		like := bought(t, n, m, Options{Quick: true})
		n.needs[0], n.needs[3] = d.needs(40), d.needs(20)
		for _, p := range []*Purchase{like, bought(t, n, m, Options{Quick: true})} {
			for _, floors := range [][]Floor{m.Floors(nil), m.Floors(like)} {
				if p != nil && atFloors(floors, p.Counts) > p.Cost+1e-9 {
					t.Errorf("seed %d: %v is under its floor of %v", seed, p.Cost, atFloors(floors, p.Counts))
				}
			}
		}
	}
}
