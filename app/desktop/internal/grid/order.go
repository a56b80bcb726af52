package grid

import (
	"cmp"
	"slices"
	"strings"
)

// heldRow is a row's place in a sorted or filtered grid, which it keeps while the content is edited.
type heldRow struct {
	key   string
	row   int // -1 while it is deleted, so that an undo brings it back to its place
	shown bool
}

// SetFilter shows only the rows that hold every word of text.
func (g *Grid) SetFilter(text string) {
	g.filter = text
	g.scroll.Offset.Y = 0
	g.arrange()
}

// Shown returns the rows that are shown, from top to bottom.
func (g *Grid) Shown() []int { return g.order }

// Sorted reports whether the user has chosen a column to sort by.
func (g *Grid) Sorted() bool { return g.sortedBy != "" }

// OutOfOrder reports whether edits have left rows where sorting and filtering would not put them.
func (g *Grid) OutOfOrder() bool { return g.outOfOrder }

// Rearrange sorts and filters rows that are out of order.
func (g *Grid) Rearrange() {
	if g.outOfOrder {
		g.arrange()
		g.scrollToCursor()
	}
}

// arrange sorts and filters afresh.
func (g *Grid) arrange() {
	g.order, g.outOfOrder, g.held = g.arranged(), false, nil
	if g.content.Key != nil && (g.Sorted() || g.filter != "") {
		g.held = make([]heldRow, 0, g.content.Rows)
		shown := make([]bool, g.content.Rows)
		for _, row := range g.order {
			g.held, shown[row] = append(g.held, heldRow{g.content.Key(row), row, true}), true
		}
		for row := range shown {
			if !shown[row] {
				g.held = append(g.held, heldRow{g.content.Key(row), row, false})
			}
		}
	}
	g.showOrder()
}

// keepOrder leaves the rows of new content in their places, and shows added ones last.
func (g *Grid) keepOrder(oldRows int) {
	if g.content.Rows != oldRows {
		if g.cursor == oldRows { // a row typed in the blank line stays there, even if it has a deleted one's key
			g.held = slices.DeleteFunc(g.held, func(held heldRow) bool { return held.row < 0 })
		}
		g.renumber()
	}
	g.order = make([]int, 0, g.content.Rows)
	for i := range g.held {
		held := &g.held[i]
		if held.row >= 0 {
			held.key = g.content.Key(held.row)
		}
		if held.row >= 0 && held.shown {
			g.order = append(g.order, held.row)
		}
	}
	g.outOfOrder = !slices.Equal(g.order, g.arranged())
	g.showOrder()
}

// renumber finds the held rows by their keys, since adding or deleting rows changes the numbers of others.
func (g *Grid) renumber() {
	byKey, taken := map[string][]int{}, make([]bool, g.content.Rows)
	for row := range g.content.Rows {
		key := g.content.Key(row)
		byKey[key] = append(byKey[key], row)
	}
	// Rows that share a key are found in their old order, and deleted ones last, as -1 is the largest uint.
	pending := make([]*heldRow, len(g.held))
	for i := range g.held {
		pending[i] = &g.held[i]
	}
	slices.SortStableFunc(pending, func(a, b *heldRow) int { return cmp.Compare(uint(a.row), uint(b.row)) })
	var lost []*heldRow
	for _, held := range pending {
		if rows := byKey[held.key]; len(rows) > 0 {
			held.row, byKey[held.key], taken[rows[0]] = rows[0], rows[1:], true
		} else {
			lost = append(lost, held)
		}
	}
	for _, held := range lost {
		if renamed := held.row >= 0 && held.row < len(taken) && !taken[held.row]; renamed {
			taken[held.row] = true
		} else {
			held.row = -1
		}
	}
	for row := range taken {
		if !taken[row] {
			g.held = append(g.held, heldRow{row: row, shown: true})
		}
	}
}

func (g *Grid) showOrder() {
	g.measure()
	g.scroll.Refresh()
	g.sheet.Refresh()
	if g.OnArrange != nil {
		g.OnArrange()
	}
}

// arranged returns the rows that pass the filter, sorted.
func (g *Grid) arranged() []int {
	words, body := strings.Fields(strings.ToLower(g.filter)), g.content.Rows-g.content.Totals
	order := make([]int, 0, g.content.Rows)
	for row := range body {
		if g.matches(row, words) {
			order = append(order, row)
		}
	}
	g.sort(order)
	for row := body; row < g.content.Rows; row++ {
		order = append(order, row)
	}
	return order
}

func (g *Grid) matches(row int, words []string) bool {
	if len(words) == 0 {
		return true
	}
	var line strings.Builder
	for column := range g.content.Columns {
		cell := g.content.Cell(row, column)
		line.WriteString(cell.Text + "\n" + cell.Exact + "\n")
	}
	text := strings.ToLower(line.String())
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
}

func (g *Grid) sort(order []int) {
	column := slices.IndexFunc(g.content.Columns, func(c Column) bool { return c.Title == g.sortedBy })
	if column < 0 || g.sortedBy == "" {
		return
	}
	keys := make([]Cell, g.content.Rows)
	for _, row := range order {
		keys[row] = g.content.Cell(row, column)
		keys[row].Text = sortKey(keys[row].Text)
	}
	numeric := g.content.Columns[column].Numeric
	slices.SortStableFunc(order, func(a, b int) int {
		x, y := &keys[a], &keys[b]
		if x.Text == "" || y.Text == "" {
			return cmp.Compare(len(y.Text), len(x.Text)) // blanks come last either way
		}
		if g.falling {
			x, y = y, x
		}
		if numeric {
			return cmp.Compare(x.Number, y.Number)
		}
		return strings.Compare(x.Text, y.Text)
	})
}

// sortKey puts "Site 2" before "site 10", by writing each run of digits after its length.
func sortKey(text string) string {
	var key []byte
	text = strings.ToLower(text)
	for i := 0; i < len(text); {
		digits := len(text[i:]) - len(strings.TrimLeft(text[i:], "0123456789"))
		if digits > 0 {
			key = append(key, '0', byte(min(digits, 255)))
		}
		key, i = append(key, text[i:i+max(1, digits)]...), i+max(1, digits)
	}
	return string(key)
}

// sortBy goes from rising to falling to the original order. Rows that are out of order are first only sorted again.
func (g *Grid) sortBy(column int) {
	switch title := g.content.Columns[column].Title; {
	case g.sortedBy != title:
		g.sortedBy, g.falling = title, false
	case g.outOfOrder:
	case !g.falling:
		g.falling = true
	default:
		g.sortedBy = ""
	}
	g.arrange()
}
