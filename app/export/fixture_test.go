package export

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"trunkline/model"
)

var num = model.Some

const secret = "our private remark"

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6+1e-11*math.Abs(b) }

func priced(t testing.TB, network *model.Network, routing model.Routing) *model.Plan {
	t.Helper()
	instance, err := model.Compile(network)
	check(t, err)
	plan, err := instance.Price(routing)
	check(t, err)
	plan.Solver = "auto"
	return plan
}

func over(amount float64, links ...int) model.Flow {
	return model.Flow{Role: model.Working, Amount: amount, Links: links}
}

// The costs of [richProject], worked out by hand over its term of 10 months.
//
//	=1+1  load 32 (5 + 17 + 10)  4 × 10G at 100 + 2 × 50 km                    800
//	a*    load 22 (5 + 17)       2 × 10G at 1.5 × (100 + 2 × 20 km), 3 exist    420
//	A*    load 18 (5 + 13)       1 × lease at 30 + 10 × (7 + 0.1 × 100 km)      200
//	-spur load 4                 nothing to buy
//	@Hub  load 50                1 × router at 1000 + 10 × 5                   1050
const (
	richCables    = 800 + 420 + 200
	richEquipment = 1050
	richFixed     = 500 + 10*12 + 70 // =1+1 once, -spur monthly, @Hub once
	richPerUnit   = 4*2.5 + 22*0.25  // -spur, a*
	richTotal     = richCables + richEquipment + richFixed + richPerUnit
	richMonthly   = 17 + 12 + 5
)

// richProject has every kind of cost, path and shortfall, and names that a spreadsheet could mistake.
func richProject(t testing.TB) (*model.Network, *model.Plan) {
	t.Helper()
	private := model.Extra{"Remark": secret}
	site := func(name string, latitude, longitude float64, pricing model.Pricing) model.Site {
		return model.Site{Name: name, Latitude: num(latitude), Longitude: num(longitude), Pricing: pricing, Extra: private}
	}
	network := &model.Network{
		Settings: model.Settings{Currency: "EUR", Term: num(10), Split: true},
		Sites: []model.Site{
			site("@Hub", 50, 8, model.Pricing{Catalog: "Routers", FixedCost: num(70)}),
			site("+Two", 50.3, 8.4, model.Pricing{}),
			site("007", 50.2, 9, model.Pricing{}),
			site("R&D <lab>", 49.9, 9.2, model.Pricing{}),
			{Name: "Island"},
		},
		Links: []model.Link{
			{Name: "=1+1", From: "@Hub", To: "+Two", Length: num(50), RiskGroups: []string{"duct"}, Pricing: model.Pricing{FixedCost: num(500)}, Extra: private},
			{Name: "a*", From: "+Two", To: "007", Length: num(20), Pricing: model.Pricing{PriceFactor: num(1.5), ExistingCapacity: num(3)}},
			{Name: "A*", From: "@Hub", To: "007", Length: num(100), Pricing: model.Pricing{Catalog: "Leases"}},
			{Name: "-spur", From: "007", To: "R&D <lab>", Pricing: model.Pricing{Catalog: "none", MonthlyCost: num(12), CostPerUnit: num(2.5)}},
			{Name: "idle", From: "+Two", To: "R&D <lab>", Pricing: model.Pricing{FixedCost: num(9999)}},
		},
		Demands: []model.Demand{
			{Name: "guarded", From: "@Hub", To: "+Two", Amount: num(5), Protection: model.LinkProtection, Extra: private},
			{Name: "=SUM(A1)", From: "@Hub", To: "007", Amount: num(30)},
			{Name: "local", From: "@Hub", To: "+Two", Amount: num(10), Direction: model.OneWay},
			{Name: "exposed", From: "007", To: "R&D <lab>", Amount: num(4), Protection: model.SiteProtection},
			{Name: "stranded", From: "@Hub", To: "Island", Amount: num(1)},
			{Name: "later", From: "+Two", To: "007", Amount: num(2)},
		},
		Catalog: []model.Item{
			{Name: "=10G", PartNumber: "00123", Capacity: num(10), Price: num(100), PricePerKm: num(2), Extra: private},
			{Name: "never bought", Capacity: num(1), Price: num(1e6)},
			{Catalog: "Leases", Name: "lease", Capacity: num(40), Price: num(30), MonthlyPrice: num(7), MonthlyPricePerKm: num(0.1)},
			{Catalog: "Routers", Name: "router", Capacity: num(100), Price: num(1000), MonthlyPrice: num(5), Example: true},
		},
	}
	network.Links[1].CostPerUnit = num(0.25)
	plan := priced(t, network, model.Routing{
		{Flows: []model.Flow{over(5, 0), {Role: model.Backup, Amount: 5, Links: []int{2, 1}}}},
		{Flows: []model.Flow{over(17, 0, 1), over(13, 2)}},
		{Flows: []model.Flow{over(10, 0)}},
		{Flows: []model.Flow{over(4, 3)}, Reason: "every way crosses -spur"},
		{Reason: "no link reaches Island"},
		{LeftOut: true},
	})
	plan.BaselineCost, plan.LowerBound, plan.CostWithoutProtection = num(4000), num(3100), num(3000)
	return network, plan
}

// ringProject has so many sites in a ring, each with a demand to the next few. Its links are priced as given.
func ringProject(t testing.TB, sites, reach int, pricing model.Pricing) (*model.Network, *model.Plan) {
	t.Helper()
	network := &model.Network{Catalog: []model.Item{
		{Name: "10G", Capacity: num(10), Price: num(999.99)}, {Name: "100G", Capacity: num(100), Price: num(4321.125)},
	}}
	var routing model.Routing
	name := func(site int) string { return fmt.Sprint("Site ", site%sites) }
	for i := range sites {
		network.Sites = append(network.Sites, model.Site{Name: name(i)})
		network.Links = append(network.Links, model.Link{From: name(i), To: name(i + 1), Pricing: pricing})
		var path []int
		for hop := range reach {
			amount := 0.1 + float64((i+hop)%7)
			path = append(path, (i+hop)%sites)
			network.Demands = append(network.Demands, model.Demand{From: name(i), To: name(i + hop + 1), Amount: num(amount)})
			routing = append(routing, model.Assignment{Flows: []model.Flow{over(amount, path...)}})
		}
	}
	network.NameUnnamed()
	return network, priced(t, network, routing)
}

func openWorkbook(t testing.TB, data []byte) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	check(t, err)
	t.Cleanup(func() { book.Close() })
	return book
}

func reportOf(t testing.TB, network *model.Network, plan *model.Plan) *excelize.File {
	t.Helper()
	var data bytes.Buffer
	check(t, Report(&data, network, plan, About{Title: "R&D", Version: "1.2.3"}))
	return openWorkbook(t, data.Bytes())
}

// cellAt returns the name of the cell in the first row that holds label, and in the column whose header is given.
// With no header it is the row's first number.
func cellAt(t testing.TB, book *excelize.File, sheet, label, header string) string {
	t.Helper()
	rows, err := book.GetRows(sheet)
	check(t, err)
	column := -1
	for r, row := range rows {
		labelled := false
		for c, text := range row {
			if strings.ReplaceAll(text, "\n", " ") == header && header != "" && column < 0 {
				column = c
			}
			if _, err := strconv.ParseFloat(text, 64); header == "" && labelled && err == nil && column < 0 {
				column = c
			}
			labelled = labelled || text == label
		}
		if labelled && column >= 0 {
			name, err := excelize.CoordinatesToCellName(column+1, r+1)
			check(t, err)
			return name
		}
	}
	t.Fatalf("%s has no row %q with a column %q", sheet, label, header)
	return ""
}

func textAt(t testing.TB, book *excelize.File, sheet, label, header string) string {
	t.Helper()
	text, err := book.GetCellValue(sheet, cellAt(t, book, sheet, label, header))
	check(t, err)
	return text
}

func wantNumber(t testing.TB, book *excelize.File, sheet, label, header string, want float64) {
	t.Helper()
	text := textAt(t, book, sheet, label, header)
	if got, err := strconv.ParseFloat(text, 64); err != nil || !near(got, want) {
		t.Errorf("%s, %s, %s is %q, want %v", sheet, label, header, text, want)
	}
}

// throughLibreOffice has LibreOffice open workbooks and save them again, and returns the new files' paths.
func throughLibreOffice(t *testing.T, books ...*excelize.File) []string {
	t.Helper()
	soffice, err := exec.LookPath("soffice")
	if err != nil || testing.Short() {
		t.Skip("needs LibreOffice, and a few seconds")
	}
	folder := t.TempDir()
	args := []string{"-env:UserInstallation=file://" + filepath.ToSlash(filepath.Join(folder, "profile")),
		"--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(folder, "saved")}
	var saved []string
	for i, book := range books {
		name := strconv.Itoa(i) + ".xlsx"
		check(t, book.SaveAs(filepath.Join(folder, name)))
		args, saved = append(args, filepath.Join(folder, name)), append(saved, filepath.Join(folder, "saved", name))
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	if output, err := exec.CommandContext(ctx, soffice, args...).CombinedOutput(); err != nil {
		t.Fatalf("soffice: %v\n%s", err, output)
	}
	return saved
}

func readWorkbook(t testing.TB, path string) *excelize.File {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return openWorkbook(t, data)
}
