package export_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"trunkline/app/export"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/solver"
)

// This goes from a folder of CSV files to the report workbook.
func Example() {
	input, err := importers.Read([]string{"../../resources/template"}, importers.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if problems := input.Problems.Errors(); len(problems) > 0 {
		log.Fatal(problems)
	}
	plan, err := solver.Solve(context.Background(), input.Network, solver.Options{Iterations: 2000})
	if err != nil {
		log.Fatal(err)
	}

	folder, err := os.MkdirTemp("", "report")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	project := &model.Project{Network: input.Network, Plan: plan}
	if err := export.Save(filepath.Join(folder, "report.xlsx"), project, export.About{Title: "Five cities"}); err != nil {
		fmt.Println(err)
	}
	fmt.Printf("%d demands for %.0f %s\n", len(plan.Routes), plan.TotalCost, input.Network.Settings.Currency)
	// Output: 6 demands for 118600 EUR
}
