package gridpage

import (
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/model"
)

// FilterWidth is that of a field from [NewFilter].
const FilterWidth = 190

// NewFilter returns a field whose hint shows what a filter takes.
func NewFilter() *ui.Field { return ui.NewField("Filter: words, >10, 5..20") }

// NewFiltered returns a page whose bar has a field that filters its rows, and then a summary.
func NewFiltered(summary *ui.Text) (*Page, *ui.Field) {
	filter := NewFilter()
	page := New(ui.Sized(FilterWidth, 0, filter), ui.Grow(summary))
	filter.OnChanged = page.Grid.SetFilter
	return page, filter
}

// SelectPlaces makes the page's rows select their links and sites in the document, and call open when one is opened.
func (p *Page) SelectPlaces(doc document.Current, place func(row int) model.Place, open func()) {
	p.Grid.OnSelect = func(rows []int) { doc().Select(Selection(rows, place)) }
	p.Grid.OnOpen = func(int) { open() }
}
