package hardware

import (
	"errors"
	"flag"
	"math"
	"testing"
)

var cases = flag.Int("cases", 100, "how many tiny cases to draw")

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

func checkAgainstBruteForce(t *testing.T, draw func(drawer) *network, pieces int) {
	feasible := 0
	for seed := range *cases {
		n, cost := draw(newDrawer(seed)), math.Inf(1)
		if p := bought(t, n, n.market(), Options{}); p != nil {
			cost = p.Cost
			feasible++
		}
		if least := n.brute(cost, pieces); !near(least, cost) {
			t.Errorf("seed %d: got %v, want %v (%v)", seed, cost, least, newDrawer(seed).rising)
		}
	}
	if feasible < *cases/4 {
		t.Errorf("only %d cases have a purchase", feasible)
	}
}

func TestOneSiteIsCheapest(t *testing.T)     { checkAgainstBruteForce(t, drawer.oneSite, 12) }
func TestTinyNetworkIsCheapest(t *testing.T) { checkAgainstBruteForce(t, drawer.network, 12) }
