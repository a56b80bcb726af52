// Package generate makes many rows at once: demands, candidate links and a catalog to start from.
package generate

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// mostDemands stops a mesh that no laptop could plan before it fills the memory.
const mostDemands = 500_000

// Traffic describes demands to generate.
type Traffic struct {
	Sites []int // the rows of the sites that take part; none means all
	// Amount is each demand's size, or the factor on Column, or for ByWeights the total.
	Amount float64
	// Column is a column of the sites that holds each one's traffic to the hub, or its weight.
	Column  string
	Replace bool // delete the demands that there are
}

// Rows are generated rows, ready to add to the network that they were made for.
type Rows struct {
	Count int
	Add   edit.Edit
}

// ToHub makes a demand from each site to the hub.
func (t Traffic) ToHub(n *model.Network, hub int) (Rows, error) {
	sites := selection.OrAll(t.Sites, len(n.Sites))
	amounts, err := siteFigures(n, sites, t.Column, t.Amount)
	if err != nil {
		return Rows{}, err
	}
	var demands []model.Demand
	for i, site := range sites {
		if site != hub && amounts[i] > 0 {
			demands = append(demands, demand(n, site, hub, amounts[i]))
		}
	}
	return t.rows("Demands to a hub", demands)
}

// FullMesh makes a demand between each pair of sites.
func (t Traffic) FullMesh(n *model.Network) (Rows, error) {
	demands, err := mesh(n, selection.OrAll(t.Sites, len(n.Sites)), func(int, int) float64 { return t.Amount })
	if err != nil {
		return Rows{}, err
	}
	return t.rows("Full mesh", demands)
}

// ByWeights shares a total among the pairs of sites in proportion to the product
// of their weights, which is the gravity model.
func (t Traffic) ByWeights(n *model.Network) (Rows, error) {
	sites := selection.OrAll(t.Sites, len(n.Sites))
	weights, err := siteFigures(n, sites, t.Column, 1)
	if err != nil {
		return Rows{}, err
	}
	var sum, products float64
	for _, weight := range weights {
		products, sum = products+sum*weight, sum+weight
	}
	demands, err := mesh(n, sites, func(i, j int) float64 { return trimDigits(t.Amount * (weights[i] * weights[j] / products)) })
	if err != nil {
		return Rows{}, err
	}
	return t.rows("Demands by weights", demands)
}

func (t Traffic) rows(label string, demands []model.Demand) (Rows, error) {
	if len(demands) == 0 {
		return Rows{}, errors.New("That makes no demands. It takes two sites and traffic above 0.")
	}
	return Rows{len(demands), edit.Edit{Label: label, Change: func(d *edit.Draft) {
		n := d.Network
		if t.Replace {
			n.Demands = nil
		}
		n.Demands, d.Selection = append(n.Demands, demands...), selection.Set{}
		n.NameUnnamed()
	}}}, nil
}

func demand(n *model.Network, from, to int, amount float64) model.Demand {
	return model.Demand{From: n.Sites[from].Name, To: n.Sites[to].Name, Amount: model.Some(amount)}
}

func mesh(n *model.Network, sites []int, amount func(i, j int) float64) ([]model.Demand, error) {
	if pairs := len(sites) * (len(sites) - 1) / 2; pairs > mostDemands {
		return nil, fmt.Errorf("%d sites make %d demands, and the most is %d. Select fewer sites first.", len(sites), pairs, mostDemands)
	}
	var demands []model.Demand
	for i := range sites {
		for j := i + 1; j < len(sites); j++ {
			if size := amount(i, j); size > 0 {
				demands = append(demands, demand(n, sites[i], sites[j], size))
			}
		}
	}
	return demands, nil
}

// siteFigures returns a factor times each site's number in a column, where a blank
// is 0. With no column, each site gets the factor.
func siteFigures(n *model.Network, sites []int, column string, factor float64) ([]float64, error) {
	figures := slices.Repeat([]float64{factor}, len(sites))
	if column == "" {
		return figures, nil
	}
	for i, site := range sites {
		figure, err := edit.ReadTraffic(n.Settings, n.Cell(model.SitesTable, site, column))
		if err == nil && figure.Value < 0 {
			err = errors.New("it must be 0 or more")
		}
		if err != nil {
			return nil, fmt.Errorf("Site %q, %s: %w", n.Sites[site].Name, column, err)
		}
		figures[i] = trimDigits(figure.Value * factor)
	}
	return figures, nil
}

// FigureColumns returns the user's own columns of the sites whose filled cells are mostly numbers.
func FigureColumns(n *model.Network) []string {
	var names []string
	for _, column := range n.Columns(model.SitesTable) {
		numbersOverWords := 0
		for row := 0; column.Extra && row < len(n.Sites); row++ {
			if figure, err := edit.ReadTraffic(n.Settings, n.Sites[row].Extra[column.Name]); err != nil {
				numbersOverWords--
			} else if figure.Filled {
				numbersOverWords++
			}
		}
		if numbersOverWords > 0 {
			names = append(names, column.Name)
		}
	}
	return names
}

// ScaleTraffic multiplies demands by a factor. No rows means all.
func ScaleTraffic(rows []int, factor float64) edit.Checked {
	return edit.Checked{Label: "Scale traffic", Change: func(d *edit.Draft) error {
		for _, row := range selection.OrAll(rows, len(d.Network.Demands)) {
			demand := &d.Network.Demands[row]
			amounts := []*float64{&demand.Amount.Value}
			for year := range demand.Forecast {
				amounts = append(amounts, &demand.Forecast[year])
			}
			for _, amount := range amounts {
				*amount = trimDigits(*amount * factor)
				if !(factor > 0) || math.IsInf(*amount, 0) {
					return errors.New("The factor must be more than 0, such as 1.3 for 30% of growth.")
				}
			}
		}
		return nil
	}}
}

// trimDigits drops the last digits of a product, so that 3 × 1.1 reads 3.3.
func trimDigits(value float64) float64 {
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 13, 64), 64)
	return tidied
}
