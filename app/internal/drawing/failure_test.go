package drawing

import (
	"fmt"
	"slices"
	"testing"

	"trunkline/model"
)

// sharedSquare is [square] with a shared backup. If A-B fails, its 5 go by D-A, C-D and B-C, which has 35 of its own.
func sharedSquare() *model.Network {
	n := square()
	n.Settings.Backup = model.SharedBackup
	return n
}

func fail(t *testing.T, s *Scene, outage model.Outage) {
	t.Helper()
	instance, err := model.Compile(s.state.network)
	if err != nil {
		t.Fatal(err)
	}
	state, err := instance.Fail(s.state.plan, outage)
	if err != nil {
		t.Fatal(err)
	}
	s.SetFailure(&Failure{Title: "It is down", Outage: outage, State: state, Fate: func(demand int) string { return fmt.Sprint("Fate ", demand) }})
}

func TestALinkForBackupsDoesNotLookUnused(t *testing.T) {
	s := planned(t, sharedSquare())
	s.SetOptions(Options{HideIdle: true})
	if link := s.lookIn(Light).links[2]; link.Width < thinnestUsed || link.Gap == 0 || link.Color != Light.Bands[0] {
		t.Errorf("by utilization, it is %+v", link)
	}
	s.SetOptions(Options{ColorBy: ByPeakUtilization})
	if links := s.lookIn(Light).links; links[2].Color != Light.Bands[1] || links[1].Color != Light.Bands[3] || links[1].Gap > 0 {
		t.Errorf("by worst case, it is %+v beside %+v", links[2], links[1])
	}
	if texts := recorded(s, s.Framer().Fit(laptop)).texts; !slices.Contains(texts, "Worst-case utilization") || !slices.Contains(texts, "Only for backups") || slices.Contains(texts, "Unused") {
		t.Errorf("the texts are %q", texts)
	}
	want := []string{"Load 0 of 10 Gbit/s (0.0%)", "Peak load 5 of 10 Gbit/s (50.0%)", "Sized by failure of link A-B"}
	if got := s.Describe(Item{model.LinksTable, 2})[2:5]; !slices.Equal(got, want) {
		t.Errorf("the tooltip is %q", got)
	}
}

func TestAPeakThatDoesNotSizeIsStillNamed(t *testing.T) {
	n := sharedSquare()
	n.Settings.MaxUtilization, n.Settings.FailureUtilization = model.Some(0.5), model.Some(1)
	if got := planned(t, n).Describe(Item{model.LinksTable, 1}); !slices.Contains(got, "Sized by normal load, with its peak if link A-B fails") {
		t.Errorf("the tooltip is %q", got)
	}
}

func TestAFailureShowsItsOwnLoads(t *testing.T) {
	s := planned(t, sharedSquare())
	s.SetOptions(Options{ColorBy: ByCost})
	fail(t, s, model.Outage{Links: []int{0}})
	v := s.Framer().Fit(laptop)
	if got := colorAt(rendered(s, v), s.Picker(v).SitePoint(2).Towards(s.Picker(v).SitePoint(3), 0.2)); got != Light.Bands[1] || s.lookIn(Light).links[2].Gap > 0 {
		t.Errorf("the backup in use is %v", got)
	}
	texts := recorded(s, v).texts
	for _, want := range []string{"It is down", "Utilization in this failure", "5 of 10 (50%)", "40 of 40 (100%)", "5 Gbit/s on backup paths"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
	for item, want := range map[Item]string{
		{model.LinksTable, 0}: "Down", {model.LinksTable, 1}: "In this failure: 40 of 40 Gbit/s (100.0%)", {model.DemandsTable, 1}: "Fate 1",
	} {
		if got := s.Describe(item); got[2] != want {
			t.Errorf("the tooltip is %q, without %q", got, want)
		}
	}
	s.SetPlan(s.state.plan, true)
	if slices.Contains(recorded(s, v).texts, "It is down") {
		t.Error("the failure outlives its plan")
	}
}

func TestAFailureMarksWhatIsDownMovedAndLost(t *testing.T) {
	s := planned(t, sharedSquare())
	for want, outage := range map[string]model.Outage{
		"down [0], crosses [{Links 0}], under [[1 2 3]]":         {Links: []int{0}},
		"down [1], crosses [{Links 1}], under [[1]]":             {Links: []int{1}},
		"down [0 1], crosses [{Sites 1}], under [[0 1]]":         {Sites: []int{1}},
		"down [2 3], crosses [{Links 2} {Sites 3}], under []":    {Links: []int{2}, Sites: []int{3}},
		"down [0 2], crosses [{Links 0} {Links 2}], under [[0]]": {Links: []int{0, 2}},
	} {
		fail(t, s, outage)
		e := s.lookIn(Light).emphasis
		var under [][]int
		for _, u := range e.underlays {
			under = append(under, u.links)
		}
		if got := fmt.Sprintf("down %v, crosses %v, under %v", traced(s)["Down"], e.crosses, under); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	fail(t, s, model.Outage{Links: []int{0}})
	s.SetSelection(Selection{Demands: []int{0}})
	requireTraces(t, s, "map[Backup path:[1 2 3] Down:[0] Working path:[0]]")
}
