package importers_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"trunkline/app/export"
	"trunkline/importers"
	"trunkline/model"
)

var oddTexts = []string{
	"007", "12345", "1E3", "1,250", "MAR-1", "2026-05-01", "=SUM(A1)", "+1", "-", "@x", "'q", `"`, "TRUE", "#REF!", "n/a", "Total", "From", "Name", "Length", "none ",
	" lead", "trail ", "two  spaces", "no\u00a0break", "a;b", `a\b`, "a,b", "Ulm", "ULM", "Köln", "Ko\u0308ln", "東京", "🚀", "line\nbreak", "tab\there", "_x0041_", "<&>", "# note",
	"A-B", "A-B #2", "10 km", "Distance", "POINT (1 2)", "Unit",
}

// projects draws networks with odd names, the user's own columns, and blanks beside zeros.
type projects struct {
	*rand.Rand
	digits int
}

func (p projects) text() string { return oddTexts[p.IntN(len(oddTexts))] }

func (p projects) names(count int) []string {
	names := slices.Clone(oddTexts)
	p.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	return names[:count]
}

func (p projects) number() string {
	return []string{"0", "1", "1250", "0.155", "1e-9", "123456789012", strconv.FormatFloat(p.Float64()*1000, 'g', p.digits, 64)}[p.IntN(7)]
}

func (p projects) cell(column model.Column) string {
	switch {
	case !column.Required && p.IntN(2) == 0:
		return ""
	case column.Kind.Numeric():
		return p.number()
	case column.Kind == model.FlagKind:
		return "yes"
	case column.Kind == model.ChoiceKind:
		return column.Choices[p.IntN(len(column.Choices))]
	case column.Name == "Forecast":
		return p.number() + "; 1.125; " + p.number()
	case column.Kind == model.ListKind:
		return `duct 1; Duct 1; a\;b; 007`
	default:
		return p.text()
	}
}

func (p projects) network(t *testing.T) *model.Network {
	n := &model.Network{}
	sites, catalogs := p.names(2+p.IntN(12)), []string{"", "", "007", "=x", "own  fibre ", "Total"}
	for _, table := range model.Tables() {
		columns := table.Columns()
		for _, header := range p.names(p.IntN(4)) {
			if table != model.SettingsTable && !slices.ContainsFunc(columns, func(c model.Column) bool { return c.Name == header }) {
				columns = append(columns, model.Column{Name: header})
			}
		}
		names := p.names(p.IntN(8))
		if table == model.SitesTable {
			names = sites
		}
		for _, name := range names {
			row, ends := n.AddRow(table), p.Perm(len(sites))
			for _, column := range columns {
				text, fixed := map[string]string{"Name": name, "From": sites[ends[0]], "To": sites[ends[1]], "Catalog": catalogs[p.IntN(len(catalogs))]}[column.Name]
				if !fixed {
					text = p.cell(column)
				}
				must(t, n.SetCell(table, row, column.Name, text))
			}
		}
	}
	return n
}

func templateOf(t *testing.T, n *model.Network) []byte {
	t.Helper()
	var data bytes.Buffer
	must(t, export.Template(&data, n))
	return data.Bytes()
}

func checkImportsAs(t *testing.T, name string, data []byte, want *model.Network) {
	t.Helper()
	got := files{name, string(data)}.read(t).Network
	got.Assumptions = want.Assumptions // doubts about own columns are raised afresh
	if reflect.DeepEqual(got, want) {
		return
	}
	t.Errorf("%s differs; own columns %q, want %q", name, got.ExtraColumns, want.ExtraColumns)
	for _, table := range model.Tables() {
		for row := range min(got.Rows(table), want.Rows(table)) {
			for _, column := range want.Columns(table) {
				if a, b := got.Cell(table, row, column.Name), want.Cell(table, row, column.Name); a != b {
					t.Errorf("%s row %d, %q: %q, want %q", table, row, column.Name, a, b)
				}
			}
		}
		if got.Rows(table) != want.Rows(table) {
			t.Errorf("%s has %d rows, want %d", table, got.Rows(table), want.Rows(table))
		}
	}
	t.FailNow()
}

func TestAnyProjectComesBackFromItsTemplate(t *testing.T) {
	for seed := range uint64(120) {
		n := projects{rand.New(rand.NewPCG(seed, 1)), 17}.network(t)
		checkImportsAs(t, fmt.Sprint("seed ", seed), templateOf(t, n), n)
	}
}

// LibreOffice is also the independent writer that checks the xls and ods readers.
func TestTemplatesSurviveLibreOffice(t *testing.T) {
	office, err := exec.LookPath("soffice")
	if err != nil || testing.Short() {
		t.Skip("needs LibreOffice")
	}
	folder := t.TempDir()
	var networks []*model.Network
	var paths []string
	for seed := range uint64(3) {
		n := projects{rand.New(rand.NewPCG(seed, 2)), 15}.network(t) // spreadsheets keep 15 digits
		for i := range 400 * int(seed) {                             // enough text to run over several xls records
			n.Sites = append(n.Sites, model.Site{Name: fmt.Sprint(strings.Repeat([]string{"ü", "東"}[i%2], i%40), i, "."), X: model.Some(float64(-i) / 4), Y: model.Some(float64(i-200) / 100)})
		}
		networks, paths = append(networks, n), append(paths, filepath.Join(folder, fmt.Sprint(seed, ".xlsx")))
		must(t, os.WriteFile(paths[seed], templateOf(t, n), 0o600))
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	for _, format := range []string{"xlsx", "xls", "ods"} {
		saved := filepath.Join(folder, format)
		args := append([]string{"-env:UserInstallation=file://" + filepath.ToSlash(folder) + "/profile", "--headless", "--convert-to", format, "--outdir", saved}, paths...)
		if output, err := exec.CommandContext(ctx, office, args...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
		for seed, n := range networks {
			name := fmt.Sprint(seed, ".", format)
			data, err := os.ReadFile(filepath.Join(saved, name))
			must(t, err)
			checkImportsAs(t, name, data, n)
		}
	}
}

func TestAProjectKeepsItsPlans(t *testing.T) {
	saved := &model.Project{Network: project(t), Kept: []model.NamedPlan{{Name: "first", Plan: &model.Plan{Solver: "auto"}}}}
	var data bytes.Buffer
	must(t, saved.Encode(&data))
	source, err := importers.OpenBytes("p", data.Bytes())
	must(t, err)
	result := source.Read(importers.Options{})
	if !reflect.DeepEqual(result.Network, saved.Network) || result.Project.Network != result.Network || len(result.Project.Kept) != 1 {
		t.Errorf("got %+v", result.Project)
	}
}
