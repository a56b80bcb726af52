package importers_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"trunkline/importers"
	"trunkline/model"
)

// files holds names and contents in turn.
type files []string

func (f files) open(t testing.TB) *importers.Source {
	t.Helper()
	disk := fstest.MapFS{}
	var names []string
	for file := range slices.Chunk(f, 2) {
		disk[file[0]], names = &fstest.MapFile{Data: []byte(file[1])}, append(names, file[0])
	}
	source, err := importers.OpenFS(disk, names...)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

// read takes answers as "id=value".
func (f files) read(t testing.TB, answers ...string) *importers.Result {
	t.Helper()
	return f.open(t).Read(importers.Options{Answers: answersOf(answers)})
}

func answersOf(pairs []string) map[string]string {
	answers := map[string]string{}
	for _, pair := range pairs {
		id, value, _ := strings.Cut(pair, "=")
		answers[id] = value
	}
	return answers
}

// rows writes a table's filled cells in the template's order, with " | " between rows.
func rows(n *model.Network, table model.Table) string {
	var lines []string
	for row := range n.Rows(table) {
		var cells []string
		for _, column := range table.Columns() {
			text := n.Cell(table, row, column.Name)
			switch {
			case text == "":
			case column.Required || column.Name == "Name" || column.Name == "Length (km)":
				cells = append(cells, text)
			default:
				cells = append(cells, column.Name+"="+text)
			}
		}
		lines = append(lines, strings.Join(cells, ","))
	}
	return strings.Join(lines, " | ")
}

// outcome is what a reading must give. A blank table is not checked, and "-" must be empty.
type outcome struct {
	sites, links, demands, catalog, settings string
	// says are parts of problems, each written as "severity where: message". Other errors fail the test, but for omissions.
	says []string
	// quiet allows no warning but those that it says.
	quiet bool
}

func (want outcome) check(t *testing.T, result *importers.Result) {
	t.Helper()
	for i, text := range []string{want.sites, want.links, want.demands, want.catalog, want.settings} {
		table := model.Tables()[i]
		if got := rows(result.Network, table); text != "" && got != text && (text != "-" || got != "") {
			t.Errorf("%s:\n got %s\nwant %s", table, got, text)
		}
	}
	var said []string
	for _, problem := range result.Problems {
		line := fmt.Sprint(problem.Severity, " ", problem)
		said = append(said, line)
		expected := slices.ContainsFunc(want.says, func(part string) bool { return strings.Contains(line, part) })
		if (problem.Severity == model.Error && !problem.Incomplete || want.quiet && problem.Severity == model.Warning) && !expected {
			t.Errorf("unexpected %s", line)
		}
	}
	for _, part := range want.says {
		if !strings.Contains(strings.Join(said, "\n"), part) {
			t.Errorf("nothing says %q in:\n%s", part, strings.Join(said, "\n"))
		}
	}
}

type scenario struct {
	name    string
	files   files
	answers []string
	want    outcome
}

func run(t *testing.T, scenarios []scenario) {
	t.Helper()
	for _, s := range scenarios {
		t.Run(s.name, func(t *testing.T) { s.want.check(t, s.files.read(t, s.answers...)) })
	}
}

func says(parts ...string) []string { return parts }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// workbook builds an xlsx file from names and sheets in turn, with "|" between cells. What looks like a number becomes one.
func workbook(t testing.TB, edit func(*excelize.File), sheets ...string) string {
	t.Helper()
	book := excelize.NewFile()
	must(t, book.SetSheetName("Sheet1", sheets[0]))
	for sheet := range slices.Chunk(sheets, 2) {
		_, err := book.NewSheet(sheet[0])
		must(t, err)
		for row, line := range strings.Split(sheet[1], "\n") {
			for column, text := range strings.Split(line, "|") {
				name, _ := excelize.CoordinatesToCellName(column+1, row+1)
				if quoted, ok := strings.CutPrefix(text, "'"); ok {
					must(t, book.SetCellStr(sheet[0], name, quoted))
				} else {
					must(t, book.SetCellDefault(sheet[0], name, text))
				}
			}
		}
	}
	if edit != nil {
		edit(book)
	}
	var data bytes.Buffer
	must(t, book.Write(&data))
	return data.String()
}
