// Package sweep plans a network for a range of traffic, or of one item's price, and says where the design changes.
package sweep

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/generate"
	"trunkline/app/internal/tabular"
	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/model/heading"
)

// Subject is what a sweep varies in a network: a factor on all traffic, or an item's price.
type Subject struct {
	Network *model.Network
	item    int // a row of the catalog, or -1 for the traffic
}

// Traffic varies a factor on every demand and its forecast.
func Traffic(n *model.Network) Subject { return Subject{n, -1} }

// Price varies the first price that a row of the catalog has. Its other prices follow in proportion.
func Price(n *model.Network, item int) Subject { return Subject{n, item} }

// ItemNames returns a name for each row of the catalog. Items that share one get their catalog's, and if need be a number.
func ItemNames(n *model.Network) []string {
	names, plain, seen := make([]string, len(n.Catalog)), map[string]int{}, map[string]int{}
	for i := range n.Catalog {
		plain[n.Catalog[i].Name]++
	}
	for i := range n.Catalog {
		name := n.Catalog[i].Name
		if plain[name] > 1 {
			name = tabular.WithUnit(name, n.Catalog[i].Catalog)
		}
		seen[name]++
		names[i] = name
		if seen[name] > 1 {
			names[i] += " #" + strconv.Itoa(seen[name])
		}
	}
	return names
}

// PriceOf is [Price] for one of [ItemNames], in any letter case unless several match so.
func PriceOf(n *model.Network, name string) (Subject, error) {
	names := ItemNames(n)
	var alike []int
	for i := range names {
		if strings.EqualFold(names[i], name) {
			alike = append(alike, i)
		}
	}
	switch exact := slices.Index(names, name); {
	case exact >= 0:
		return Price(n, exact), nil
	case len(alike) == 1:
		return Price(n, alike[0]), nil
	case len(names) == 0:
		return Subject{}, errors.New("the network has no catalog, so there is no price to vary")
	default:
		return Subject{}, fmt.Errorf("there is no item %q. The catalog has %s", name, wording.Some(names, 20))
	}
}

// IsPrice reports whether an item's price varies, and not the traffic.
func (s Subject) IsPrice() bool { return s.item >= 0 }

// Item names the item whose price varies, or is "".
func (s Subject) Item() string {
	if !s.IsPrice() {
		return ""
	}
	return ItemNames(s.Network)[s.item]
}

var priceColumns = []string{heading.Price, heading.MonthlyPrice, heading.PricePerKm, heading.MonthlyPricePerKm}

func pricesOf(item *model.Item) []*model.Optional {
	return []*model.Optional{&item.Price, &item.MonthlyPrice, &item.PricePerKm, &item.MonthlyPricePerKm}
}

// leading returns which of the item's prices is the one that varies.
func (s Subject) leading() int {
	return max(0, slices.IndexFunc(pricesOf(&s.Network.Catalog[s.item]), func(price *model.Optional) bool { return price.Value > 0 }))
}

// Today returns the value that the network has.
func (s Subject) Today() float64 {
	if !s.IsPrice() {
		return 1
	}
	return pricesOf(&s.Network.Catalog[s.item])[s.leading()].Value
}

// Title names the values: "Traffic factor", or "Price of 400G wave (EUR)".
func (s Subject) Title() string {
	if !s.IsPrice() {
		return "Traffic factor"
	}
	return tabular.WithUnit(priceColumns[s.leading()]+" of "+s.Item(), s.Network.Settings.Currency)
}

// Name words one value, as the name of a scenario.
func (s Subject) Name(value float64) string {
	if !s.IsPrice() {
		return "Traffic × " + wording.Number(value)
	}
	return s.Item() + " at " + wording.Number(value)
}

// Explanation says in sentences what the values stand for.
func (s Subject) Explanation() string {
	if !s.IsPrice() {
		return "Every demand is multiplied by the factor."
	}
	text := fmt.Sprintf("The %s of %s is %s now.", strings.ToLower(priceColumns[s.leading()]), s.Item(),
		strings.TrimSpace(wording.Number(s.Today())+" "+s.Network.Settings.Currency))
	var others []string
	for i, price := range pricesOf(&s.Network.Catalog[s.item]) {
		if i != s.leading() && price.Value > 0 {
			others = append(others, strings.ToLower(priceColumns[i]))
		}
	}
	if len(others) > 0 {
		text += " Its " + strings.Join(others, " and ") + " will change in proportion."
	}
	return text
}

// At returns a copy of the network with a value in place of today's.
func (s Subject) At(value float64) (*model.Network, error) {
	n := s.Network.Clone()
	switch {
	case value == s.Today():
		return n, nil
	case !s.IsPrice():
		return n, generate.ScaleTraffic(nil, value).Change(&edit.Draft{Network: n})
	}
	for i, price := range pricesOf(&n.Catalog[s.item]) {
		if i == s.leading() {
			*price = model.Some(value)
		} else if price.Value > 0 {
			price.Value = wording.Significant(price.Value*value/s.Today(), 13)
		}
	}
	return n, nil
}

// Read reads one end of a range: a factor or a price, or a percentage of today's.
func (s Subject) Read(text string) (float64, error) {
	column, example := model.Column{Kind: model.NumberKind}, "a factor above 0, such as 2 or 200%"
	if s.IsPrice() {
		column, example = model.Column{Name: priceColumns[s.leading()], Kind: model.MoneyKind}, "a price, or a share of today's such as 50%"
	}
	number, isShare := strings.CutSuffix(strings.TrimSpace(text), "%")
	cell, err := importers.ParseCell(s.Network.Settings, column, number)
	value, notNumber := strconv.ParseFloat(cell, 64)
	// "+50%" would mean half as much again, and not half.
	if err != nil || notNumber != nil || value < 0 || value == 0 && !s.IsPrice() || strings.HasPrefix(number, "+") {
		return 0, fmt.Errorf("%q will not do. Give %s", text, example)
	}
	if !isShare {
		return value, nil
	}
	if s.Today() == 0 {
		return 0, fmt.Errorf("%s costs nothing now, so give a price in place of %q", s.Item(), text)
	}
	return wording.Significant(value/100*s.Today(), 13), nil
}

// The number of values that a sweep has unless the user says otherwise, and may have.
const (
	DefaultSteps = 7
	MostSteps    = 101
)

// DefaultRange returns ends that put today's value on one of [DefaultSteps].
func (s Subject) DefaultRange() (from, to string) {
	if s.IsPrice() {
		return "50%", "200%"
	}
	return "0.5", "2"
}

// Range returns so many values at even distances, from the lower end up.
func Range(from, to float64, steps int) ([]float64, error) {
	if steps < 2 || steps > MostSteps {
		return nil, fmt.Errorf("a sweep takes 2 to %d steps, not %d", MostSteps, steps)
	}
	low, high, values := min(from, to), max(from, to), make([]float64, steps)
	step := (high - low) / float64(steps-1)
	scale := math.Pow10(max(3, 2-int(math.Floor(math.Log10(max(step, 1e-12))))))
	for i := range values { // rounded, so that the value that is shown is the one that is planned for
		values[i] = math.Round((low+step*float64(i))*scale) / scale
	}
	values[0], values[steps-1] = low, high
	if !slices.IsSorted(values) || len(slices.Compact(slices.Clone(values))) < steps {
		return nil, errors.New("the two ends of the range must differ")
	}
	return values, nil
}
