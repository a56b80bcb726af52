package desktop

import (
	"testing"

	"trunkline/app/internal/document/documenttest"
)

// Either way round the ring costs the same but for A-B's monthly cost, so the plan pays 630, 290 and 870.
func TestPlanBuildAndPlanAgain(t *testing.T) {
	u := newUser(t)
	u.openNetwork(documenttest.Growing(t).Network())
	u.click("auto, 10 s")
	u.write("0.3")
	u.click("Apply")
	u.solve()
	u.see("1,418.80")
	u.press("ctrl+bracketright")
	u.see("Traffic 30 Gbit/s  ·  Money paid in year 2: 290")
	u.click("Plan", "Mark as built…")
	u.see("Existing capacity rises by what was bought, on 2 links.")
	u.click("Pin each demand*", "Mark as built")
	u.see("PRESENT VALUE OVER 2 YEARS")
	u.see("986")
	u.solve()
	u.see("No route moved")
	u.click("Demands")
	u.see("D-A; C-D")
	u.press("ctrl+z")
	u.see("1,418.80")
}
