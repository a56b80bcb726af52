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
	focused bool

	pressed   cellAt
	pressedAt time.Time
	hovered   cellAt
	grip      int // the column whose right edge is under the pointer, or -1
	resizing  bool
}

// cellAt is a line, or headerLine, and a column.
type cellAt struct{ line, column int }

func newSheet(g *Grid) *sheet {
	s := &sheet{grid: g, grip: -1}
	s.ExtendBaseWidget(s)
	return s
}

func (s *sheet) cellUnder(at fyne.Position) cellAt {
	g := s.grid
	column, _ := slices.BinarySearch(g.columns.edges(g.scroll.Size().Width), at.X)
	column = max(0, min(column-1, len(g.content.Columns)-1))
	if at.Y-g.scroll.Offset.Y < headerHeight {
		return cellAt{headerLine, column}
	}
	for line := len(g.rows.order) - g.pinnedLines(); line < len(g.rows.order); line++ {
		if top := g.topOf(line); at.Y >= top && at.Y < top+rowHeight {
			return cellAt{line, column}
		}
	}
	return cellAt{int((at.Y - headerHeight) / rowHeight), column}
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
	g, at := s.grid, s.cellUnder(event.Position)
	again := at == s.pressed && time.Since(s.pressedAt) < fyne.CurrentApp().Driver().DoubleTapDelay()*3/2
	s.pressed, s.pressedAt, s.resizing = at, time.Now(), s.grip >= 0
	switch secondary := event.Button == desktop.MouseButtonSecondary; {
	case len(g.content.Columns) == 0 || s.resizing:
	case at.line == headerLine:
		if !secondary {
			g.sortBy(at.column)
		}
	case at.line >= g.rows.lines():
		g.cursor = -1
		g.choose(nil)
	case secondary && g.selected[g.rows.rowAt(at.line)]:
	case at.line == len(g.rows.order) && (g.cursor != g.content.Rows || !hadFocus):
		g.moveTo(at.line, g.content.FirstToFill, 0)
	case again && !secondary && event.Modifier == 0 && g.cursor == g.rows.rowAt(at.line):
		s.pressedAt = time.Time{}
		s.grid.editor.open()
	default:
		g.moveTo(at.line, at.column, event.Modifier)
	}
}

func (s *sheet) MouseUp(*desktop.MouseEvent) {}

// linkAt returns what a tap on a cell does, or nil.
func (s *sheet) linkAt(at cellAt) func() {
	g := s.grid
	if at.line == headerLine || at.line >= len(g.rows.order) || at.column < 0 || at.column >= len(g.content.Columns) {
		return nil
	}
	return g.content.cell(g.rows.rowAt(at.line), at.column).OnTap
}

func (s *sheet) Tapped(*fyne.PointEvent) {
	if follow := s.linkAt(s.pressed); follow != nil {
		follow()
	} else if g := s.grid; g.OnTap != nil && s.pressed.line != headerLine && s.pressed.line < len(g.rows.order) {
		g.OnTap(g.rows.rowAt(s.pressed.line))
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
		g.columns.drag(s.grip, event.Dragged.DX)
		g.scroll.Refresh()
		return
	}
	line := max(0, min(int((event.Position.Y-headerHeight)/rowHeight), len(g.rows.order)-1))
	if s.pressed.line != headerLine && s.pressed.line < len(g.rows.order) && line != g.rows.lineOf(g.cursor) {
		g.moveTo(line, g.column, fyne.KeyModifierShift)
	}
}

func (s *sheet) DragEnd() { s.resizing = false }

func (s *sheet) Cursor() desktop.Cursor {
	if s.grip >= 0 {
		return desktop.HResizeCursor
	}
	if s.linkAt(s.hovered) != nil {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

func (s *sheet) MouseIn(event *desktop.MouseEvent) { s.MouseMoved(event) }

func (s *sheet) MouseOut() {
	s.hovered = cellAt{column: -1}
	ui.HideTip(s)
}

func (s *sheet) MouseMoved(event *desktop.MouseEvent) {
	g, at := s.grid, s.cellUnder(event.Position)
	if len(g.content.Columns) == 0 || s.resizing && event.Button != 0 {
		return
	}
	edges := g.columns.edges(g.scroll.Size().Width)
	s.grip = slices.IndexFunc(edges[1:], func(x float32) bool {
		return at.line == headerLine && max(x-event.Position.X, event.Position.X-x) <= gripWidth
	})
	if at == s.hovered {
		return
	}
	s.hovered = at
	tip, bottom := g.content.Columns[at.column].Help, g.scroll.Offset.Y+headerHeight
	if at.line != headerLine {
		tip, bottom = "", g.topOf(at.line)+rowHeight
	}
	if at.line != headerLine && at.line < len(g.rows.order) {
		cell := g.content.cell(g.rows.rowAt(at.line), at.column)
		tip = cell.Tip
		if cell.style().Clip(cell.Text, edges[at.column+1]-edges[at.column]-2*cellPadding) != cell.Text {
			tip = cmp.Or(tip, cell.Text)
		}
	}
	ui.ShowTip(s, fyne.NewPos(edges[at.column], bottom), tip)
}

func (s *sheet) FocusGained() { s.focused = true; s.Refresh() }

func (s *sheet) FocusLost() { s.focused = false; s.Refresh() }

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
	line, page, shift := g.rows.lineOf(g.cursor), int(g.scroll.Size().Height/rowHeight)-2, heldKeys()&fyne.KeyModifierShift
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
		g.moveTo(len(g.rows.order)-1, g.column, shift)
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
		s.grid.editor.open()
	default:
		if g.OnKey != nil {
			g.OnKey(event.Name)
		}
	}
}

// TypedRune starts editing with what was typed, as a spreadsheet does.
func (s *sheet) TypedRune(r rune) {
	if s.grid.editor.canEdit() {
		s.grid.editor.openWith(string(r))
	}
}
