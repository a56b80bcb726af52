package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"trunkline/solver"
)

func TestATriangleGivesItsCheapestTree(t *testing.T) {
	const triangle = "SECTION Graph\nNodes 3\nEdges 3\nE 1 2 4\nE 2 3 5\nE 1 3 7\nEND\n\nSECTION Terminals\nTerminals 3\nT 1\nT 2\nT 3\nEND\n\nEOF\n"
	file := filepath.Join(t.TempDir(), "triangle.gr")
	if err := os.WriteFile(file, []byte(triangle), 0o600); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	s := settings{Options: solver.Options{Iterations: 100}, seeds: 2}
	if err := s.writeTable(t.Context(), &out, []string{file}); err != nil {
		t.Fatal(err)
	}
	if want := "| triangle | 9 | 9 | 9 | 0.0% |\n"; !strings.HasSuffix(out.String(), want) {
		t.Errorf("got %q, want it to end in %q", out.String(), want)
	}
}
