package sweep

import (
	"maps"
	"slices"
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// leastShare is the share of the cost that other links must save, or another item must have, to count as
// another design. Short searches differ by nearly as much.
const leastShare = 0.01

// Result is a plan for each value of a sweep, from the lowest up. It is never changed.
type Result struct {
	Subject Subject
	Points  []Point
	Stopped bool // before all the searching was done
}

// Point is one value with its network and plan.
type Point struct {
	Value   float64
	Network *model.Network
	Plan    *model.Plan
	// Change says how the design differs from that of the point before, or is "".
	Change string
	// Added and Dropped are the links that only this plan uses, and only the one before.
	Added, Dropped []string
	// BreakEven is the price at which this plan and the one before cost the same, where they buy the item differently.
	BreakEven model.Optional
	// Saving is the share of the cost that other links save, against carrying this traffic on those of the point before.
	Saving model.Optional
	// Pieces is how many the plan buys of the item whose price varies.
	Pieces int

	spent float64 // on those pieces
}

func (p *Point) savesLittle() bool { return p.Saving.Filled && p.Saving.Value < leastShare }

// Traffic returns all that the point's demands ask for, in year 1.
func (p *Point) Traffic() (sum float64) {
	for i := range p.Network.Demands {
		sum += p.Network.Demands[i].Amount.Value
	}
	return sum
}

// count notes what the plan buys of a row of the catalog. The bill knows the row, where items share a name.
func (p *Point) count(in *model.Instance, item int) error {
	bill, err := in.Bill(p.Plan)
	if err != nil {
		return err
	}
	for _, line := range bill.Lines {
		if line.Item == item {
			p.Pieces, p.spent = p.Pieces+line.Pieces, p.spent+line.Amount
		}
	}
	return nil
}

// describeChanges takes a design to be the links in use and the kinds of item bought. More of
// the same is what more traffic always needs, but it is a change where it follows from a price.
func (r *Result) describeChanges() {
	for i := 1; i < len(r.Points); i++ {
		before, p := &r.Points[i-1], &r.Points[i]
		var changes []string
		was, wasMajor := itemsOf(before.Plan)
		is, isMajor := itemsOf(p.Plan)
		if r.Subject.IsPrice() && p.Pieces != before.Pieces {
			changes = append(changes, "buys "+wording.Number(float64(p.Pieces))+" in place of "+wording.Number(float64(before.Pieces)))
			name := r.Subject.Network.Catalog[r.Subject.item].Name
			was[name], is[name] = true, true
			p.BreakEven = breakEven(before, p)
		}
		p.Added, p.Dropped = gained(linksOf(before.Plan), linksOf(p.Plan)), gained(linksOf(p.Plan), linksOf(before.Plan))
		changes = slices.Concat(changes, phrase("starts to buy", gained(was, isMajor), "item"), phrase("stops buying", gained(is, wasMajor), "item"))
		if !p.savesLittle() {
			changes = slices.Concat(changes, phrase("adds", p.Added, "link"), phrase("drops", p.Dropped, "link"))
		}
		p.Change = strings.Join(changes, "; ")
	}
}

// itemsOf returns the names of all that a plan buys, and of what has a noticeable share of its cost.
func itemsOf(plan *model.Plan) (all, major map[string]bool) {
	spent := map[string]float64{}
	for _, usage := range slices.Concat(plan.Links, plan.Sites) {
		for _, purchase := range usage.Items {
			spent[purchase.Item] += purchase.Amount()
		}
	}
	all, major = map[string]bool{}, map[string]bool{}
	for name, amount := range spent {
		all[name] = true
		if amount >= leastShare*plan.TotalCost {
			major[name] = true
		}
	}
	return all, major
}

// gained returns the names that are in the second set alone.
func gained(was, is map[string]bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(is)), func(name string) bool { return was[name] })
}

// phrase names one or two things after a verb, and counts more.
func phrase(verb string, names []string, noun string) []string {
	switch len(names) {
	case 0:
		return nil
	case 1, 2:
		return []string{verb + " " + strings.Join(names, " and ")}
	default:
		return []string{verb + " " + wording.Count(len(names), noun)}
	}
}

// breakEven crosses the costs of two plans as they stand, each of which is a straight line in the price.
func breakEven(low, high *Point) model.Optional {
	if low.Value == 0 || !slices.Equal(low.Plan.Unrouted, high.Plan.Unrouted) || !slices.Equal(low.Plan.Unprotected, high.Plan.Unprotected) {
		return model.Optional{}
	}
	price := ((high.Plan.TotalCost - high.spent) - (low.Plan.TotalCost - low.spent)) / (low.spent/low.Value - high.spent/high.Value)
	if !(price >= low.Value*(1-1e-6) && price <= high.Value*(1+1e-6)) {
		return model.Optional{}
	}
	return model.Some(price)
}

// Finding sums the sweep up in a sentence or two.
func (r *Result) Finding() string {
	if len(r.Points) < 2 {
		return "Only one value has a plan."
	}
	text := r.costFinding()
	if r.Subject.IsPrice() {
		text = r.priceFinding()
	}
	if slices.ContainsFunc(r.Points, func(p Point) bool { return !p.Plan.Complete() }) {
		text += " Some plans do not serve or protect every demand."
	}
	if r.Stopped {
		text += " It was stopped early, so some changes may be chance."
	}
	return text
}

func (r *Result) costFinding() string {
	first, last := &r.Points[0], &r.Points[len(r.Points)-1]
	if today := r.today(); today != nil && today != last {
		first = today
	}
	if first.Plan.TotalCost == 0 || !first.Plan.Complete() || !last.Plan.Complete() {
		return "The cost goes from " + wording.Money(first.Plan.TotalCost) + " at × " + wording.Number(first.Value) +
			" to " + wording.Money(last.Plan.TotalCost) + " at × " + wording.Number(last.Value) + "."
	}
	return "Traffic × " + wording.Number(last.Value) + " costs " + wording.Percent(last.Plan.TotalCost/first.Plan.TotalCost-1) +
		" more than × " + wording.Number(first.Value) + "."
}

func (r *Result) priceFinding() string {
	item, last := r.Subject.Item(), -1
	for i := range r.Points {
		if r.Points[i].Pieces > 0 {
			last = i
		}
	}
	money := func(price float64) string {
		return strings.TrimSpace(wording.Number(price) + " " + r.Subject.Network.Settings.Currency)
	}
	switch {
	case last < 0:
		return item + " is not bought even at " + money(r.Points[0].Value) + "."
	case last == len(r.Points)-1:
		return item + " is still bought at " + money(r.Points[last].Value) + "."
	case r.Points[last+1].BreakEven.Filled:
		return item + " is worth buying up to about " + money(wording.Significant(r.Points[last+1].BreakEven.Value, 3)) + "."
	default:
		return item + " is bought at " + money(r.Points[last].Value) + ", and no longer at " + money(r.Points[last+1].Value) + "."
	}
}

// today returns the point with the value that the network has, or nil.
func (r *Result) today() *Point {
	for i := range r.Points {
		if near(r.Points[i].Value, r.Subject.Today()) {
			return &r.Points[i]
		}
	}
	return nil
}
