package model_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
)

// randomForwarded is [randomProtected] under IGP routing. Its metrics are small, so that many paths tie.
// Some links stay down, some sites hang on one link, and some demands begin where they end.
func randomForwarded(t *testing.T, seed uint64) (*model.Network, []int) {
	t.Helper()
	n, _ := randomProtected(t, seed)
	random := rand.New(rand.NewPCG(seed, 14))
	n.Settings.Routing, n.Settings.Backup, n.Settings.TuneMetrics = model.IGPRouting, "", random.IntN(2) == 0
	for i := range n.Demands {
		n.Demands[i].Backup = ""
	}
	if random.IntN(2) == 0 {
		n.Sites = append(n.Sites, model.Site{Name: "Spur"})
		n.Links = append(n.Links, model.Link{Name: "Spur link", From: "Spur", To: "S0", Length: some(1)})
		n.Demands[0].To = "Spur"
	}
	if random.IntN(4) == 0 {
		n.Demands[1].To = n.Demands[1].From
	}
	metrics, highest := make([]int, len(n.Links)), 1+random.IntN(3)
	for row := range n.Links {
		switch metrics[row] = 1 + random.IntN(highest); {
		case row%2 == 1 && random.IntN(8) == 0: // never a link of the ring
			metrics[row], n.Links[row].Excluded = 0, true
		case random.IntN(2) == 0:
		case n.Settings.TuneMetrics:
			n.Links[row].Metric = some(float64(1 + random.IntN(20)))
		default:
			n.Links[row].Metric = some(float64(metrics[row]))
		}
	}
	return n, metrics
}

func priceMetrics(t *testing.T, network *model.Network, metrics ...int) (*model.Instance, *model.Plan) {
	t.Helper()
	instance := compile(t, network)
	plan, err := instance.PriceMetrics(t.Context(), model.Forwarding{Metrics: metrics}, atOnce)
	if err != nil {
		t.Fatal(err)
	}
	return instance, plan
}

// slowIGP forwards one demand at a time along every one of its paths, by the distances of Floyd and Warshall.
type slowIGP struct {
	instance *model.Instance
	metrics  []int // 0 for what is down
	outage   model.Outage
	distance [][]float64
}

func newSlowIGP(instance *model.Instance, metrics []int, outage model.Outage) *slowIGP {
	s := &slowIGP{instance: instance, metrics: slices.Clone(metrics), outage: outage}
	for site := range instance.SiteCurves {
		s.distance = append(s.distance, slices.Repeat([]float64{math.Inf(1)}, len(instance.SiteCurves)))
		if !slices.Contains(outage.Sites, site) {
			s.distance[site][site] = 0
		}
	}
	for link, edge := range instance.Edges {
		if metrics[link] == 0 || isCut(instance, []int{link}, outage) {
			s.metrics[link] = 0
			continue
		}
		s.distance[edge.From][edge.To] = min(s.distance[edge.From][edge.To], float64(metrics[link]))
		s.distance[edge.To][edge.From] = s.distance[edge.From][edge.To]
	}
	for via := range s.distance {
		for from := range s.distance {
			for to := range s.distance {
				s.distance[from][to] = min(s.distance[from][to], s.distance[from][via]+s.distance[via][to])
			}
		}
	}
	return s
}

func (s *slowIGP) joins(request *model.Request) bool {
	return !math.IsInf(s.distance[request.From][request.To], 1)
}

// paths returns every path between two sites that are joined, with its part of an amount.
func (s *slowIGP) paths(from, to int, amount float64) []model.Flow {
	if from == to {
		return []model.Flow{working(amount)}
	}
	var next []int
	for link, edge := range s.instance.Edges {
		if s.metrics[link] > 0 && (edge.From == from || edge.To == from) && float64(s.metrics[link])+s.distance[edge.Other(from)][to] == s.distance[from][to] {
			next = append(next, link)
		}
	}
	var flows []model.Flow
	for _, link := range next {
		for _, rest := range s.paths(s.instance.Edges[link].Other(from), to, amount/float64(len(next))) {
			flows = append(flows, working(rest.Amount, append([]int{link}, rest.Links...)...))
		}
	}
	return flows
}

// loads returns by name what the links and sites carry of the demands that count.
func (s *slowIGP) loads(counts func(*model.Request) bool) map[string]float64 {
	n, loads, leaving := s.instance.Network, map[string]float64{}, map[[2]int]float64{}
	for _, request := range s.instance.Requests {
		if !counts(&request) || !s.joins(&request) {
			continue
		}
		ways := [][2]int{{request.From, request.To}}
		if !request.OneWay {
			ways = append(ways, [2]int{request.To, request.From})
		}
		for _, way := range ways {
			for _, flow := range s.paths(way[0], way[1], request.Amount) {
				for i, site := range s.instance.SitesAlong(way[0], flow.Links) {
					loads[n.Sites[site].Name] += flow.Amount / float64(len(ways))
					if i < len(flow.Links) {
						leaving[[2]int{flow.Links[i], site}] += flow.Amount
					}
				}
			}
		}
	}
	for key, load := range leaving {
		loads[n.Links[key[0]].Name] = max(loads[n.Links[key[0]].Name], load)
	}
	return loads
}

func everyDemand(*model.Request) bool { return true }

// slowPeaks returns the loads and peak loads by name, and the demands that a failure which they are protected against cuts off.
func slowPeaks(instance *model.Instance, metrics []int) (normal, peak map[string]float64, cutOff []string) {
	normal, peak = newSlowIGP(instance, metrics, model.Outage{}).loads(everyDemand), map[string]float64{}
	for name, load := range normal {
		peak[name] = load
	}
	for _, outage := range singleOutages(instance) {
		slow := newSlowIGP(instance, metrics, outage)
		for name, load := range slow.loads(func(request *model.Request) bool { return covers(request, outage) }) {
			peak[name] = max(peak[name], load)
		}
		for row := range instance.Requests {
			if request := &instance.Requests[row]; covers(request, outage) && !slow.joins(request) {
				cutOff = append(cutOff, instance.Network.Demands[row].Name)
			}
		}
	}
	slices.Sort(cutOff)
	return normal, peak, slices.Compact(cutOff)
}

func demandsOf(shortfalls []model.Shortfall) (names []string) {
	for _, shortfall := range shortfalls {
		names = append(names, shortfall.Demand)
	}
	slices.Sort(names)
	return names
}
