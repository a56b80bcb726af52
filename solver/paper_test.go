package solver

import (
	"encoding/csv"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"trunkline/importers"
	"trunkline/model"
)

// The reference cases lie beside the repository, where they are at hand.
func TestPaperSolversOnTheSmallReferenceCases(t *testing.T) {
	bench := filepath.Join("..", "..", "shared", "bench")
	table, err := os.ReadFile(filepath.Join(bench, "reference.csv"))
	if err != nil {
		t.Skip("no reference cases:", err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(table))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range slices.DeleteFunc(rows, func(row []string) bool { return !strings.HasPrefix(row[0], "small/") }) {
		read, err := importers.Read([]string{filepath.Join(bench, "cases", row[0])}, importers.Options{})
		if err != nil {
			t.Fatal(err)
		}
		optimum, err := strconv.ParseFloat(row[1], 64)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range []string{"spider", "spider-lp", "junction-lp", "junction-greedy"} {
			plan, err := Solve(t.Context(), read.Network, Options{Solver: name, Iterations: 1})
			if _, refused := errors.AsType[*RefusalError](err); refused && strings.HasPrefix(name, "spider") && !strings.Contains(row[0], "access") {
				continue
			}
			if err != nil {
				t.Fatalf("%s on %s: %v", name, row[0], err)
			}
			if ratio := plan.TotalCost / optimum; !plan.Complete() || len(plan.Structures) == 0 || ratio < 1-1e-6 || ratio > 1.2 {
				t.Errorf("%s on %s: %.3f times the optimum, with %d structures", name, row[0], ratio, len(plan.Structures))
			}
		}
	}
}

func TestTwoCostLinesKeepALine(t *testing.T) {
	curve := &model.Curve{Fixed: 7, PerUnit: 2, Utilization: 1, Limit: math.Inf(1)}
	if got := TwoCostLines(curve, 1, 100, 0); !slices.Equal(got, []Line{{Fixed: 7, PerUnit: 2}}) {
		t.Errorf("got %v", got)
	}
}
