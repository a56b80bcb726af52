package importers

import (
	"slices"
	"strconv"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/settle"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
)

// Role says what a sheet's rows are, such as "links" or "traffic matrix".
type Role string

// Ignored is the role of a sheet that is not read.
const Ignored = Role(schema.Ignored)

// Roles returns every role.
func Roles() []Role {
	var roles []Role
	for _, role := range schema.Roles() {
		roles = append(roles, Role(role))
	}
	return roles
}

// Fields returns what a column can mean in a sheet of this role.
func (r Role) Fields() []string {
	var names []string
	for _, field := range schema.Role(r).Fields() {
		names = append(names, field.Name)
	}
	return names
}

// Repeats reports whether several columns of a sheet can have a field.
func (Role) Repeats(field string) bool { return schema.Repeats(field) }

// Units returns the usual units of a field, or nil if it has none to choose.
func (r Role) Units(field string) []string {
	switch schema.DimensionOf(schema.Role(r).Field(field)) {
	case values.Rate:
		return slices.Clone(settle.RateUnits)
	case values.Distance:
		return []string{"km", "m", "miles", "feet"}
	default:
		return nil
	}
}

// Sheet is one table of the input as it was understood.
type Sheet struct {
	File string
	Name string // the file's name again, where the file is one table
	Role Role
	// Rows counts the rows that it gave to the network.
	Rows int
	// HeaderRow counts from 1, and is 0 where there is no header.
	HeaderRow int
	Columns   []Column
	// Preview holds the first rows under the header, with a cell for each of Columns.
	Preview []PreviewRow
	// Corrected reports that a mapping changed how it is read.
	Corrected bool

	signature []string
	place     string
}

// Where names a cell of the preview as a problem would, in a file that is a table.
func (s Sheet) Where(row PreviewRow, column Column) string {
	return s.place + "!" + column.Letter + strconv.Itoa(row.Number)
}

// Column is one column of a sheet as it was understood.
type Column struct {
	Letter string
	Header string
	Field  string // one of the role's Fields, or blank for a column that is only kept
	Unit   string // blank for the network's own
	// Traffic is the answer to [TrafficQuestion] that picks this column, if there is one.
	Traffic string

	contested bool
}

// PreviewRow is a row as it stands in the file.
type PreviewRow struct {
	Number int
	Cells  []string
}

const (
	previewRows      = 30
	previewCellBytes = 200
)

func describe(m match) Sheet {
	t := m.table
	sheet := Sheet{
		File: t.File, Name: t.Title, Role: Role(t.Role), Rows: t.RowsRead, HeaderRow: t.HeaderRow + 1,
		Corrected: m.entry != nil && !m.entry.empty(), signature: m.signature, place: t.Where(-1, -1),
	}
	for _, row := range t.Body[:min(len(t.Body), previewRows)] {
		sheet.Preview = append(sheet.Preview, PreviewRow{Number: row + 1})
	}
	for i, c := range t.Columns {
		if c.Header == "" {
			continue
		}
		contested := c.Rival != "" || c.Questioned || c.UnitQuestioned || c.Consulted || sharesField(t, i)
		sheet.Columns = append(sheet.Columns, Column{grid.ColumnName(i), c.Header, c.Field, c.Unit, c.TrafficChoice, contested})
		for n := range sheet.Preview {
			row := &sheet.Preview[n]
			row.Cells = append(row.Cells, values.Shorten(t.At(row.Number-1, i).Text, previewCellBytes))
		}
	}
	return sheet
}

// sharesField reports whether another column has, or could have, a field that a mapping can give to only one.
func sharesField(t *table.Table, column int) bool {
	own := t.Columns[column]
	return own.Field != "" && !schema.Repeats(own.Field) && slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		return c.Header != own.Header && (c.Field == own.Field || c.Rival == own.Field && t.Role.Field(own.Field).Kind.Numeric())
	})
}
