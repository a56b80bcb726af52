package importers

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// trafficColumn is a column that could hold each site's traffic towards a hub.
type trafficColumn struct {
	t     *table
	index int
}

// TrafficQuestion is the ID of the question which column holds each site's traffic
// towards a hub. Its first choice is none, and the others are those of [Column.Traffic].
const TrafficQuestion = "traffic"

const noTraffic = "none"

// readSiteTraffic offers to make a demand from each site to a hub, where the input has a figure for each site and no demands.
func (b *builder) readSiteTraffic() {
	tables := b.withRole(layout.SiteTraffic)
	hasDemands := slices.ContainsFunc(b.withRole(layout.Demands, layout.TrafficMatrix), func(t *table) bool { return len(t.Body) > 0 })
	if !hasDemands {
		tables = b.withRole(layout.Sites, layout.SiteTraffic)
	}
	q, columns := trafficQuery(tables, !hasDemands)
	if len(columns) == 0 {
		return
	}
	anchor := columns[0].t
	answer := b.ask(anchor, q)
	at := slices.IndexFunc(q.choices[1:], func(c Choice) bool { return c.Value == answer })
	if at < 0 {
		return
	}
	chosen := columns[at]
	b.readInto(chosen.t, model.DemandsTable, func(r *rowReader) { r.readTowardsHub(chosen.index, anchor) })
}

func trafficQuery(tables []*table, mayAssume bool) (query, []trafficColumn) {
	var named, others []trafficColumn
	for _, t := range tables {
		for _, index := range t.Figures() {
			if t.SaysTraffic(index) {
				named = append(named, trafficColumn{t, index})
			} else if t.Origin < grid.Attributes && !t.Verbatim {
				others = append(others, trafficColumn{t, index})
			}
		}
	}
	isTotal := func(c trafficColumn) bool { return layout.IsTotal(c.t.Columns[c.index].Header) }
	totals := slices.DeleteFunc(slices.Clone(others), func(c trafficColumn) bool { return !isTotal(c) })
	columns := slices.Concat(named, totals, slices.DeleteFunc(others, isTotal))
	q := query{
		id: TrafficQuestion, text: "Is one of these columns each site's traffic towards a hub?", assumed: noTraffic, severity: model.Note,
		choices: []Choice{{noTraffic, "None of them"}},
	}
	several := slices.ContainsFunc(columns, func(c trafficColumn) bool { return c.t != columns[0].t })
	for _, c := range columns {
		name := c.t.Columns[c.index].Header
		if several {
			name = c.t.Title + ": " + name
		}
		q.choices = append(q.choices, Choice{name, name})
		if c.t.trafficChoices == nil {
			c.t.trafficChoices = map[int]string{}
		}
		c.t.trafficChoices[c.index] = name
	}
	q.accepts = func(answer string) (string, bool) {
		at := slices.IndexFunc(columns, func(c trafficColumn) bool { return strings.EqualFold(c.t.Columns[c.index].Header, answer) })
		return q.choices[at+1].Value, at >= 0
	}
	if mayAssume && (len(named) == 1 || len(columns) == 1 && columns[0].t.Role == layout.SiteTraffic && columns[0].t.Alone) && !columns[0].t.Verbatim {
		q.assumed = q.choices[1].Value
	}
	return q, columns
}

func (r *rowReader) readTowardsHub(index int, anchor *table) {
	t, label := r.t, r.t.ColumnOf(layout.From)
	ends := r.newEndReader(label)
	names := map[int]string{}
	for _, row := range t.Body {
		text := r.text(row, label)
		if _, known := r.sites.find(text, ends.key); t.Role == layout.Sites {
			names[row] = t.siteOfRow[row]
		} else if known || text != "" && !layout.IsTotal(text) && !isRemark(text) && text != t.Columns[label].Label {
			names[row], _ = ends.resolve(text, row, label)
		}
	}
	hub := r.askHub(anchor)
	if hub == "" {
		return
	}
	field, _ := layout.Demands.Field(layout.Demand)
	unit := r.ask(anchor, r.trafficUnitQuery(index))
	c := r.newColumn(index, field, unit)
	r.fills(layout.From, layout.To, layout.Demand)
	for _, row := range t.Body {
		if names[row] == "" || names[row] == hub || t.At(row, index).Blank() {
			continue
		}
		if amount, err := r.number(c, t.At(row, index), row); err != nil {
			r.reject(c, row, -1, err)
		} else if amount.Value != 0 {
			r.addDemand(names[row], hub, amount.Value, row, index)
		}
	}
}

func (r *rowReader) trafficUnitQuery(index int) query {
	own := r.network.Settings.WithDefaults().CapacityUnit
	q := query{id: "traffic-unit", text: fmt.Sprintf("What is the unit of %q?", r.t.Columns[index].Header), assumed: r.t.UnitOf(index, values.Rate)}
	if q.assumed == "" {
		q.assumed, q.severity = own, model.Note
		if declared := r.units.of(r.t); declared != "" {
			q.assumed, q.severity = declared, ""
		}
	}
	units := Role(layout.Demands).Units(layout.Demand)
	if !slices.Contains(units, q.assumed) {
		units = append(units, q.assumed)
	}
	for _, unit := range units {
		q.choices = append(q.choices, Choice{unit, unit})
	}
	return q
}

var hubWords = values.Set("hub, hq, headquarters, head office, central office, headend, head end, zentrale, siège, sede central")

// askHub assumes a hub only where exactly one site is called or marked so.
func (r *rowReader) askHub(anchor *table) string {
	q := query{id: "hub", text: "Which site is the hub that each site's traffic goes to?", severity: model.Warning}
	var marked []string
	for _, site := range r.network.Sites {
		q.choices = append(q.choices, Choice{site.Name, site.Name})
		isHub := hubWords[values.Fold(site.Name)]
		for _, text := range site.Extra {
			isHub = isHub || hubWords[values.Fold(text)]
		}
		if isHub {
			marked = append(marked, site.Name)
		}
	}
	if len(marked) == 1 {
		q.assumed = marked[0]
	}
	return r.ask(anchor, q)
}
