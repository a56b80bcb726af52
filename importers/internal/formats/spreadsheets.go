package formats

import (
	"errors"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
)

func isXLSX(c *content) bool { return c.archive != nil && grid.IsXLSX(c.archive) }

func readXLSX(c *content) ([]*grid.Sheet, error) {
	if isReport(c.archive) {
		return nil, errors.New("it is a report, which holds a plan's results and not its inputs. Open the project, or the files that it was made from")
	}
	return grid.ReadXLSX(c.archive, c.budget)
}

// isReport finds Trunkline's own report, whose costs would be taken for prices and paid twice.
func isReport(archive *grid.Archive) bool {
	names := grid.SheetNames(archive)
	for _, name := range []string{"Summary", "Bill of materials", "Purchases", "Routes"} {
		if !slices.Contains(names, name) {
			return false
		}
	}
	return true
}

func isXLS(c *content) bool { return grid.IsXLS(c.data) }

func readXLS(c *content) ([]*grid.Sheet, error) { return grid.ReadXLS(c.data, c.decoder, c.budget) }

func isODS(c *content) bool { return c.archive != nil && c.archive.Has("content.xml") }

func readODS(c *content) ([]*grid.Sheet, error) { return grid.ReadODS(c.archive, c.budget) }

var (
	htmlTable = lazy.Compile(`(?is)<table[\s>].*<t[dh][\s>]`)
	// htmlAfterText finds a table under a bare title, but not one quoted in a cell of delimited text.
	htmlAfterText = lazy.Compile(`(?i)^[^<,;\t"]{0,300}(<(br|p|hr)\s*/?>\s*)*<table[\s>]`)
	htmlRoots     = strings.Fields("html head meta style title link script body div table")
)

// isHTML accepts any markup with a table in it, as exports are often fragments.
func isHTML(c *content) bool {
	return slices.Contains(htmlRoots, c.root) || c.root != "" && htmlTable.MatchString(c.head) || htmlAfterText.MatchString(c.opening())
}

func isDelimited(c *content) bool { return c.isPlainText() }

// billHeader heads Trunkline's own bill of materials, whose sums would be taken for the prices of single pieces.
// A spreadsheet may have saved it again with other separators, quotes or a title.
var billHeader = lazy.Compile(`(?i)Item\W+Part.number\W+Catalog\W+Pieces\W+Total.length\W+km\W+One.off`)

func readDelimited(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	if billHeader.MatchString(text[:min(len(text), 2048)]) {
		return nil, errors.New("it is a bill of materials, which holds a plan's results and not its inputs. Leave it out, or move it out of the folder")
	}
	sheet, err := grid.ReadDelimited(text, 0, budget)
	if err != nil {
		return nil, err
	}
	return []*grid.Sheet{sheet}, nil
}
