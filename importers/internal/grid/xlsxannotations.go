package grid

import (
	"path"
	"slices"
	"strconv"
	"strings"
)

// readAnnotations reads the comments and drawings that a worksheet's part refers to.
func (b *xlsxBook) readAnnotations(part string, sheet *worksheet) error {
	if !b.archive.Has(relationsOf(part)) {
		return nil
	}
	targets := map[string][]string{}
	err := b.archive.walk(relationsOf(part), Visitor{Start: func(e *Element) error {
		kind, target := path.Base(e.Attr("Type")), targetOf(e, part)
		if kind == "hyperlink" || !b.archive.Has(target) {
			return nil
		}
		targets[kind] = append(targets[kind], target)
		return b.book.budget.Reserve(EntryBytes + len(target))
	}})
	if err != nil {
		return err
	}
	reader := &xlsxAnnotations{sheet: sheet, threaded: map[string]bool{}}
	for _, target := range slices.Concat(targets["threadedComment"], targets["comments"], targets["drawing"]) {
		if err := b.archive.walk(target, Visitor{Start: reader.start, End: reader.end}); err != nil {
			return err
		}
	}
	return nil
}

// xlsxAnnotations follows the parts that hold a sheet's comments and shapes.
type xlsxAnnotations struct {
	sheet       *worksheet
	threaded    map[string]bool // the cells whose note only repeats a thread
	row, column int             // of a shape's upper left corner
	text        strings.Builder
	inFallback  bool // of a shape that has been given already
}

func (a *xlsxAnnotations) start(e *Element) error {
	switch {
	case strings.HasSuffix(e.Name, "Anchor"):
		a.row, a.column = -1, -1
	case e.Name == "Fallback":
		a.inFallback = true
	}
	return nil
}

func (a *xlsxAnnotations) end(e *Element) error {
	switch {
	case e.Name == "Fallback":
		a.inFallback = false
	case a.inFallback:
	case e.Name == "row" && e.Parent == "from":
		a.row, _ = strconv.Atoi(strings.TrimSpace(e.Text()))
	case e.Name == "col" && e.Parent == "from":
		a.column, _ = strconv.Atoi(strings.TrimSpace(e.Text()))
	case e.Name == "t" && e.Parent != "rPh", e.Name == "text" && e.Parent == "threadedComment":
		a.text.WriteString(unescapeXLSX(e.Text()))
		if a.text.Len() > maxTokenBytes {
			return errLongToken
		}
	case e.Name == "p", e.Name == "br":
		a.text.WriteByte('\n')
	case e.Name == "txBody":
		return a.sheet.annotate(TextBox, a.row, a.column, a.takeText())
	case e.Name == "comment", e.Name == "threadedComment":
		return a.endComment(e)
	}
	return nil
}

func (a *xlsxAnnotations) takeText() string {
	text := a.text.String()
	a.text.Reset()
	return text
}

func (a *xlsxAnnotations) endComment(e *Element) error {
	text, cell := a.takeText(), e.Attr("ref")
	if text == "" || e.Name == "comment" && a.threaded[cell] {
		return nil
	}
	a.threaded[cell] = e.Name == "threadedComment"
	row, column, err := cellPosition(cell)
	if err != nil {
		row, column = -1, -1
	}
	return a.sheet.annotate(Comment, row, column, text)
}
