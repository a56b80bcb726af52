package format

import "trunkline/model"

// PartUse returns "6 used, 2 free" for a year counted from 1.
func PartUse(stock *model.PartStock, year int) string {
	return Whole(stock.Used[year-1]) + " used, " + Whole(stock.Free(year)) + " free"
}
