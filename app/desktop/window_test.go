package desktop

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/app/internal/document"
)

// corners are where the four sites are drawn.
var corners = []place{{-150, -90}, {150, -90}, {150, 90}, {-150, 90}}

func (u *user) drawSites(names ...string) {
	u.Helper()
	u.click("Draw on a plain canvas")
	for i, name := range names {
		u.pointAt(corners[i], "click", "1")
		u.write(name + "\n")
	}
}

// saveAndEnd names the file that closing asks for, waits for the planner to end, and opens what it saved.
func (u *user) saveAndEnd(name string) *document.Document {
	u.Helper()
	u.see("File name")
	u.xdotool("type", name+"\r")
	for range u.sights { // until it has ended
	}
	u.must(u.planner.Wait())
	saved, err := document.Open(u.document(name + document.Extension))
	u.must(err)
	return saved
}

// reportTotal returns the last figure in the Total row of a report's bill of materials.
func reportTotal(t *testing.T, path string) float64 {
	t.Helper()
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	rows, err := book.GetRows("Bill of materials", excelize.Options{RawCellValue: true})
	amount := -1
	for _, row := range rows {
		amount = max(amount, slices.Index(row, "Amount"))
		if amount >= 0 && amount < len(row) && strings.HasPrefix(row[0], "Total") {
			if total, err := strconv.ParseFloat(row[amount], 64); err == nil {
				return total
			}
		}
	}
	t.Fatalf("no total in %q (%v)", rows, err)
	return 0
}

// The ring is A -10- B -20- C -30- D -45- A, in km, with 35 Gbit/s from A to C and
// 8 from B to D. A 10G cable costs 100 + 10 per km, and a 40G cable 300 + 20 per km.
//
// A to C goes by B. B to D can go by C or by A:
//
//	by C: A-B 35 = 40G: 500;  B-C 43 = 40G + 10G: 700 + 300;  C-D 8 = 10G: 400;  1,900 in all
//	by A: A-B 43 = 40G + 10G: 500 + 200;  B-C 35 = 40G: 700;  D-A 8 = 10G: 550;  1,950 in all
func TestDrawPriceSolveAndExport(t *testing.T) {
	u := newUser(t)
	u.launch()
	u.drawSites("A", "B", "C", "D")
	u.click("Draw links")
	for i, km := range []string{"10", "20", "30", "45"} {
		u.drag(corners[i], corners[(i+1)%4])
		u.fill("Length (km)", km)
	}
	u.click("Draw")
	u.drag(corners[0], corners[2])
	u.write("35\n")
	u.drag(corners[1], corners[3])
	u.write("8\n")
	u.click("Type prices")
	u.write("10G\t\t10\t100\t10\n40G\t\t40\t300\t20\n")
	u.see("4 sites  ·  4 links  ·  2 demands  ·  43 Gbit/s of traffic")
	u.solve()
	u.see("1,900")

	export := func() {
		u.click("Export", "Report with bill of materials (Excel)…")
	}
	export()
	u.see("File name")
	u.click("Export", "Done")
	if total := reportTotal(t, u.document("Untitled report.xlsx")); math.Abs(total-1900) > 1e-9 {
		t.Errorf("the report's total is %g, and by hand 1900", total)
	}

	// Without link C-D the plan is out of date, and the next one goes by A.
	u.pointAt(place{0, 90}, "click", "1")
	u.click("Exclude")
	export()
	u.see("The plan is out of date")
	u.click("Solve again")
	u.see("Solved in*")
	export()
	u.see("File name")
	u.click("Export", "Replace", "Done")
	if total := reportTotal(t, u.document("Untitled report.xlsx")); math.Abs(total-1950) > 1e-9 {
		t.Errorf("without C-D the report's total is %g, and by hand 1950", total)
	}
	u.click("Compare")
	u.see("The cost goes from 1,900 to 1,950: +50 (+2.6%), for the same traffic.")
}

func TestUnsavedWorkSurvivesACrashAndClosingAsks(t *testing.T) {
	u := newUser(t)
	u.launch()
	u.drawSites("Alpha", "Beta")
	u.waitFor("a copy of the unsaved work", func(sight) bool {
		copies, _ := filepath.Glob(filepath.Join(u.home, ".config", "Trunkline", "recovery", "*.unsaved"))
		return slices.ContainsFunc(copies, func(path string) bool {
			data, _ := os.ReadFile(path)
			return strings.Contains(string(data), "Beta")
		})
	})
	u.must(u.planner.Process.Kill())
	_ = u.planner.Wait() // it reports the kill

	u.launch()
	u.click("Recover")
	u.see("Beta")
	u.press("ctrl+q")
	u.click("They will be lost if you do not.")
	u.press("Escape")
	u.see("Beta")
	if title := u.look().Title; title != "Untitled* - Trunkline" {
		t.Errorf("the title is %q", title)
	}
	u.press("ctrl+q")
	u.click("Save")
	saved := u.saveAndEnd("pair")
	if sites := saved.Network().Sites; len(sites) != 2 || sites[0].Name != "Alpha" {
		t.Errorf("saved %+v", sites)
	}

	u.launch()
	u.click("pair" + document.Extension) // among the recent files, with nothing to recover
	u.see("Beta")
}

func TestClosingDuringASolveKeepsItsPlan(t *testing.T) {
	u := newUser(t)
	u.launch()
	const bestSet = "The set with the least cost per demand"
	u.click("National backbone", "auto, 10 s", "Every demand", bestSet, bestSet, "Every demand")
	u.press("Return") // the list must not keep the key
	u.see("Stop")
	u.press("ctrl+q")
	u.click("Stop the solve", "Save")
	saved := u.saveAndEnd("stopped")
	if saved.Plans.Latest() == nil {
		t.Error("the saved project has no plan")
	}
}

func TestAScaleThatGivesLengthsAsks(t *testing.T) {
	u := newUser(t)
	u.launch()
	u.drawSites("A", "B")
	u.click("Draw links")
	u.drag(corners[0], corners[1])
	u.click("Settings")
	u.clickBeside("Km per X/Y unit")
	u.press("ctrl+a", "BackSpace", "Return")
	u.fill("Km per X/Y unit", "2")
	u.click("No, remove the scale")
	u.see("Undone: Edit Km per X/Y unit.")
}

func TestNoDisplayIsAnError(t *testing.T) {
	planner := exec.Command(os.Args[0])
	planner.Env = append(os.Environ(), asPlanner+"=1", "DISPLAY=", "WAYLAND_DISPLAY=")
	if runtime.GOOS != "linux" {
		t.Skip("there is always a display here")
	}
	if output, err := planner.CombinedOutput(); err == nil || !strings.Contains(string(output), "no display") {
		t.Errorf("got %v and %q", err, output)
	}
}
