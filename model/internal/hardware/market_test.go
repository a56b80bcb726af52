package hardware

import "testing"

func TestLinkBuysPortsAtBothEnds(t *testing.T) {
	port := []Amount{{0, 1}}
	site := Site{Offers: []Offer{{Prices: []float64{7}, Provides: []Amount{{0, 2}}}}}
	link := Link{Offers: []Offer{{Capacity: 10, Prices: []float64{100}, NeedsAtEnds: port}}, Ends: [2]int{0, 1}}
	p, err := New(1, []Link{link}, []Site{site, site}).Buy(t.Context(), [][]float64{{25}, nil, nil}, Options{})
	if err != nil || p.Cost != 3*100+4*7 {
		t.Fatalf("got %v, %v", p, err)
	}
}
