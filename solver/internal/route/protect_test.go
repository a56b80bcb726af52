package route

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
)

const ampleEffort = 10_000

// partners returns the paths that the model accepts as a backup of path.
func (c *ruledCase) partners(path []int32) (partners [][]int32) {
	for _, pair := range c.pairs {
		if slices.Equal(pair[0], path) {
			partners = append(partners, pair[1])
		} else if slices.Equal(pair[1], path) && c.router.Requests[0].Route == nil {
			partners = append(partners, pair[0])
		}
	}
	return partners
}

func (c *ruledCase) mustBeDecided(t *testing.T, seed int, pair [2][]int32, outcome Outcome) {
	t.Helper()
	accepted := slices.ContainsFunc(c.partners(pair[0]), func(path []int32) bool { return slices.Equal(path, pair[1]) })
	if len(c.pairs) == 0 && outcome != NoneExists || len(c.pairs) > 0 && (outcome != Found || !accepted) {
		t.Fatalf("seed %d: got %v with outcome %d, and the model accepts %v", seed, pair, outcome, c.pairs)
	}
}

func TestPartnerIsTheLightestBackupThatTheModelAccepts(t *testing.T) {
	graphtest.Trials(400, func(seed int, random *rand.Rand) {
		c := newRuledCase(t, random)
		for _, working := range c.singles {
			backup, ok := c.router.Partner(0, working, c.conditions)
			c.mustBeLightest(t, seed, backup, ok, c.partners(working))
		}
	})
}

func TestPairFindsOneWheneverTheModelAcceptsOne(t *testing.T) {
	graphtest.Trials(1000, func(seed int, random *rand.Rand) {
		c := newRuledCase(t, random)
		pair, outcome := c.router.Pair(0, c.conditions, ampleEffort)
		c.mustBeDecided(t, seed, pair, outcome)
		request, least := &c.router.Requests[0], math.Inf(1)
		for _, other := range c.pairs {
			least = min(least, c.weight(other[:]...))
		}
		// Only risk groups and limits make the problem hard.
		easy := request.Route != nil || len(c.router.RiskGroups) == 0 && !c.router.Limits(0).Any()
		if got := c.weight(pair[:]...); easy && outcome == Found && got != least {
			t.Fatalf("seed %d: the pair weighs %g, and the lightest %g", seed, got, least)
		}
		if _, hasty := c.router.Pair(0, c.conditions, seed%2); hasty != outcome && hasty != NoneFound {
			t.Fatalf("seed %d: the outcome is %d, but %d with little effort", seed, outcome, hasty)
		}
	})
}

// Pair seldom needs to enumerate on networks this small, so the enumeration is called directly.
func TestEnumerationDecidesEveryCaseOrSaysThatItGaveUp(t *testing.T) {
	gaveUp := 0
	graphtest.Trials(600, func(seed int, random *rand.Rand) {
		c := newRuledCase(t, random)
		if c.router.Requests[0].Route != nil {
			return
		}
		pair, outcome := c.router.enumerate(0, c.conditions, ampleEffort)
		c.mustBeDecided(t, seed, pair, outcome)
		pair, outcome = c.router.enumerate(0, c.conditions, 1)
		if outcome == NoneFound {
			gaveUp++
		} else {
			c.mustBeDecided(t, seed, pair, outcome)
		}
	})
	if gaveUp == 0 {
		t.Error("no enumeration ran out of effort")
	}
}

// The first link to B has a partner, but none once it goes on to Z. B must then be tried again.
func TestEnumerationReturnsToASiteByAnotherLink(t *testing.T) {
	router := explained{links: "A-B-1 A-B-2 A-B-3 A-B-4 B-Z-1 B-Z-2", change: inGroups("p q", "p", "q", "r s", "r", "s")}.router(t, model.LinkProtection)
	if pair, outcome := router.enumerate(0, router.Empty(0), ampleEffort); outcome != Found || pair[0][0]>>1 != 1 || pair[1][0]>>1 != 2 {
		t.Errorf("got %v with outcome %d, want the second and third links", pair, outcome)
	}
}
