package drawing

import (
	"maps"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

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

func (f *Failure) addIdle(o *outcome) {
	for place, usage := range f.Idle {
		if place.Table == model.SitesTable {
			o.sites[place.Row] = usage
		} else {
			o.links[place.Row] = usage
		}
	}
}

// SetFailure shows the loads of a failure in place of the usual ones, until it is called with
// nil or the network or the plan changes. The state must be of those that the scene has.
func (s *Scene) SetFailure(failure *Failure) {
	if s.failure != nil && len(s.failure.Idle) > 0 || failure != nil && len(failure.Idle) > 0 {
		s.outcome = nil
	}
	s.failure, s.look = failure, nil
}

// pathsNow returns a demand's paths in the state that is shown.
func (s *Scene) pathsNow(demand int) (paths []path) {
	if s.failure != nil && s.failure.Detours != nil {
		paths = pathsOfFlows(s.failure.Detours(demand))
	}
	if paths == nil {
		return s.pathsOf(demand)
	}
	return paths
}

func (f *Failure) element(item Item) model.ElementState {
	if item.Table == model.SitesTable {
		return f.State.Sites[item.Row]
	}
	return f.State.Links[item.Row]
}

// isDown reports whether a link or site is down in the failure that is shown, if any is.
func (s *Scene) isDown(item Item) bool { return s.failure != nil && s.failure.element(item).Down }

// loadOf returns what a link or site carries in the state that is shown.
func (s *Scene) loadOf(item Item, u *model.Usage) float64 {
	if s.failure != nil {
		return s.failure.element(item).Load
	}
	return u.Load
}

func (s *Scene) isCut(p path) bool {
	return slices.ContainsFunc(p.links, func(link int) bool { return s.failure.State.Links[link].Down })
}

func (p path) addTo(traffic map[int]float64) {
	for _, link := range p.links {
		traffic[link] += p.amount
	}
}

// showTraffic underlays the paths of moved and lost traffic, so that the links keep their colours.
func (s *Scene) showTraffic(e *emphasis, p *Palette) {
	state, ground := s.failure.State, p.ground(s.surface)
	cut, backups := map[int]float64{}, map[int]float64{}
	for _, demand := range state.Demands {
		for _, path := range s.pathsOf(demand) {
			if path.role == model.Working && s.isCut(path) {
				path.addTo(cut)
			}
		}
		e.mark(s.demands[demand], siteMark{fill: p.alarm})
	}
	for _, demand := range state.SwitchedDemands {
		for _, path := range s.pathsOf(demand) {
			if path.role == model.Backup {
				path.addTo(backups)
			}
		}
	}
	moved := s.trafficText(state.Switched) + " on backup paths"
	if s.forwards() {
		backups, moved = s.gains(), "More load than usual"
	}
	if state.Busiest.Table == model.LinksTable {
		e.labelled = []int{state.Busiest.Row}
	}
	for _, place := range s.failure.Overloaded {
		if place.Table == model.LinksTable {
			e.labelled = append(e.labelled, place.Row)
		}
	}
	e.labelled = append(e.labelled, slices.Sorted(maps.Keys(backups))...)
	e.underlay(backups, paint.Mixed(ground, p.Orange, 0.7), moved)
	e.underlay(cut, paint.Mixed(ground, p.alarm, 0.35), s.trafficText(state.Lost)+" lost")
	if len(e.sites) > 0 {
		e.legend = append(e.legend, dotEntry(p.alarm, p.Text, "Ends of lost demands"))
	}
}

// showDown marks what has failed. A link that is down with its site needs no cross of its own.
func (s *Scene) showDown(e *emphasis, p *Palette) {
	state := s.failure.State
	var down []int
	for row, link := range s.links {
		if !state.Links[row].Down {
			continue
		}
		down = append(down, row)
		if !state.Sites[link.from].Down && !state.Sites[link.to].Down || slices.Contains(s.failure.Outage.Links, row) {
			e.crosses = append(e.crosses, Item{model.LinksTable, row})
		}
	}
	e.trace(down, paint.Stroke{Color: p.alarm, Width: 2.4, Dash: 3, Gap: 5}, "Down")
	for _, site := range s.failure.Outage.Sites {
		e.sites[site] = siteMark{fill: p.alarm, named: true, role: "down"}
		e.crosses = append(e.crosses, Item{model.SitesTable, site})
	}
}

// failureTexts returns what a link's label may say in a failure, the fullest first.
func (s *Scene) failureTexts(row int, u *model.Usage) []string {
	if state := s.failure.State.Links[row]; !state.Down {
		return s.loadTexts(state.Load, u)
	}
	return nil
}

func (s *Scene) loadTexts(load float64, u *model.Usage) []string {
	if u.Capacity.Value == 0 {
		return []string{s.trafficText(load), Figure(load)}
	}
	share := wording.Fixed(100*load/u.Capacity.Value, 0) + "%"
	return []string{Figure(load) + " of " + Figure(u.Capacity.Value) + " (" + share + ")", share}
}

// describeFailure returns the lines for a link or site in the failure that is shown.
func (s *Scene) describeFailure(item Item, u *model.Usage) []string {
	usual := "With nothing failed: " + s.loadText(u.Load, u)
	if s.isDown(item) {
		return []string{"Down", usual}
	}
	return []string{"In this failure: " + s.loadText(s.loadOf(item, u), u), usual}
}
