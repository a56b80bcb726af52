package grid

// columnWidths are those of a grid's columns, by their titles.
type columnWidths struct {
	content *Content
	widths  map[string]float32
	dragged map[string]bool // the columns whose width the user chose
}

func newColumnWidths(content *Content) columnWidths {
	return columnWidths{content: content, widths: map[string]float32{}, dragged: map[string]bool{}}
}

// drag changes a column's width as the user asks.
func (w *columnWidths) drag(column int, by float32) {
	title := w.content.Columns[column].Title
	w.widths[title], w.dragged[title] = max(40, w.widths[title]+by), true
}

// measure widens columns for a sample of rows. They never narrow, so that nothing jumps.
func (w *columnWidths) measure(rows []int) {
	for i, column := range w.content.Columns {
		if w.dragged[column.Title] {
			continue
		}
		width := max(w.widths[column.Title], headerStyle.Measure(column.Title).Width+2*cellPadding+sortMarkWidth)
		if column.Editable && !column.Numeric && len(column.Choices) == 0 {
			width = max(width, 90)
		}
		widen := func(place int) {
			cell := w.content.cell(rows[place], i)
			if len(cell.Text) > widestColumn/3 {
				width = widestColumn
			} else {
				width = max(width, min(widestColumn, cell.style().Measure(cell.Text).Width+2*cellPadding+4))
			}
		}
		for place := len(rows) - 1; place >= 0; place -= 1 + place/measuredRows*4 {
			widen(place)
		}
		w.widths[column.Title] = width
	}
}

// edges returns where each column starts, and where the last one ends.
func (w *columnWidths) edges(room float32) []float32 {
	growers := float32(0)
	for _, column := range w.content.Columns {
		room -= w.widths[column.Title]
		if column.Grows {
			growers++
		}
	}
	edges := []float32{0}
	for i, column := range w.content.Columns {
		width := w.widths[column.Title]
		if column.Grows {
			width += max(0, room) / growers
		} else if growers == 0 && !w.dragged[column.Title] {
			width += min(mostSlack, max(0, room)/float32(len(w.content.Columns)))
		}
		edges = append(edges, float32(int(edges[i]+width)))
	}
	return edges
}
