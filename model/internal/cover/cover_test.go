package cover

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// pricings are ways to price a catalog that leave many mixes nearly as cheap as the best.
var pricings = []struct {
	name  string
	piece func(random *rand.Rand, capacity float64) Piece
}{
	{"proportional", func(_ *rand.Rand, c float64) Piece { return Piece{c, 100 * c} }},
	{"rounded per km", func(_ *rand.Rand, c float64) Piece { return Piece{c, 100*c + 93*math.Round(10*c)/100} }},
	{"within 1%", func(r *rand.Rand, c float64) Piece { return Piece{c, c * (99 + 2*r.Float64())} }},
	{"base price", func(_ *rand.Rand, c float64) Piece { return Piece{c, 100*c + 50} }},
	{"rebate", func(_ *rand.Rand, c float64) Piece { return Piece{c, max(100*c-20, 99*c)} }},
	{"slight discount", func(_ *rand.Rand, c float64) Piece { return Piece{c, 100 * math.Pow(c, 0.995)} }},
	{"near tens", func(r *rand.Rand, c float64) Piece {
		c = (10_000*math.Ceil(c/10) + float64(r.IntN(9))) / 1000
		return Piece{c, 100 * c}
	}},
	{"one size", func(_ *rand.Rand, c float64) Piece {
		c = (40_000 + math.Round(c)) / 1000
		return Piece{c, 100 * c}
	}},
}

// catalog draws capacities up to largest, in multiples of 1/perUnit, or with all their digits if that is 0.
func catalog(random *rand.Rand, pricing, count int, largest, perUnit float64) []Piece {
	pieces := make([]Piece, count)
	for i := range pieces {
		capacity := largest * (0.004 + 0.996*random.Float64())
		if perUnit > 0 {
			capacity = math.Ceil(capacity*perUnit) / perUnit
		}
		pieces[i] = pricings[pricing].piece(random, capacity)
	}
	return pieces
}

func never(int) bool { return false }

// cheapestByThousandths fills in the price of every need up to most thousandths.
func cheapestByThousandths(pieces []Piece, most int) []float64 {
	prices := make([]float64, most+1)
	for need := 1; need <= most; need++ {
		prices[need] = math.Inf(1)
	}
	for _, p := range pieces {
		size := int(math.Round(1000 * p.Capacity))
		for need := 1; need <= most; need++ {
			if price := p.Price + prices[max(0, need-size)]; price < prices[need] {
				prices[need] = price
			}
		}
	}
	return prices
}

// priceOf adds up a mix, which must cover need.
func priceOf(t *testing.T, pieces []Piece, mix Mix, need float64) (price float64) {
	t.Helper()
	capacity := 0.0
	for i, count := range mix.Counts {
		capacity, price = capacity+float64(count)*pieces[i].Capacity, price+float64(count)*pieces[i].Price
	}
	if capacity < need*(1-1e-12) || math.Abs(price-mix.price) > 1e-11*price {
		t.Fatalf("the mix for %v carries %v and costs %v, but is said to cost %v", need, capacity, price, mix.price)
	}
	return price
}

func TestMixesAgreeWithATableOfEveryNeed(t *testing.T) {
	const most = 200_000
	for pricing := range pricings {
		t.Run(pricings[pricing].name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, uint64(pricing)))
			for _, count := range []int{3, 8, 20, 50} {
				pieces := catalog(random, pricing, count, 60, 1000)
				// The same catalog in thirds has no common unit.
				thirds := make([]Piece, count)
				for i, p := range pieces {
					thirds[i] = Piece{p.Capacity / 3, p.Price}
				}
				prices, cache := cheapestByThousandths(pieces, most), new(Cache)
				for range 12 {
					thousandths := 1 + random.IntN(most)
					need := (float64(thousandths) - 0.5) / 1000
					checkMixes(t, cache.Table(pieces), need, prices[thousandths])
					checkMixes(t, cache.Table(thirds), need/3, prices[thousandths])
				}
			}
		})
	}
}

func checkMixes(t *testing.T, table *Table, need, want float64) {
	t.Helper()
	estimate, capacity, exact := table.Estimate(need)
	above := func(price float64) float64 { return price/want - 1 }
	if capacity < need || above(estimate) < -1e-11 || exact && above(estimate) > 2*table.precision()+1e-11 {
		t.Fatalf("the estimate for %v is %v for %v (exact: %v), and the cheapest is %v", need, estimate, capacity, exact, want)
	}
	near, proved := table.Near(need, never)
	if price := priceOf(t, table.given, near, need); !proved || above(price) > Tolerance || price > estimate*(1+1e-11) {
		t.Fatalf("the near mix for %v costs %v (proved: %v), the estimate %v, and the cheapest %v", need, price, proved, estimate, want)
	}
	cheapest := table.Cheapest(need, near, never)
	if price := priceOf(t, table.given, cheapest, need); !cheapest.Exact || above(price) > 2*table.precision()+1e-11 {
		t.Fatalf("the mix for %v costs %v (exact: %v), and the cheapest %v", need, price, cheapest.Exact, want)
	}
	floor := newFloor(table.pieces)
	if got := floor.at(table.size(need)); above(got) > 1e-11 {
		t.Fatalf("the floor at %v is %v, and the cheapest mix %v", need, got, want)
	}
}

// Far up, the cheapest mix is that of a smaller need with more of the best piece.
func TestHugeNeedsAddTheBestPiece(t *testing.T) {
	const most, periods = 2_000_000, 1e6
	for pricing := range pricings[:6] {
		random := rand.New(rand.NewPCG(2, uint64(pricing)))
		pieces := catalog(random, pricing, 12, 1.3, 1000)
		table, prices := new(Cache).Table(pieces), cheapestByThousandths(pieces, most)
		table.size(1)
		best := pieces[table.pieces[0].index]
		for range 10 {
			thousandths := most - random.IntN(2000)
			checkMixes(t, table, (float64(thousandths)-0.5)/1000+periods*best.Capacity, prices[thousandths]+periods*best.Price)
		}
	}
}

func TestAStoppedSearchClaimsNothing(t *testing.T) {
	const need = 1234.5678
	pieces := catalog(rand.New(rand.NewPCG(3, 4)), 1, 200, 800, 1000)
	table, always := new(Cache).Table(pieces), func(int) bool { return true }
	near, proved := table.Near(need, always)
	cheapest := table.Cheapest(need, near, always)
	if proved || near.Exact || cheapest.Exact || priceOf(t, pieces, cheapest, need) > priceOf(t, pieces, near, need) {
		t.Errorf("got %+v (proved: %v), and then %+v", near, proved, cheapest)
	}
}

func TestEstimatesRiseWithTheNeedAndStayClose(t *testing.T) {
	for _, outlier := range []Piece{{0.001, 0.2}, {1e6, 0.999e8}, {1e6, 1e9}} {
		pieces := append(catalog(rand.New(rand.NewPCG(5, 6)), 1, 200, 800, 1000), outlier)
		table, last := new(Cache).Table(pieces), 0.0
		for need := 50.0; need < 1e7; need *= 1.003 {
			price := priceOf(t, pieces, table.EstimatedMix(need), need)
			if price < last*(1-1e-11) || price > 109.3*need*1.02 {
				t.Fatalf("with %v, %v costs %v, after %v", outlier, need, price, last)
			}
			last = price
		}
	}
}

func BenchmarkMix(b *testing.B) {
	for pricing := range pricings {
		for _, perUnit := range []float64{1000, 0} {
			random := rand.New(rand.NewPCG(7, 8))
			table := new(Cache).Table(catalog(random, pricing, 200, 800, perUnit))
			for _, exact := range []bool{false, true} {
				b.Run(fmt.Sprintf("%s/decimal=%v/exact=%v", pricings[pricing].name, perUnit > 0, exact), func(b *testing.B) {
					random, inexact := rand.New(rand.NewPCG(9, 10)), 0.0
					for b.Loop() {
						need := 50 * math.Pow(1000, random.Float64())
						mix, _ := table.Near(need, never)
						if exact && !table.Cheapest(need, mix, never).Exact {
							inexact++
						}
					}
					b.ReportMetric(inexact/float64(b.N), "inexact/op")
				})
			}
		}
	}
}
