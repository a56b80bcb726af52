package history

import (
	"reflect"
	"slices"

	"trunkline/model"
)

// step is one edit. It holds only the rows that differ, so a week's history of a
// large network stays small.
type step struct {
	label   string
	sites   splice[model.Site]
	links   splice[model.Link]
	demands splice[model.Demand]
	catalog splice[model.Item]
	small   [2]smallParts
}

// The sides of a step.
const (
	before = 0
	after  = 1
)

func newStep(label string, old, edited State) *step {
	was, now := old.Network, edited.Network
	return &step{
		label: label,
		sites: difference(was.Sites, now.Sites), links: difference(was.Links, now.Links),
		demands: difference(was.Demands, now.Demands), catalog: difference(was.Catalog, now.Catalog),
		small: [2]smallParts{smallPartsOf(old), smallPartsOf(edited)},
	}
}

func (s *step) changesNetwork() bool {
	return !s.sites.empty() || !s.links.empty() || !s.demands.empty() || !s.catalog.empty() ||
		s.small[before].settings != s.small[after].settings || !reflect.DeepEqual(s.small[before].columns, s.small[after].columns) ||
		!slices.Equal(s.small[before].assumptions, s.small[after].assumptions)
}

func (s *step) changesPlans() bool { return !slices.Equal(s.small[before].kept, s.small[after].kept) }

// apply returns the state on one side of the step, given it on the other.
func (s *step) apply(state State, side int) State {
	small := s.small[side]
	state.Kept = small.kept
	if n := state.Network; s.changesNetwork() {
		state.Network = &model.Network{
			Settings: small.settings, ExtraColumns: small.columns, Assumptions: small.assumptions,
			Sites: s.sites.onto(n.Sites, side), Links: s.links.onto(n.Links, side),
			Demands: s.demands.onto(n.Demands, side), Catalog: s.catalog.onto(n.Catalog, side),
		}
	}
	return state
}

// smallParts are those of a project that a step holds whole.
type smallParts struct {
	settings    model.Settings
	columns     map[model.Table][]string
	assumptions []model.Assumption
	kept        []model.NamedPlan
}

func smallPartsOf(s State) smallParts {
	return smallParts{s.Network.Settings, s.Network.ExtraColumns, s.Network.Assumptions, s.Kept}
}

type tableRow interface {
	model.Site | model.Link | model.Demand | model.Item
}

// splice is a run of rows that starts at an index, before and after an edit.
type splice[Row tableRow] struct {
	at   int
	rows [2][]Row
}

func difference[Row tableRow](old, now []Row) splice[Row] {
	at := 0
	for len(old) > 0 && len(now) > 0 && reflect.DeepEqual(&old[0], &now[0]) {
		old, now, at = old[1:], now[1:], at+1
	}
	for len(old) > 0 && len(now) > 0 && reflect.DeepEqual(&old[len(old)-1], &now[len(now)-1]) {
		old, now = old[:len(old)-1], now[:len(now)-1]
	}
	return splice[Row]{at, [2][]Row{slices.Clone(old), slices.Clone(now)}}
}

func (s *splice[Row]) empty() bool { return len(s.rows[before])+len(s.rows[after]) == 0 }

// onto returns the table on one side of the splice, given it on the other.
func (s *splice[Row]) onto(rows []Row, side int) []Row {
	if s.empty() {
		return rows
	}
	return slices.Concat(rows[:s.at], s.rows[side], rows[s.at+len(s.rows[1-side]):])
}
