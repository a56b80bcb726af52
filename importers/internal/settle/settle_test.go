package settle_test

import (
	"fmt"
	"testing"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/settle"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/tabletest"
	"trunkline/model"
)

func TestTheBestTermIsTheLongestThatIsCovered(t *testing.T) {
	for _, c := range []struct {
		term     model.Optional
		want     float64
		severity model.Severity
	}{{model.Some(36), 36, model.Note}, {model.Optional{}, 36, model.Warning}, {model.Some(30), 12, model.Warning}, {model.Some(6), 12, model.Warning}, {model.Some(84), 60, model.Warning}} {
		if got, severity := settle.BestTerm([]float64{60, 12, 36}, model.Settings{Term: c.term}); got != c.want || severity != c.severity {
			t.Errorf("for %q: %v as a %s", c.term, got, severity)
		}
	}
}

func TestASecondColumnOfSums(t *testing.T) {
	for text, want := range map[string]string{
		"From;To;MRC;YRC\nA;B;1;\nB;C;;12":           "From;To;Monthly cost;Monthly cost, 0 questions",
		"From;To;MRC;YRC\nA;B;1;12":                  "From;To;Monthly cost;-, 0 questions",
		"From;To;MRC;YRC\nA;B;1;5":                   "From;To;Monthly cost;-, 1 questions",
		"From;To;Site A setup;Site B setup\nA;B;1;5": "From;To;Fixed cost;Fixed cost, 0 questions",
	} {
		found, network, log := tabletest.Table(schema.Links, text), &model.Network{}, &findings.Log{}
		classify.Guess([]*table.Table{found}, network)
		settle.Table(found, network, cells.NewContext(&network.Settings, nil, log), log.For(found))
		if got := fmt.Sprint(tabletest.Fields(found), ", ", len(log.Questions), " questions"); got != want {
			t.Errorf("%q: %s, want %s", text, got, want)
		}
	}
}
