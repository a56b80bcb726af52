package stamp

import (
	"bytes"
	"encoding/csv"
	"slices"
)

// ByteOrderMark begins a bill in CSV, since Excel takes a file without one for the system's code page.
const ByteOrderMark = "\uFEFF"

// BillHeader returns the first row of a bill in CSV, for one term or for several years.
func BillHeader(years bool) []string {
	item := []string{"Item", "Part number", "Catalog", "Pieces", "Total length (km)", "One-off each", "Monthly each", "One-off", "Monthly", "Months"}
	if years {
		return slices.Concat([]string{"Year"}, item, []string{"Present value", "Currency", "Note"})
	}
	return append(item, "Amount", "Currency", "Note")
}

// MatchesBill reports whether a file is laid out as a bill in CSV is. Such a file has no room for a mark.
func MatchesBill(file []byte) bool {
	header := headerOf(file)
	return slices.Equal(header, BillHeader(false)) || slices.Equal(header, BillHeader(true))
}

// headerOf returns the first row of a file that is CSV as Trunkline writes it, or nil.
func headerOf(file []byte) []string {
	text, marked := bytes.CutPrefix(file, []byte(ByteOrderMark))
	records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if !marked || err != nil || len(records) == 0 {
		return nil
	}
	return records[0]
}
