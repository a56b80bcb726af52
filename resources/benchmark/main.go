// Command benchmark solves published network files with several seeds, and prints the results as a Markdown table.
//
//	go run ./resources/benchmark [-time 10s] [-seeds 3] [-split] FILE...
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"

	"trunkline/importers"
	"trunkline/model"
	"trunkline/solver"
)

// settings is how each file is solved.
type settings struct {
	solver.Options
	seeds int
	split bool
}

func main() {
	var s settings
	flag.DurationVar(&s.Time, "time", solver.DefaultTime, "for each run")
	flag.IntVar(&s.seeds, "seeds", 3, "runs for each file")
	flag.BoolVar(&s.split, "split", false, "let demands be divided")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() == 0 || s.seeds < 1 {
		log.Fatal("name at least one file, such as SNDlib's germany50.txt, and at least one seed")
	}
	if err := s.writeTable(context.Background(), os.Stdout, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func (s *settings) writeTable(ctx context.Context, out io.Writer, files []string) error {
	if _, err := fmt.Fprint(out, "| Case | Mean cost | Least | Mean bound | Gap |\n| --- | ---: | ---: | ---: | ---: |\n"); err != nil {
		return err
	}
	for _, file := range files {
		row, err := s.row(ctx, file)
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		if _, err := fmt.Fprintln(out, row); err != nil {
			return err
		}
	}
	return nil
}

func (s *settings) row(ctx context.Context, file string) (string, error) {
	read, err := importers.Read([]string{file}, importers.Options{})
	if err != nil {
		return "", err
	}
	read.Network.Settings.Split = read.Network.Settings.Split || s.split
	var cost, bound float64
	var cheapest *model.Plan
	for seed := range s.seeds {
		s.Seed = uint64(seed + 1)
		plan, err := solver.Solve(ctx, read.Network, s.Options)
		if err != nil {
			return "", err
		}
		if len(plan.Unrouted) > 0 {
			return "", fmt.Errorf("%s cannot be routed, so the cost compares with no other", plan.Unrouted[0].Demand)
		}
		cost, bound = cost+plan.TotalCost/float64(s.seeds), bound+plan.LowerBound.Value/float64(s.seeds)
		if cheapest == nil || plan.TotalCost < cheapest.TotalCost {
			cheapest = plan
		}
	}
	name := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	return fmt.Sprintf("| %s | %.0f | %.0f | %.0f | %.1f%% |", name, cost, cheapest.TotalCost, bound, 100*max(0, cost-bound)/max(cost, 1e-300)), nil
}
