package grid

import (
	"cmp"
	"slices"
	"strings"
)

// rowOrder decides which rows of a grid's content are shown, and on which lines.
type rowOrder struct {
	content    *Content
	order      []int // the rows that are shown, from top to bottom
	held       []heldRow
	outOfOrder bool
	filter     string
	parsed     filter
	sortedBy   string
	falling    bool
}

// heldRow is a row's place in a sorted or filtered grid, which it keeps while the content is edited.
type heldRow struct {
	key   string
	row   int // -1 while it is deleted, so that an undo brings it back to its place
	shown bool
}

// lines returns the number of lines under the header, with the blank one.
func (r *rowOrder) lines() int {
	if r.content.Blank != "" {
		return len(r.order) + 1
	}
	return len(r.order)
}

// rowAt returns the row on a line.
func (r *rowOrder) rowAt(line int) int {
	if line == len(r.order) {
		return r.content.Rows
	}
	return r.order[line]
}

// lineOf returns the line of a row, or -1 if it is not shown.
func (r *rowOrder) lineOf(row int) int {
	if row == r.content.Rows && r.content.Blank != "" {
		return len(r.order)
	}
	return slices.Index(r.order, row)
}

// arrange sorts and filters afresh.
func (r *rowOrder) arrange() {
	r.order, r.outOfOrder, r.held = r.arranged(), false, nil
	if r.content.Key != nil && (r.sortedBy != "" || r.filter != "") {
		r.held = make([]heldRow, 0, r.content.Rows)
		shown := make([]bool, r.content.Rows)
		for _, row := range r.order {
			r.held, shown[row] = append(r.held, heldRow{r.content.Key(row), row, true}), true
		}
		for row := range shown {
			if !shown[row] {
				r.held = append(r.held, heldRow{r.content.Key(row), row, false})
			}
		}
	}
}

// keepOrder leaves the rows of new content in their places, and shows added ones last.
func (r *rowOrder) keepOrder(oldRows int, typedInBlank bool) {
	if r.content.Rows != oldRows {
		if typedInBlank { // a row typed in the blank line stays there, even if it has a deleted one's key
			r.held = slices.DeleteFunc(r.held, func(held heldRow) bool { return held.row < 0 })
		}
		r.renumber()
	}
	r.order = make([]int, 0, r.content.Rows)
	for i := range r.held {
		held := &r.held[i]
		if held.row >= 0 {
			held.key = r.content.Key(held.row)
		}
		if held.row >= 0 && held.shown {
			r.order = append(r.order, held.row)
		}
	}
	r.outOfOrder = !slices.Equal(r.order, r.arranged())
}

// renumber finds the held rows by their keys, since adding or deleting rows changes the numbers of others.
func (r *rowOrder) renumber() {
	byKey, taken := map[string][]int{}, make([]bool, r.content.Rows)
	for row := range r.content.Rows {
		key := r.content.Key(row)
		byKey[key] = append(byKey[key], row)
	}
	// Rows that share a key are found in their old order, and deleted ones last, as -1 is the largest uint.
	pending := make([]*heldRow, len(r.held))
	for i := range r.held {
		pending[i] = &r.held[i]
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
			r.held = append(r.held, heldRow{row: row, shown: true})
		}
	}
}

// arranged returns the rows that pass the filter, sorted.
func (r *rowOrder) arranged() []int {
	body := r.content.Rows - r.content.Totals
	r.parsed = parseFilter(r.content, r.filter)
	order, groupStart := make([]int, 0, r.content.Rows), 0
	for row := range body {
		if slices.Contains(r.content.Headings, row) {
			r.sort(order[groupStart:])
			order = append(order, row)
			groupStart = len(order)
		} else if r.parsed.passes(row) {
			order = append(order, row)
		}
	}
	r.sort(order[groupStart:])
	for row := body; row < r.content.Rows; row++ {
		order = append(order, row)
	}
	return order
}

func (r *rowOrder) sort(order []int) {
	column := slices.IndexFunc(r.content.Columns, func(c Column) bool { return c.Title == r.sortedBy })
	if column < 0 || r.sortedBy == "" {
		return
	}
	keys := make([]Cell, r.content.Rows)
	for _, row := range order {
		keys[row] = r.content.Cell(row, column)
		keys[row].Text = sortKey(keys[row].Text)
	}
	numeric := r.content.Columns[column].Numeric
	slices.SortStableFunc(order, func(a, b int) int {
		x, y := &keys[a], &keys[b]
		if x.Text == "" || y.Text == "" {
			return cmp.Compare(len(y.Text), len(x.Text)) // blanks come last either way
		}
		if r.falling {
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
func (r *rowOrder) sortBy(column int) {
	switch title := r.content.Columns[column].Title; {
	case r.sortedBy != title:
		r.sortedBy, r.falling = title, false
	case r.outOfOrder:
	case !r.falling:
		r.falling = true
	default:
		r.sortedBy = ""
	}
	r.arrange()
}
