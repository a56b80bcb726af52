package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Page is one page of [Tabs].
type Page struct {
	Tab     *Button
	content fyne.CanvasObject
	update  func()
	stale   bool
}

// Tabs shows one of several pages. Only the page in view is kept up to date.
type Tabs struct {
	// Strip holds the tabs, and Body the pages.
	Strip, Body *fyne.Container
	// OnOpen is called when a page comes into view.
	OnOpen func(*Page)

	pages   []*Page
	current *Page
}

// NewTabs returns tabs without pages.
func NewTabs() *Tabs { return &Tabs{Strip: Row(0), Body: container.NewStack()} }

// Add appends a page. update brings its content up to date.
func (t *Tabs) Add(title string, content fyne.CanvasObject, update func()) *Page {
	page := &Page{content: content, update: update, stale: true}
	page.Tab = NewButton(Tab, title, nil, func() { t.Open(page) })
	content.Hide()
	t.pages = append(t.pages, page)
	t.Strip.Add(page.Tab)
	t.Body.Add(content)
	return page
}

// Current returns the page in view.
func (t *Tabs) Current() *Page { return t.current }

// Open brings a page into view.
func (t *Tabs) Open(page *Page) {
	t.current = page
	t.freshen()
	for _, other := range t.pages {
		other.Tab.SetActive(other == page)
		Show(other.content, other == page)
	}
	if t.OnOpen != nil {
		t.OnOpen(page)
	}
}

// Outdate updates the page in view now, and each other one when it is opened.
func (t *Tabs) Outdate() {
	for _, page := range t.pages {
		page.stale = true
	}
	t.freshen()
}

// OutdateOthers is Outdate, but leaves the page in view as it is.
func (t *Tabs) OutdateOthers() {
	for _, page := range t.pages {
		page.stale = page != t.current
	}
}

func (t *Tabs) freshen() {
	if page := t.current; page != nil && page.stale {
		page.stale = false
		page.update()
	}
}
