package purchases

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model/internal/loads"
)

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-9*math.Abs(min(a, b)) }

func never(int64) bool { return false }

// buyFor buys for one link with this curve for each load.
func buyFor(ctx context.Context, curve Curve, enough func(int64) bool, amounts ...float64) (Result, error) {
	traffic := loads.NewTraffic(len(amounts), 0)
	for link, amount := range amounts {
		traffic.AddToLink(link, loads.Forward, amount)
	}
	return Buy(ctx, loads.Of(traffic), func(loads.Element) Curve { return curve }, Shopping{}, enough)
}

// randomCase has whole capacities, and a utilization that divides without rounding.
func randomCase(random *rand.Rand) (*PriceList, *Terms) {
	number := func(below int) float64 { return float64(random.IntN(below)) }
	rarely := func(value, otherwise float64) float64 { return []float64{value, otherwise, otherwise}[random.IntN(3)] }
	list := &PriceList{Months: 1 + number(36), Utilization: rarely(0.5, 1)}
	for range 5 {
		list.Items = append(list.Items, Item{
			Capacity: 1 + number(40), Price: Price{number(500), number(9)}, PerKm: Price{number(5), number(3) / 10},
			Reach: rarely(number(100), math.Inf(1)),
		})
	}
	terms := &Terms{
		Catalog: random.Perm(5)[:random.IntN(5)], Km: number(100), Factor: rarely(0.5+number(15)/10, 1),
		Fixed: Price{number(300), number(5)}, PerUnit: number(4), MaxLoad: rarely(number(100), math.Inf(1)),
		HasExisting: random.IntN(2) == 0, Excluded: random.IntN(20) == 0,
	}
	if terms.HasExisting {
		terms.Existing = number(3) * number(40)
	}
	return list, terms
}

// costByTrial follows docs/cost-model.md, and tries every item as the last one bought for every capacity.
func costByTrial(list *PriceList, terms *Terms, load float64) float64 {
	if terms.Excluded || load > terms.MaxLoad {
		return math.Inf(1)
	}
	charges := terms.Fixed.OneOff + list.Months*terms.Fixed.Monthly + terms.PerUnit*load
	if len(terms.Catalog) == 0 && !terms.HasExisting {
		return charges
	}
	least := []float64{0}
	for need := 1; float64(need) <= load/list.Utilization-terms.Existing; need++ {
		least = append(least, math.Inf(1))
		for _, row := range terms.Catalog {
			item := list.Items[row]
			price := item.Price.OneOff + list.Months*item.Price.Monthly + (item.PerKm.OneOff+list.Months*item.PerKm.Monthly)*terms.Km
			if terms.Km <= item.Reach {
				least[need] = min(least[need], terms.Factor*price+least[max(0, need-int(item.Capacity))])
			}
		}
	}
	return charges + least[len(least)-1]
}

func TestCurvesOrdersAndInvoicesEqualBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		list, terms := randomCase(random)
		curve, load := list.Curve(terms), float64(1+random.IntN(120))
		want := costByTrial(list, terms, load)
		if got := curve.Cost(load); !near(got, want) {
			t.Fatalf("%+v, %+v: Cost(%v) = %v, want %v", list.Items, terms, load, got, want)
		}
		bought, err := buyFor(t.Context(), curve, never, 0, load)
		if math.IsInf(want, 1) {
			if refusal, ok := errors.AsType[*Refusal](err); !ok || refusal.Element.Row != 1 {
				t.Fatalf("%+v cannot carry %v, but got %v", terms, load, err)
			}
			continue
		}
		if err != nil || len(bought.Orders) != 1 || bought.Inexact != 0 {
			t.Fatalf("%+v, %v: got %+v, %v", terms, load, bought, err)
		}
		order := &bought.Orders[0]
		if !near(order.Cost(), want) || !order.CoversLoad() {
			t.Fatalf("%+v, %+v: %+v costs %v, want %v", list.Items, terms, order, order.Cost(), want)
		}
		checkInvoice(t, list, terms, order, want)
		if len(order.Lines) > 0 && order.Lines[0].Offer.Price > 0 {
			order.Lines[0].Count--
			if order.CoversLoad() {
				t.Fatalf("%+v covers its load with a piece less than the cheapest mix", order)
			}
		}
	}
}

func checkInvoice(t *testing.T, list *PriceList, terms *Terms, order *Order, want float64) {
	t.Helper()
	invoice := list.Itemize(terms, order)
	amounts := []Amount{invoice.Fixed}
	for _, line := range invoice.Lines {
		amounts = append(amounts, line.Amount)
		if listed := line.Amount.Total / terms.Factor; !near(listed+line.ByFactor, line.Amount.Total) {
			t.Fatalf("with a factor of %v, got %+v", terms.Factor, line)
		}
	}
	total := invoice.PerUnit[0]
	for _, amount := range amounts {
		total += amount.Total
		if !near(amount.OneOff+list.Months*amount.Monthly, amount.Total) {
			t.Fatalf("over %v months, got %+v", list.Months, amount)
		}
	}
	if !near(total, want) {
		t.Fatalf("%+v adds up to %v, want %v", invoice, total, want)
	}
}

func TestAStepEndsWhereTheCostRises(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		list, terms := randomCase(random)
		terms.Fixed, terms.PerUnit, terms.MaxLoad, terms.Excluded = Price{}, 0, math.Inf(1), false
		curve, load := list.Curve(terms), float64(1+random.IntN(120))
		price, top := curve.Step(load)
		if curve.Catalog == nil || price == 0 {
			continue
		}
		if !near(costByTrial(list, terms, top), price) || costByTrial(list, terms, top+list.Utilization) <= price {
			t.Fatalf("%+v, %+v: the step of %v is (%v, %v)", list.Items, terms, load, price, top)
		}
		below, belowTop := curve.StepBelow(load)
		if !near(costByTrial(list, terms, belowTop), below) || !near(costByTrial(list, terms, belowTop+list.Utilization), price) || below >= price {
			t.Fatalf("%+v, %+v: the step below %v is (%v, %v)", list.Items, terms, load, below, belowTop)
		}
	}
}

func TestItemsWithoutASoundCapacityOrPriceAreNotOffered(t *testing.T) {
	list := &PriceList{Utilization: 1, Items: []Item{
		{Capacity: 0, Price: Price{OneOff: 1}}, {Capacity: 1, Price: Price{OneOff: -1}}, {Capacity: 1, Price: Price{OneOff: math.NaN()}}, {Capacity: 2},
	}}
	got := list.Curve(&Terms{Catalog: []int{0, 1, 2, 3}, Factor: 1}).Catalog.Offers()
	if want := []Offer{{Item: 3, Capacity: 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
