package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/model"
)

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	check(t, os.WriteFile(path, []byte(text), 0o644))
}

func readProject(t *testing.T, path string) *model.Project {
	t.Helper()
	project, err := model.DecodeProject(readFile(t, path))
	check(t, err)
	return project
}

func wantNoBackups(t *testing.T) {
	t.Helper()
	if found, _ := filepath.Glob("*.bak"); len(found) > 0 {
		t.Errorf("kept %q", found)
	}
}

// fillIn types into a workbook, and returns the file as it is then.
func fillIn(t *testing.T, path, sheet string) []byte {
	t.Helper()
	book, err := excelize.OpenFile(path)
	check(t, err)
	defer book.Close()
	check(t, book.SetCellStr(sheet, "K40", "ask Anna"))
	check(t, book.Save())
	return readFile(t, path)
}

func TestEveryOutputReplacesAnEarlierOneOfItsKind(t *testing.T) {
	inFolder(t, map[string]string{"sites.csv": "Name,Latitude,Longitude\nA,50,8\nB,50,9\nC,51,9\n"})
	for range 2 {
		run(t, "solve net --solver shortest-path -o a.xlsx -o a.json -o a.trunkline -o a.geojson -o a.kml -o a.png -o a.svg", statusDone)
		run(t, "convert net -o b.xlsx -o b.trunkline", statusDone)
		run(t, "inspect net --save-mapping b.json", statusDone)
		run(t, "template c.xlsx", statusDone)
	}
	run(t, "inspect net --mapping b.json --save-mapping b.json", statusDone)
	wantNoBackups(t)
}

func TestAnyOtherFileIsKept(t *testing.T) {
	inFolder(t, nil)
	run(t, "convert net -o net.xlsx -o net.trunkline", statusDone)
	own := readFile(t, "net.xlsx")
	run(t, "solve net.trunkline --solver shortest-path -o net.xlsx", statusDone, "warning: net.xlsx was not a report", "kept as net.xlsx.bak")
	annotated := fillIn(t, "net.xlsx", "Summary")
	run(t, "solve net.trunkline --solver shortest-path -o net.xlsx", statusDone, "kept as net.xlsx.2.bak")
	if !bytes.Equal(readFile(t, "net.xlsx.bak"), own) || !bytes.Equal(readFile(t, "net.xlsx.2.bak"), annotated) {
		t.Error("a backup is not the file that was there")
	}

	writeFile(t, "new.trunkline", `{"format": "trunkline", "version": 99}`)
	run(t, "convert net -o new.trunkline", statusDone, "kept as new.trunkline.bak")
	writeFile(t, "package.json", `{"name": "site"}`)
	run(t, "inspect net --save-mapping package.json", statusDone, "kept as package.json.bak")
	run(t, "solve net --solver shortest-path -o package.json", statusDone, "kept as package.json.2.bak")
}

func TestTemplateReplacesAChangedWorkbookOnlyByForce(t *testing.T) {
	inFolder(t, nil)
	run(t, "template t.xlsx", statusDone)
	filled := fillIn(t, "t.xlsx", "Notes") // which no import reads
	run(t, "template t.xlsx", statusBadInput, "--force")
	wantNoBackups(t)
	run(t, "template t.xlsx --force", statusDone, "kept as t.xlsx.bak")
	if !bytes.Equal(readFile(t, "t.xlsx.bak"), filled) {
		t.Error("the filled-in workbook is lost")
	}
}

func TestAnInputIsRefusedUnderAnyName(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links")
	}
	inFolder(t, nil)
	run(t, "convert net -o net.xlsx -o a.trunkline -o b.trunkline", statusDone)
	writeFile(t, "project.json", string(readFile(t, "a.trunkline")))
	check(t, os.Symlink("net.xlsx", "book.trunkline"))
	check(t, os.Symlink(filepath.Join("net", "links.csv"), "links.json"))
	check(t, os.Link("net.xlsx", "twin.xlsx"))
	for _, line := range []string{
		"solve net.xlsx -o book.trunkline",
		"solve net.xlsx -o twin.xlsx",
		"solve net.xlsx -o net/../net.xlsx",
		"solve net -o links.json",
		"solve project.json -o project.json",
		"solve a.trunkline b.trunkline -o b.trunkline",
		"convert book.trunkline -o book.trunkline",
		"inspect a.trunkline --save-mapping a.trunkline",
	} {
		run(t, line, statusBadInput, "is an input")
	}
	wantNoBackups(t)
}

func TestAReadOnlyTargetExitsWith2(t *testing.T) {
	inFolder(t, nil)
	for line, path := range map[string]string{"solve net -o": "a.json", "convert net -o": "b.xlsx", "template --force": "c.xlsx", "inspect net --save-mapping": "d.json"} {
		check(t, os.WriteFile(path, []byte("signed"), 0o444))
		run(t, line+" "+path, statusBadInput, "read-only")
	}
	wantNoBackups(t)
}

func TestAProjectSavedOverItselfKeepsACheaperPlan(t *testing.T) {
	inFolder(t, nil)
	const cheap, dear = "solve net.trunkline --iterations 200 -o ./net.trunkline", "solve net.trunkline --solver shortest-path -o ./net.trunkline"
	run(t, "solve net --solver shortest-path -o net.trunkline", statusDone)
	if said := run(t, cheap, statusDone).stderr; strings.Contains(said, "kept") {
		t.Errorf("a dearer plan was kept: %s", said)
	}
	run(t, dear, statusDone, `at 200.00, is still valid and is kept as the scenario "Earlier plan"`)
	run(t, cheap, statusDone)
	run(t, dear, statusDone) // the same plan is not kept twice
	project := readProject(t, "net.trunkline")
	if project.Plan.TotalCost != 300 || len(project.Kept) != 1 || project.Kept[0].Plan.TotalCost != 200 {
		t.Errorf("got %+v and %+v", project.Plan, project.Kept)
	}

	run(t, "solve net --iterations 200 -o net.trunkline", statusDone)
	run(t, dear+" --protection link", statusDone)
	if kept := readProject(t, "net.trunkline").Kept; len(kept) > 0 {
		t.Errorf("a plan that lacks protection was kept: %+v", kept)
	}
}
