package solver

import (
	"flag"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"trunkline/importers"
	"trunkline/model"
	"trunkline/solver/internal/idea"
)

var (
	ideaCases      = flag.String("cases", "", "files, folders or patterns for BenchmarkIdeas, with commas between them")
	ideaIterations = flag.Int("iterations", 20000, "iterations for each solve of BenchmarkIdeas")
)

// BenchmarkIdeas solves the cases with each idea switched off in turn. It reports
// how cost and bound change, in per cent, as geometric means over the cases.
func BenchmarkIdeas(b *testing.B) {
	networks := []*model.Network{gridNetwork(8, 400, 1)}
	if *ideaCases != "" {
		networks = readCases(b)
	}
	solveAll := func(off idea.Set) (cost, bound float64) {
		for _, network := range networks {
			plan, err := Solve(b.Context(), network, Options{Iterations: *ideaIterations, off: off})
			if err != nil {
				b.Fatal(err)
			}
			cost += math.Log(plan.TotalCost) / float64(len(networks))
			bound += math.Log(plan.LowerBound.Value) / float64(len(networks))
		}
		return cost, bound
	}
	cost, bound := solveAll(0)
	for i, name := range strings.Fields("Trend Ramps Pressure Regions Bundles StepDrops Foresight Thrift Annealing Cycles Distortion Following Trees DualAscent Relaxation RoundedCuts Branching") {
		b.Run(name, func(b *testing.B) {
			var costWithout, boundWithout float64
			for b.Loop() {
				costWithout, boundWithout = solveAll(1 << i)
			}
			b.ReportMetric(100*math.Expm1(costWithout-cost), "%cost")
			b.ReportMetric(100*math.Expm1(boundWithout-bound), "%bound")
		})
	}
}

func readCases(b *testing.B) (networks []*model.Network) {
	b.Helper()
	for pattern := range strings.SplitSeq(*ideaCases, ",") {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			b.Fatalf("no case matches %s", pattern)
		}
		for _, path := range paths {
			result, err := importers.Read([]string{path}, importers.Options{})
			if err != nil {
				b.Fatal(err)
			}
			networks = append(networks, result.Network)
		}
	}
	return networks
}
