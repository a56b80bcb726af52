package drawing

import (
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// coloring is a measure of links and sites, with the colours for it.
type coloring struct {
	link, site func(row int) (paint.Color, bool)
	plain      string // what a used link without a colour means
	legend     []legendEntry
	overloaded []int // links
}

// colorer chooses what colour shows, and the colours for it.
type colorer struct {
	*state
	palette *Palette
}

func (c colorer) coloring() coloring {
	o := c.planned()
	limited := slices.ContainsFunc(o.links, func(u *model.Usage) bool { return u != nil && u.Capacity.Filled })
	switch {
	case c.plan == nil || c.outOfDate || len(c.plan.Links) == 0:
		return uncolored()
	case c.failure != nil && (limited || len(c.failure.Overloaded) > 0):
		return c.colorByUtilization("Utilization in this failure", c.loadOf)
	case c.failure != nil:
		return uncolored()
	case c.options.ColorBy == ByLoss:
		return c.colorByLoss()
	case c.today == nil && (c.options.ColorBy == ByCost || !limited): // without capacities, nothing has a utilization
		cost := func(usages []*model.Usage) (costs []float64) {
			for _, u := range usages {
				costs = append(costs, 0)
				if u != nil {
					costs[len(costs)-1] = u.Cost
				}
			}
			return costs
		}
		colors := colorByAmount(cost(o.links), cost(o.sites), c.palette.amount, c.costTitle(), c.settings.Currency)
		colors.plain = "Costs nothing"
		return colors
	case c.options.ColorBy == ByPeakUtilization:
		return c.colorByUtilization(ByPeakUtilization.String(), func(_ Item, u *model.Usage) float64 { return u.Peak() })
	default:
		return c.colorByUtilization(ByUtilization.String(), c.loadOf)
	}
}

func (c colorer) colorByUtilization(title string, load func(Item, *model.Usage) float64) coloring {
	overloaded, bands := c.overloaded(), BandsOf(c.settings)
	of := func(table model.Table, usages []*model.Usage) func(int) (paint.Color, bool) {
		return func(row int) (paint.Color, bool) {
			if overloaded[Item{table, row}] {
				return c.palette.hottest(), true
			}
			u := usages[row]
			return c.palette.Bands[bands.of(load(Item{table, row}, u)/u.Capacity.Value)], u.Capacity.Value > 0
		}
	}
	colors := coloring{
		link: of(model.LinksTable, c.planned().links), site: of(model.SitesTable, c.planned().sites), plain: "No capacity limit",
		legend: []legendEntry{bands.legend(title, c.palette)},
	}
	if len(overloaded) > 0 {
		outlined := sample{line: paint.Stroke{Color: c.palette.hottest(), Width: 3}, ring: c.palette.Text}
		colors.legend = append(colors.legend, legendEntry{samples: []sample{outlined}, label: "Overloaded (" + Figure(float64(len(overloaded))) + ")"})
	}
	for row := range c.links {
		if overloaded[Item{model.LinksTable, row}] {
			colors.overloaded = append(colors.overloaded, row)
		}
	}
	if c.today != nil {
		colors.plain = "Capacity not known"
	}
	return colors
}

// colorByLoss counts at a site only the traffic that passes, since no plan can save what ends there.
func (c colorer) colorByLoss() coloring {
	losses := c.lossesOnFailure()
	if losses.links == nil {
		return uncolored()
	}
	avoidable := func(failures []model.Failure) (amounts []float64) {
		for _, f := range failures {
			amounts = append(amounts, f.Lost-f.Ending)
			if f.Lost-f.Ending <= model.Slack*f.Lost {
				amounts[len(amounts)-1] = 0
			}
		}
		return amounts
	}
	colors := colorByAmount(avoidable(losses.links), avoidable(losses.sites), c.palette.loss, ByLoss.String(), c.settings.CapacityUnit)
	colors.plain = "Nothing lost on failure"
	if len(colors.legend) > 0 {
		colors.plain = "Nothing lost"
	}
	if slices.ContainsFunc(losses.sites, func(f model.Failure) bool { return f.Ending > 0 }) {
		colors.legend = append(colors.legend, dotEntry(c.palette.Card, c.palette.Text, "Loses only its own traffic"))
	}
	return colors
}

func uncolored() coloring {
	none := func(int) (paint.Color, bool) { return paint.Color{}, false }
	return coloring{link: none, site: none}
}

// colorByAmount colours by the square root, and ends the scale below outliers,
// because a few large amounts would leave all the others alike. What has none gets no colour.
func colorByAmount(links, sites []float64, colors ramp, title, unit string) coloring {
	amounts := slices.DeleteFunc(slices.Concat(links, sites), func(amount float64) bool { return !(amount > 0) || math.IsInf(amount, 1) })
	if len(amounts) == 0 {
		return uncolored()
	}
	slices.Sort(amounts)
	top, beyond := amounts[len(amounts)-1], ""
	if usual := amounts[len(amounts)*95/100]; top > 10*usual {
		top, beyond = 2*usual, "+"
	}
	step := RoundStep(top / 20)
	top = 4 * step * math.Ceil(top/step/4)
	of := func(amounts []float64) func(int) (paint.Color, bool) {
		return func(row int) (paint.Color, bool) { return colors.at(math.Sqrt(amounts[row] / top)), amounts[row] > 0 }
	}
	return coloring{link: of(links), site: of(sites), legend: []legendEntry{rampEntry(title, colors, [3]string{"0", BriefAmong(top/4, top), Brief(top) + beyond}, unit)}}
}
