package audit

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

// maxCompared bounds the items that are held against each other.
const maxCompared = 3000

// itemChecker audits the items of one price list.
type itemChecker struct {
	t       *table.Table
	draft   *draft.Draft
	log     findings.Scope
	rows    []int
	items   []model.Item
	foreign bool // it is not laid out as the template, whose rules its author need not know
}

func checkItems(t *table.Table, d *draft.Draft, figures vocab.Figures, log findings.Scope) {
	if t.Role != schema.Catalog {
		return
	}
	c := itemChecker{t, d, log, d.RowsOf(t, model.CatalogTable), d.Network.Catalog, !t.FollowsTemplate()}
	c.checkNamedRates()
	c.checkOptics()
	if len(c.rows) <= maxCompared {
		c.checkTwins()
	}
	if !c.foreign {
		return
	}
	c.warn("the names of these items say more than is read, so they may be fees, packs or rates, and not capacity at that price: %s. Work that into the prices, or delete them.",
		func(item *model.Item) bool { return figures.ConditionInItem(item.Name) != "" })
	c.warn("these items cost 0, so the plan takes all that it needs of them for nothing: %s. Fill in their price, or delete them, unless they are free.",
		func(item *model.Item) bool { return isPriced(item) && d.PieceCost(item, 1) == 0 })
	c.checkMissingCharges()
	if len(c.rows) <= maxCompared {
		c.checkProportions()
	}
}

// warn names the items that pass a test, if any do.
func (c itemChecker) warn(format string, test func(*model.Item) bool) {
	var names []string
	where := ""
	for _, at := range c.rows {
		if test(&c.items[at]) {
			names, where = append(names, c.items[at].Name), cmp.Or(where, c.draft.Origins[model.CatalogTable][at].Where(""))
		}
	}
	if len(names) > 0 {
		c.log.At(model.Warning, where, format, values.QuoteSome(names, 5))
	}
}

func isMonthly(item *model.Item) bool {
	return item.MonthlyPrice.Filled || item.MonthlyPricePerKm.Filled
}

func isPriced(item *model.Item) bool {
	return item.Price.Filled || item.PricePerKm.Filled || isMonthly(item)
}

// neverDearer reports whether one item costs no more than another at any length.
func (c itemChecker) neverDearer(a, b *model.Item) bool {
	const far = 1e6
	return c.draft.PieceCost(a, 0) <= c.draft.PieceCost(b, 0) && c.draft.PieceCost(a, far) <= c.draft.PieceCost(b, far)
}

// differByDoubt reports whether two items differ in a column that is doubted already, or in their vendor.
func (c itemChecker) differByDoubt(a, b int) bool {
	origins := c.draft.Origins[model.CatalogTable]
	for i, column := range c.t.Columns {
		if column.Field == "" && (column.Questioned || vocab.NamesVendor(column.Header)) && c.t.Text(origins[a].Row, i) != c.t.Text(origins[b].Row, i) {
			return true
		}
	}
	return false
}

// checkTwins finds items of one capacity and different prices, which differ only in what was not read.
func (c itemChecker) checkTwins() {
	byOffer := map[string][]int{}
	var pairs []string
	where := ""
	for _, at := range c.rows {
		item := &c.items[at]
		offer := draft.OfferOf(item)
		for _, other := range byOffer[offer] {
			twin := &c.items[other]
			// In the template, two ways to buy the same capacity are meant as alternatives.
			alternatives := !c.foreign && (isMonthly(item) != isMonthly(twin) || !c.neverDearer(item, twin) && !c.neverDearer(twin, item))
			// The network's validation warns of two items with one name.
			if item.Name != twin.Name && !alternatives && c.draft.PieceCost(item, 1) != c.draft.PieceCost(twin, 1) && !c.differByDoubt(at, other) {
				pairs = append(pairs, fmt.Sprintf("%q and %q", values.Shorten(twin.Name, 60), values.Shorten(item.Name, 60)))
				where = cmp.Or(where, c.draft.Origins[model.CatalogTable][at].Where(""))
				break
			}
		}
		byOffer[offer] = append(byOffer[offer], at)
	}
	if len(pairs) > 0 {
		c.log.At(model.Warning, where, "items have the same capacity and reach but different prices, so the cheaper is bought everywhere: %s. "+
			"If they differ in reach, term, zone or quantity, or both must be paid, work that into the list.", strings.Join(pairs[:min(3, len(pairs))], "; "))
	}
}

// checkNamedRates finds a capacity that disagrees with the rate in its item's name.
func (c itemChecker) checkNamedRates() {
	own := values.Gbps(c.draft.Network.Settings.WithDefaults().CapacityUnit)
	c.warn("the capacity of these items is not the rate in their names: %s. Check its unit, and that it is that of the whole item.", func(item *model.Item) bool {
		named, ok := values.RateIn(item.Name)
		ratio := item.Capacity.Value * own / named
		return ok && own > 0 && item.Capacity.Filled && (ratio > 200 || ratio < 0.005 || c.foreign && ratio < 0.6)
	})
}

var (
	opticName = regexp.MustCompile(`\b(SX|SR|LRM|DR|FR|CWDM|LX|LR|EX|ER|ZX|ZR)\d{0,2}\b`)
	// opticReach is the most in km that an Ethernet optic with these letters usually spans.
	opticReach = map[string]float64{"SX": 0.55, "SR": 0.4, "LRM": 0.22, "DR": 0.5, "FR": 2, "CWDM": 2, "LX": 10, "LR": 10, "EX": 40, "ER": 40, "ZX": 80, "ZR": 120}
)

// checkOptics finds optics with no reach that their kind would keep off some link.
func (c itemChecker) checkOptics() {
	var longest map[string]float64 // by catalog
	c.warn("these optics have no reach, so they are offered on links that are longer than their kind usually spans: %s. Give them a Reach.", func(item *model.Item) bool {
		match := opticName.FindStringSubmatch(item.Name)
		if _, stated := values.DistanceIn(item.Name); match == nil || item.Reach.Filled || stated {
			return false
		}
		if longest == nil {
			longest = map[string]float64{}
			for i, length := range c.draft.Network.Lengths() {
				catalog := c.draft.Network.Links[i].Catalog
				longest[catalog] = max(longest[catalog], length.Km)
			}
		}
		return longest[item.Catalog] > opticReach[match[1]]
	})
}

// checkMissingCharges finds the item with no monthly price in a list of leases.
func (c itemChecker) checkMissingCharges() {
	both := 0
	for _, at := range c.rows {
		if item := &c.items[at]; isMonthly(item) && item.Price.Filled {
			both++
		}
	}
	if 2*both >= len(c.rows) {
		c.warn("these items have no monthly price where the others do, so they cost only their one-off price: %s. Fill it in, or type 0.",
			func(item *model.Item) bool { return isPriced(item) && !isMonthly(item) })
	}
}

// checkProportions finds a price out of line with that of the next size down, as one in thousands, per port or per year is.
func (c itemChecker) checkProportions() {
	const km, cheapest, dearest = 50, 0.8, 10 // the last for each unit of capacity
	cost := func(item *model.Item) float64 { return c.draft.PieceCost(item, km) }
	c.warn("the price of these items is out of line with that of smaller ones: %s. Check that all are in the same unit, for the same period, and for the whole item.", func(item *model.Item) bool {
		var below *model.Item
		for _, at := range c.rows {
			other := &c.items[at]
			if other.Catalog == item.Catalog && other.Reach == item.Reach && other.Capacity.Value < item.Capacity.Value && cost(other) > 0 &&
				(below == nil || other.Capacity.Value > below.Capacity.Value || other.Capacity == below.Capacity && cost(other) < cost(below)) {
				below = other
			}
		}
		if below == nil || cost(item) == 0 {
			return false
		}
		ratio := cost(item) / cost(below)
		return ratio < cheapest || ratio > dearest*item.Capacity.Value/below.Capacity.Value
	})
}
