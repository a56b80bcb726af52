package importers_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/importers"
)

func BenchmarkReadXLSX(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count, " rows"), func(b *testing.B) {
			book := excelize.NewFile()
			sheet, err := book.NewStreamWriter("Sheet1")
			must(b, err)
			must(b, sheet.SetRow("A1", []any{"Link ID", "A-End", "Z-End", "Distance (km)", "Fixed cost", "Owner"}))
			for i := range count {
				must(b, sheet.SetRow(fmt.Sprint("A", i+2), []any{fmt.Sprint("L", i), fmt.Sprint("S", i/3), fmt.Sprint("S", i/3+1+i%3), float64(i%977) / 7, i % 5000, "us"}))
			}
			must(b, sheet.Flush())
			var data bytes.Buffer
			must(b, book.Write(&data))
			must(b, book.Close())
			b.ReportAllocs()
			for b.Loop() {
				source, err := importers.OpenBytes("links.xlsx", data.Bytes())
				must(b, err)
				if got := len(source.Read(importers.Options{}).Network.Links); got != count {
					b.Fatalf("read %d links", got)
				}
			}
		})
	}
}

// BenchmarkReadCSV reads 10,000 sites, 25,000 links and 100,000 demands.
func BenchmarkReadCSV(b *testing.B) {
	table := func(header string, count int, row func(i int) string) string {
		lines := []string{header}
		for i := range count {
			lines = append(lines, row(i))
		}
		return strings.Join(lines, "\n")
	}
	input := files{
		"sites.csv", table("Name,X,Y,Fixed cost", 10_000, func(i int) string { return fmt.Sprintf("S%d,%d.25,%d.5,%d", i, i%100, i/100, i) }),
		"links.csv", table("Name,From,To,Length", 25_000, func(i int) string {
			return fmt.Sprintf("L%d,S%d,S%d,%d.5", i, i%10_000, (i+1+i/10_000)%10_000, i%90)
		}),
		"demands.csv", table("Name,From,To,Demand", 100_000, func(i int) string {
			return fmt.Sprintf("D%d,S%d,S%d,%d.1", i, i%10_000, (i+7+i/10_000)%10_000, i%40)
		}),
		"catalog.csv", "Item,Capacity,Price,Price per km\n10G,10,100,2\n",
	}
	b.ReportAllocs()
	for b.Loop() {
		if result := input.read(b); len(result.Problems) > 0 {
			b.Fatal(result.Problems)
		}
	}
}
