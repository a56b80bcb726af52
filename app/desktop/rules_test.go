package desktop

import (
	"os"
	"strings"
	"testing"

	"trunkline/app/internal/document"
	"trunkline/importers"
	"trunkline/model"
)

// ring has the sites at the corners of a square, and the lengths and prices of [TestDrawPriceSolveAndExport]:
//
//	      A-B  B-C  C-D   D-A
//	10G   200  300  400   550
//	40G   500  700  900  1200
//
// Its one demand, 35 from A to C, costs 1,200 by B and 2,100 by D.
var ring = map[string]string{
	"sites.csv":   "Name,X,Y\nA,0,1\nB,1,1\nC,1,0\nD,0,0\n",
	"links.csv":   "From,To,Length (km)\nA,B,10\nB,C,20\nC,D,30\nD,A,45\n",
	"demands.csv": "From,To,Demand\nA,C,35\n",
	"catalog.csv": "Item,Capacity,Price,Price per km\n10G,10,100,10\n40G,40,300,20\n",
}

func (u *user) ringNetwork() *model.Network {
	u.Helper()
	for name, text := range ring {
		u.must(os.WriteFile(u.document(name), []byte(text), 0o600))
	}
	read, err := importers.Read([]string{u.document("")}, importers.Options{})
	u.must(err)
	return read.Network
}

func (u *user) openRing() {
	u.Helper()
	u.openNetwork(u.ringNetwork())
}

func (u *user) openNetwork(network *model.Network) {
	u.Helper()
	path := u.document("ring" + document.Extension)
	u.must(document.New(&model.Project{Network: network}, "").BeginSave(path).Write())
	u.launch(path)
	u.see("Ready to solve")
}

// pick selects a row by name.
func (u *user) pick(name string) {
	u.Helper()
	u.press("ctrl+f")
	u.write(name)
	u.see("Match 1 of*")
}

// expect solves, waits for what the plan should show, and undoes so many edits.
func (u *user) expect(edits int, texts ...string) {
	u.Helper()
	u.solve()
	for _, text := range texts {
		u.see(text)
	}
	for range edits {
		u.press("ctrl+z")
	}
}

// expectTotal is expect for the bill's total.
func (u *user) expectTotal(edits int, total string) {
	u.Helper()
	u.expect(0)
	words := u.look().Words
	for i := range words {
		if words[i].Text == "Total" && strings.TrimSuffix(words[i+1].Text, ".00") != total {
			u.Errorf("the total is %s, and by hand %s", words[i+1].Text, total)
		}
	}
	u.see("Total")
	for range edits {
		u.press("ctrl+z")
	}
}

func TestEachServiceRuleCanBeSet(t *testing.T) {
	u := newUser(t)
	u.openRing()
	u.click("auto, 10 s")
	u.write("2\n") // the time limit, and Solve
	u.see("Solved in*")

	u.click("Settings")
	u.fill("Max utilization", "80%") // 43.75 takes a 40G and a 10G
	u.expectTotal(1, "1,700")

	u.click("Settings", "default (none)", "link")
	u.expectTotal(0, "3,300")
	u.see("2,100 (175.0%)") // what protection adds
	u.click("Failures")
	u.see("No single cut of a link or risk group loses any traffic.*")
	for _, link := range []string{"A-B", "C-D"} {
		u.pick(link)
		u.fill("Risk groups", "Bridge")
	}
	u.expect(3, "1 demand not protected.*")

	for _, limit := range [][2]string{{"Max hops", "1"}, {"Max length (km)", "29"}} {
		u.pick("A-C")
		u.fill(limit[0], limit[1])
		u.expect(1, "1 demand not routed.*")
	}

	u.pick("A-C")
	u.fill("Route", "D-A; C-D")
	u.expectTotal(1, "2,100")

	u.click("Catalog", "40G")
	u.fill("Reach (km)", "15") // B-C then takes four 10G
	u.expectTotal(1, "1,700")
	u.click("Selection")
	u.fill("Monthly price", "10") // 360 more, so A-B takes four 10G at 800
	u.expectTotal(0, "1,860")
	u.see("1,500") // one-off
	u.press("ctrl+z")

	u.click("Links", "A-B")
	u.fill("Max load (Gbit/s)", "30")
	u.expectTotal(0, "2,100")
	u.pick("C-D")
	u.fill("Max load (Gbit/s)", "10")
	u.click("Settings")
	u.clickBeside("Split") // 25 by B and 10 by D
	u.expectTotal(3, "2,150")

	u.click("Demands", "Type here*")
	u.write("C\tA\t35\n")
	u.click("Settings", "default (two-way)", "one-way") // so the two share their capacity
	u.expectTotal(0, "1,200")
}
