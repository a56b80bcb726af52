package route

import (
	"math"
	"slices"
	"strings"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
)

// sketch returns a network of links of 1 km, written as "A-B B-Z", with a demand of 2
// from A to Z. Those are the first two sites, and the rest follow as they are named.
// A third part, as in "A-B-2", tells parallel links apart.
func sketch(links string) *model.Network {
	n := &model.Network{Sites: []model.Site{{Name: "A"}, {Name: "Z"}}}
	for name := range strings.FieldsSeq(links) {
		ends := strings.Split(name, "-")[:2]
		for _, end := range ends {
			if !slices.ContainsFunc(n.Sites, func(site model.Site) bool { return site.Name == end }) {
				n.Sites = append(n.Sites, model.Site{Name: end})
			}
		}
		n.Links = append(n.Links, model.Link{Name: name, From: ends[0], To: ends[1], Length: model.Some(1), Pricing: graphtest.Free})
	}
	graphtest.AddDemand(n, 0, 1, 2)
	return n
}

// explained is a sketch, a change to it, and the reason that its demand should be given.
type explained struct {
	links  string
	change func(*model.Network)
	want   string
}

func (e explained) router(t *testing.T, protection model.Protection) *Router {
	t.Helper()
	n := sketch(e.links)
	n.Demands[0].Protection = protection
	if e.change != nil {
		e.change(n)
	}
	return NewRouter(graph.New(graphtest.Compile(t, n)))
}

func limitLinks(limit float64, links ...int) func(*model.Network) {
	return func(n *model.Network) {
		for _, link := range links {
			n.Links[link].MaxLoad = model.Some(limit)
		}
	}
}

func limitSite(limit float64, site int) func(*model.Network) {
	return func(n *model.Network) { n.Sites[site].MaxLoad = model.Some(limit) }
}

// inGroups puts the first links in risk groups.
func inGroups(groups ...string) func(*model.Network) {
	return func(n *model.Network) {
		for i, list := range groups {
			n.Links[i].RiskGroups = strings.Fields(list)
		}
	}
}

func TestWhyNoPathNamesTheCause(t *testing.T) {
	for _, c := range []explained{
		{"A-B", nil, "no link reaches Z"},
		{"A-B C-Z D-Z", nil, "no chain of links joins A to Z"},
		{"A-B B-Z", func(n *model.Network) { n.Links[1].Excluded = true }, "Z is cut off: link B-Z is excluded"},
		{"A-B B-C C-Z", func(n *model.Network) { n.Sites[2].Excluded = true }, "A is cut off: site B is excluded"},
		{"A-Z", limitSite(1, 1), "site Z carries at most 1"},
		{"A-B B-Z", limitSite(1, 2), "no way has room for 2: site B carries at most 1"},
		{"A-B A-C B-D C-D D-Z", limitLinks(1, 0, 1, 4), "no way has room for 2: link D-Z carries at most 1"},
		{"A-B B-Z", func(n *model.Network) { n.Demands[0].MaxHops = model.Some(1) }, "every way has at least 2 hops, and Max hops is 1"},
		{"A-B B-Z", func(n *model.Network) { n.Demands[0].MaxLength = model.Some(1.5) }, "the shortest way is 2 km, and Max length is 1.5 km"},
		{"A-Z A-B B-Z", func(n *model.Network) {
			n.Links[0].Length, n.Demands[0].MaxHops, n.Demands[0].MaxLength = model.Some(9), model.Some(1), model.Some(5)
		}, "no way keeps to both Max hops 1 and Max length 5 km"},
		{"A-Z A-B B-Z", func(n *model.Network) {
			n.Links[0].MaxLoad, n.Demands[0].MaxHops = model.Some(1), model.Some(1)
		}, "no way has room for 2: link A-Z carries at most 1"},
		{"A-Z A-B B-Z", func(n *model.Network) {
			n.Links[2].MaxLoad, n.Demands[0].Route = model.Some(1), []string{"A-B", "B-Z"}
		}, "on its pinned route, link B-Z carries at most 1"},
	} {
		if got := c.router(t, model.NoProtection).WhyNoPath(0); got != c.want {
			t.Errorf("%s: got %q, want %q", c.links, got, c.want)
		}
	}
}

func TestWhyNoPairNamesWhatEveryWayShares(t *testing.T) {
	const bowTie = "A-B A-C C-B B-Z B-D D-Z"
	for _, c := range []explained{
		{"A-B A-C C-B B-Z", nil, "every way to Z crosses B-Z"},
		{bowTie, func(n *model.Network) { n.Demands[0].Protection = model.SiteProtection }, "every way to Z passes B"},
		{bowTie, limitSite(3, 2), "every way to Z passes B, which has no room for both paths"},
		{bowTie, limitSite(3, 0), "both paths load their ends, and site A carries at most 3"},
		{"A-Z A-B B-Z", inGroups("duct", "duct"), "every way to Z is in risk group duct"},
		{"A-Z A-B B-Z", func(n *model.Network) { n.Demands[0].MaxHops = model.Some(1) }, "every way within its limits to Z crosses A-Z"},
		{"A-Z A-B A-C B-Z C-Z", inGroups("p q", "q r", "r p"), "every way to Z shares a link or a risk group with every other"},
	} {
		router := c.router(t, model.LinkProtection)
		_, outcome := router.Pair(0, router.Empty(0), ampleEffort)
		if got, want := router.WhyNoPair(0, outcome), "no backup exists: "+c.want; got != want {
			t.Errorf("%s: got %q, want %q", c.links, got, want)
		}
		if got := router.WhyNoPair(0, NoneFound); !strings.HasSuffix(got, "one may exist") {
			t.Errorf("%s: after giving up, it says %q", c.links, got)
		}
	}
}

// loaded returns the conditions of a network in which other traffic fills every link with a limit.
func loaded(r *Router) *Conditions {
	return &Conditions{Fits: r.Empty(0).Fits, Weight: func(arc int32) float64 {
		if math.IsInf(r.LinkCurves[arc>>1].Limit, 1) {
			return 1
		}
		return math.Inf(1)
	}}
}

func TestWhyNoRoomNamesTheFullLinks(t *testing.T) {
	c := explained{
		"A-B A-C A-D A-E B-Z C-Z D-Z E-Z", limitLinks(5, 0, 1, 2, 3),
		"other traffic leaves no room: link A-B is limited to 5, link A-C is limited to 5, link A-D is limited to 5, and 1 more likewise",
	}
	router := c.router(t, model.NoProtection)
	if got := router.WhyNoRoom(0, loaded(router)); got != c.want {
		t.Errorf("got %q, want %q", got, c.want)
	}
	// Of the two ways that a backup could take, the longer has fewer full links.
	c = explained{"A-Z A-B B-Z A-C C-D D-Z", limitLinks(5, 1, 2, 4), "other traffic leaves no room for a backup path: link C-D is limited to 5"}
	router = c.router(t, model.LinkProtection)
	if got := router.WhyNoRoomForBackup(0, loaded(router), ampleEffort); got != c.want {
		t.Errorf("got %q, want %q", got, c.want)
	}
}
