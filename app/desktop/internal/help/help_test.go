package help

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/ui"
	"trunkline/docs"
)

func TestEveryPageFitsAndHasItsPictures(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(ui.NewTheme(ui.Light))
	for _, name := range New(docs.Pages).names() {
		source, err := fs.ReadFile(docs.Pages, name)
		if err != nil {
			t.Fatal(err)
		}
		if size := (&renderer{source: source, pages: docs.Pages}).page().MinSize(); size.Width > pageWidth+1 || size.Height == 0 {
			t.Errorf("%s takes %v", name, size)
		}
		for _, picture := range regexp.MustCompile(`\((images/[^)]+)\)`).FindAllSubmatch(source, -1) {
			if _, err := fs.Stat(docs.Pages, string(picture[1])); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func TestAWordStaysWholeAcrossStyles(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(ui.NewTheme(ui.Light))
	runs := []run{{text: "Type it and press "}, {text: "Enter", style: ui.Strong}, {text: ". Again."}}
	var lines []string
	for _, line := range wrap(runs, widthOf(runs[:2])) {
		var text strings.Builder
		for _, part := range line {
			text.WriteString(part.text)
		}
		lines = append(lines, text.String())
	}
	if got := strings.Join(lines, "|"); got != "Type it and press |Enter. Again." {
		t.Errorf("got %q", got)
	}
}
