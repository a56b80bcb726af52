package rows

import (
	"slices"
	"strconv"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// figure is one cell of a matrix or a series, between two sites.
type figure struct {
	from, to    string
	value       float64
	row, column int
}

func addFigure(a *appender, f figure) int {
	at := a.in.Draft.AddRow(a.batch.Target, draft.Origin{Table: a.t, Row: f.row, Column: f.column})
	if a.batch.Target == model.LinksTable {
		a.network.Links[at] = model.Link{From: f.from, To: f.to, Length: model.Some(f.value)}
	} else {
		a.network.Demands[at] = model.Demand{From: f.from, To: f.to, Amount: model.Some(f.value)}
	}
	return at
}

// figureColumns returns a reader for each column of figures.
func figureColumns(a *appender) []*cells.Column {
	var columns []*cells.Column
	for i, c := range a.t.Columns {
		if c.Field == schema.Figure {
			columns = append(columns, a.in.Cells.Column(a.t, i, a.t.Role.Field(schema.Figure), c.Unit))
		}
	}
	return columns
}

// reportFigureUnit reports on one column for all, as they share their unit.
func reportFigureUnit(columns []*cells.Column) {
	if len(columns) > 0 {
		columns[max(0, slices.IndexFunc(columns, func(c *cells.Column) bool { return c.Bare }))].ReportUnit()
	}
}

// readMatrix visits each figure that is neither zero nor on the diagonal.
func readMatrix(a *appender, visit func(figure)) {
	t, corner := a.t, a.t.ColumnOf(heading.From)
	if t.HeaderRow < 0 {
		a.log.OfTable(model.Note, "the matrix has no labels, so its sites are numbered from 1.")
	} else if !a.require(schema.Figure) || len(t.Body) != len(t.Columns) && !a.require(heading.From) {
		return
	}
	ends, columns := newEndResolver(a, corner), figureColumns(a)
	across := make([]string, len(columns))
	for i, c := range columns {
		label := t.Columns[c.Index].Label
		if t.HeaderRow < 0 {
			label = strconv.Itoa(c.Index + 1)
		}
		across[i], _ = ends.resolve(label, max(t.HeaderRow, 0), c.Index)
	}
	diagonal := 0
	for n, row := range t.Body {
		label := t.Text(row, corner)
		if corner < 0 && n < len(across) {
			label = across[n] // the rows are in the order of the columns
		}
		text, filled := t.FirstText(row)
		if !a.in.Draft.Sites.Has(label) && (vocab.IsTotal(text) || filled == 1 && isRemark(text) || label == "" && isLast(t, row)) {
			t.Remarks = append(t.Remarks, row)
			continue
		}
		from, _ := ends.resolve(label, row, corner)
		for i, c := range columns {
			if t.At(row, c.Index).Blank() || a.full() {
				continue
			}
			switch value, err := c.Number(row); {
			case from == across[i] && value.Value != 0:
				diagonal++
			case from == across[i]:
			case err != nil:
				a.reject(c, row, -1, err)
			case value.Value != 0:
				visit(figure{from, across[i], value.Value, row, c.Index})
			}
		}
	}
	if diagonal > 0 {
		a.log.OfTable(model.Note, "%s on the diagonal stay within their site, and are left out.", values.Counted(diagonal, "figure"))
	}
	reportFigureUnit(columns)
}

func readTrafficMatrix(a *appender) {
	a.fills(heading.From, heading.To, heading.Demand)
	readMatrix(a, func(f figure) { addFigure(a, f) })
	askDirection(a)
}

// readDistances makes a link of each pair in a matrix, with the greater length where both halves give one.
func readDistances(a *appender) {
	seen := map[[2]string]int{}
	a.fills(heading.From, heading.To, heading.Length)
	readMatrix(a, func(f figure) {
		at, repeated := seen[[2]string{f.to, f.from}]
		if !repeated {
			seen[[2]string{f.from, f.to}] = addFigure(a, f)
		} else if length := &a.network.Links[at].Length; length.Value != f.value {
			length.Value = max(length.Value, f.value)
			a.log.OfTable(model.Warning, "some lengths differ between the two halves of the matrix. The greater is used.")
		}
	})
	if links := a.network.Links[a.batch.Start:]; len(links) > 0 && !slices.ContainsFunc(links, func(l model.Link) bool { return l.Length.Value != 1 }) {
		a.log.OfTable(model.Note, "its figures are all 1, so they say which sites are linked, and give no lengths.")
		for i := range links {
			links[i].Length = model.Optional{}
		}
	}
}
