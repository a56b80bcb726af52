package routing

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"trunkline/model/internal/loads"
)

// Check holds a route to every rule that does not depend on load. A protected
// demand may lack its backup path.
func (g *Graph) Check(route *Route) error {
	if err := g.CheckPaths(route); err != nil {
		return err
	}
	demand := &route.Demand
	var working, backup *Path
	workings, backups, carried := 0, 0, 0.0
	for i := range route.Paths {
		path := &route.Paths[i]
		if path.Backup {
			backup = path
			backups++
		} else {
			working = path
			workings++
			carried += path.Amount
		}
	}
	protected := demand.Protection != Unprotected
	whole := func(amount float64) bool { return math.Abs(amount-demand.Amount) <= loads.Slack*demand.Amount }
	switch {
	case !whole(carried):
		return fmt.Errorf("its paths carry %g of %g", carried, demand.Amount)
	case workings == 0 && backups > 0:
		return errors.New("it has no working path")
	case workings > 1 && (!demand.MaySplit || protected || demand.Later):
		return errors.New("it is split, but may not be")
	case backups == 0:
		return nil
	case backups > 1 || !protected || !whole(backup.Amount):
		return errors.New("its backup is not what it asks for")
	default:
		return g.checkDisjoint(demand, working.Links, backup.Links)
	}
}

// CheckPaths holds each of a route's paths to the rules that concern it alone.
func (g *Graph) CheckPaths(route *Route) error {
	for i := range route.Paths {
		if err := g.checkPath(&route.Demand, &route.Paths[i]); err != nil {
			return err
		}
	}
	return nil
}

func (g *Graph) checkPath(demand *Demand, path *Path) error {
	at, km := demand.From, 0.0
	for _, link := range path.Links {
		if link < 0 || link >= len(g.Links) || g.Links[link].From != at && g.Links[link].To != at {
			return errors.New("a path is broken")
		}
		at, _ = g.Links[link].cross(at)
		km += g.Links[link].Km
	}
	switch {
	case !(path.Amount > 0 || path.Amount == 0 && demand.Later):
		return errors.New("a path carries nothing")
	case at != demand.To:
		return errors.New("a path ends at the wrong site")
	case g.loops(demand.From, path.Links):
		return errors.New("a path has a loop")
	case len(path.Links) > demand.MaxHops:
		return errors.New("a path has too many hops")
	case km*(1-loads.Slack) > demand.MaxKm:
		return errors.New("a path is too long")
	case !path.Backup && demand.Pinned != nil && !slices.Equal(path.Links, demand.Pinned):
		return errors.New("it leaves its pinned route")
	default:
		return nil
	}
}

// loops reports whether a path visits a site twice.
func (g *Graph) loops(at int, links []int) bool {
	// Most networks' bits fit in this much, which stays on the stack.
	visited := append(make([]uint64, 0, 64), make([]uint64, g.Sites/64+1)...)
	for _, link := range links {
		visited[at/64] |= 1 << (at % 64)
		at, _ = g.Links[link].cross(at)
		if visited[at/64]&(1<<(at%64)) != 0 {
			return true
		}
	}
	return false
}

func (g *Graph) checkDisjoint(demand *Demand, working, backup []int) error {
	if overlap(working, backup) || overlap(g.risksOf(working), g.risksOf(backup)) {
		return errors.New("its paths share a link or a risk group")
	}
	if demand.Protection == SiteDisjoint && overlap(g.sitesBetween(demand.From, working), g.sitesBetween(demand.From, backup)) {
		return errors.New("its paths share a site")
	}
	return nil
}

func (g *Graph) risksOf(links []int) []int {
	var risks []int
	for _, link := range links {
		risks = append(risks, g.Links[link].Risks...)
	}
	return risks
}

// sitesBetween returns the sites of a path without its two ends.
func (g *Graph) sitesBetween(at int, links []int) []int {
	sites := make([]int, max(0, len(links)-1))
	for i := range sites {
		at, _ = g.Links[links[i]].cross(at)
		sites[i] = at
	}
	return sites
}

func overlap(a, b []int) bool {
	return slices.ContainsFunc(b, func(x int) bool { return slices.Contains(a, x) })
}
