// Package hardware chooses all the purchases of a network together, for given
// loads, where items need parts that other items provide.
//
// Links and sites are both elements. They are numbered with the links first, so
// site s is element len(links)+s. Years are counted from 0. Parts are numbered by
// the caller, from 0.
//
// One element is an integer program (program.go, solver.go). Where its numbers are
// small, tables of one year's least costs (table.go) guide a walk through the years
// (walk.go). Any other is left to branch and bound (branch.go, yearly.go).
//
// Each link has a menu of cheap schedules (menu.go). The search picks one from each
// (search.go, anneal.go, repair.go), and a site costs the least that serves its links.
package hardware

import "fmt"

// Amount is a number of one part.
type Amount struct {
	Part, Count int
}

// Offer is an item as priced on one link or site.
type Offer struct {
	Capacity        float64   // may be 0
	Prices          []float64 // the present value of one piece, by year of purchase; finite and not negative
	Provides, Needs []Amount
	NeedsAtEnds     []Amount // at each of a link's two sites; ignored at a site
}

// Site is what a site can buy, and the parts that it has already.
type Site struct {
	Offers []Offer
	Spare  []Amount
}

// Link is what a link can buy, and the parts that it has already.
type Link struct {
	Offers []Offer
	Spare  []Amount
	Ends   [2]int // among the sites
}

// Capacity stands for a part's number where it is capacity that is lacking.
const Capacity = -1

// Shortage is a part that an element cannot get enough of.
type Shortage struct {
	Element int
	Part    int // or Capacity
}

func (s *Shortage) Error() string {
	if s.Part == Capacity {
		return fmt.Sprintf("element %d cannot get enough capacity", s.Element)
	}
	return fmt.Sprintf("element %d cannot get enough of part %d", s.Element, s.Part)
}
