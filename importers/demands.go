package importers

import (
	"fmt"
	"slices"
	"strconv"

	"trunkline/importers/internal/layout"
	"trunkline/model"
)

func (r *rowReader) readDemands() {
	if r.t.Role == layout.TrafficMatrix {
		r.fills(layout.From, layout.To, layout.Demand)
		r.readMatrix(r.addDemand)
		r.askDirection()
		return
	}
	if !r.require(layout.From, layout.To) || !r.t.Has(layout.Circuits) && !r.require(layout.Demand) {
		return
	}
	from, to := r.t.ColumnOf(layout.From), r.t.ColumnOf(layout.To)
	r.pickCase(from, to)
	r.reportTwins(from, to)
	ends := r.newEndReader(from, to)
	counts := r.circuitCounts()
	r.network.Demands = slices.Grow(r.network.Demands, len(r.t.Body))
	for _, row := range r.t.Body {
		if !r.skipsPair(row, from, to) && !r.full() {
			at := r.addRow(row, -1)
			r.applyCircuitCounts(counts, row, at)
			demand := &r.network.Demands[at]
			demand.From, _ = ends.resolve(demand.From, row, from)
			demand.To, _ = ends.resolve(demand.To, row, to)
		}
	}
	r.askDirection()
}

func (r *rowReader) addDemand(from, to string, amount float64, row, column int) {
	at := r.addRow(row, column)
	r.network.Demands[at] = model.Demand{From: from, To: to, Amount: model.Some(amount)}
}

// readMatrix visits each figure that is neither zero nor on the diagonal.
func (r *rowReader) readMatrix(visit func(from, to string, value float64, row, column int)) {
	t, corner := r.t, r.t.ColumnOf(layout.From)
	if t.HeaderRow < 0 {
		r.sayOf(t, model.Note, "the matrix has no labels, so its sites are numbered from 1.")
	} else if !r.require(layout.Figure) || len(t.Body) != len(t.Columns) && !r.require(layout.From) {
		return
	}
	ends := r.newEndReader(corner)
	field, _ := t.Role.Field(layout.Figure)
	var columns []*column
	var across []string
	for i, c := range t.Columns {
		if c.Field != layout.Figure {
			continue
		}
		label := c.Label
		if t.HeaderRow < 0 {
			label = strconv.Itoa(i + 1)
		}
		name, _ := ends.resolve(label, max(t.HeaderRow, 0), i)
		columns, across = append(columns, r.newColumn(i, field, c.Unit)), append(across, name)
	}
	diagonal, bare := 0, -1
	for n, row := range t.Body {
		label := r.text(row, corner)
		if corner < 0 && n < len(across) {
			label = across[n] // the rows are in the order of the columns
		}
		if text, filled := r.firstText(row); !r.sites.has(label) && (layout.IsTotal(text) || filled == 1 && isRemark(text) || label == "" && n == len(t.Body)-1) {
			r.skip(row, text)
			continue
		}
		from, _ := ends.resolve(label, row, corner)
		for i, c := range columns {
			cell := t.At(row, c.index)
			if cell.Blank() || r.full() {
				continue
			}
			switch value, err := r.number(c, cell, row); {
			case from == across[i] && value.Value != 0:
				diagonal++
			case from == across[i]:
			case err != nil:
				r.reject(c, row, -1, err)
			case value.Value != 0:
				visit(from, across[i], value.Value, row, c.index)
			}
			if c.bare && bare < 0 {
				bare = i
			}
		}
	}
	if diagonal > 0 {
		r.sayOf(t, model.Note, "%s on the diagonal stay within their site, and are left out.", counted(diagonal, "figure"))
	}
	if bare >= 0 {
		columns[bare].header = layout.Figure
		r.reportUnit(columns[bare])
	}
}

const directionExplained = "A two-way demand is a circuit that loads both directions in full, and a one-way demand is measured traffic that loads only its own, " +
	"so measured traffic read as two-way can double the bill."

// askDirection lets the user say what traffic is that does not say so itself.
func (r *rowReader) askDirection() {
	demands := r.network.Demands
	if r.network.Settings.Direction != "" || r.start == len(demands) ||
		slices.ContainsFunc(demands[r.start:], func(d model.Demand) bool { return d.Direction != "" }) {
		return
	}
	pairs := reversedPairs(r.start, len(demands), func(at int) (string, string) { return demands[at].From, demands[at].To })
	reversed := 10*len(pairs) >= 4*(len(demands)-r.start)
	if !reversed && r.t.FollowsTemplate() && r.given(r.t, "direction") == "" {
		return
	}
	q := query{
		id: "direction", text: directionExplained, assumed: string(model.TwoWay),
		choices: []Choice{{string(model.TwoWay), "Two-way circuits"}, {string(model.OneWay), "One-way traffic, as measured"}},
	}
	if reversed {
		q.choices = append(q.choices, Choice{"merge", "One circuit for each pair, of its larger figure"})
	}
	switch r.ask(r.t, q) {
	case string(model.OneWay):
		for at := r.start; at < len(demands); at++ {
			r.set(at, "Direction", string(model.OneWay))
		}
	case "merge":
		for later, earlier := range pairs {
			demands[earlier].Amount.Value = max(demands[earlier].Amount.Value, demands[later].Amount.Value)
		}
		r.dropRows(r.target, func(at int) bool { _, later := pairs[at]; return later })
	default:
		if reversed && r.given(r.t, q.id) == "" {
			r.warnOfReversedDemands(len(pairs))
		}
	}
}

func (r *rowReader) warnOfReversedDemands(pairs int) {
	message := fmt.Sprintf("%s of sites have traffic listed in both directions, and both count as two-way circuits. ", counted(pairs, "pair"))
	if r.Interactive {
		message += "If this is measured traffic, choose one-way."
	} else {
		message += directionExplained + " If it is measured, give --one-way."
	}
	r.twoWay = append(r.twoWay, model.Problem{Severity: model.Warning, Where: r.t.place(), Row: -1, Message: message})
}
