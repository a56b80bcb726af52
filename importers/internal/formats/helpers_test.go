package formats

import (
	"archive/zip"
	"bytes"
	"slices"
	"strings"
	"testing"

	"trunkline/importers/internal/grid"
	"trunkline/model"
)

// sample is a file and what reading it must give.
type sample struct {
	name, text string
	// sheets has a string for each: its header and rows with " / " between them, and "|" between cells.
	sheets []string
	// warns has a part of each warning, in order. No other may be given.
	warns []string
	fails string
}

func list(parts ...string) []string { return parts }

func show(sheet *grid.Sheet) string {
	var rows []string
	for _, row := range sheet.Rows {
		var cells []string
		for _, cell := range row {
			cells = append(cells, cell.Text)
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return strings.Join(rows, " / ")
}

func warnings(file File) []string {
	var found []string
	for _, sheet := range file.Sheets {
		for _, notice := range sheet.Notices {
			if notice.Severity == model.Warning {
				found = append(found, notice.Message)
			}
		}
	}
	return found
}

func run(t *testing.T, samples []sample) {
	t.Helper()
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			file, err := Read([]byte(s.text), &grid.Budget{})
			if s.fails != "" || err != nil {
				if s.fails == "" || err == nil || !strings.Contains(err.Error(), s.fails) {
					t.Fatalf("got the error %v, want %q", err, s.fails)
				}
				return
			}
			var sheets []string
			for _, sheet := range file.Sheets {
				sheets = append(sheets, show(sheet))
			}
			if !slices.Equal(sheets, s.sheets) {
				t.Errorf("got\n%s\nwant\n%s", strings.Join(sheets, "\n"), strings.Join(s.sheets, "\n"))
			}
			if got := warnings(file); !slices.EqualFunc(got, s.warns, strings.Contains) {
				t.Errorf("got the warnings\n%s\nwant %q", strings.Join(got, "\n"), s.warns)
			}
		})
	}
}

// zipped archives names and contents in turn.
func zipped(parts ...string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for part := range slices.Chunk(parts, 2) {
		file, _ := archive.Create(part[0]) // writing to memory does not fail
		_, _ = file.Write([]byte(part[1]))
	}
	_ = archive.Close()
	return data.String()
}
