package purchases

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"trunkline/model/internal/hardware"
	"trunkline/model/internal/loads"
)

// Market is what a network can buy where items have parts. It is safe for concurrent use, but see [PriceList].
type Market struct {
	list   *PriceList
	parts  []string // their names
	ends   [][2]int // by link
	terms  []*Terms // by the number of an element: the links, and then the sites
	rows   [][]int  // the items that an element has on offer; none where no item has parts
	offers [][]hardware.Offer
	inner  *hardware.Market
}

// Market returns the market of some links with these ends, and then of the sites. Parts go by their index among names.
func (l *PriceList) Market(names []string, ends [][2]int, terms []*Terms) *Market {
	m := &Market{list: l, parts: names, ends: ends, terms: terms, rows: make([][]int, len(terms)), offers: make([][]hardware.Offer, len(terms))}
	var links []hardware.Link
	var sites []hardware.Site
	for e := range terms {
		m.rows[e] = l.rowsWithParts(terms[e])
		for _, row := range m.rows[e] {
			m.offers[e] = append(m.offers[e], l.hardwareOffer(terms[e], row))
		}
		if e < len(ends) {
			links = append(links, hardware.Link{Offers: m.offers[e], Spare: terms[e].Spare, Ends: ends[e]})
		} else {
			sites = append(sites, hardware.Site{Offers: m.offers[e], Spare: terms[e].Spare})
		}
	}
	m.inner = hardware.New(l.Years(), links, sites)
	return m
}

// rowsWithParts returns the items on offer if any of them has parts. Otherwise the exact cheapest are bought, apart from the market.
func (l *PriceList) rowsWithParts(terms *Terms) []int {
	rows := slices.DeleteFunc(slices.Clone(terms.Catalog), func(row int) bool {
		offer, offered := l.Offer(terms, row, 0)
		return !offered || math.IsInf(offer.Price, 1)
	})
	if !slices.ContainsFunc(rows, func(row int) bool { return l.Items[row].hasParts() }) {
		return nil
	}
	return rows
}

func (l *PriceList) hardwareOffer(terms *Terms, row int) hardware.Offer {
	item, prices := &l.Items[row], make([]float64, l.Years())
	for year := range prices {
		offer, _ := l.Offer(terms, row, year)
		prices[year] = offer.Price
	}
	return hardware.Offer{Capacity: item.Capacity, Prices: prices, Provides: item.Provides, Needs: item.Needs, NeedsAtEnds: item.NeedsAtEnds}
}

func (m *Market) number(element loads.Element) int {
	if element.Kind == loads.Site {
		return len(m.ends) + element.Row
	}
	return element.Row
}

func (m *Market) element(number int) loads.Element {
	if number >= len(m.ends) {
		return loads.Element{Kind: loads.Site, Row: number - len(m.ends)}
	}
	return loads.Element{Kind: loads.Link, Row: number}
}

// Shortage is the error for a link or site that cannot get enough of a part.
type Shortage struct {
	Element loads.Element
	Part    string // blank where it is capacity that is lacking
}

// Lacking words what there is not enough of.
func (s *Shortage) Lacking() string {
	if s.Part == "" {
		return "capacity"
	}
	return fmt.Sprintf("of the part %q", s.Part)
}

func (s *Shortage) Error() string { return "there is not enough " + s.Lacking() }

func (m *Market) shortage(of *hardware.Shortage) *Shortage {
	shortage := &Shortage{Element: m.element(of.Element)}
	if of.Part != hardware.Capacity {
		shortage.Part = m.parts[of.Part]
	}
	return shortage
}

// Availability says whether an item can be had on a link or site.
type Availability struct {
	Item     int
	Obstacle *Shortage // what keeps even one piece off it, or nil
}

// Availability lists the items that the market offers on a link or site.
func (m *Market) Availability(element loads.Element) []Availability {
	e := m.number(element)
	list := make([]Availability, len(m.rows[e]))
	for offer, row := range m.rows[e] {
		list[offer].Item = row
		if obstacle := m.inner.Obstacle(e, offer); obstacle != nil {
			list[offer].Obstacle = m.shortage(obstacle)
		}
	}
	return list
}

// Curve is [PriceList.Curve] without the items that cannot be had there, and with the limit that scarce parts set.
func (m *Market) Curve(element loads.Element) Curve {
	var barred []int
	for _, a := range m.Availability(element) {
		if a.Obstacle != nil {
			barred = append(barred, a.Item)
		}
	}
	e := m.number(element)
	curve := m.list.curve(m.terms[e], barred)
	if curve.Catalog != nil && curve.Catalog.parts {
		curve.Limit = curve.carries(m.inner.MostCapacity(e))
	}
	return curve
}

// Shopping says how to buy items with parts. The zero value suits a network that has none.
type Shopping struct {
	Market *Market
	Quick  bool
	Start  []Order // earlier purchases, which are kept on ties
}

// buy fills the orders of the links and sites that have items with parts.
func (s *Shopping) buy(ctx context.Context, orders []Order, enough func(work int64) bool) error {
	m := s.Market
	needs := m.needsOf(orders)
	bought, err := m.inner.Buy(ctx, needs, hardware.Options{Quick: s.Quick, Enough: enough, Start: m.countsOf(s.Start)})
	if shortage, ok := errors.AsType[*hardware.Shortage](err); ok {
		return m.shortage(shortage)
	}
	if err != nil {
		return err
	}
	for i := range orders {
		if e := m.number(orders[i].Element); m.rows[e] != nil {
			orders[i].Lines = m.linesOf(e, bought.Counts[e])
		}
	}
	// A total is signed for, so it does not rest on the search alone.
	if shortage := m.Check(orders); shortage != nil {
		return shortage
	}
	for i := range orders {
		if needs[m.number(orders[i].Element)] != nil && !orders[i].CoversLoad() {
			return &Shortage{Element: orders[i].Element}
		}
	}
	return nil
}

// needsOf returns the capacity that each element must have bought by each year, where the market buys it.
func (m *Market) needsOf(orders []Order) [][]float64 {
	needs := make([][]float64, len(m.terms))
	for i := range orders {
		if order := &orders[i]; order.Curve.Catalog != nil && order.Curve.Catalog.parts {
			needs[m.number(order.Element)] = order.Curve.appendNeeds(nil, order.ByYear())
		}
	}
	return needs
}

func (m *Market) linesOf(e int, counts [][]int) []Line {
	var lines []Line
	for year := range m.list.Years() {
		for i, byYear := range counts {
			if offer := &m.offers[e][i]; year < len(byYear) && byYear[year] > 0 {
				lines = append(lines, Line{Offer: Offer{Item: m.rows[e][i], Capacity: offer.Capacity, Price: offer.Prices[year]}, Count: byYear[year], Year: year})
			}
		}
	}
	return lines
}

func (m *Market) countsOf(orders []Order) [][][]int {
	if orders == nil {
		return nil
	}
	counts := make([][][]int, len(m.terms))
	for i := range orders {
		e := m.number(orders[i].Element)
		counts[e] = make([][]int, len(m.rows[e]))
		for offer := range counts[e] {
			counts[e][offer] = make([]int, m.list.Years())
		}
		for _, line := range orders[i].Lines {
			if offer := slices.Index(m.rows[e], line.Offer.Item); offer >= 0 {
				counts[e][offer][line.Year] += line.Count
			}
		}
	}
	return counts
}
