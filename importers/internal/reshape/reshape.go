// Package reshape rearranges tables that spread one fact over several columns or
// rows, so that the later stages see one cell for a value and one row for a link.
package reshape

import (
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/model/heading"
)

// Apply rearranges a table if it has one of the known shapes.
func Apply(t *table.Table) {
	if t.Verbatim || t.Matrix || t.HeaderRow < 0 || t.Role == schema.Ignored {
		return
	}
	joinCoordinates(t, heading.Latitude)
	joinCoordinates(t, heading.Longitude)
	if t.Table == "" && (t.Role == "" || t.Role == schema.Links || t.Role == schema.Demands) {
		joinEnds(t)
	}
}
