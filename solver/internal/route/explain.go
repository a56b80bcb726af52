package route

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"trunkline/model"
	"trunkline/solver/internal/graph"
)

// WhyNoPath says why a demand has no path even in an empty network.
func (r *Router) WhyNoPath(demand int32) string {
	request := &r.Requests[demand]
	from, to := r.ends(demand)
	for _, site := range []int32{from, to} {
		if !r.SiteCurves[site].Fits(request.Amount) {
			return r.tooSmall(r.Links + site)
		}
	}
	if request.Route != nil {
		return r.whyNotPinned(demand)
	}
	anyHop := func(int32) float64 { return 1 }
	fewest, ok := r.Shortest(from, to, anyHop, nil)
	if !ok {
		return r.whyCutOff(from, to)
	}
	if len(fewest) > request.MaxHops {
		return fmt.Sprintf("every way has at least %d hops, and Max hops is %d", len(fewest), request.MaxHops)
	}
	if shortest, _ := r.Shortest(from, to, r.Km, nil); !r.Limits(demand).Allow(0, r.Length(shortest)) {
		return fmt.Sprintf("the shortest way is %.6g km, and Max length is %.6g km", r.Length(shortest), request.MaxLength)
	}
	if _, ok := r.lightest(demand, anyHop, nil); !ok {
		return fmt.Sprintf("no way keeps to both Max hops %d and Max length %.6g km", request.MaxHops, request.MaxLength)
	}
	conditions := r.Empty(demand)
	return fmt.Sprintf("no way has room for %.6g: %s", request.Amount, r.describe(r.Bottleneck(demand, conditions), r.tooSmall))
}

func (r *Router) whyNotPinned(demand int32) string {
	request := &r.Requests[demand]
	path := r.Arcs(int32(request.From), request.Route)
	for _, arc := range path {
		for _, element := range []int32{arc >> 1, r.Links + r.Head[arc]} {
			if !r.Curves[element].Fits(request.Amount) {
				return "on its pinned route, " + r.tooSmall(element)
			}
		}
	}
	if len(path) > request.MaxHops {
		return fmt.Sprintf("its pinned route has %d hops, and Max hops is %d", len(path), request.MaxHops)
	}
	return fmt.Sprintf("its pinned route is %.6g km, and Max length is %.6g km", r.Length(path), request.MaxLength)
}

// whyCutOff looks at the edge of the smaller of the two parts that the ends lie in.
func (r *Router) whyCutOff(from, to int32) string {
	part := func(site int32) (inside []bool, size int) {
		for _, distance := range r.Distances(site, func(int32) float64 { return 1 }) {
			reached := !math.IsInf(distance, 1)
			inside = append(inside, reached)
			if reached {
				size++
			}
		}
		return inside, size
	}
	inside, size := part(to)
	if other, otherSize := part(from); otherSize < size {
		inside, size, from, to = other, otherSize, to, from
	}
	var barred []int32
	for arc, head := range r.Head {
		if inside[r.Tail(int32(arc))] && !inside[head] {
			element := int32(arc / 2)
			if r.Curves[element].Limit > 0 {
				element = r.Links + head
			}
			if !slices.Contains(barred, element) {
				barred = append(barred, element)
			}
		}
	}
	switch {
	case len(barred) > 0:
		return fmt.Sprintf("%s is cut off: %s", r.siteName(to), r.describe(barred, r.tooSmall))
	case size == 1:
		return "no link reaches " + r.siteName(to)
	default:
		return fmt.Sprintf("no chain of links joins %s to %s", r.siteName(to), r.siteName(from))
	}
}

// Bottleneck returns the full elements that stand in a demand's way: those on
// its pinned route, or else the smaller of the cuts that they form around its two ends.
func (r *Router) Bottleneck(demand int32, conditions *Conditions) []int32 {
	from, to := r.ends(demand)
	for _, site := range []int32{from, to} {
		if !conditions.Fits(site, 1) {
			return []int32{r.Links + site}
		}
	}
	if r.Requests[demand].Route == nil {
		if _, open := r.Shortest(from, to, conditions.Weight, nil); !open {
			near, far := r.blockingCut(from, conditions, 0), r.blockingCut(to, conditions, 1)
			if len(far) > 0 && len(far) < len(near) {
				return far
			}
			return near
		}
	}
	// Open ways break the demand's rules, so the allowed way with the fewest full elements tells most.
	path, _ := r.Single(demand, r.penalizeFull(conditions))
	return r.fullOn(path, conditions)
}

// penalizeFull returns the conditions with their full arcs open, but heavy.
func (r *Router) penalizeFull(conditions *Conditions) *Conditions {
	return &Conditions{
		Weight: func(arc int32) float64 {
			if math.IsInf(conditions.Weight(arc), 1) {
				return float64(r.Sites)
			}
			return 1
		},
		Fits: func(int32, float64) bool { return true },
	}
}

func (r *Router) fullOn(path []int32, conditions *Conditions) (full []int32) {
	for _, arc := range path {
		if !conditions.Fits(r.Head[arc], 1) {
			full = append(full, r.Links+r.Head[arc])
		} else if math.IsInf(conditions.Weight(arc), 1) {
			full = append(full, arc>>1)
		}
	}
	return full
}

// blockingCut returns the full elements around all that a site can reach, or with reversed 1, that can reach it.
func (r *Router) blockingCut(site int32, conditions *Conditions, reversed int32) (full []int32) {
	distances := r.Distances(site, func(arc int32) float64 {
		if !conditions.Fits(r.Head[arc], 1) {
			return math.Inf(1)
		}
		return conditions.Weight(arc ^ reversed)
	})
	for at := range r.Sites {
		for _, hop := range r.Out(at) {
			if math.IsInf(distances[at], 1) || !math.IsInf(distances[hop.To], 1) {
				continue
			}
			element := hop.Arc >> 1
			if !conditions.Fits(hop.To, 1) {
				element = r.Links + hop.To
			}
			if !slices.Contains(full, element) {
				full = append(full, element)
			}
		}
	}
	return full
}

// WhyNoRoom says where other traffic keeps out a demand that an empty network could carry.
func (r *Router) WhyNoRoom(demand int32, conditions *Conditions) string {
	return "other traffic leaves no room: " + r.describe(r.Bottleneck(demand, conditions), r.full)
}

// WhyNoRoomForBackup is [Router.WhyNoRoom] for a demand that has its working
// path, in conditions that leave this path out.
func (r *Router) WhyNoRoomForBackup(demand int32, conditions *Conditions, effort int) string {
	pair, _ := r.Pair(demand, r.Empty(demand).Scaled(r.penalizeFull(conditions).Weight), effort)
	full := r.fullOn(pair[0], conditions)
	if !r.Open(pair[1], &Conditions{Weight: conditions.backupWeight(pair[0])}) {
		full = append(full, r.fullOn(pair[1], conditions)...)
	}
	for _, site := range r.SitesAlong(r.Requests[demand].From, graph.LinksOf(pair[0])) {
		if shared := slices.Contains(r.SitesAlong(r.Requests[demand].From, graph.LinksOf(pair[1])), site); shared && !conditions.Fits(int32(site), 2) {
			full = append(full, r.Links+int32(site))
		}
	}
	if len(full) == 0 {
		return "no backup path was found, though one exists"
	}
	slices.Sort(full)
	return "other traffic leaves no room for a backup path: " + r.describe(slices.Compact(full), r.full)
}

// WhyNoPair says why a demand that has a path has no backup even in an empty network.
func (r *Router) WhyNoPair(demand int32, outcome Outcome) string {
	if outcome == NoneFound {
		return "no pair of paths that keeps to its risk groups and limits was found, though one may exist"
	}
	request, conditions := &r.Requests[demand], r.Empty(demand).either()
	from, to := r.ends(demand)
	for _, site := range []int32{from, to} {
		if !conditions.Fits(site, 2) {
			return "no backup exists: both paths load their ends, and " + r.tooSmall(r.Links+site)
		}
	}
	way := "no backup exists: every way "
	if r.Limits(demand).Any() {
		way += "within its limits "
	}
	if len(r.Out(from)) < len(r.Out(to)) {
		way += "to " + r.siteName(from)
	} else {
		way += "to " + r.siteName(to)
	}
	path, _ := r.Single(demand, conditions)
	for _, arc := range path {
		if r.needs(demand, conditions, func(a int32) bool { return a>>1 == arc>>1 }) {
			return way + " crosses " + r.Network.Links[arc>>1].Name
		}
	}
	for _, arc := range path {
		site := r.Head[arc]
		if site != to && !r.shareable(demand, site, conditions) && r.needs(demand, conditions, func(a int32) bool { return r.Head[a] == site }) {
			if request.Protection == model.SiteProtection {
				return way + " passes " + r.siteName(site)
			}
			return way + " passes " + r.siteName(site) + ", which has no room for both paths"
		}
	}
	if risk, ok := r.sharedRisk(demand, conditions); ok {
		return way + " is in risk group " + r.RiskGroups[risk]
	}
	shared := "a link or a risk group"
	if request.Protection == model.SiteProtection {
		shared = "a link, a site or a risk group"
	}
	if request.Route != nil {
		return way + " shares " + shared + " with the pinned route"
	}
	return way + " shares " + shared + " with every other"
}

func (r *Router) siteName(site int32) string { return r.Network.Sites[site].Name }

func (r *Router) named(element int32) (string, *model.Pricing) {
	if element < r.Links {
		return r.Describe(element), &r.Network.Links[element].Pricing
	}
	return r.Describe(element), &r.Network.Sites[element-r.Links].Pricing
}

func (r *Router) tooSmall(element int32) string {
	switch name, pricing := r.named(element); {
	case pricing.Excluded:
		return name + " is excluded"
	case r.Curves[element].Limit == 0 && r.Curves[element].Obstacle() != "":
		return name + " has no capacity, since " + r.Curves[element].Obstacle()
	case r.Curves[element].Limit == 0:
		return name + " has no capacity"
	default:
		return fmt.Sprintf("%s carries at most %.6g", name, r.Curves[element].Limit)
	}
}

func (r *Router) full(element int32) string {
	name, _ := r.named(element)
	return fmt.Sprintf("%s is limited to %.6g", name, r.Curves[element].Limit)
}

func (r *Router) describe(elements []int32, one func(int32) string) string {
	const mostNamed = 3
	if len(elements) == 0 {
		return "the hard limits of links and sites stand in the way"
	}
	var parts []string
	for _, element := range elements[:min(len(elements), mostNamed)] {
		parts = append(parts, one(element))
	}
	if len(elements) > mostNamed {
		parts = append(parts, fmt.Sprintf("and %d more likewise", len(elements)-mostNamed))
	}
	return strings.Join(parts, ", ")
}
