package sheet

import (
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Page is a sheet's print set-up.
type Page struct {
	Landscape bool
	OnePage   bool
	Across    int // how many pages wide it is, if more than one
	// Rows and Columns are how many are printed, or 0 for all.
	Rows, Columns int
	// FirstRepeated and LastRepeated are the rows on every page, if not 0. Keys are the leading columns on every page.
	FirstRepeated, LastRepeated, Keys int
}

// SetPage sets a sheet up for printing. It must follow any filter, whose adding undoes a part of it.
func (b *Book) SetPage(sheet string, page Page) {
	const a4 = 9
	layout := excelize.PageLayoutOptions{Size: new(a4), Orientation: new("portrait"), FitToWidth: new(max(1, page.Across)), FitToHeight: new(0)}
	if page.Landscape {
		layout.Orientation = new("landscape")
	}
	if page.OnePage {
		layout.FitToHeight = new(1)
	}
	b.Note(b.File.SetPageLayout(sheet, &layout))
	b.Note(b.File.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.Note(b.File.SetPageMargins(sheet, &excelize.PageLayoutMarginsOptions{
		Left: new(0.4), Right: new(0.4), Top: new(0.6), Bottom: new(0.7), Header: new(0.3), Footer: new(0.35),
		Horizontally: new(page.OnePage),
	}))
	const longestTitle = 60 // a footer holds 255 characters
	title := []rune(b.title)
	title = title[:min(len(title), longestTitle)]
	b.Note(b.File.SetHeaderFooter(sheet, &excelize.HeaderFooterOptions{
		OddFooter: "&L&10 " + strings.ReplaceAll(string(title), "&", "&&") + "&C&10&A&R&10Page &P of &N",
	}))
	b.setPrintRanges(sheet, page)
}

func (b *Book) setPrintRanges(sheet string, page Page) {
	define := func(name, cells string) {
		b.Note(b.File.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: cells, Scope: sheet}))
	}
	if page.Columns > 0 {
		define("_xlnm.Print_Area", Qualify(sheet, fmt.Sprintf("$A$1:$%s$%d", Letters(page.Columns-1), page.Rows)))
	}
	if page.FirstRepeated == 0 {
		return
	}
	titles := Qualify(sheet, fmt.Sprintf("$%d:$%d", page.FirstRepeated, page.LastRepeated))
	if page.Across > 1 {
		titles = Qualify(sheet, "$A:$"+Letters(page.Keys-1)) + "," + titles
	}
	define("_xlnm.Print_Titles", titles)
}
