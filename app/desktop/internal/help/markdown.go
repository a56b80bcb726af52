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
	"github.com/yuin/goldmark/util"

	"trunkline/app/desktop/internal/ui"
)

// renderer turns Markdown into widgets. Fyne's own reader knows neither tables nor embedded pictures.
type renderer struct {
	source []byte
	pages  fs.FS
	follow func(page string)
}

func (r *renderer) page() fyne.CanvasObject {
	return r.blocks(goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(r.source)), 6)
}

func (r *renderer) blocks(parent ast.Node, gap float32) *fyne.Container {
	column := ui.Column(gap)
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		column.Objects = append(column.Objects, r.block(node))
	}
	return column
}

func (r *renderer) block(node ast.Node) fyne.CanvasObject {
	switch node := node.(type) {
	case *ast.Heading:
		size := []float32{24, 17, 14}[min(node.Level, 3)-1]
		return ui.Inset(theme.InnerPadding(), 5, ui.Paragraph(r.plain(node), ui.Style{Size: size, Bold: true}))
	case *ast.List:
		return r.list(node)
	case *ast.FencedCodeBlock, *ast.CodeBlock:
		code := widget.NewLabelWithStyle(strings.TrimRight(string(node.Lines().Value(r.source)), "\n"), fyne.TextAlignLeading, fyne.TextStyle{Monospace: true})
		code.Selectable, code.SizeName = true, theme.SizeNameCaptionText
		return ui.Card(ui.Chrome, "", ui.Inset(4, 4, container.NewHScroll(code)))
	case *tables.Table:
		return r.table(node)
	case *ast.Blockquote:
		return ui.Card(ui.AccentTint, "", r.blocks(node, 0))
	case *ast.ThematicBreak:
		return ui.Rule()
	}
	if picture, ok := node.FirstChild().(*ast.Image); ok && node.ChildCount() == 1 {
		return r.picture(picture)
	}
	return r.prose(node, fyne.TextStyle{})
}

func (r *renderer) list(list *ast.List) fyne.CanvasObject {
	column := ui.Column(0)
	for item := list.FirstChild(); item != nil; item = item.NextSibling() {
		mark := "•"
		if list.IsOrdered() {
			mark = strconv.Itoa(list.Start+len(column.Objects)) + "."
		}
		label := widget.NewLabelWithStyle(mark, fyne.TextAlignTrailing, fyne.TextStyle{})
		column.Objects = append(column.Objects, container.NewBorder(nil, nil, ui.Sized(26, 0, label), nil, r.blocks(item, 0)))
	}
	return column
}

// table shares the page's width among the columns by the length of their longest cells, up to a limit.
func (r *renderer) table(table *tables.Table) fyne.CanvasObject {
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
			cells.Add(ui.Sized(pageWidth*shares[i]/total, 0, r.prose(cell, fyne.TextStyle{Bold: row == table.FirstChild()})))
		})
		rows.Objects = append(rows.Objects, cells, ui.Rule())
	}
	return rows
}

func (r *renderer) picture(node *ast.Image) fyne.CanvasObject {
	data, _ := fs.ReadFile(r.pages, string(node.Destination)) // what is missing does not decode
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return r.prose(node, fyne.TextStyle{Italic: true})
	}
	size := decoded.Bounds().Size()
	width := min(float32(size.X), pageWidth-2)
	picture := ui.Sized(width, width*float32(size.Y)/float32(size.X), canvas.NewImageFromImage(decoded))
	return ui.Row(0, ui.On(ui.Line, ui.Inset(1, 1, picture)))
}

func (r *renderer) prose(node ast.Node, style fyne.TextStyle) fyne.CanvasObject {
	prose := widget.NewRichText(r.segments(node, style)...)
	prose.Wrapping = fyne.TextWrapWord
	return prose
}

func (r *renderer) segments(parent ast.Node, style fyne.TextStyle) []widget.RichTextSegment {
	var all []widget.RichTextSegment
	add := func(words string, style fyne.TextStyle) {
		if len(all) > 0 {
			if last, ok := all[len(all)-1].(*widget.TextSegment); ok && last.Style.TextStyle == style {
				last.Text += words
				return
			}
		}
		all = append(all, &widget.TextSegment{Text: words, Style: widget.RichTextStyle{Inline: true, TextStyle: style}})
	}
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		switch node := child.(type) {
		case *ast.Emphasis:
			all = append(all, r.segments(node, fyne.TextStyle{Bold: node.Level > 1, Italic: node.Level == 1})...)
		case *ast.CodeSpan:
			add(r.plain(node), fyne.TextStyle{Monospace: true})
		case *ast.Link:
			page, _, _ := strings.Cut(string(node.Destination), "#")
			if _, err := fs.Stat(r.pages, page); err == nil {
				all = append(all, &widget.HyperlinkSegment{Text: r.plain(node), OnTapped: func() { r.follow(page) }})
			} else {
				add(r.plain(node), style)
			}
		default:
			add(r.plain(node), style)
		}
	}
	return all
}

// plain returns a node's words without their styles.
func (r *renderer) plain(node ast.Node) string {
	switch node := node.(type) {
	case *ast.Text:
		words := node.Value(r.source)
		if !node.IsRaw() {
			words = util.ResolveEntityNames(util.UnescapePunctuations(words))
		}
		if node.SoftLineBreak() {
			return string(words) + " "
		}
		return string(words)
	case *ast.AutoLink:
		return string(node.Label(r.source))
	}
	var words strings.Builder
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		words.WriteString(r.plain(child))
	}
	return words.String()
}
