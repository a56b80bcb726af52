package desktop

import (
	"flag"
	"os/exec"
	"path/filepath"
	"testing"
)

var screenshots = flag.String("screenshots", "", "redraw the manual's pictures into this `folder`")

// photograph saves the window, with the pointer out of the way. It needs ImageMagick.
func (u *user) photograph(name string) {
	u.Helper()
	u.point(700, 8)
	camera := exec.Command("import", "-window", u.window, "-strip", "+dither", "-colors", "255", "PNG8:"+filepath.Join(*screenshots, name+".png"))
	camera.Env = u.environment
	if output, err := camera.CombinedOutput(); err != nil {
		u.Fatalf("%v: %s", err, output)
	}
}

// TestScreenshots follows the tutorial, and so checks it too.
func TestScreenshots(t *testing.T) {
	if *screenshots == "" {
		t.Skip("only with -screenshots")
	}
	u := newUser(t)
	u.launch()
	u.click("Draw on the map")
	u.pointAt(place{-50, -67}, "click", "--repeat", "14", "4")
	for _, site := range []struct {
		name string
		at   place
	}{
		{"Porto", place{-102, -54}}, {"Lisbon", place{-126, 100}}, {"Madrid", place{136, -8}},
		{"Zaragoza", place{272, -87}}, {"Valencia", place{287, 52}}, {"Barcelona", place{413, -70}},
	} {
		u.pointAt(site.at, "click", "1")
		u.write(site.name + "\n")
	}
	u.photograph("tutorial-sites")
	u.click("Link the nearest…", "Add links", "Full mesh…")
	u.write("15\n")
	u.click("Starter catalog…", "Add prices")
	u.solve()
	u.click("Bill of materials")
	u.photograph("tutorial-plan")
	u.click("Keep as…")
	u.write("Unprotected\n")
	u.click("Settings", "default (none)", "link", "Afresh")
	u.see("Solved in*")
	u.click("Compare")
	u.photograph("tutorial-compare")
	u.click("Report…")
	u.see("File name")
	u.click("Export", "Done")

	u.press("ctrl+w")
	u.click("Don't save", "National backbone")
	u.solve()
	u.click("Bill of materials")
	u.photograph("planner")

	u = newUser(t, "FYNE_THEME=dark")
	u.launch()
	u.click("Protected backbone")
	u.solve()
	u.click("Demands", "Results")
	u.pick("Turin-Rome")
	u.press("ctrl+0")
	u.photograph("planner-route")

	u = newUser(t)
	u.launch()
	u.click("Protected backbone")
	u.solve()
	u.click("Try shared backups")
	u.see("Sharing saves on 1+1")
	u.see("Solved in*")
	u.click("Failures", "Filter*")
	u.write("duct")
	u.click("Milan south duct")
	u.click("duct")
	u.press("ctrl+a", "BackSpace")
	u.photograph("planner-failure")

	u = newUser(t)
	u.launch()
	u.click("Running IP network")
	for _, line := range []string{"Running links", "Running links, tuned", "With new links", "With new links, tuned"} {
		u.click(line)
		u.see("Solved in*")
	}
	u.click("Configure")
	u.photograph("planner-igp")
}

func TestScreenshotsOfYearsAndHardware(t *testing.T) {
	if *screenshots == "" {
		t.Skip("only with -screenshots")
	}
	u := newUser(t)
	u.launch()
	u.click("Five-year budget")
	u.solve()
	u.click("Spending", "Year 4")
	u.photograph("planner-years")

	u = newUser(t)
	u.launch()
	u.click("Hardware order")
	u.solve()
	u.click("Hardware", "Bristol")
	u.photograph("planner-hardware")
}

func TestScreenshotsOfScenariosAndASweep(t *testing.T) {
	if *screenshots == "" {
		t.Skip("only with -screenshots")
	}
	u := newUser(t)
	keep := func(name string) {
		u.see("Solved in*")
		u.click("Keep as…")
		u.write(name + "\n")
	}
	u.launch()
	u.click("National backbone", "Solve")
	keep("Base")
	u.click("Generate", "Scale the traffic…")
	u.write("2\n")
	u.click("Afresh")
	keep("Double traffic")
	base := u.see("Base")
	u.point(base.X+286, base.Y+base.Height/2, "click", "1")
	u.click("Restore", "Settings", "default (none)", "link", "Afresh")
	keep("Protected")
	u.click("Compare")
	u.see("Demand × 2 on 116 demands")
	u.photograph("planner-scenarios")

	u = newUser(t, "FYNE_THEME=dark")
	u.launch()
	u.click("National backbone")
	u.solve()
	u.click("Demands", "More", "Sweep the traffic or a price…", "All traffic", "Price of 400G wavelength", "Sweep")
	u.see("New sweep…")
	u.photograph("planner-sweep")
}
