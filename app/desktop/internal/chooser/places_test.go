package chooser

import "testing"

func TestAPlaceThatDoesNotAnswerHoldsNothingUp(t *testing.T) {
	unreachable := make(chan struct{})
	defer close(unreachable)
	got := present(func(path string) bool {
		if path == "server" {
			<-unreachable
		}
		return path == "home"
	}, []place{{name: "Home", path: "home"}, {name: "Gone", path: "gone"}, {name: "Documents", path: "server"}})
	if len(got) < 2 || got[0].name != "Home" || got[len(got)-1].name != "Documents" {
		t.Errorf("got %v", got)
	}
}
