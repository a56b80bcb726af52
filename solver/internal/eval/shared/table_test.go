package shared

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTableEqualsADenseOne(t *testing.T) {
	const rows, failures = 4, 100
	random := rand.New(rand.NewPCG(1, 2))
	sparse, dense := newTable(rows, failures), [rows][failures]int64{}
	for range 5000 {
		row, failure := random.Int32N(rows), random.Int32N(failures)
		amount := random.Int64N(50) - dense[row][failure]
		sparse.add(row, []int32{failure}, amount)
		dense[row][failure] += amount
		powers := 0.0
		for _, cell := range dense[row] {
			powers += power(cell)
		}
		most, _ := sparse.highest(row)
		if most != slices.Max(dense[row][:]) || sparse.at(row, failure) != dense[row][failure] || math.Abs(sparse.powers(row)-powers) > 1e-9*powers {
			t.Fatalf("the highest of %v is said to be %d", dense[row], most)
		}
	}
}

func TestTableHoldsOnlyThePagesThatWereWritten(t *testing.T) {
	table := newTable(10_000, 10_000)
	table.add(7, []int32{0, 1, 9_999}, 5)
	if len(table.pages) != 3 || table.at(8, 0) != 0 {
		t.Errorf("there are %d pages, want the blank one and two more", len(table.pages))
	}
}
