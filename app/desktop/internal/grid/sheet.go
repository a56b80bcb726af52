package grid

import (
	"cmp"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
)

const (
	headerLine = -1
	gripWidth  = 4
)

// sheet is the scrolled surface of a grid. It takes the mouse and the keys.
type sheet struct {
	widget.BaseWidget
	grid    *Grid
	editor  *ui.Field
	edited  spot // a row and column
	focused bool

	pressed   spot
	pressedAt time.Time
	hovered   spot
	grip      int // the column whose right edge is under the pointer, or -1
	resizing  bool
}

// spot is a line, or headerLine, and a column.
type spot struct{ line, column int }

func newSheet(g *Grid) *sheet {
	s := &sheet{grid: g, editor: ui.NewField(""), grip: -1}
	s.editor.Hide()
	s.editor.KeepsTab, s.editor.OnKey = true, s.editorKey
	s.editor.OnLeave = func() { s.commit(); s.editor.Hide() }
	s.ExtendBaseWidget(s)
	return s
}

func (s *sheet) spotAt(at fyne.Position) spot {
	g := s.grid
	column, _ := slices.BinarySearch(g.edges(g.scroll.Size().Width), at.X)
	column = max(0, min(column-1, len(g.content.Columns)-1))
	if at.Y-g.scroll.Offset.Y < headerHeight {
		return spot{headerLine, column}
	}
	return spot{int((at.Y - headerHeight) / rowHeight), column}
}

func (s *sheet) focus() {
	if canvas := ui.CanvasOf(s.grid); canvas != nil && canvas.Focused() != s {
		canvas.Focus(s)
	}
}

// MouseDown times double clicks itself, because Fyne would delay every single one.
func (s *sheet) MouseDown(event *desktop.MouseEvent) {
	ui.HideTip(s)
	hadFocus := s.focused
	s.focus()
	g, at := s.grid, s.spotAt(event.Position)
	again := at == s.pressed && time.Since(s.pressedAt) < fyne.CurrentApp().Driver().DoubleTapDelay()*3/2
	s.pressed, s.pressedAt, s.resizing = at, time.Now(), s.grip >= 0
	switch secondary := event.Button == desktop.MouseButtonSecondary; {
	case len(g.content.Columns) == 0 || s.resizing:
	case at.line == headerLine:
		if !secondary {
			g.sortBy(at.column)
		}
	case at.line >= g.lines():
		g.cursor = -1
		g.choose(nil)
	case secondary && g.selected[g.rowAt(at.line)]:
	case at.line == len(g.order) && (g.cursor != g.content.Rows || !hadFocus):
		g.moveTo(at.line, g.content.FirstToFill, 0)
	case again && !secondary && event.Modifier == 0 && g.cursor == g.rowAt(at.line):
		s.pressedAt = time.Time{}
		s.open()
	default:
		g.moveTo(at.line, at.column, event.Modifier)
	}
}

func (s *sheet) MouseUp(*desktop.MouseEvent) {}

func (s *sheet) Tapped(*fyne.PointEvent) {
	if g := s.grid; g.OnTap != nil && s.pressed.line != headerLine && s.pressed.line < len(g.order) {
		g.OnTap(g.rowAt(s.pressed.line))
	}
}

func (s *sheet) TappedSecondary(event *fyne.PointEvent) {
	if s.grid.OnMenu != nil {
		s.grid.OnMenu(event.AbsolutePosition)
	}
}

func (s *sheet) Dragged(event *fyne.DragEvent) {
	g := s.grid
	if s.resizing {
		title := g.content.Columns[s.grip].Title
		g.widths[title], g.dragged[title] = max(40, g.widths[title]+event.Dragged.DX), true
		g.scroll.Refresh()
		return
	}
	line := max(0, min(int((event.Position.Y-headerHeight)/rowHeight), len(g.order)-1))
	if s.pressed.line != headerLine && s.pressed.line < len(g.order) && line != g.lineOf(g.cursor) {
		g.moveTo(line, g.column, fyne.KeyModifierShift)
	}
}

func (s *sheet) DragEnd() { s.resizing = false }

func (s *sheet) Cursor() desktop.Cursor {
	if s.grip >= 0 {
		return desktop.HResizeCursor
	}
	return desktop.DefaultCursor
}

func (s *sheet) MouseIn(event *desktop.MouseEvent) { s.MouseMoved(event) }

func (s *sheet) MouseOut() {
	s.hovered = spot{column: -1}
	ui.HideTip(s)
}

func (s *sheet) MouseMoved(event *desktop.MouseEvent) {
	g, at := s.grid, s.spotAt(event.Position)
	if len(g.content.Columns) == 0 || s.resizing && event.Button != 0 {
		return
	}
	edges := g.edges(g.scroll.Size().Width)
	s.grip = slices.IndexFunc(edges[1:], func(x float32) bool {
		return at.line == headerLine && max(x-event.Position.X, event.Position.X-x) <= gripWidth
	})
	if at == s.hovered {
		return
	}
	s.hovered = at
	tip, bottom := g.content.Columns[at.column].Help, g.scroll.Offset.Y+headerHeight
	if at.line != headerLine {
		tip, bottom = "", headerHeight+float32(at.line+1)*rowHeight
	}
	if at.line != headerLine && at.line < len(g.order) {
		cell := g.cell(g.rowAt(at.line), at.column)
		tip = cell.Tip
		if cell.style().Clip(cell.Text, edges[at.column+1]-edges[at.column]-2*cellPadding) != cell.Text {
			tip = cmp.Or(tip, cell.Text)
		}
	}
	ui.ShowTip(s, fyne.NewPos(edges[at.column], bottom), tip)
}

func (s *sheet) FocusGained() { s.focused = true; s.Refresh() }
func (s *sheet) FocusLost()   { s.focused = false; s.Refresh() }

// AcceptsTab moves along the cells of a grid that can be edited.
func (s *sheet) AcceptsTab() bool { return s.grid.OnEdit != nil && s.grid.cursor >= 0 }

func heldKeys() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

func (s *sheet) TypedKey(event *fyne.KeyEvent) {
	g := s.grid
	line, page, shift := g.lineOf(g.cursor), int(g.scroll.Size().Height/rowHeight)-2, heldKeys()&fyne.KeyModifierShift
	switch event.Name {
	case fyne.KeyUp:
		g.moveTo(line-1, g.column, shift)
	case fyne.KeyDown:
		g.moveTo(line+1, g.column, shift)
	case fyne.KeyPageUp:
		g.moveTo(line-page, g.column, shift)
	case fyne.KeyPageDown:
		g.moveTo(line+page, g.column, shift)
	case fyne.KeyHome:
		g.moveTo(0, g.column, shift)
	case fyne.KeyEnd:
		g.moveTo(len(g.order)-1, g.column, shift)
	case fyne.KeyLeft:
		g.moveTo(line, g.column-1, 0)
	case fyne.KeyRight:
		g.moveTo(line, g.column+1, 0)
	case fyne.KeyTab:
		if shift != 0 {
			g.moveTo(line, g.column-1, 0)
		} else {
			g.moveTo(line, g.column+1, 0)
		}
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyF2:
		s.open()
	default:
		if g.OnKey != nil {
			g.OnKey(event.Name)
		}
	}
}

// TypedRune starts editing with what was typed, as a spreadsheet does.
func (s *sheet) TypedRune(r rune) {
	if s.canEdit() {
		s.openEditor(string(r))
	}
}

func (s *sheet) canEdit() bool {
	g := s.grid
	return g.lineOf(g.cursor) >= 0 && g.OnEdit != nil && g.content.Columns[g.column].Editable
}

// Edit opens the cursor's cell for typing.
func (g *Grid) Edit() { g.sheet.open() }

func (s *sheet) open() {
	switch g := s.grid; {
	case s.canEdit() && len(g.content.Columns[g.column].Choices) > 0:
		s.offerChoices()
	case s.canEdit():
		s.openEditor(g.cell(g.cursor, g.column).value())
		s.editor.SelectAll()
	case g.OnOpen != nil && g.cursor >= 0 && g.cursor < g.content.Rows:
		g.OnOpen(g.cursor)
	}
}

func (s *sheet) cursorBox() (at fyne.Position, width float32) {
	g := s.grid
	edges := g.edges(g.scroll.Size().Width)
	return fyne.NewPos(edges[g.column], headerHeight+float32(g.lineOf(g.cursor))*rowHeight), edges[g.column+1] - edges[g.column]
}

func (s *sheet) offerChoices() {
	g, menu := s.grid, fyne.NewMenu("")
	row, column := g.cursor, g.column
	for _, choice := range g.content.Columns[column].Choices {
		item := fyne.NewMenuItem(cmp.Or(choice, "(blank)"), func() { g.OnEdit(row, column, choice) })
		item.Checked = choice == g.cell(row, column).value()
		menu.Items = append(menu.Items, item)
	}
	at, _ := s.cursorBox()
	widget.ShowPopUpMenuAtRelativePosition(menu, ui.CanvasOf(g), at.AddXY(0, rowHeight), s)
}

func (s *sheet) openEditor(text string) {
	g := s.grid
	g.scrollToCursor()
	at, width := s.cursorBox()
	height := s.editor.MinSize().Height
	s.edited = spot{g.cursor, g.column}
	s.editor.SetValue(g.cell(g.cursor, g.column).value())
	s.editor.SetText(text)
	s.editor.Show()
	ui.Place(s.editor, at.X, at.Y+(rowHeight-height)/2, max(width, 90), height)
	ui.CanvasOf(g).Focus(s.editor)
	s.editor.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEnd})
}

// commit stores what the editor holds, and reports whether it was accepted.
func (s *sheet) commit() bool {
	if !s.editor.Visible() || !s.editor.Editing() {
		return true
	}
	s.editor.Hide() // storing changes the content, which must not commit again
	if s.grid.OnEdit(s.edited.line, s.edited.column, s.editor.Text) {
		return true
	}
	s.editor.Show()
	return false
}

func (s *sheet) closeEditor() {
	if s.editor.Visible() {
		s.editor.Hide()
		if canvas := ui.CanvasOf(s.grid); canvas != nil && canvas.Focused() == s.editor {
			s.focus()
		}
	}
}

func (s *sheet) editorKey(key fyne.KeyName) bool {
	switch {
	case key == fyne.KeyEscape:
		s.closeEditor()
	case ui.IsEnter(key) || key == fyne.KeyTab || key == fyne.KeyUp || key == fyne.KeyDown:
		if !s.commit() {
			return true
		}
		s.editor.Hide()
		s.focus()
		s.moveOn(key)
	default:
		return false
	}
	return true
}

// moveOn leaves a cell after typing. Enter goes down, and to the start of a new row.
func (s *sheet) moveOn(key fyne.KeyName) {
	g := s.grid
	switch below := g.lineOf(g.cursor) + 1; {
	case !ui.IsEnter(key):
		s.TypedKey(&fyne.KeyEvent{Name: key})
	case below == len(g.order) && g.content.Blank != "":
		g.moveTo(below, g.content.FirstToFill, 0)
	default:
		g.moveTo(below, g.column, 0)
	}
}
