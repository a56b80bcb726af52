package model_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
)

// randomProtected draws a mesh with risk groups, and demands of every direction, level and kind of backup, with random paths.
func randomProtected(t *testing.T, seed uint64) (*model.Network, model.Routing) {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 13))
	pick := func(values ...string) string { return values[random.IntN(len(values))] }
	share := func() model.Optional { return []model.Optional{{}, some(0.5), some(0.8), some(1)}[random.IntN(4)] }
	n := &model.Network{
		Settings: model.Settings{
			Protection: model.Protection(pick("link", "site")), Backup: model.BackupMode(pick("shared", "shared", "")),
			Direction: model.Direction(pick("", "one-way")), MaxUtilization: share(), FailureUtilization: share(),
		},
		Catalog: []model.Item{
			{Name: "10G", Capacity: some(10), Price: some(100)}, {Name: "40G", Capacity: some(40), Price: some(290)},
			{Catalog: "routers", Name: "router", Capacity: some(50), Price: some(70)},
		},
	}
	sites := 5 + random.IntN(4)
	name := func(site int) string { return fmt.Sprint("S", site%sites) }
	for i := range sites {
		n.Sites = append(n.Sites, model.Site{Name: name(i), Pricing: model.Pricing{Catalog: pick("", "routers"), FixedCost: some(float64(random.IntN(30)))}})
		for _, to := range []int{i + 1, i + 1 + random.IntN(sites-1)} {
			link := model.Link{Name: fmt.Sprint("L", len(n.Links)), From: name(i), To: name(to), Length: some(1)}
			link.FixedCost, link.CostPerUnit = some(float64(random.IntN(50))), some(float64(random.IntN(3)))
			if random.IntN(4) == 0 {
				link.FixedCost, link.ExistingCapacity = model.Optional{}, some(float64(random.IntN(20)))
			}
			for _, duct := range []string{"east", "west"} {
				if random.IntN(6) == 0 {
					link.RiskGroups = append(link.RiskGroups, duct)
				}
			}
			n.Links = append(n.Links, link)
		}
	}
	for i := range 12 {
		from := random.IntN(sites)
		n.Demands = append(n.Demands, model.Demand{
			Name: fmt.Sprint("D", i), From: name(from), To: name(from + 1 + random.IntN(sites-1)), Amount: some(float64(1+random.IntN(36)) / 4),
			Direction: model.Direction(pick("", "one-way", "two-way")), Protection: model.Protection(pick("", "", "link", "site", "none")),
			Backup: model.BackupMode(pick("", "", "shared", "dedicated")),
		})
	}
	instance := compile(t, n)
	routing := make(model.Routing, len(n.Demands))
	for demand := range routing {
		routing[demand].Flows = randomPair(random, instance, &instance.Requests[demand])
	}
	return n, routing
}

// randomPair gives a demand that is protected a backup, if a few tries find one.
func randomPair(random *rand.Rand, instance *model.Instance, request *model.Request) []model.Flow {
	path := func() []int {
		links, _ := randomPath(random, instance.Edges, request.From, request.To, map[int]bool{})
		return links
	}
	for try := 0; try < 60 && request.Protected(); try++ {
		first, second := path(), path()
		if !slices.ContainsFunc(singleOutages(instance), func(outage model.Outage) bool {
			return covers(request, outage) && isCut(instance, first, outage) && isCut(instance, second, outage)
		}) {
			return []model.Flow{working(request.Amount, first...), {Role: model.Backup, Amount: request.Amount, Links: second}}
		}
	}
	return []model.Flow{working(request.Amount, path()...)}
}

func singleOutages(instance *model.Instance) (outages []model.Outage) {
	for row := range instance.Edges {
		outages = append(outages, model.Outage{Links: []int{row}})
	}
	for row := range instance.SiteCurves {
		outages = append(outages, model.Outage{Sites: []int{row}})
	}
	for row := range instance.RiskGroups {
		outages = append(outages, model.Outage{RiskGroups: []int{row}})
	}
	return outages
}

// covers takes a single failure.
func covers(request *model.Request, outage model.Outage) bool {
	if len(outage.Sites) == 0 {
		return request.Protected()
	}
	return request.Protection == model.SiteProtection && outage.Sites[0] != request.From && outage.Sites[0] != request.To
}

func isCut(instance *model.Instance, links []int, outage model.Outage) bool {
	return slices.ContainsFunc(links, func(link int) bool {
		edge := &instance.Edges[link]
		return slices.Contains(outage.Links, link) || slices.Contains(outage.Sites, edge.From) || slices.Contains(outage.Sites, edge.To) ||
			slices.ContainsFunc(edge.Risks, func(risk int) bool { return slices.Contains(outage.RiskGroups, risk) })
	})
}
