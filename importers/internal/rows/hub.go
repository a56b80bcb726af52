package rows

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/settle"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// TrafficQuestion is the ID of the question which column holds each site's traffic towards a hub.
const TrafficQuestion = "traffic"

const noTraffic = "none"

// HubTraffic is a column that holds, or could hold, each site's traffic towards a hub.
type HubTraffic struct {
	Table *table.Table
	index int
	// anchor is the table whose questions these are, whichever column is chosen.
	anchor *table.Table
}

func (h HubTraffic) column() *table.Column { return &h.Table.Columns[h.index] }

// ChooseHubTraffic offers to make a demand from each site to a hub, where the input has a figure for each site. It reports whether a column was chosen.
func ChooseHubTraffic(in *Input) (HubTraffic, bool) {
	listed := slices.ContainsFunc(table.WithRole(in.Tables, schema.Demands, schema.TrafficMatrix, schema.TrafficSeries), func(t *table.Table) bool { return len(t.Body) > 0 })
	tables := table.WithRole(in.Tables, schema.SiteTraffic)
	if !listed {
		tables = table.WithRole(in.Tables, schema.Sites, schema.SiteTraffic)
	}
	columns, named := trafficColumns(tables)
	if len(columns) == 0 {
		return HubTraffic{}, false
	}
	q, first := trafficQuery(columns), columns[0].Table
	if !listed && !first.Verbatim && (named == 1 || len(columns) == 1 && first.Role == schema.SiteTraffic && first.Alone) {
		q.Assumed = q.Choices[1].Value
	} else if named > 0 || slices.ContainsFunc(tables, func(t *table.Table) bool { return t.Role == schema.SiteTraffic }) {
		q.Severity = model.Warning
		for _, c := range columns {
			c.column().Questioned = true
		}
	}
	answer := in.Log.For(first).Ask(q)
	at := slices.IndexFunc(q.Choices[1:], func(c findings.Choice) bool { return c.Value == answer })
	if at < 0 {
		return HubTraffic{}, false
	}
	columns[at].anchor = first
	return columns[at], true
}

// trafficColumns returns the columns of figures, likeliest first, and how many are headed as traffic.
func trafficColumns(tables []*table.Table) (columns []HubTraffic, named int) {
	var totals, others []HubTraffic
	for _, t := range tables {
		for _, index := range t.Figures() {
			switch c := (HubTraffic{Table: t, index: index}); {
			case classify.SaysTraffic(t, index):
				columns = append(columns, c)
			case t.Origin >= grid.Attributes || t.Verbatim:
			case vocab.IsTotal(c.column().Header):
				totals = append(totals, c)
			default:
				others = append(others, c)
			}
		}
	}
	return slices.Concat(columns, totals, others), len(columns)
}

func trafficQuery(columns []HubTraffic) findings.Query {
	q := findings.Query{ID: TrafficQuestion, Assumed: noTraffic, Severity: model.Note, Choices: findings.Choices(noTraffic, "None of them")}
	several := slices.ContainsFunc(columns, func(c HubTraffic) bool { return c.Table != columns[0].Table })
	var names []string
	for _, c := range columns {
		name := c.column().Header
		if several {
			name = c.Table.Title + ": " + name
		}
		c.column().TrafficChoice, names = name, append(names, name)
	}
	q.Text = fmt.Sprintf("Is one of these columns each site's traffic towards a hub: %s?", values.QuoteSome(names, 3))
	q.Choices = append(q.Choices, findings.Named(names...)...)
	q.Accepts = func(answer string) (string, bool) {
		at := slices.IndexFunc(columns, func(c HubTraffic) bool { return strings.EqualFold(c.column().Header, answer) })
		return q.Choices[at+1].Value, at >= 0
	}
	return q
}

// Read appends a demand from each site to the hub, and returns them.
func (h HubTraffic) Read(in *Input) *draft.Batch {
	t, label := h.Table, h.Table.ColumnOf(heading.From)
	a, questions := newAppender(in, t, model.DemandsTable), in.Log.For(h.anchor)
	h.column().IsTraffic = true
	ends, names := newEndResolver(a, label), t.SiteOfRow
	if t.Role == schema.SiteTraffic {
		names = map[int]string{}
		for _, row := range t.Body {
			text := t.Text(row, label)
			if _, known := in.Draft.Sites.Find(text, ends.key); known || text != "" && !vocab.IsTotal(text) && !isRemark(text) && text != t.Columns[label].Label {
				names[row], _ = ends.resolve(text, row, label)
			} else {
				t.Remarks = append(t.Remarks, row)
			}
		}
	}
	hub := questions.Ask(hubQuery(a.network.Sites))
	if hub == "" {
		return a.batch
	}
	c := a.columnAs(h.index, schema.Demands.Field(heading.Demand), questions.Ask(h.unitQuery(in.Cells)))
	a.fills(heading.From, heading.To, heading.Demand)
	for _, row := range t.Body {
		if names[row] == "" || names[row] == hub {
			continue
		}
		if amount, err := c.Number(row); err != nil {
			a.reject(c, row, -1, err)
		} else if amount.Value != 0 {
			addFigure(a, figure{names[row], hub, amount.Value, row, h.index})
		}
	}
	c.ReportUnit()
	if t.Role == schema.SiteTraffic {
		t.RowsRead = a.count()
		askRepeats(a)
	}
	return a.batch
}

func (h HubTraffic) unitQuery(context *cells.Context) findings.Query {
	q := findings.Query{ID: "traffic-unit", Text: fmt.Sprintf("What is the unit of %q?", h.column().Header)}
	q.Assumed = cmp.Or(h.Table.UnitOf(h.index, values.Rate), context.DeclaredUnit(h.Table))
	if q.Assumed == "" {
		q.Assumed, q.Severity = context.OwnUnit(), model.Note
		if !h.Table.Has(schema.CapacityUnit) && h.column().Share(vocab.IsRate) < 1 {
			q.Severity = model.Warning
		}
	}
	q.Choices = findings.Named(settle.RateUnits...)
	if !slices.Contains(settle.RateUnits, q.Assumed) {
		q.Choices = append(q.Choices, findings.Named(q.Assumed)...)
	}
	return q
}

var hubWords = values.Set("hub, hq, headquarters, head office, central office, headend, head end, zentrale, siège, sede central")

// hubQuery assumes a hub only where exactly one site is called or marked so.
func hubQuery(sites []model.Site) findings.Query {
	q := findings.Query{ID: "hub", Text: "Which site is the hub that each site's traffic goes to?", Severity: model.Warning}
	var marked []string
	for _, site := range sites {
		q.Choices = append(q.Choices, findings.Named(site.Name)...)
		isHub := hubWords[values.Fold(site.Name)]
		for _, text := range site.Extra {
			isHub = isHub || hubWords[values.Fold(text)]
		}
		if isHub {
			marked = append(marked, site.Name)
		}
	}
	if len(marked) == 1 {
		q.Assumed = marked[0]
	}
	return q
}
