package schedule

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model/internal/cover"
)

func never(int) bool { return false }

type testCase struct {
	capacities, needs []float64
	prices            [][]float64 // by piece and year
}

func (c *testCase) table() *Table {
	return New(c.capacities, len(c.needs), func(piece, year int) float64 { return c.prices[piece][year] })
}

// add offers a piece whose price falls to a share each year.
func (c *testCase) add(capacity, price, share float64) {
	prices := make([]float64, len(c.needs))
	for year := range prices {
		prices[year] = price * math.Pow(share, float64(year))
	}
	c.capacities, c.prices = append(c.capacities, capacity), append(c.prices, prices)
}

// priceOf holds a schedule to the needs, and adds it up.
func (c *testCase) priceOf(t *testing.T, s Schedule) (price float64) {
	t.Helper()
	held := 0.0
	for year, need := range c.needs {
		for _, p := range s.Purchases {
			if p.Year == year {
				held, price = held+float64(p.Count)*c.capacities[p.Piece], price+float64(p.Count)*c.prices[p.Piece][year]
			}
		}
		if held < need*(1-1e-11) {
			t.Fatalf("%+v: %+v holds %v in year %d", c, s, held, year)
		}
	}
	return price
}

func (c *testCase) cheapest(t *testing.T) (Schedule, float64) {
	t.Helper()
	table := c.table()
	near, proved := table.Near(c.needs, never)
	best := table.Cheapest(c.needs, near, never)
	price := c.priceOf(t, best)
	if !proved || !best.Exact || c.priceOf(t, near) > price*(1+cover.Tolerance)*(1+1e-9) {
		t.Fatalf("%+v: near %+v (%v), cheapest %+v", c, near, proved, best)
	}
	if estimate, exact := table.Estimate(c.needs); estimate < price*(1-2e-9) || exact && estimate > price*(1+1e-9) {
		t.Fatalf("%+v: the estimate is %v (%v), and the cheapest %v", c, estimate, exact, price)
	}
	return best, price
}

// byTrial tries every count of every piece in every year, also in years that do not need it.
func (c *testCase) byTrial(year, piece int, held float64) float64 {
	switch {
	case year == len(c.needs):
		return 0
	case piece < len(c.capacities):
	case held < c.needs[year]:
		return math.Inf(1)
	default:
		return c.byTrial(year+1, 0, held)
	}
	least := c.byTrial(year, piece+1, held)
	if held < slices.Max(c.needs) {
		least = min(least, c.prices[piece][year]+c.byTrial(year, piece, held+c.capacities[piece]))
	}
	return least
}

// byUnits fills a table with a cell for each whole capacity.
func (c *testCase) byUnits() float64 {
	least := make([]float64, 1+int(math.Ceil(slices.Max(c.needs))))
	for held := 1; held < len(least); held++ {
		least[held] = math.Inf(1)
	}
	for year, need := range c.needs {
		for held := range least {
			for piece, capacity := range c.capacities {
				least[held] = min(least[held], c.prices[piece][year]+least[max(0, held-int(capacity))])
			}
		}
		for held, floor := 0, int(math.Ceil(need)); held < floor; held++ {
			least[held] = least[floor]
		}
	}
	return least[len(least)-1]
}

func TestTinyCasesEqualBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		c := testCase{needs: make([]float64, 1+random.IntN(3))}
		for year := range c.needs {
			c.needs[year] = 14*random.Float64() - 2
		}
		unit := []float64{1, 0.1, 1.0 / 3, math.Pi / 3}[random.IntN(4)]
		for range 1 + random.IntN(3) {
			c.add(2+unit*float64(random.IntN(12)), float64(random.IntN(30)), []float64{1, 0.9, 0.5}[random.IntN(3)])
		}
		if _, got := c.cheapest(t); math.Abs(got-c.byTrial(0, 0, 0)) > 1e-9*got {
			t.Fatalf("%+v costs %v, want %v", c, got, c.byTrial(0, 0, 0))
		}
	}
}

func TestLongAndNearlyFlatCatalogsEqualAFullTable(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 120 {
		c := testCase{needs: make([]float64, 2+random.IntN(6))}
		for year := range c.needs {
			c.needs[year] = float64(year+1) * 1500 * random.Float64()
		}
		noise, share := []float64{0, 1e-4, 0.02, 1}[round%4], []float64{1, 0.999, 0.8}[round%3]
		for range 2 + random.IntN(12) {
			capacity := float64(1 + random.IntN(900))
			c.add(capacity, capacity*(1+noise*random.Float64()), share*(1-noise*random.Float64()/10))
		}
		if _, got := c.cheapest(t); math.Abs(got-c.byUnits()) > 1e-9*got {
			t.Fatalf("%+v costs %v, want %v", c, got, c.byUnits())
		}
	}
}

func TestHugeRatiosTakeLittleWork(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		c := testCase{needs: make([]float64, 5)}
		scale := math.Pow(10, 9*random.Float64())
		for year := range c.needs {
			c.needs[year] = scale * float64(year+1) * (1 + random.Float64())
		}
		for range 4 {
			capacity := math.Pow(10, float64(random.IntN(12)-3)) * []float64{1, 2.5, 1.0 / 3, 7}[random.IntN(4)]
			c.add(capacity, math.Pow(capacity, 0.9)*(1+random.Float64()), 0.85)
		}
		work := 0
		near, proved := c.table().Near(c.needs, func(more int) bool { work += more; return work > 5_000_000 })
		if c.priceOf(t, near); !proved {
			t.Fatalf("%+v is not proved after %d", c, work)
		}
	}
}

func TestAStoppedSearchKeepsItsScheduleAndSaysSo(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	c := testCase{needs: []float64{3000, 5000, 9000, 12000}}
	for range 30 {
		capacity := 10 + 990*random.Float64()
		c.add(capacity, capacity, 0.9)
	}
	near, proved := c.table().Near(c.needs, never)
	stopped := c.table().Cheapest(c.needs, near, func(int) bool { return true })
	floor := 3000 + 0.9*2000 + 0.81*4000 + 0.729*3000
	if price := c.priceOf(t, stopped); !proved || stopped.Exact || price > floor*(1+cover.Tolerance)*(1+1e-9) {
		t.Errorf("proved %v, exact %v, %v against %v", proved, stopped.Exact, price, floor)
	}
}

func TestEqualSchedulesPayLate(t *testing.T) {
	c := testCase{needs: []float64{5, 110}}
	c.add(100, 400, 1)
	c.add(10, 100, 1)
	if got, _ := c.cheapest(t); !slices.Equal(got.Purchases, []Purchase{{0, 1, 1}, {1, 0, 1}}) {
		t.Errorf("got %+v", got)
	}
}

func BenchmarkEstimate(b *testing.B) {
	c := testCase{needs: []float64{173, 225, 292, 380, 494}}
	c.add(10, 3600, 0.83)
	c.add(100, 16200, 0.83)
	c.add(400, 40800, 0.83)
	table := c.table()
	for b.Loop() {
		table.Estimate(c.needs)
	}
}
