package findings_test

import (
	"slices"
	"strings"
	"testing"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/tabletest"
	"trunkline/model"
)

var sideQuery = findings.Query{ID: "side", Text: "Which?", Assumed: "a", Severity: model.Warning, Choices: findings.Choices("a", "This", "b", "That")}

func TestAnswersComeFromNearToFar(t *testing.T) {
	for _, c := range []struct{ flag, own, fallback, want string }{{"b", "a", "a", "b"}, {"", "B", "a", "b"}, {"", "", "b", "b"}, {"", "", "", "a"}} {
		found := tabletest.Table(schema.Links, "From;To")
		found.Answers = map[string]string{"side": c.own}
		log := &findings.Log{Answers: map[string]string{"side": c.flag}, Fallback: map[string]string{"side": c.fallback}}
		answered := c.flag+c.own+c.fallback != ""
		if got := log.For(found).Ask(sideQuery); got != c.want || (len(log.Assumptions()) == 0) != answered {
			t.Errorf("%+v gives %q, and assumes %v", c, got, log.Assumptions())
		}
	}
}

func TestOnlyWarningsAboutTheDataAreAssumptions(t *testing.T) {
	log := &findings.Log{}
	scope := log.For(tabletest.Table(schema.Links, "From;To"))
	for range 2 {
		scope.OfColumn(model.Warning, 1, "odd")
		scope.Ask(sideQuery)
	}
	scope.OfTable(model.Note, "fine")
	log.SayOfRun(model.Warning, "--answer", "unused")
	want := []model.Assumption{{Table: model.LinksTable, Where: "input!B1", Message: "odd"}, {Table: model.LinksTable, Where: "input", Message: "Which? Assumed: This."}}
	if got := log.Assumptions(); !slices.Equal(got, want) || strings.Count(tabletest.Said(log), "--answer side=b") != 1 {
		t.Errorf("assumed %v, and said:\n%s", got, tabletest.Said(log))
	}
}
