package model_test

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"trunkline/importers"
	"trunkline/model"
)

// referenceChecker finds the checker that lies with the reference cases beside the repository, where they are at hand.
// It works every load, mix and cost out again, and shares no code with the model.
func referenceChecker(t *testing.T) string {
	t.Helper()
	checker := filepath.Join("..", "..", "shared", "bench", "check.py")
	if _, err := os.Stat(checker); err != nil {
		t.Skip("no reference checker:", err)
	}
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip(err)
	}
	return checker
}

func TestTheReferenceCheckerAgreesWithPrice(t *testing.T) {
	checker := referenceChecker(t)
	for _, c := range []struct {
		name     string
		settings func(*model.Settings)
		flags    []string
	}{
		{"small/access-14", func(*model.Settings) {}, nil},
		{"small/twocost-12", func(s *model.Settings) { s.Direction = model.OneWay }, []string{"--one-way"}},
		{"small/greenfield-9", func(s *model.Settings) { s.Split = true }, []string{"--split"}},
		{"small/backbone-8", func(s *model.Settings) { s.MaxUtilization = some(0.7) }, []string{"--max-utilization", "0.7"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder := filepath.Join(filepath.Dir(checker), "cases", c.name)
			input, err := importers.Read([]string{folder}, importers.Options{})
			if err != nil {
				t.Fatal(err)
			}
			c.settings(&input.Network.Settings)
			_, plan := price(t, input.Network, randomRouting(compile(t, input.Network)))
			arguments := append([]string{"-B", checker, folder, writePlan(t, plan)}, c.flags...)
			if output, err := exec.Command("python3", arguments...).CombinedOutput(); err != nil {
				t.Errorf("%v: %s", err, output)
			}
		})
	}
}

func TestTheReferenceCheckerAgreesOnSharedBackups(t *testing.T) {
	checker := referenceChecker(t)
	for seed := range uint64(24) {
		network, routing := randomProtected(t, seed)
		_, plan := price(t, network, routing)
		if output, err := exec.Command("python3", "-B", checker, writeCase(t, network), writePlan(t, plan), "--partial").CombinedOutput(); err != nil {
			t.Errorf("seed %d: %v: %s", seed, err, output)
		}
	}
}

// writeCase writes a network's filled cells as a folder of CSV files.
func writeCase(t *testing.T, n *model.Network) (folder string) {
	t.Helper()
	folder = t.TempDir()
	for _, table := range model.Tables() {
		records := make([][]string, 1+n.Rows(table))
		settings := [][]string{{"Setting", "Value"}}
		for _, column := range table.Columns() {
			cells := []string{column.Name}
			for row := range n.Rows(table) {
				cells = append(cells, n.Cell(table, row, column.Name))
			}
			if strings.Join(cells[1:], "") == "" {
				continue
			}
			settings = append(settings, cells)
			for i, cell := range cells {
				records[i] = append(records[i], cell)
			}
		}
		if table == model.SettingsTable {
			records = settings
		}
		var data bytes.Buffer
		path := filepath.Join(folder, strings.ToLower(string(table))+".csv")
		if err := cmp.Or(csv.NewWriter(&data).WriteAll(records), os.WriteFile(path, data.Bytes(), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func writePlan(t *testing.T, plan *model.Plan) (path string) {
	t.Helper()
	data, err := json.Marshal(plan)
	if err != nil {
		t.Fatal(err)
	}
	path = filepath.Join(t.TempDir(), "plan.json")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// randomRouting sends each demand on one winding path, or on two where it may be split.
func randomRouting(instance *model.Instance) model.Routing {
	random := rand.New(rand.NewPCG(1, 2))
	shares := []float64{1}
	if instance.Settings.Split {
		shares = []float64{0.25, 0.75}
	}
	routing := make(model.Routing, len(instance.Requests))
	for demand, request := range instance.Requests {
		for _, share := range shares {
			links, _ := randomPath(random, instance.Edges, request.From, request.To, map[int]bool{})
			routing[demand].Flows = append(routing[demand].Flows, working(share*request.Amount, links...))
		}
	}
	return routing
}

func randomPath(random *rand.Rand, edges []model.Edge, from, to int, visited map[int]bool) (links []int, found bool) {
	if from == to {
		return nil, true
	}
	visited[from] = true
	for _, link := range random.Perm(len(edges)) {
		edge := &edges[link]
		if edge.From != from && edge.To != from || visited[edge.Other(from)] {
			continue
		}
		if rest, found := randomPath(random, edges, edge.Other(from), to, visited); found {
			return append([]int{link}, rest...), true
		}
	}
	return nil, false
}
