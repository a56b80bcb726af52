package rows

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/tabletest"
	"trunkline/model"
	"trunkline/model/heading"
)

func read(t *table.Table) (*Input, *draft.Batch) {
	network, log := &model.Network{}, &findings.Log{}
	in := &Input{Draft: draft.New(network), Cells: cells.NewContext(&network.Settings, nil, log), Log: log, Tables: []*table.Table{t}}
	return in, Read(in, t)
}

func TestAReaderNotesWhatItUsedAndLosesNothing(t *testing.T) {
	found := tabletest.Table(schema.Links, "P;Q;L;Own\nA;B;far;x\nTotal;;9\nB;C;2", heading.From, heading.To, heading.Length)
	in, batch := read(found)
	links := in.Draft.Network.Links
	if len(links) != 2 || !maps.Equal(links[0].Extra, model.Extra{"Own": "x", "Unread Length (km)": "far"}) || links[1].Length != model.Some(2) {
		t.Errorf("read %+v", links)
	}
	if !slices.Equal(found.Remarks, []int{2}) || found.RowsRead != 2 || !slices.Contains(batch.Written, heading.Length) || !strings.Contains(tabletest.Said(in.Log), "error input!C2") {
		t.Errorf("passed over %v, wrote %v, and said:\n%s", found.Remarks, batch.Written, tabletest.Said(in.Log))
	}
}

// The queues are held against a plain search for each row's first free reverse.
func TestReversedPairs(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 6))
		network := &model.Network{}
		for range 14 {
			ends := random.Perm(3)
			network.Links = append(network.Links, model.Link{From: fmt.Sprint(ends[0]), To: fmt.Sprint(ends[1])})
		}
		links, want, taken := network.Links, map[int]int{}, map[int]bool{}
		for later := range links {
			for earlier := range later {
				if !taken[earlier] && !taken[later] && links[earlier].From == links[later].To && links[earlier].To == links[later].From {
					want[later], taken[earlier], taken[later] = earlier, true, true
				}
			}
		}
		a := &appender{network: network, batch: &draft.Batch{Target: model.LinksTable}}
		if got := reversedPairs(a, func(at int) (string, string) { return links[at].From, links[at].To }); !maps.Equal(got, want) {
			t.Fatalf("seed %d: %v, want %v", seed, got, want)
		}
	}
}
