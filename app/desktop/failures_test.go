package desktop

import (
	"slices"
	"testing"

	"trunkline/model"
)

// Of the [ring]'s links, two demands of 20 use A-B and C-D, and their backups go round.
// With 1+1 every link carries 40. Shared, B-C and D-A carry only one backup at a time,
// and two 10G are cheaper there than a 40G: 600 for 700, and 1,100 for 1,200.
func TestFromDedicatedToSharedBackupsAndThroughFailures(t *testing.T) {
	u := newUser(t)
	network := u.ringNetwork()
	network.Settings.Protection = model.LinkProtection
	network.Demands = []model.Demand{
		{Name: "North", From: "A", To: "B", Amount: model.Some(20), Route: []string{"A-B"}},
		{Name: "South", From: "C", To: "D", Amount: model.Some(20), Route: []string{"C-D"}},
	}
	u.openNetwork(network)
	u.click("auto, 10 s")
	u.write("2\n") // the time limit, and Solve
	u.see("Solved in*")
	u.see("3,300")
	u.click("Try shared backups")
	u.see("200 (6.1%)") // what sharing saves
	u.see("Solved in*")

	u.click("Failures", "Filter*")
	u.write("100.0%")
	u.click("link") // the second of the two failures that fill a link
	u.see("Link C-D is down.")
	u.see("Nothing is lost and 20 Gbit/s moves to backups.")
	u.pick("B-C")
	u.see("20 of 20 Gbit/s (100.0%)")
	u.see("South (moved here)")
	u.click("Fail")
	u.see("Link C-D and link B-C are down.")
	u.see("LOST: NO PATH IS LEFT (1)")
	u.click("Restore", "Selection", "Sized by failure of link A-B")
	u.see("Link A-B is down.")

	u.click("Settings")
	u.fill("Failure utilization", "50%")
	u.see("To see what survives, solve again, or undo*")
	u.press("ctrl+z")
	u.see("Nothing is lost and*")
	u.press("Escape")
	u.waitFor("the banner to go", func(s sight) bool {
		return !slices.ContainsFunc(s.Words, func(w words) bool { return w.Text == "Back to normal" })
	})
}
