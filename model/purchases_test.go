package model_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"trunkline/model"
)

// hardToPrice has a demand on each of its links, and many items that differ little in price per unit.
func hardToPrice(t *testing.T) (*model.Instance, model.Routing) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	n := &model.Network{Sites: []model.Site{{Name: "A"}, {Name: "B"}}}
	for i := range 100 {
		capacity := 1 + 49*random.Float64()
		n.Catalog = append(n.Catalog, model.Item{Name: fmt.Sprint("I", i), Capacity: some(capacity), Price: some(50 + 100*capacity)})
	}
	var routing model.Routing
	for i := range 12 {
		amount := 150 + 200*random.Float64()
		n.Links = append(n.Links, model.Link{From: "A", To: "B"})
		n.Demands = append(n.Demands, model.Demand{From: "A", To: "B", Amount: some(amount)})
		routing = append(routing, model.Assignment{Flows: []model.Flow{{Role: model.Working, Amount: amount, Links: []int{i}}}})
	}
	n.NameUnnamed()
	instance, err := model.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	return instance, routing
}

func atOnce(int64) bool { return true }

func TestNearMixesStandInWithANoteAndAreBilledAsBought(t *testing.T) {
	instance, routing := hardToPrice(t)
	plan, err := instance.PriceUntil(t.Context(), routing, atOnce)
	if err != nil || len(plan.Notes) != 1 || !strings.Contains(plan.Notes[0], "0.01%") {
		t.Fatalf("got %+v, %v", plan, err)
	}
	last := plan.Links[len(plan.Links)-1]
	if least := instance.LinkCurves[0].Cost(last.Load); last.Cost <= least || last.Cost > least*1.0001 {
		t.Errorf("the last link costs %v, and at least %v", last.Cost, least)
	}

	var file bytes.Buffer
	if err := (&model.Project{Network: instance.Network, Plan: plan}).Encode(&file); err != nil {
		t.Fatal(err)
	}
	project, err := model.DecodeProject(file.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	reopened, err := model.Compile(project.Network)
	if err != nil {
		t.Fatal(err)
	}
	bill, err := reopened.Bill(project.Plan)
	if err != nil || !near(bill.Cables, plan.TotalCost) {
		t.Errorf("the plan costs %v, and its bill is %+v, %v", plan.TotalCost, bill, err)
	}
}

func TestPricingEndsWithItsContext(t *testing.T) {
	instance, routing := hardToPrice(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if plan, err := instance.PriceUntil(ctx, routing, atOnce); !errors.Is(err, context.Canceled) {
		t.Errorf("got %+v, %v", plan, err)
	}
}

func TestABillRefusesPurchasesThatWereAltered(t *testing.T) {
	for want, alter := range map[string]func(*model.Plan, *model.Purchase){
		"not on offer":   func(_ *model.Plan, p *model.Purchase) { p.Item = "other" },
		"its parts cost": func(_ *model.Plan, p *model.Purchase) { p.Count++ },
		"too little":     func(plan *model.Plan, p *model.Purchase) { p.Count--; plan.TotalCost -= p.Price },
	} {
		instance, plan := price(t, triangle(), viaB())
		alter(plan, &plan.Links[0].Items[0])
		if _, err := instance.Bill(plan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
