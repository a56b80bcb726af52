package purchases

import (
	"cmp"
	"slices"

	"trunkline/model/internal/hardware"
	"trunkline/model/internal/loads"
)

// Stock is one part on one link or site.
type Stock struct {
	Element        loads.Element
	Part           string
	Spare          int
	Provided, Used []int // up to each year; Provided has the spare ones in it
}

// Stocks counts the parts that are spare, and those that some orders provide and use.
// They come by link and then by site, and there in the order of the parts.
func (m *Market) Stocks(orders []Order) []Stock {
	type key struct{ element, part int }
	stocks, years := map[key]*Stock{}, m.list.Years()
	var keys []key
	stockOf := func(e, part int) *Stock {
		k := key{e, part}
		if stocks[k] == nil {
			stocks[k] = &Stock{Element: m.element(e), Part: m.parts[part], Provided: make([]int, years), Used: make([]int, years)}
			keys = append(keys, k)
		}
		return stocks[k]
	}
	use := func(e int, amounts []hardware.Amount, line Line) {
		for _, a := range amounts {
			addFrom(stockOf(e, a.Part).Used, line.Year, line.Count, a.Count)
		}
	}
	for e, terms := range m.terms {
		for _, a := range terms.Spare {
			stock := stockOf(e, a.Part)
			stock.Spare += a.Count
			addFrom(stock.Provided, 0, 1, a.Count)
		}
	}
	for i := range orders {
		e := m.number(orders[i].Element)
		for _, line := range orders[i].Lines {
			item := &m.list.Items[line.Offer.Item]
			for _, a := range item.Provides {
				addFrom(stockOf(e, a.Part).Provided, line.Year, line.Count, a.Count)
			}
			use(e, item.Needs, line)
			if e < len(m.ends) {
				use(len(m.ends)+m.ends[e][0], item.NeedsAtEnds, line)
				use(len(m.ends)+m.ends[e][1], item.NeedsAtEnds, line)
			}
		}
	}
	slices.SortFunc(keys, func(a, b key) int { return cmp.Or(cmp.Compare(a.element, b.element), cmp.Compare(a.part, b.part)) })
	list := make([]Stock, len(keys))
	for i, k := range keys {
		list[i] = *stocks[k]
	}
	return list
}

// addFrom adds the parts of some pieces to a year and those after it.
func addFrom(counts []int, year, pieces, each int) {
	for ; year < len(counts); year++ {
		counts[year] += pieces * each
	}
}

// Check returns the first part that some orders use more of than there is, or nil.
func (m *Market) Check(orders []Order) *Shortage {
	for _, stock := range m.Stocks(orders) {
		for year, used := range stock.Used {
			if used > stock.Provided[year] {
				return &Shortage{Element: stock.Element, Part: stock.Part}
			}
		}
	}
	return nil
}
