package variant

import (
	"testing"

	"trunkline/model"
)

func TestEachVariantCanBeReachedFromEveryOther(t *testing.T) {
	n := &model.Network{Links: []model.Link{{Name: "Up", Metric: model.Some(1)}, {Name: "New"}}}
	if _, ok := Of(n); ok || len(All(n)) != 4 {
		t.Fatalf("a plan of paths is a variant, or there are not four: %v", All(n))
	}
	for _, from := range All(n) {
		for _, to := range All(n) {
			from.Set(n, nil)
			to.Set(n, RuledOut(n))
			if got, ok := Of(n); !ok || got != to || n.Links[0].Excluded {
				t.Errorf("from %v to %v: got %v", from, to, got)
			}
		}
	}
	if running, candidates := All(&model.Network{Links: n.Links[:1]}), All(&model.Network{Links: n.Links[1:]}); len(running) != 2 || candidates != nil {
		t.Errorf("with only running links %v, and with only candidates %v", running, candidates)
	}
}
