package merge_test

import (
	"fmt"
	"testing"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/merge"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/tabletest"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestHowNewRowsJoinOldOnes(t *testing.T) {
	for mode, want := range map[string]string{"update": "[K 9 5 L 2 6] 1", "add": "[K 1 5 L 2 6 k #2 9 ] 1", "replace": "[k 9 ] 0"} {
		d := draft.New(&model.Network{
			Links: []model.Link{
				{Name: "K", From: "A", To: "B", Length: model.Some(1), Pricing: model.Pricing{FixedCost: model.Some(5)}},
				{Name: "L", From: "B", To: "C", Length: model.Some(2), Pricing: model.Pricing{FixedCost: model.Some(6)}},
			},
			Assumptions: []model.Assumption{{Table: model.LinksTable}},
		})
		merger, found := merge.New(d, &findings.Log{Answers: map[string]string{"merge-links": mode}}), tabletest.Table(schema.Links, "Name\nk")
		merger.ClearIfReplaced(model.LinksTable)
		at := d.AddRow(model.LinksTable, draft.Origin{Table: found, Row: 1, Column: -1})
		d.Network.Links[at] = model.Link{Name: "k", From: "A", To: "B", Length: model.Some(9)}
		merger.Join(&draft.Batch{Table: found, Target: model.LinksTable, Start: at, Written: []string{heading.Length}})
		var cells []string
		for _, link := range d.Network.Links {
			cells = append(cells, link.Name, link.Length.String(), link.FixedCost.String())
		}
		if got := fmt.Sprint(cells, " ", len(d.Network.Assumptions)); got != want {
			t.Errorf("%s: %s, want %s", mode, got, want)
		}
	}
}
