package model_test

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"trunkline/importers"
	"trunkline/model"
)

// The reference cases and their checker lie beside the repository, where they are at hand.
// The checker works every load, mix and cost out again, and shares no code with the model.
func TestTheReferenceCheckerAgreesWithPrice(t *testing.T) {
	bench := filepath.Join("..", "..", "shared", "bench")
	checker := filepath.Join(bench, "check.py")
	if _, err := os.Stat(checker); err != nil {
		t.Skip("no reference checker:", err)
	}
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip(err)
	}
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
			folder := filepath.Join(bench, "cases", c.name)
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
