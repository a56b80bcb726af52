package help

import (
	"bytes"
	"image"
	_ "image/png" // the manual's pictures
	"io/fs"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"

	"trunkline/app/desktop/internal/ui"
)

const indent = 24

// renderer turns Markdown into widgets. Fyne's own reader knows neither tables nor embedded pictures.
type renderer struct {
	source []byte
	pages  fs.FS
	follow func(page string)
}

func (r *renderer) page() fyne.CanvasObject {
	return r.blocks(goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(r.source)), pageWidth)
}

func (r *renderer) blocks(parent ast.Node, width float32) *fyne.Container {
	column := ui.Column(10)
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		column.Objects = append(column.Objects, r.block(node, width))
	}
	return column
}

func (r *renderer) block(node ast.Node, width float32) fyne.CanvasObject {
	switch node := node.(type) {
	case *ast.Heading:
		size := []float32{24, 17, 14}[min(node.Level, 3)-1]
		return ui.Inset(0, 4, r.prose(node, ui.Style{Size: size, Bold: true}, width))
	case *ast.List:
		return r.list(node, width)
	case *ast.FencedCodeBlock, *ast.CodeBlock:
		code := widget.NewLabelWithStyle(strings.TrimRight(string(node.Lines().Value(r.source)), "\n"), fyne.TextAlignLeading, fyne.TextStyle{Monospace: true})
		code.Selectable, code.SizeName = true, theme.SizeNameCaptionText
		return ui.Card(ui.Chrome, "", ui.Inset(4, 4, container.NewHScroll(code)))
	case *tables.Table:
		return r.table(node, width)
	case *ast.Blockquote:
		return ui.Card(ui.AccentTint, "", ui.Inset(indent/2, 6, r.blocks(node, width-indent)))
	case *ast.ThematicBreak:
		return ui.Rule()
	}
	if picture, ok := node.FirstChild().(*ast.Image); ok && node.ChildCount() == 1 {
		return r.picture(picture)
	}
	return r.prose(node, ui.Plain, width)
}

func (r *renderer) list(list *ast.List, width float32) fyne.CanvasObject {
	column := ui.Column(5)
	for item := list.FirstChild(); item != nil; item = item.NextSibling() {
		mark := "•"
		if list.IsOrdered() {
			mark = strconv.Itoa(list.Start+len(column.Objects)) + "."
		}
		label := ui.Sized(indent, 0, ui.Column(0, ui.Label(mark, ui.Quiet)))
		column.Objects = append(column.Objects, container.NewBorder(nil, nil, label, nil, r.blocks(item, width-indent-theme.Padding())))
	}
	return column
}

// table shares a width among the columns by the length of their longest cells, up to a limit.
func (r *renderer) table(table *tables.Table, width float32) fyne.CanvasObject {
	shares, total := make([]float32, len(table.Alignments)), float32(0)
	each := func(row ast.Node, visit func(int, ast.Node)) {
		for i, cell := 0, row.FirstChild(); cell != nil && i < len(shares); i, cell = i+1, cell.NextSibling() {
			visit(i, cell)
		}
	}
	for row := table.FirstChild(); row != nil; row = row.NextSibling() {
		each(row, func(i int, cell ast.Node) {
			share := max(shares[i], float32(min(len(r.plain(cell)), 55)+6))
			shares[i], total = share, total+share-shares[i]
		})
	}
	rows := ui.Column(0)
	for row := table.FirstChild(); row != nil; row = row.NextSibling() {
		cells := ui.Row(0)
		each(row, func(i int, cell ast.Node) {
			across := width * shares[i] / total
			cells.Add(ui.Sized(across, 0, ui.Inset(0, 4, r.prose(cell, ui.Style{Bold: row == table.FirstChild()}, across-8))))
		})
		rows.Objects = append(rows.Objects, cells, ui.Rule())
	}
	return rows
}

func (r *renderer) picture(node *ast.Image) fyne.CanvasObject {
	data, _ := fs.ReadFile(r.pages, string(node.Destination)) // what is missing does not decode
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return r.prose(node, ui.Quiet, pageWidth)
	}
	size := decoded.Bounds().Size()
	width := min(float32(size.X), pageWidth-2)
	picture := ui.Sized(width, width*float32(size.Y)/float32(size.X), canvas.NewImageFromImage(decoded))
	return ui.Row(0, ui.On(ui.Line, ui.Inset(1, 1, picture)))
}
