package desktop

import (
	"testing"

	"trunkline/app/internal/document/documenttest"
)

// On the running links each of the four needs a second cable, at 120. The candidate is cheaper, however short the search.
func TestFromTodaysLoadsToWhatToConfigure(t *testing.T) {
	u := newUser(t)
	network := documenttest.Running().Network().Clone()
	network.Settings.Routing = ""
	u.openNetwork(network)
	u.click("auto, 10 s")
	u.write("0.5")
	u.click("Apply", "Today's loads")
	u.see("4 links overloaded in a failure.")
	u.click("link A-B")
	u.see("Today: Link A-B is down.")
	u.click("Back to normal", "Plan", "Plan by metrics", "Running links")
	u.see("Nothing to configure")
	u.see("480")
	u.click("With new links")
	u.see("New links save*")
	u.see("Solved in*")
	u.click("Bring up 1 link")
	u.see("bring up")
}
