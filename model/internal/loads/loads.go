// Package loads turns traffic into the loads that capacity must cover. It stands
// between routing and purchases, and knows neither paths nor prices.
//
// [Traffic] is one state of the network, by link or site and direction. A [Table]
// keeps of it just what sizes each link and site, so that purchases need not know
// how many states there were or how they came about.
package loads

import "iter"

// Slack is the share by which a sum may pass its limit, so that 0.1 + 0.2 fits in 0.3.
const Slack = 1e-9

// Kind tells links from sites.
type Kind int

// The things that carry load.
const (
	Link Kind = iota
	Site
)

// Element is a link or a site, by its row in the network.
type Element struct {
	Kind Kind
	Row  int
}

// Load is what one link or site must carry. On a link, each figure is that of the busier direction.
type Load struct {
	Normal float64 // with nothing failed
	Peak   float64 // with or without a failure
	// Failure is the number of the first failure that brings the peak, if that is above Normal.
	Failure int
}

// Idle reports whether there is never anything to carry.
func (l Load) Idle() bool { return l.Peak == 0 }

// Table is the load of every link and site.
type Table struct {
	normal       *Traffic
	links, sites []Load
	years        []*Table // nil for one year
}

// Of returns the loads of a network that carries this traffic, and no more in any failure.
func Of(normal *Traffic) *Table {
	table := &Table{normal: normal, links: make([]Load, len(normal.links)), sites: make([]Load, len(normal.sites))}
	for _, element := range normal.loaded {
		amount := normal.At(element)
		*table.at(element) = Load{Normal: amount, Peak: amount}
	}
	return table
}

// AddFailure takes into account what a numbered failure adds to the traffic.
func (t *Table) AddFailure(failure int, added *Traffic) {
	for _, element := range added.loaded {
		load, amount := t.at(element), t.normal.With(added, element)
		if amount > load.Peak {
			load.Peak, load.Failure = amount, failure
		}
	}
}

// AddState takes into account a numbered failure in which this is all the traffic.
func (t *Table) AddState(failure int, traffic *Traffic) {
	const rounding = 1e-12 // the same flows may have been added up in another order
	for _, element := range traffic.loaded {
		load, amount := t.at(element), traffic.At(element)
		if amount > load.Peak*(1+rounding) {
			load.Peak, load.Failure = amount, failure
		}
	}
}

// OverYears joins the tables of at least one year into one that has the highest load and peak load of any.
// They can take no more failures.
func OverYears(years []*Table) *Table {
	if len(years) == 1 {
		return years[0]
	}
	table := &Table{links: make([]Load, len(years[0].links)), sites: make([]Load, len(years[0].sites)), years: years}
	for _, year := range years {
		year.normal = nil
		for element, load := range year.Loaded() {
			highest := table.at(element)
			highest.Normal = max(highest.Normal, load.Normal)
			if load.Peak > highest.Peak {
				highest.Peak, highest.Failure = load.Peak, load.Failure
			}
		}
	}
	return table
}

// ByYear returns the load of a link or site in each year, or nil if there is only one.
func (t *Table) ByYear(element Element) []Load {
	if t.years == nil {
		return nil
	}
	loads := make([]Load, len(t.years))
	for i, year := range t.years {
		loads[i] = *year.at(element)
	}
	return loads
}

func (t *Table) at(element Element) *Load {
	if element.Kind == Site {
		return &t.sites[element.Row]
	}
	return &t.links[element.Row]
}

// Loaded yields the links and then the sites that are not idle, each in the order of their rows.
func (t *Table) Loaded() iter.Seq2[Element, Load] {
	return func(yield func(Element, Load) bool) {
		for kind, rows := range [...][]Load{Link: t.links, Site: t.sites} {
			for row, load := range rows {
				if !load.Idle() && !yield(Element{Kind(kind), row}, load) {
					return
				}
			}
		}
	}
}

// CountLoaded returns how many links and sites are not idle.
func (t *Table) CountLoaded() (count int) {
	for range t.Loaded() {
		count++
	}
	return count
}
