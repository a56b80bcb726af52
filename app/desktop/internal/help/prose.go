package help

import (
	"io/fs"
	"strings"

	"fyne.io/fyne/v2"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"trunkline/app/desktop/internal/ui"
)

// run is words in one style. page is where they lead, if anywhere.
type run struct {
	text  string
	style ui.Style
	page  string
}

// prose wraps styled text at a width. Fyne's rich text breaks words apart where the style changes.
func (r *renderer) prose(node ast.Node, style ui.Style, width float32) fyne.CanvasObject {
	column := ui.Column(2)
	for _, line := range wrap(r.runs(node, style), width) {
		row := ui.Row(0)
		for _, part := range line {
			if label := ui.Label(part.text, part.style); part.page == "" {
				row.Objects = append(row.Objects, label)
			} else {
				row.Objects = append(row.Objects, ui.NewTile(label, func() { r.follow(part.page) }))
			}
		}
		column.Objects = append(column.Objects, row)
	}
	return column
}

// words cuts runs after each space. A word may span styles, as a bold one with its full stop does.
func words(runs []run) [][]run {
	all := [][]run{nil}
	for _, whole := range runs {
		for text := range strings.SplitAfterSeq(whole.text, " ") {
			if text != "" {
				all[len(all)-1] = append(all[len(all)-1], run{text, whole.style, whole.page})
			}
			if strings.HasSuffix(text, " ") {
				all = append(all, nil)
			}
		}
	}
	return all
}

func widthOf(runs []run) (width float32) {
	for _, part := range runs {
		width += part.style.Measure(part.text).Width
	}
	return width
}

func wrap(runs []run, width float32) [][]run {
	lines, used := [][]run{nil}, float32(0)
	add := func(word []run) {
		if used > 0 && used+widthOf(word) > width {
			lines, used = append(lines, nil), 0
		}
		used += widthOf(word)
		for _, part := range word {
			line := &lines[len(lines)-1]
			if last := len(*line) - 1; last >= 0 && (*line)[last].style == part.style && (*line)[last].page == part.page {
				(*line)[last].text += part.text
			} else {
				*line = append(*line, part)
			}
		}
	}
	for _, word := range words(runs) {
		if widthOf(word) <= width {
			add(word)
			continue
		}
		for _, part := range word { // too long for any line
			for _, letter := range part.text {
				add([]run{{string(letter), part.style, part.page}})
			}
		}
	}
	return lines
}

func (r *renderer) runs(parent ast.Node, style ui.Style) []run {
	var all []run
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		part := run{text: r.plain(child), style: style}
		switch node := child.(type) {
		case *ast.Emphasis:
			part.style.Bold, part.style.Italic = style.Bold || node.Level > 1, node.Level == 1
			all = append(all, r.runs(node, part.style)...)
			continue
		case *ast.CodeSpan:
			part.style = ui.Style{Size: max(12, style.Size-2), Monospace: true}
		case *ast.Link:
			page, _, _ := strings.Cut(string(node.Destination), "#")
			if _, err := fs.Stat(r.pages, page); err == nil {
				part.style, part.page = style.In(ui.Accent), page
			}
		}
		all = append(all, part)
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
