package document

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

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

func (n *draft) among(rows []int) []int {
	if len(rows) == 0 {
		return Span(0, len(n.Sites))
	}
	return rows
}

// ToHub adds a demand from each site to the hub, and returns how many.
func (d *Document) ToHub(hub int, t Traffic) (int, error) {
	return d.generate("Demands to a hub", t, func(n *draft, sites []int) ([]model.Demand, error) {
		amounts, err := n.siteFigures(sites, t.Column, t.Amount)
		if err != nil {
			return nil, err
		}
		var demands []model.Demand
		for i, site := range sites {
			if site != hub && amounts[i] > 0 {
				demands = append(demands, n.demand(site, hub, amounts[i]))
			}
		}
		return demands, nil
	})
}

// FullMesh adds a demand between each pair of sites, and returns how many.
func (d *Document) FullMesh(t Traffic) (int, error) {
	return d.generate("Full mesh", t, func(n *draft, sites []int) ([]model.Demand, error) {
		return n.mesh(sites, func(int, int) float64 { return t.Amount })
	})
}

// ByWeights shares a total among the pairs of sites in proportion to the product
// of their weights, which is the gravity model. It returns how many demands it added.
func (d *Document) ByWeights(t Traffic) (int, error) {
	return d.generate("Demands by weights", t, func(n *draft, sites []int) ([]model.Demand, error) {
		weights, err := n.siteFigures(sites, t.Column, 1)
		if err != nil {
			return nil, err
		}
		var sum, products float64
		for _, weight := range weights {
			products, sum = products+sum*weight, sum+weight
		}
		return n.mesh(sites, func(i, j int) float64 { return tidy(t.Amount * (weights[i] * weights[j] / products)) })
	})
}

func (d *Document) generate(label string, t Traffic, build func(*draft, []int) ([]model.Demand, error)) (added int, err error) {
	err = d.edit(label, func(n *draft) error {
		demands, err := build(n, n.among(t.Sites))
		if err != nil {
			return err
		}
		added = len(demands)
		if added == 0 {
			return errors.New("That makes no demands. It takes two sites and traffic above 0.")
		}
		if t.Replace {
			n.Demands = nil
		}
		n.Demands, n.selection = append(n.Demands, demands...), Selection{}
		n.NameUnnamed()
		return nil
	})
	return added, err
}

func (n *draft) demand(from, to int, amount float64) model.Demand {
	return model.Demand{From: n.Sites[from].Name, To: n.Sites[to].Name, Amount: model.Some(amount)}
}

func (n *draft) mesh(sites []int, amount func(i, j int) float64) ([]model.Demand, error) {
	if pairs := len(sites) * (len(sites) - 1) / 2; pairs > mostDemands {
		return nil, fmt.Errorf("%d sites make %d demands, and the most is %d. Select fewer sites first.", len(sites), pairs, mostDemands)
	}
	var demands []model.Demand
	for i := range sites {
		for j := i + 1; j < len(sites); j++ {
			if size := amount(i, j); size > 0 {
				demands = append(demands, n.demand(sites[i], sites[j], size))
			}
		}
	}
	return demands, nil
}

// siteFigures returns a factor times each site's number in a column, where a blank
// is 0. With no column, each site gets the factor.
func (n *draft) siteFigures(sites []int, column string, factor float64) ([]float64, error) {
	figures := slices.Repeat([]float64{factor}, len(sites))
	if column == "" {
		return figures, nil
	}
	for i, site := range sites {
		figure, err := ReadTraffic(n.Settings, n.Cell(model.SitesTable, site, column))
		if err == nil && figure.Value < 0 {
			err = errors.New("it must be 0 or more")
		}
		if err != nil {
			return nil, fmt.Errorf("Site %q, %s: %w", n.Sites[site].Name, column, err)
		}
		figures[i] = tidy(figure.Value * factor)
	}
	return figures, nil
}

// FigureColumns returns the user's own columns of the sites whose filled cells are mostly numbers.
func (d *Document) FigureColumns() []string {
	var names []string
	for _, column := range d.Network().Columns(model.SitesTable) {
		lead := 0
		for row := 0; column.Extra && row < len(d.Network().Sites); row++ {
			if figure, err := ReadTraffic(d.Network().Settings, d.Network().Sites[row].Extra[column.Name]); err != nil {
				lead--
			} else if figure.Filled {
				lead++
			}
		}
		if lead > 0 {
			names = append(names, column.Name)
		}
	}
	return names
}

// AddColumn gives a table a column of the user's own.
func (d *Document) AddColumn(table model.Table, name string) error {
	return d.edit("Add column", func(n *draft) error {
		if fold(name) == "" || slices.ContainsFunc(n.Columns(table), func(c model.Column) bool { return fold(c.Name) == fold(name) }) {
			return errors.New("Give the column a name that no other column has.")
		}
		if n.ExtraColumns == nil {
			n.ExtraColumns = map[model.Table][]string{}
		}
		n.ExtraColumns[table] = append(n.ExtraColumns[table], name)
		return nil
	})
}

// ScaleTraffic multiplies demands by a factor. No rows means all.
func (d *Document) ScaleTraffic(rows []int, factor float64) error {
	return d.edit("Scale traffic", func(n *draft) error {
		if len(rows) == 0 {
			rows = Span(0, len(n.Demands))
		}
		for _, row := range rows {
			amount := &n.Demands[row].Amount
			amount.Value = tidy(amount.Value * factor)
			if !(factor > 0) || math.IsInf(amount.Value, 0) {
				return errors.New("The factor must be more than 0, such as 1.3 for 30% of growth.")
			}
		}
		return nil
	})
}

// tidy drops the last digits of a product, so that 3 × 1.1 reads 3.3.
func tidy(value float64) float64 {
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 13, 64), 64)
	return tidied
}
