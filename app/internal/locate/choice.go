package locate

import (
	"cmp"
	"math"
	"slices"

	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

const (
	distanceWeight = 3.0   // the score lost as the distance to the neighbours grows e-fold
	countryBonus   = 1.0   // for lying in the country of all neighbours
	firstSpan      = 300.0 // km; the usual length of a link, until the choices tell
	shortestSpan   = 50.0
	cityWidth      = 30.0 // km by which a site may miss its city's centre
	mostNeighbours = 12
	mostRounds     = 10
	mostStarts     = 6
)

// choice is a place for each site that has candidates.
type choice struct {
	candidates [][]candidate
	neighbours [][]neighbour
	picks      []int
	span       float64 // differences in distance well below this count for little
}

// choose improves one site at a time (iterated conditional modes), from the best known
// places and from those in each likely country, and keeps the best result.
func choose(links graph, candidates [][]candidate) *choice {
	c := &choice{candidates: candidates, neighbours: links.neighbours(candidates), span: firstSpan}
	var best []int
	bestScore := math.Inf(-1)
	for _, country := range append([]*gazetteer.Country{nil}, likelyCountries(candidates)...) {
		c.picks = make([]int, len(candidates))
		for row, own := range candidates {
			c.picks[row] = max(0, slices.IndexFunc(own, func(k candidate) bool { return countryOf(k.place) == country }))
		}
		c.improve()
		if score := c.total(); score > bestScore || best == nil {
			best, bestScore = c.picks, score
		}
	}
	c.picks = best
	c.span = c.usualSpan()
	c.improve()
	return c
}

func countryOf(place *gazetteer.Place) *gazetteer.Country {
	if place.Region == nil { // a site's own coordinates
		return nil
	}
	return place.Region.Country
}

// likelyCountries returns those in which the most sites could be.
func likelyCountries(candidates [][]candidate) (countries []*gazetteer.Country) {
	sites := map[*gazetteer.Country]int{}
	for _, own := range candidates {
		counted := map[*gazetteer.Country]bool{nil: true}
		for _, k := range own {
			country := countryOf(k.place)
			if counted[country] {
				continue
			}
			if sites[country] == 0 {
				countries = append(countries, country)
			}
			counted[country] = true
			sites[country]++
		}
	}
	slices.SortStableFunc(countries, func(a, b *gazetteer.Country) int { return cmp.Compare(sites[b], sites[a]) })
	return countries[:min(len(countries), mostStarts)]
}

func (c *choice) improve() {
	for round, changed := 0, true; changed && round < mostRounds; round++ {
		changed = false
		for row, own := range c.candidates {
			if len(own) > 1 {
				pick := c.ranked(row)[0].index
				changed = changed || pick != c.picks[row]
				c.picks[row] = pick
			}
		}
	}
}

// total halves each fit, since both ends of a link count it.
func (c *choice) total() (total float64) {
	for row, own := range c.candidates {
		if len(own) > 0 {
			total += own[c.picks[row]].prior + c.fit(row, c.place(row))/2
		}
	}
	return total
}

func (c *choice) place(row int) *gazetteer.Place { return c.candidates[row][c.picks[row]].place }

func kmBetween(a, b *gazetteer.Place) float64 {
	return model.GreatCircleKm(a.Latitude, a.Longitude, b.Latitude, b.Longitude)
}

// usualSpan returns the median distance between neighbours.
func (c *choice) usualSpan() float64 {
	var spans []float64
	for row, neighbours := range c.neighbours {
		for _, other := range neighbours {
			spans = append(spans, kmBetween(c.place(row), c.place(other.row)))
		}
	}
	return spanOf(spans)
}

func spanOf(distances []float64) float64 {
	if len(distances) == 0 {
		return firstSpan
	}
	return max(shortestSpan, median(distances))
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[(len(values)-1)/2] }

// fit scores a place for a site by the places of its neighbours.
func (c *choice) fit(row int, place *gazetteer.Place) (fit float64) {
	for _, other := range c.neighbours[row] {
		there := c.place(other.row)
		km := kmBetween(place, there)
		if other.length.Value > 0 {
			fit -= distanceWeight * math.Abs(math.Log((km+cityWidth)/(other.length.Value+cityWidth)))
		} else {
			fit -= distanceWeight * math.Log(1+km/c.span)
		}
		if country := countryOf(there); country != nil && country == countryOf(place) {
			fit += countryBonus
		}
	}
	return fit / float64(max(1, len(c.neighbours[row])))
}

// scored is a candidate, given the places of the other sites.
type scored struct {
	candidate
	index int
	fit   float64
}

func (s scored) score() float64 { return s.prior + s.fit }

// ranked returns a site's candidates, the best first.
func (c *choice) ranked(row int) []scored {
	ranked := make([]scored, len(c.candidates[row]))
	for i, k := range c.candidates[row] {
		ranked[i] = scored{k, i, c.fit(row, k.place)}
	}
	slices.SortStableFunc(ranked, func(a, b scored) int { return cmp.Compare(b.score(), a.score()) })
	return ranked
}
