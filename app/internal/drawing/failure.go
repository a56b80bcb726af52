package drawing

import "trunkline/model"

// Failure is the state of a scene's plan while some things are down.
type Failure struct {
	Title  string // says what is down
	Outage model.Outage
	State  *model.FailureState
	Fate   func(demand int) string // says what becomes of it

	// The rest is for IGP routing, where routes converge on whatever is left.
	Overloaded []model.Place
	Idle       map[model.Place]*model.Usage  // what has traffic now, and none in the plan
	Detours    func(demand int) []model.Flow // its paths now, or nil if it keeps them or has none
}

func (f *Failure) element(item Item) model.ElementState {
	if item.Table == model.SitesTable {
		return f.State.Sites[item.Row]
	}
	return f.State.Links[item.Row]
}
