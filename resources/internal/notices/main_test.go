package main

import (
	"path/filepath"
	"strings"
	"testing"

	"trunkline/resources"
)

func TestEveryLicenceIsEmbedded(t *testing.T) {
	files, err := licenceFiles(filepath.Join("..", "..", ".."))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"fyne.io/fyne/v2/LICENSE", "github.com/xuri/excelize/v2/LICENSE", "trunkline/resources/basemap/LICENSE"} {
		if files[name] == "" {
			t.Errorf("%s was not found", name)
		}
	}
	for name := range files {
		if !strings.Contains(resources.Notices(), "\n"+name+"\n") {
			t.Errorf("the notices lack %s; run \"make notices\"", name)
		}
	}
}
