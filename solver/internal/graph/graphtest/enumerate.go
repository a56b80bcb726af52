package graphtest

import (
	"context"
	"fmt"
	"slices"

	"trunkline/model"
)

// Paths lists the links of every loop-free path, with no regard to any rule.
func Paths(in *model.Instance, from, to int) [][]int { return simplePaths(in, from, to, nil, nil) }

func simplePaths(in *model.Instance, at, to int, visited, path []int) (paths [][]int) {
	if at == to {
		return [][]int{slices.Clone(path)}
	}
	for link := range in.Edges {
		edge := &in.Edges[link]
		if (edge.From == at || edge.To == at) && !slices.Contains(visited, edge.Other(at)) {
			paths = append(paths, simplePaths(in, edge.Other(at), to, append(visited, at), append(path, link))...)
		}
	}
	return paths
}

// Choices lists all that the model accepts for one demand alone, beginning with nothing.
// Under Split it also halves the demand over two paths.
func Choices(in *model.Instance, demand int) [][]model.Flow {
	request, all := &in.Requests[demand], [][]model.Flow{nil}
	offer := func(flows ...model.Flow) {
		routing := make(model.Routing, len(in.Requests))
		routing[demand].Flows = flows
		if _, err := in.Price(routing); err == nil {
			all = append(all, flows)
		}
	}
	paths := Paths(in, request.From, request.To)
	for i, path := range paths {
		offer(model.Flow{Role: model.Working, Amount: request.Amount, Links: path})
		for j, other := range paths {
			if request.Protected() && (j >= i || request.Route != nil || request.Shared) {
				offer(model.Flow{Role: model.Working, Amount: request.Amount, Links: path}, model.Flow{Role: model.Backup, Amount: request.Amount, Links: other})
			} else if in.Settings.Split && j > i {
				offer(model.Flow{Role: model.Working, Amount: request.Amount / 2, Links: path}, model.Flow{Role: model.Working, Amount: request.Amount / 2, Links: other})
			}
		}
	}
	return all
}

// EveryPlan calls visit with each valid plan. It reports false if there are too many to try.
func EveryPlan(in *model.Instance, visit func(*model.Plan)) bool {
	var all [][][]model.Flow
	count := 1
	for demand := range in.Requests {
		all = append(all, Choices(in, demand))
		count *= len(all[demand])
	}
	routing := make(model.Routing, len(all))
	for code := 0; code < count && count <= 3000; code++ {
		for demand, rest := 0, code; demand < len(all); demand++ {
			routing[demand].Flows, rest = all[demand][rest%len(all[demand])], rest/len(all[demand])
		}
		if plan, err := in.Price(routing); err == nil {
			visit(plan)
		}
	}
	return count <= 3000
}

// Service names the demands that a plan serves, and those of them that it protects.
func Service(plan *model.Plan) (service string) {
	for _, route := range plan.Routes {
		service += fmt.Sprint(route.Demand, slices.ContainsFunc(route.Paths, func(p model.Path) bool { return p.Role == model.Backup }), ";")
	}
	return service
}

// EveryMetricPlan calls visit with each valid plan that carries all but the unrouted demands, under
// metrics from 1 to 3 and the typed ones. It reports false if there are too many to try.
func EveryMetricPlan(in *model.Instance, unrouted map[int]string, visit func(*model.Plan)) bool {
	all, count := make([][]int, len(in.Edges)), 1
	for link := range in.Edges {
		switch typed := in.Edges[link].Metric; {
		case !in.CanBeUp(link):
			all[link] = []int{0}
		case typed == 0:
			all[link] = []int{0, 1, 2, 3}
		case in.Settings.TuneMetrics:
			all[link] = []int{1, 2, 3}
		default:
			all[link] = []int{typed}
		}
		count *= len(all[link])
	}
	const most = 1100
	metrics := make([]int, len(all))
	for code := 0; code < count && count <= most; code++ {
		for link, rest := 0, code; link < len(all); link++ {
			metrics[link], rest = all[link][rest%len(all[link])], rest/len(all[link])
		}
		plan, err := in.PriceMetrics(context.Background(), model.Forwarding{Metrics: metrics, Unrouted: unrouted}, func(int64) bool { return false })
		if err == nil {
			visit(plan)
		}
	}
	return count <= most
}
