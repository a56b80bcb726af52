package desktop

import (
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"
	"testing"
)

// A panel that could name another's type could be handed that panel, and not a callback.
func TestOnlyTheControllerImportsPanels(t *testing.T) {
	var sources []string
	for _, pattern := range []string{"internal/*/*.go", "internal/panel/*/*.go"} {
		found, err := filepath.Glob(pattern)
		if err != nil || len(found) == 0 {
			t.Fatalf("nothing matches %s (%v)", pattern, err)
		}
		sources = append(sources, found...)
	}
	for _, source := range sources {
		file, err := parser.ParseFile(token.NewFileSet(), source, nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range file.Imports {
			if strings.Contains(imported.Path.Value, "/internal/panel/") {
				t.Errorf("%s imports %s", source, imported.Path.Value)
			}
		}
	}
}
