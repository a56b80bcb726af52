package igp_test

import (
	"reflect"
	"testing"

	"trunkline/app/internal/igp"
	"trunkline/model"
)

func TestChangesTellNewLinksFromNewMetrics(t *testing.T) {
	network := &model.Network{Links: []model.Link{
		{Name: "kept", Metric: model.Some(10)}, {Name: "tuned", Metric: model.Some(10)}, {Name: "new"}, {Name: "unused"},
		{Name: "excluded", Metric: model.Some(5), Pricing: model.Pricing{Excluded: true}},
	}}
	plan := &model.Plan{Metrics: []model.LinkMetric{{Link: "new", Metric: 7}, {Link: "tuned", Metric: 25}, {Link: "kept", Metric: 10}}}
	want := igp.Changes{BringUp: []igp.Change{{Link: 2, New: 7}}, Tuned: []igp.Change{{Link: 1, Old: 10, New: 25}}, Kept: 1}
	if got := igp.ChangesOf(network, plan); !reflect.DeepEqual(got, want) || got.Count() != 2 {
		t.Errorf("got %+v", got)
	}
	if got := igp.ChangesOf(network, &model.Plan{}); !reflect.DeepEqual(got, igp.Changes{}) {
		t.Errorf("a plan of paths has %+v", got)
	}
}

func TestUnlistedIsWhatThePathsLeaveOver(t *testing.T) {
	third := model.Path{Role: model.Working, Amount: 1.0 / 3}
	route := &model.Route{Paths: []model.Path{third, third, third}}
	if whole, half := igp.Unlisted(route, 1), igp.Unlisted(route, 2); whole != 0 || half < 0.4999 || half > 0.5001 {
		t.Errorf("got %v and %v", whole, half)
	}
}
