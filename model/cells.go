package model

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Columns returns the columns that Trunkline knows in this table, in the template's order.
func (t Table) Columns() []Column { return slices.Clone(knownColumns[t]) }

// Columns returns a table's known columns, and then the user's own.
func (n *Network) Columns(table Table) []Column {
	names := slices.Clone(n.ExtraColumns[table])
	unlisted := map[string]bool{}
	for row := range n.Rows(table) {
		for name := range *n.extra(table, row) {
			if !slices.Contains(names, name) {
				unlisted[name] = true
			}
		}
	}
	columns := slices.DeleteFunc(table.Columns(), func(c Column) bool { return n.column(table, c.Name) == nil })
	for _, name := range append(names, slices.Sorted(maps.Keys(unlisted))...) {
		columns = append(columns, Column{Name: name, Extra: true})
	}
	return columns
}

// Rows returns the number of rows in a table.
func (n *Network) Rows(table Table) int {
	switch table {
	case SitesTable:
		return len(n.Sites)
	case LinksTable:
		return len(n.Links)
	case DemandsTable:
		return len(n.Demands)
	case CatalogTable:
		return len(n.Catalog)
	default:
		return 1
	}
}

// AddRow appends a blank row to a table and returns its index. Settings keeps its one row.
func (n *Network) AddRow(table Table) int {
	switch table {
	case SitesTable:
		n.Sites = append(n.Sites, Site{})
	case LinksTable:
		n.Links = append(n.Links, Link{})
	case DemandsTable:
		n.Demands = append(n.Demands, Demand{})
	case CatalogTable:
		n.Catalog = append(n.Catalog, Item{})
	case SettingsTable:
	}
	return n.Rows(table) - 1
}

// Cell returns a cell as text that [Network.SetCell] reads back exactly.
func (n *Network) Cell(table Table, row int, column string) string {
	if known := n.column(table, column); known != nil {
		return known.cell(n, row).text()
	}
	return (*n.extra(table, row))[column]
}

// SetCell fills a cell from text, or clears it with "". Numbers have a decimal
// point and no unit. An unknown column becomes one of the user's own. It refuses
// only text that the cell cannot hold; [Network.Validate] judges the value.
func (n *Network) SetCell(table Table, row int, column, text string) error {
	if known := n.column(table, column); known != nil {
		return known.cell(n, row).set(text)
	}
	if table == SettingsTable {
		return fmt.Errorf("there is no setting %q", column)
	}
	n.listOwnColumn(table, column)
	n.extra(table, row).set(column, text)
	return nil
}

func (n *Network) listOwnColumn(table Table, column string) {
	if slices.Contains(n.ExtraColumns[table], column) {
		return
	}
	if n.ExtraColumns == nil {
		n.ExtraColumns = map[Table][]string{}
	}
	n.ExtraColumns[table] = append(n.ExtraColumns[table], column)
}

func (e *Extra) set(column, text string) {
	switch {
	case text == "":
		delete(*e, column)
		if len(*e) == 0 {
			*e = nil
		}
	case *e == nil:
		*e = Extra{column: text}
	default:
		(*e)[column] = text
	}
}

func findColumn(table Table, name string) *Column {
	columns := knownColumns[table]
	for i := range columns {
		if columns[i].Name == name {
			return &columns[i]
		}
	}
	return nil
}

func (n *Network) extra(table Table, row int) *Extra {
	switch table {
	case SitesTable:
		return &n.Sites[row].Extra
	case LinksTable:
		return &n.Links[row].Extra
	case DemandsTable:
		return &n.Demands[row].Extra
	case CatalogTable:
		return &n.Catalog[row].Extra
	default:
		return new(Extra)
	}
}

// cell is one field of a row, seen as text.
type cell interface {
	text() string
	set(text string) error
}

type textCell struct{ field *string }

func (c textCell) text() string { return *c.field }

func (c textCell) set(text string) error {
	*c.field = text
	return nil
}

type choiceCell struct {
	textCell
	choices []string
}

func (c choiceCell) set(text string) error {
	word := strings.ToLower(strings.TrimSpace(text))
	if word != "" && !slices.Contains(c.choices, word) {
		return fmt.Errorf("%q is not a choice here. Use %s, or leave it blank", text, strings.Join(c.choices, " or "))
	}
	*c.field = word
	return nil
}

type numberCell struct{ field *Optional }

func (c numberCell) text() string { return c.field.String() }

func (c numberCell) set(text string) error {
	text = strings.TrimSpace(text)
	if text == "" {
		*c.field = Optional{}
		return nil
	}
	value, err := strconv.ParseFloat(text, 64)
	// ParseFloat also takes Go's hexadecimal and underscore forms, which here would be typing errors.
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) || strings.ContainsAny(text, "xX_") {
		return fmt.Errorf("%q is not a number. Write it like 1250.5", text)
	}
	*c.field = Some(value)
	return nil
}

// numbersCell holds numbers with ";" between them. Each stands for a year, so none may be left out.
type numbersCell struct{ field *[]float64 }

func (c numbersCell) text() string {
	texts := make([]string, len(*c.field))
	for i, value := range *c.field {
		texts[i] = Some(value).String()
	}
	return strings.Join(texts, "; ")
}

func (c numbersCell) set(text string) error {
	var values []float64
	if listed := strings.TrimRight(strings.TrimSpace(text), "; "); listed != "" {
		for entry := range strings.SplitSeq(listed, ";") {
			var value Optional
			if err := (numberCell{&value}).set(entry); err != nil || !value.Filled {
				return fmt.Errorf("%q is not a number for each year. Write it like 12; 15.5; 20", text)
			}
			values = append(values, value.Value)
		}
	}
	*c.field = values
	return nil
}

type flagCell struct{ field *bool }

func (c flagCell) text() string {
	if *c.field {
		return "yes"
	}
	return ""
}

func (c flagCell) set(text string) error {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "yes":
		*c.field = true
	case "no", "":
		*c.field = false
	default:
		return fmt.Errorf("%q is neither yes nor no", text)
	}
	return nil
}

// listCell writes a ";" inside a name as "\;", and a "\" as "\\", so that any name can be listed.
type listCell struct{ field *[]string }

var listEscaper = strings.NewReplacer(`\`, `\\`, ";", `\;`)

func (c listCell) text() string {
	names := make([]string, len(*c.field))
	for i, name := range *c.field {
		names[i] = listEscaper.Replace(name)
	}
	return strings.Join(names, "; ")
}

func (c listCell) set(text string) error {
	var names []string
	var name []byte
	for i := 0; i <= len(text); i++ {
		if i == len(text) || text[i] == ';' {
			if trimmed := strings.TrimSpace(string(name)); trimmed != "" {
				names = append(names, trimmed)
			}
			name = name[:0]
			continue
		}
		if text[i] == '\\' && i+1 < len(text) && (text[i+1] == ';' || text[i+1] == '\\') {
			i++
		}
		name = append(name, text[i])
	}
	*c.field = names
	return nil
}
