package model_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"trunkline/model"
)

// withOwnMetric opens a version 1 project whose link has a column Metric of the user's own.
func withOwnMetric(t *testing.T, cell string) *model.Project {
	t.Helper()
	project, err := model.DecodeProject(fmt.Appendf(nil, `{"format": "trunkline", "version": 1, "network": {"settings": {},
		"sites": [{"name": "A"}, {"name": "B"}],
		"links": [{"name": "L", "from": "A", "to": "B", "fixed_cost": 5, "extra": {"Metric": %q}}],
		"demands": [{"name": "D", "from": "A", "to": "B", "amount": 1}]}}`, cell))
	if err != nil {
		t.Fatal(err)
	}
	return project
}

func savedVersion(t *testing.T, project *model.Project) string {
	t.Helper()
	var saved bytes.Buffer
	if err := project.Encode(&saved); err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(saved.String(), `"version": `)
	return rest[:1]
}

func TestOwnColumnWithANewNameWaitsToBeConfirmed(t *testing.T) {
	project := withOwnMetric(t, "40")
	n, before := project.Network, project.Network.Fingerprint()
	shown := slices.DeleteFunc(n.Columns(model.LinksTable), func(c model.Column) bool { return c.Name != "Metric" })
	if n.Links[0].Metric.Filled || n.Cell(model.LinksTable, 0, "Metric") != "40" || len(shown) != 1 || !shown[0].Extra {
		t.Fatalf("before it is confirmed, the link is %+v under %+v", n.Links[0], shown)
	}
	if problems := n.Validate(); len(problems) != 1 || problems[0].Column != "Metric" || savedVersion(t, project) != "1" {
		t.Errorf("problems %v, and version %s", problems, savedVersion(t, project))
	}
	if err := n.AdoptColumn(model.LinksTable, "Metric"); err != nil {
		t.Fatal(err)
	}
	if n.Links[0].Metric != model.Some(40) || n.Links[0].Extra != nil || len(n.Validate()) > 0 || savedVersion(t, project) != "2" || n.Fingerprint() != before {
		t.Errorf("once confirmed, the link is %+v with problems %v", n.Links[0], n.Validate())
	}
}

func TestOwnColumnThatMeansSomethingElseIsKept(t *testing.T) {
	for _, cell := range []string{"imperial", "0.5"} {
		n := withOwnMetric(t, cell).Network
		if err := n.AdoptColumn(model.LinksTable, "Metric"); err == nil || n.Cell(model.LinksTable, 0, "Metric") != cell {
			t.Errorf("%q: %v, and the link is %+v", cell, err, n.Links[0])
		}
		n.KeepOwnColumn(model.LinksTable, "Metric")
		if n.Cell(model.LinksTable, 0, "Metric (own)") != cell || n.Cell(model.LinksTable, 0, "Metric") != "" || len(n.Validate()) > 0 {
			t.Errorf("%q: kept as %+v", cell, n.Links[0])
		}
	}
}

func TestAssumptionsNeedVersion2AndLeaveThePlanCurrent(t *testing.T) {
	project := withOwnMetric(t, "")
	n, before := project.Network, project.Network.Fingerprint()
	n.Assumptions = []model.Assumption{{Where: "a", Message: "open"}, {Where: "b", Message: "settled", Confirmed: true}}
	if open := n.OpenAssumptions(); len(open) != 1 || open[0].Where != "a" || savedVersion(t, project) != "2" || n.Fingerprint() != before {
		t.Errorf("open %v, version %s", open, savedVersion(t, project))
	}
}
