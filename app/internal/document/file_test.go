package document_test

import (
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/resources"
)

func TestExamplesOpenReadyToSolve(t *testing.T) {
	for _, example := range resources.Examples() {
		d, err := document.Example(example)
		documenttest.Must(t, err)
		if faults := d.Facts().Problems().Errors(); len(faults) > 0 || d.Unsaved() {
			t.Errorf("%s: %v", example.Name, faults)
		}
	}
}
