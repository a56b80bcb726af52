package importdialog

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/wording"
	"trunkline/importers"
)

// sheetsPanel has a tab for each sheet, and shows the open one with what its columns mean.
type sheetsPanel struct {
	*importDialog
	content         fyne.CanvasObject
	tabs, bar, grid *fyne.Container
	scroll          *container.Scroll
	open            int
	faults          map[string]string // the errors, by their place
	// order is that of the open sheet's columns, by header. It stays while the user works, so that none jumps away.
	order []string
}

const (
	maxColumnsShown = 80
	rowHeight       = 21
	headHeight      = 84
	hubTraffic      = "Traffic to a hub"
	keepOnly        = "Not used"
)

func newSheetsPanel(d *importDialog) *sheetsPanel {
	p := &sheetsPanel{importDialog: d, tabs: ui.Row(0), bar: ui.Row(8), grid: ui.Row(1)}
	p.open = max(0, slices.IndexFunc(d.result.Sheets, func(s importers.Sheet) bool { return s.Rows > 0 }))
	p.scroll = container.NewScroll(ui.Column(0, p.grid))
	p.content = ui.Column(8, ui.Column(0, container.NewHScroll(p.tabs), ui.Rule()), p.bar, ui.Grow(ui.Card(ui.Paper, ui.Line, ui.Inset(1, 1, p.scroll))))
	return p
}

func (p *sheetsPanel) openSheet(index int) {
	p.open, p.order = index, nil
	p.scroll.ScrollToOffset(fyne.Position{})
	p.refresh()
	p.dialog.Refit()
}

func (p *sheetsPanel) refresh() {
	p.faults = map[string]string{}
	for _, problem := range p.result.Problems {
		if isMistake(problem) {
			p.faults[problem.Where] = problem.Message
		}
	}
	var tabs []fyne.CanvasObject
	for i, sheet := range p.result.Sheets {
		tab := ui.NewButton(ui.Tab, ui.Plain.Clip(p.tabTitle(sheet), 220), nil, func() { p.openSheet(i) })
		tab.Tip, tab.Active = sheet.File+": "+string(sheet.Role), i == p.open
		if sheet.Rows > 0 {
			tab.Badge, tab.BadgeColor = wording.Number(float64(sheet.Rows)), ui.Accent
		}
		tabs = append(tabs, tab)
	}
	ui.Refill(p.tabs, tabs...)
	if p.open < len(p.result.Sheets) {
		sheet := p.result.Sheets[p.open]
		ui.Refill(p.bar, p.controls(sheet)...)
		ui.Refill(p.grid, p.columns(sheet)...)
		p.scroll.Refresh()
	}
}

// tabTitle adds the file where two have a sheet of the same name.
func (p *sheetsPanel) tabTitle(sheet importers.Sheet) string {
	if slices.ContainsFunc(p.result.Sheets, func(other importers.Sheet) bool { return other.Name == sheet.Name && other.File != sheet.File }) {
		return sheet.Name + " (" + sheet.File + ")"
	}
	return sheet.Name
}

// picker is a button that drops down choices, with a tick at the current one.
func picker(current string, choices []string, pick func(string)) *ui.Button {
	return ui.NewMenuButton(ui.Outlined, current, nil, func() []*fyne.MenuItem {
		items := make([]*fyne.MenuItem, len(choices))
		for i, choice := range choices {
			items[i] = &fyne.MenuItem{Label: choice, Checked: choice == current, Action: func() { pick(choice) }}
		}
		return items
	})
}

func roleLabel(role importers.Role) string {
	if role == importers.Ignored {
		return "Nothing to import"
	}
	return ui.Capital(string(role))
}

// reshape changes how a sheet is read as a whole, after which the earlier corrections of its columns no longer hold.
func (p *sheetsPanel) reshape(sheet importers.Sheet, change func(*importers.SheetMapping)) {
	entry := p.mapping.For(sheet)
	entry.Columns = nil
	change(entry)
	p.order = nil
	p.reread()
}

func (p *sheetsPanel) controls(sheet importers.Sheet) []fyne.CanvasObject {
	var roles []string
	for _, role := range importers.Roles() {
		roles = append(roles, roleLabel(role))
	}
	rows := []string{"None"}
	for row := range max(20, sheet.HeaderRow+5) {
		if row >= sheet.HeaderRow-20 {
			rows = append(rows, "Row "+strconv.Itoa(row+1))
		}
	}
	header := rows[0]
	if sheet.HeaderRow > 0 {
		header = "Row " + strconv.Itoa(sheet.HeaderRow)
	}
	controls := []fyne.CanvasObject{
		ui.Label("This sheet holds", ui.Quiet),
		picker(roleLabel(sheet.Role), roles, func(label string) {
			p.reshape(sheet, func(entry *importers.SheetMapping) { entry.Role = importers.Roles()[slices.Index(roles, label)] })
		}),
		ui.Inset(4, 0, ui.Label("Header", ui.Quiet)),
		picker(header, rows, func(label string) {
			row := 0
			_, _ = fmt.Sscanf(label, "Row %d", &row) // "None" leaves 0
			p.reshape(sheet, func(entry *importers.SheetMapping) { entry.HeaderRow = &row })
		}),
		ui.Space(),
	}
	if sheet.Corrected {
		controls = append(controls, ui.Label("Your choices are remembered for these headers.", ui.Small),
			ui.NewButton(ui.Flat, "Guess again", theme.ViewRefreshIcon(), func() {
				p.reshape(sheet, func(entry *importers.SheetMapping) { entry.Role, entry.HeaderRow, entry.Answers = "", nil, nil })
			}))
	}
	return controls
}

// arrange puts the columns in use first where the sheet is too wide to show them all.
func (p *sheetsPanel) arrange(sheet importers.Sheet) []int {
	indexes := make([]int, len(sheet.Columns))
	for i := range indexes {
		indexes[i] = i
	}
	stale := len(p.order) != len(indexes) || slices.ContainsFunc(sheet.Columns, func(c importers.Column) bool { return !slices.Contains(p.order, c.Header) })
	if !stale {
		for i, column := range sheet.Columns {
			indexes[slices.Index(p.order, column.Header)] = i
		}
		return indexes
	}
	if len(indexes) > 6 {
		unused := func(i int) int { return 1 - min(len(sheet.Columns[i].Field), 1) }
		slices.SortStableFunc(indexes, func(a, b int) int { return unused(a) - unused(b) })
	}
	p.order = nil
	for _, i := range indexes {
		p.order = append(p.order, sheet.Columns[i].Header)
	}
	return indexes
}

func (p *sheetsPanel) columns(sheet importers.Sheet) []fyne.CanvasObject {
	numbers := make([]string, len(sheet.Preview))
	for i, row := range sheet.Preview {
		numbers[i] = strconv.Itoa(row.Number)
	}
	columns := []fyne.CanvasObject{strip(44, ui.Chrome, ui.Column(0), numbers, nil, ui.Style{Size: 12, Color: ui.Faint, Align: fyne.TextAlignTrailing})}
	indexes := p.arrange(sheet)
	for _, i := range indexes[:min(len(indexes), maxColumnsShown)] {
		columns = append(columns, p.column(sheet, i))
	}
	if more := len(indexes) - maxColumnsShown; more > 0 {
		columns = append(columns, strip(150, ui.Chrome, ui.Label(wording.Count(more, "more column"), ui.Quiet), make([]string, len(numbers)), nil, ui.Plain))
	}
	return columns
}

func (p *sheetsPanel) column(sheet importers.Sheet, index int) fyne.CanvasObject {
	column := sheet.Columns[index]
	correct := func(field, unit string) {
		entry := p.mapping.For(sheet)
		for header, other := range entry.Columns {
			if other.Field == field && field != "" && header != column.Header && !sheet.Role.Repeats(field) {
				delete(entry.Columns, header)
			}
		}
		entry.Role, entry.Columns[column.Header] = sheet.Role, importers.ColumnMapping{Field: field, Unit: unit}
		p.reread()
	}
	meaning, choices, traffic := cmp.Or(column.Field, keepOnly), append([]string{keepOnly}, sheet.Role.Fields()...), importers.Question{}
	if at := slices.IndexFunc(p.result.Questions, func(q importers.Question) bool { return q.ID == importers.TrafficQuestion }); at >= 0 && column.Traffic != "" {
		traffic, choices = p.result.Questions[at], slices.Insert(choices, 1, hubTraffic)
		if traffic.Answer == column.Traffic {
			meaning = hubTraffic
		}
	}
	tint, style := ui.AccentTint, ui.Style{Size: 12}
	if meaning == keepOnly {
		tint, style = ui.Chrome, ui.Small
	}
	head := ui.Column(3, ui.Explained(ui.Clipped(column.Header, ui.Style{Size: 12, Bold: true}), "Column "+column.Letter+": "+column.Header))
	width := min(ui.Strong.Measure(column.Header).Width, 170)
	if len(choices) > 1 {
		field := picker(meaning, choices, func(choice string) {
			if meaning == hubTraffic {
				p.mapping.Answer(p.result, traffic, traffic.Choices[0].Value)
			}
			switch choice {
			case hubTraffic:
				p.answer(traffic, column.Traffic)
			case keepOnly:
				correct("", "")
			default:
				correct(choice, "")
			}
		})
		head.Add(ui.Sized(0, 26, field))
		width = max(width, field.MinSize().Width)
	}
	if units := sheet.Role.Units(column.Field); units != nil {
		unit := picker(cmp.Or(column.Unit, p.ownUnit(units)), units, func(unit string) { correct(column.Field, unit) })
		head.Add(ui.Sized(0, 26, unit.WithTip("The unit of figures that do not state their own")))
		width = max(width, unit.MinSize().Width)
	} else if column.Unit != "" {
		head.Add(ui.Clipped(column.Unit, ui.Small))
	}
	cells, faults := make([]string, len(sheet.Preview)), map[int]string{}
	for i, row := range sheet.Preview {
		cells[i] = row.Cells[index]
		faults[i] = p.faults[sheet.Where(row, column)]
		width = max(width, min(style.Measure(cells[i]).Width, 170))
	}
	return strip(width+14, tint, head, cells, faults, style)
}

// ownUnit returns the unit that a column has when it states none.
func (p *sheetsPanel) ownUnit(units []string) string {
	if slices.Contains(units, "km") {
		return "km"
	}
	return p.result.Network.Settings.WithDefaults().CapacityUnit
}

// strip is one column of the preview: a tinted head over striped cells.
func strip(width float32, tint fyne.ThemeColorName, head fyne.CanvasObject, cells []string, faults map[int]string, style ui.Style) fyne.CanvasObject {
	column := ui.Column(0, ui.Sized(0, headHeight, ui.On(tint, ui.Inset(6, 5, head))))
	for i, text := range cells {
		var cell fyne.CanvasObject = ui.Inset(6, 2, ui.Clipped(text, style))
		if faults[i] != "" {
			cell = ui.Explained(ui.On(ui.ErrorTint, cell), ui.Capital(faults[i]))
		} else if i%2 == 1 {
			cell = ui.On(ui.Stripe, cell)
		}
		column.Objects = append(column.Objects, ui.Sized(0, rowHeight, cell))
	}
	return ui.Sized(width, 0, column)
}
