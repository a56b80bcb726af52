package wording

import (
	"strings"

	"trunkline/model"
)

// PartUse returns "100G port: 6 of 8 used, 2 free" for a year counted from 1.
func PartUse(stock *model.PartStock, year int) string {
	words := stock.Part + ": " + Number(float64(stock.Used[year-1])) + " of " + Number(float64(stock.Provided[year-1])) + " used"
	if free := stock.Free(year); free > 0 {
		words += ", " + Number(float64(free)) + " free"
	}
	return words
}

// FreeParts returns "2 × 100G port, 1 × slot" for what is left on one link or site in a year, or "" if nothing is.
func FreeParts(stocks []model.PartStock, year int) string {
	var free []string
	for i := range stocks {
		if count := stocks[i].Free(year); count > 0 {
			free = append(free, pieces(count, stocks[i].Part))
		}
	}
	return strings.Join(free, ", ")
}

func pieces(count int, name string) string { return Fixed(float64(count), 0) + " × " + name }
