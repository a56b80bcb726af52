package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/ui"
)

const sortMarkWidth = 8

var headerStyle = ui.Style{Size: 12, Bold: true, Color: ui.Muted}

// CreateRenderer implements [fyne.Widget].
func (s *sheet) CreateRenderer() fyne.WidgetRenderer { return &painter{sheet: s} }

// painter draws the part of the sheet that is in view, from pools of objects.
type painter struct {
	sheet      *sheet
	objects    []fyne.CanvasObject
	texts      []*canvas.Text
	boxes      []*canvas.Rectangle
	text, box  int // how many of each are in use
	edges      []float32
	first, end int // the columns in view
}

func (p *painter) Objects() []fyne.CanvasObject { return p.objects }

func (p *painter) Destroy() {}

func (p *painter) Layout(fyne.Size) { p.Refresh() }

func (p *painter) MinSize() fyne.Size {
	g := p.sheet.grid
	return fyne.NewSize(g.columns.edges(0)[len(g.content.Columns)], headerHeight+float32(g.rows.lines())*rowHeight+6)
}

func (p *painter) Refresh() {
	g := p.sheet.grid
	view, offset := g.scroll.Size(), g.scroll.Offset
	p.objects, p.text, p.box, p.edges = p.objects[:0], 0, 0, g.columns.edges(view.Width)
	for p.first, p.end = 0, 0; p.end < len(g.content.Columns) && p.edges[p.end] < offset.X+view.Width; p.end++ {
		if p.edges[p.end+1] <= offset.X {
			p.first++
		}
	}
	top := max(0, int(offset.Y/rowHeight))
	scrolled := g.rows.lines() - g.pinnedLines()
	for line := top; line < min(scrolled, top+int(view.Height/rowHeight)+1); line++ {
		p.drawLine(line, offset.X, view.Width)
	}
	for line := scrolled; line < g.rows.lines(); line++ {
		p.drawLine(line, offset.X, view.Width)
	}
	p.drawHeader(offset, view.Width)
	p.objects = append(p.objects, g.editor.field)
	canvas.Refresh(p.sheet)
}

func (p *painter) drawLine(line int, left, width float32) {
	g := p.sheet.grid
	row, y := g.rows.rowAt(line), g.topOf(line)
	switch {
	case g.selected[row]:
		p.drawBox(ui.AccentTint, "", left, y, width, rowHeight)
	case g.content.sumsUp(row):
		p.drawBox(ui.Chrome, "", left, y, width, rowHeight)
	case line%2 == 1 && g.content.Headings == nil:
		p.drawBox(ui.Stripe, "", left, y, width, rowHeight)
	}
	if g.content.Totals > 0 && row == g.content.Rows-g.content.Totals {
		p.drawBox(ui.Faint, "", left, y, width, 1)
	}
	if row == g.content.Rows && (row != g.cursor || !p.sheet.focused && !g.editor.field.Visible()) {
		p.drawText(g.content.Blank, Cell{Implied: true}.style(), left, y, width, rowHeight)
	}
	for column := p.first; column < p.end; column++ {
		cell, x := g.content.cell(row, column), p.edges[column]
		across := p.edges[column+1] - x
		if cell.Paper != "" {
			p.drawBox(cell.Paper, "", x, y, across, rowHeight)
		}
		if row == g.cursor && column == g.column && p.sheet.focused && g.content.Columns[column].Editable {
			p.drawBox("", ui.Accent, x+1, y+1, across-2, rowHeight-2)
		}
		p.drawText(cell.Text, p.aligned(cell.style(), column), x, y, across, rowHeight)
	}
}

func (p *painter) aligned(style ui.Style, column int) ui.Style {
	if p.sheet.grid.content.Columns[column].Numeric {
		style.Align = fyne.TextAlignTrailing
	}
	return style
}

func (p *painter) drawHeader(offset fyne.Position, width float32) {
	g := p.sheet.grid
	p.drawBox(theme.ColorNameHeaderBackground, "", offset.X, offset.Y, width, headerHeight)
	p.drawBox(ui.Line, "", offset.X, offset.Y+headerHeight-1, width, 1)
	for column := p.first; column < p.end; column++ {
		title, style, x := g.content.Columns[column].Title, p.aligned(headerStyle, column), p.edges[column]
		across := p.edges[column+1] - x
		if g.rows.parsed.compares(column) {
			p.drawBox(ui.AccentTint, "", x, offset.Y, across, headerHeight-1)
		}
		if title == g.rows.sortedBy && title != "" {
			style.Color = ui.Accent
			if g.rows.outOfOrder {
				style.Color = ui.Warning
			}
			p.drawSortMark(style, x, offset.Y, across)
		}
		p.drawText(title, style, x, offset.Y, across, headerHeight)
		p.drawBox(ui.Line, "", x+across-1, offset.Y+5, 1, headerHeight-10)
	}
}

// drawSortMark draws three bars that lengthen or shorten downwards, opposite the title.
func (p *painter) drawSortMark(style ui.Style, x, y, width float32) {
	x += 4
	if style.Align != fyne.TextAlignTrailing {
		x += width - sortMarkWidth - 9
	}
	for bar := range 3 {
		length := float32(2 + 3*bar)
		if p.sheet.grid.rows.falling {
			length = sortMarkWidth + 2 - length
		}
		p.drawBox(style.Color, "", x, y+8+3*float32(bar), length, 2)
	}
}

func (p *painter) drawBox(fill, stroke fyne.ThemeColorName, x, y, width, height float32) {
	if p.box == len(p.boxes) {
		p.boxes = append(p.boxes, &canvas.Rectangle{})
	}
	box := p.boxes[p.box]
	box.FillColor, box.StrokeColor, box.StrokeWidth = ui.Color(fill), ui.Color(stroke), 0
	if stroke != "" {
		box.StrokeWidth = 1.5
	}
	ui.Place(box, x, y, width, height)
	p.box, p.objects = p.box+1, append(p.objects, box)
}

func (p *painter) drawText(words string, style ui.Style, x, y, width, height float32) {
	if words == "" {
		return
	}
	if p.text == len(p.texts) {
		p.texts = append(p.texts, &canvas.Text{})
	}
	text := p.texts[p.text]
	style.Paint(text, style.Clip(words, width-2*cellPadding))
	ui.Place(text, x+cellPadding, y, width-2*cellPadding, height)
	p.text, p.objects = p.text+1, append(p.objects, text)
}
