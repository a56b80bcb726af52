package grid

import (
	"archive/zip"
	"bytes"
	"slices"
	"strings"
	"testing"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// zipped archives names and contents in turn.
func zipped(t testing.TB, parts ...string) *Archive {
	t.Helper()
	var data bytes.Buffer
	writer := zip.NewWriter(&data)
	for part := range slices.Chunk(parts, 2) {
		file, err := writer.Create(part[0])
		must(t, err)
		_, err = file.Write([]byte(part[1]))
		must(t, err)
	}
	must(t, writer.Close())
	archive, err := OpenArchive(data.Bytes())
	must(t, err)
	return archive
}

var kindMarks = map[Kind]string{Number: "#", Date: "@", Error: "!"}

// show writes a sheet with "|" between cells and " / " between rows. #, @ and ! mark numbers, dates and errors.
func show(sheet *Sheet) string {
	var rows []string
	for _, row := range sheet.Rows {
		var cells []string
		for _, cell := range row {
			cells = append(cells, kindMarks[cell.Kind]+cell.Text)
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return strings.Join(rows, " / ")
}

// check compares a sheet's cells, and requires one notice for each part of a message and no other.
func check(t *testing.T, sheet *Sheet, cells string, says ...string) {
	t.Helper()
	if got := show(sheet); got != cells {
		t.Errorf("cells:\n got %s\nwant %s", got, cells)
	}
	if !slices.EqualFunc(sheet.Notices, says, func(notice Notice, part string) bool { return strings.Contains(notice.Message, part) }) {
		t.Errorf("notices:\n got %v\nwant %q", sheet.Notices, says)
	}
}
