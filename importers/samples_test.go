package importers_test

import (
	"encoding/csv"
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

// samples holds other people's files, which are kept beside the repository and not in it.
const samples = "../../shared/files"

func TestRealFiles(t *testing.T) {
	list, err := os.Open(filepath.Join(samples, "expected.csv"))
	if err != nil {
		t.Skip("the sample files are not here")
	}
	defer list.Close()
	records, err := csv.NewReader(list).ReadAll()
	must(t, err)
	for _, record := range records[1:] {
		t.Run(record[0], func(t *testing.T) {
			var paths []string
			for name := range strings.FieldsSeq(record[0]) {
				paths = append(paths, filepath.Join(samples, name))
			}
			result, err := importers.Read(paths, importers.Options{})
			must(t, err)
			n, km := result.Network, 0.0
			for _, length := range n.Lengths() {
				km += length.Km
			}
			for i, got := range []float64{float64(len(n.Sites)), float64(len(n.Links)), float64(len(n.Demands)), km} {
				if want, err := strconv.ParseFloat(record[i+1], 64); err == nil && math.Abs(got-want) > 0.001 {
					t.Errorf("%s: got %v, want %v", records[0][i+1], got, want)
				}
			}
			mistakes := slices.DeleteFunc(result.Problems.Errors(), func(p model.Problem) bool { return p.Incomplete })
			if fault := record[5]; len(mistakes) != min(len(fault), 1) || !strings.Contains(mistakes.Error(), fault) {
				t.Errorf("want the one mistake %q, got:\n%v", fault, mistakes)
			}
		})
	}
}
