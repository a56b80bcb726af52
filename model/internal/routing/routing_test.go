package routing

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"trunkline/model/internal/loads"
)

const sites, links, riskGroups = 5, 8, 3

func randomGraph(random *rand.Rand) *Graph {
	g := &Graph{Sites: sites, RiskGroups: riskGroups}
	for range links {
		ends := random.Perm(sites)
		risks := random.Perm(riskGroups)[:random.IntN(3)*random.IntN(2)]
		g.Links = append(g.Links, Link{From: ends[0], To: ends[1], Km: float64(1 + random.IntN(5)), Risks: risks})
	}
	return g
}

func plainDemand(from, to int) Demand {
	return Demand{From: from, To: to, Amount: 8, MaxHops: math.MaxInt, MaxKm: math.Inf(1)}
}

// trail is a path as the tests' own search finds it.
type trail struct {
	links, sites []int
	km           float64
}

// allTrails lists every path without a loop.
func allTrails(g *Graph, from, to int) (trails []trail) {
	var extend func(trail)
	extend = func(t trail) {
		at := t.sites[len(t.sites)-1]
		if at == to {
			trails = append(trails, t)
			return
		}
		for row, link := range g.Links {
			for _, ends := range [][2]int{{link.From, link.To}, {link.To, link.From}} {
				if ends[0] == at && !slices.Contains(t.sites, ends[1]) {
					extend(trail{append(slices.Clone(t.links), row), append(slices.Clone(t.sites), ends[1]), t.km + link.Km})
				}
			}
		}
	}
	extend(trail{sites: []int{from}})
	return trails
}

func allFailures() (failures []Failure) {
	for kind, count := range []int{links, sites, riskGroups} {
		for row := range count {
			failures = append(failures, Failure{FailureKind(kind), row})
		}
	}
	return failures
}

func (t trail) cutBy(g *Graph, failure Failure) bool {
	switch failure.Kind {
	case LinkFailure:
		return slices.Contains(t.links, failure.Row)
	case SiteFailure:
		return slices.Contains(t.sites, failure.Row)
	default:
		return slices.ContainsFunc(t.links, func(link int) bool { return slices.Contains(g.Links[link].Risks, failure.Row) })
	}
}

func atAnEnd(demand *Demand, failure Failure) bool {
	return failure.Kind == SiteFailure && (failure.Row == demand.From || failure.Row == demand.To)
}

// allSequences lists every sequence of up to length links, paths or not.
func allSequences(length int) [][]int {
	sequences := [][]int{nil}
	for i := 0; len(sequences[i]) < length; i++ {
		for link := range links {
			sequences = append(sequences, append(slices.Clone(sequences[i]), link))
		}
	}
	return sequences
}

func TestCheckPassesJustThePathsThatASearchFinds(t *testing.T) {
	random, sequences, passed := rand.New(rand.NewPCG(1, 2)), allSequences(4), 0
	for range 60 {
		g, demand := randomGraph(random), plainDemand(random.IntN(sites), random.IntN(sites))
		demand.MaxHops, demand.MaxKm = 1+random.IntN(4), float64(3+random.IntN(12))
		trails := allTrails(g, demand.From, demand.To)
		for _, sequence := range sequences {
			want := slices.ContainsFunc(trails, func(t trail) bool {
				return slices.Equal(t.links, sequence) && len(t.links) <= demand.MaxHops && t.km <= demand.MaxKm
			})
			err := g.Check(&Route{demand, []Path{{Amount: demand.Amount, Links: sequence}}})
			if (err == nil) != want {
				t.Fatalf("%+v, %+v on %v: got %v", g, demand, sequence, err)
			}
			if want {
				passed++
			}
		}
	}
	if passed < 60 {
		t.Errorf("only %d paths passed, which is too few to tell", passed)
	}
}

func TestABackupPassesIfNoCoveredFailureCutsBothPaths(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		g, demand := randomGraph(random), plainDemand(0, 1)
		demand.Protection = []Protection{LinkDisjoint, SiteDisjoint}[random.IntN(2)]
		trails := allTrails(g, 0, 1)
		for _, working := range trails {
			for _, backup := range trails {
				cut := slices.ContainsFunc(allFailures(), func(f Failure) bool {
					covered := f.Kind != SiteFailure || demand.Protection == SiteDisjoint && !atAnEnd(&demand, f)
					return covered && working.cutBy(g, f) && backup.cutBy(g, f)
				})
				err := g.Check(&Route{demand, []Path{{true, demand.Amount, backup.links}, {false, demand.Amount, working.links}}})
				if (err != nil) != cut {
					t.Fatalf("%+v, %+v on %v and %v: got %v", g, demand, working.links, backup.links, err)
				}
			}
		}
	}
}

func TestAmountsSplitsAndPins(t *testing.T) {
	g := &Graph{Sites: 2, Links: []Link{{To: 1}, {To: 1}, {To: 1}}}
	on := func(link int, amount float64) Path { return Path{Amount: amount, Links: []int{link}} }
	backup := func(link int, amount float64) Path { return Path{Backup: true, Amount: amount, Links: []int{link}} }
	for i, c := range []struct {
		rules Demand
		paths []Path
		want  string
	}{
		{Demand{}, []Path{on(0, 8*(1+1e-10))}, ""},
		{Demand{}, []Path{on(0, 8*(1+1e-8))}, "its paths carry"},
		{Demand{}, []Path{on(0, math.NaN())}, "carries nothing"},
		{Demand{}, []Path{on(-1, 8)}, "broken"},
		{Demand{}, []Path{on(3, 8)}, "broken"},
		{Demand{}, []Path{on(0, 5), on(1, 3)}, "split"},
		{Demand{}, []Path{on(0, 8), backup(1, 8)}, "not what it asks for"},
		{Demand{MaySplit: true}, []Path{on(0, 5), on(1, 3)}, ""},
		{Demand{MaySplit: true}, []Path{on(0, 8), on(1, 0)}, "carries nothing"},
		{Demand{MaySplit: true, Protection: LinkDisjoint}, []Path{on(0, 5), on(1, 3)}, "split"},
		{Demand{Protection: LinkDisjoint}, []Path{on(0, 8)}, ""},
		{Demand{Protection: LinkDisjoint}, []Path{backup(0, 8)}, "carry 0 of 8"},
		{Demand{Protection: LinkDisjoint}, []Path{on(0, 8), backup(1, 7)}, "not what it asks for"},
		{Demand{Protection: LinkDisjoint}, []Path{on(0, 8), backup(1, 8), backup(2, 8)}, "not what it asks for"},
		{Demand{Protection: LinkDisjoint, Pinned: []int{0}}, []Path{on(0, 8), backup(1, 8)}, ""},
		{Demand{Protection: LinkDisjoint, Pinned: []int{1}}, []Path{on(0, 8), backup(1, 8)}, "pinned"},
	} {
		demand := plainDemand(0, 1)
		demand.MaySplit, demand.Protection, demand.Pinned = c.rules.MaySplit, c.rules.Protection, c.rules.Pinned
		err := g.Check(&Route{demand, c.paths})
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %q", i, err, c.want)
		}
	}
}

// randomRoutes returns routes with no path, one, two parts or a backup, and the trail of each path.
func randomRoutes(random *rand.Rand, g *Graph) (routes []Route, trails [][]trail) {
	for range 6 {
		route := Route{Demand: plainDemand(random.IntN(sites), random.IntN(sites))}
		route.Demand.OneWay = random.IntN(2) == 0
		var taken []trail
		if choices := allTrails(g, route.Demand.From, route.Demand.To); len(choices) > 0 {
			route.Paths = [][]Path{{{Amount: 8}}, {{Amount: 5}, {Amount: 3}}, {{Amount: 8}, {Backup: true, Amount: 8}}}[random.IntN(3)]
			for i := range route.Paths {
				taken = append(taken, choices[random.IntN(len(choices))])
				route.Paths[i].Links = taken[i].links
			}
		}
		routes, trails = append(routes, route), append(trails, taken)
	}
	return routes, trails
}

func TestTrafficIsTheSumOfThePaths(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		g := randomGraph(random)
		routes, trails := randomRoutes(random, g)
		traffic := loads.NewTraffic(links, sites)
		var leaving [links][sites]float64
		var visiting [sites]float64
		for r := range routes {
			g.AddTraffic(traffic, &routes[r])
			for p, trail := range trails[r] {
				amount := routes[r].Paths[p].Amount
				for _, site := range trail.sites {
					visiting[site] += amount
				}
				for hop, link := range trail.links {
					leaving[link][trail.sites[hop]] += amount
					if !routes[r].Demand.OneWay {
						leaving[link][trail.sites[hop+1]] += amount
					}
				}
			}
		}
		want := map[loads.Element]loads.Load{}
		for link := range links {
			want[loads.Element{Kind: loads.Link, Row: link}] = loads.Load{Normal: slices.Max(leaving[link][:]), Peak: slices.Max(leaving[link][:])}
		}
		for site, amount := range visiting {
			want[loads.Element{Kind: loads.Site, Row: site}] = loads.Load{Normal: amount, Peak: amount}
		}
		maps.DeleteFunc(want, func(_ loads.Element, load loads.Load) bool { return load.Normal == 0 })
		if got := maps.Collect(loads.Of(traffic).Loaded()); !maps.Equal(got, want) {
			t.Fatalf("%+v with %+v: got %v, want %v", g, routes, got, want)
		}
	}
}
