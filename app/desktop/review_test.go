package desktop

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"trunkline/app/export"
	"trunkline/app/internal/document"
	"trunkline/model"
)

// saved saves the open project, and returns its file's network.
func (u *user) saved(name string) *model.Network {
	u.Helper()
	u.press("ctrl+s")
	u.see("Saved *")
	doc, err := document.Open(u.document(name + document.Extension))
	u.must(err)
	return doc.Network()
}

func (u *user) seeNo(text string) {
	u.Helper()
	u.waitFor("no "+text, func(s sight) bool { return !slices.ContainsFunc(s.Words, func(w words) bool { return w.Text == text }) })
}

func TestAssumptionsStandUntilTheyAreConfirmed(t *testing.T) {
	u := newUser(t)
	n := u.ringNetwork()
	n.Assumptions = []model.Assumption{{Message: "Term is not read."}, {Message: "Zone is not read."}, {Message: "Band is not read."}}
	n.Links[0].Extra, n.ExtraColumns = model.Extra{"Metric": "20"}, map[model.Table][]string{model.LinksTable: {"Metric"}}
	u.openNetwork(n)
	u.solve()
	u.click("3 open assumptions could change it", "Confirm")
	u.seeNo("Term is not read.")
	u.see("2 open assumptions could change it")
	u.click("Confirm all 2")
	u.seeNo("2 open assumptions could change it")
	u.press("ctrl+z")
	u.click("Confirm all 2", "Use it", "Show 3 confirmed", "Zone is not read.", "Reopen")
	u.see("1 open assumption could change it")
	u.seeNo("The plan is out of date.")
	saved := u.saved("ring")
	if !slices.Equal(saved.OpenAssumptions(), n.Assumptions[1:2]) || saved.Links[0].Metric.Value != 20 {
		t.Errorf("saved %+v and %+v", saved.Assumptions, saved.Links[0])
	}
}

func TestTypingDownASortedColumnFillsTheRowsInView(t *testing.T) {
	u := newUser(t)
	n := u.ringNetwork()
	n.Demands = nil
	for i, amount := range []float64{33, 11, 44, 22} {
		n.Demands = append(n.Demands, model.Demand{Name: "D" + "abcd"[i:i+1], From: "A", To: "C", Amount: model.Some(amount)})
	}
	u.openNetwork(n)
	amounts := func() (amounts []float64) {
		for _, demand := range u.saved("ring").Demands {
			amounts = append(amounts, demand.Amount.Value)
		}
		return amounts
	}
	u.click("Demands", "Demand (Gbit/s)", "11")
	u.write("100\n101\n102\n")
	if got, want := amounts(), []float64{102, 100, 44, 101}; !slices.Equal(got, want) {
		t.Errorf("sorted: got %v, want %v", got, want)
	}
	u.click("Sort again")
	u.seeNo("Sort again")
	u.click("Filter*")
	u.write("10")
	u.click("100")
	u.write("5\n6\n7\n")
	u.see("3 of 4 shown")
	if got, want := amounts(), []float64{7, 5, 44, 6}; !slices.Equal(got, want) {
		t.Errorf("filtered: got %v, want %v", got, want)
	}
	u.click("Catalog", "Demands")
	u.see("0 of 4 shown")
}

func TestMetricIsShownOnlyOnceItIsAdded(t *testing.T) {
	u := newUser(t)
	u.openRing()
	u.click("Links", "A-B")
	u.see("Risk groups")
	u.seeNo("Metric")
	u.click("More", "Add the column Metric")
	u.write("20\n")
	if link := u.saved("ring").Links[0]; link.Metric.Value != 20 {
		t.Errorf("saved %+v", link)
	}
}

func TestAnExportSparesTheInputAndKeepsOtherFiles(t *testing.T) {
	u := newUser(t)
	u.must(export.SaveTemplate(u.document("ring.xlsx"), u.ringNetwork()))
	own := []byte("the user's own")
	u.must(os.WriteFile(u.document("own.xlsx"), own, 0o600))
	u.launch(u.document("ring.xlsx"))
	u.see("Ready to solve")
	u.solve()
	u.click("Report…")
	u.see("File name")
	u.write("ring\n")
	u.see(u.document("ring.xlsx") + " is an*")
	u.press("ctrl+a")
	u.write("own\n")
	u.click("Replace")
	u.see("Exported")
	if kept, err := os.ReadFile(u.document("own.xlsx.bak")); !bytes.Equal(kept, own) || reportTotal(t, u.document("own.xlsx")) != 1200 {
		t.Errorf("the backup holds %q (%v)", kept, err)
	}
}
