package grid

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

// Element is an open XML element. Names are without their prefixes.
type Element struct {
	Name   string
	Parent string
	Line   int
	Depth  int // 1 for the root
	attrs  []xml.Attr
	text   []byte
}

// Attr returns an attribute's value, or "".
func (e *Element) Attr(name string) string {
	for i := range e.attrs {
		if e.attrs[i].Name.Local == name {
			return e.attrs[i].Value
		}
	}
	return ""
}

// Text returns the text since the element's start, or since its last child.
func (e *Element) Text() string { return string(e.text) }

// Visitor receives a document as it streams by. Any function may be nil.
type Visitor struct {
	Start, End func(*Element) error
	Text       func(in *Element, text []byte) error
}

const maxTokenBytes = 32 << 20

var errLongToken = &LimitError{fmt.Sprintf("one value in it is longer than %d MB", maxTokenBytes>>20)}

// meteredReader stops the decoder before one endless token fills memory.
type meteredReader struct {
	io.Reader
	sinceToken int
}

func (r *meteredReader) Read(p []byte) (int, error) {
	if r.sinceToken > maxTokenBytes {
		return 0, errLongToken
	}
	n, err := r.Reader.Read(p)
	r.sinceToken += n
	return n, err
}

// WalkXML streams a document. It never expands entities or fetches anything.
func WalkXML(r io.Reader, visitor Visitor) error {
	metered := &meteredReader{Reader: r}
	decoder := xml.NewDecoder(bufio.NewReaderSize(metered, 32<<10))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = charsetReader
	walker := xmlWalker{Visitor: visitor, open: make([]Element, MaxNesting+1)}
	for {
		token, err := decoder.RawToken()
		metered.sinceToken = 0
		line, _ := decoder.InputPos()
		switch {
		case errors.Is(err, io.EOF) && walker.depth == 0:
			return nil
		case errors.Is(err, io.EOF):
			return fmt.Errorf("it ends on line %d, inside <%s>", line, walker.open[walker.depth].Name)
		case err != nil:
			return err
		}
		if err := walker.visit(token, line); err != nil {
			return err
		}
	}
}

// Decoded marks text that is already UTF-8, whatever its declaration says.
func Decoded(text string) io.Reader {
	if end := strings.Index(text, "?>"); end >= 0 && strings.HasPrefix(strings.TrimSpace(text[:end]), "<?xml") {
		text = strings.Repeat("\n", strings.Count(text[:end], "\n")) + text[end+2:]
	}
	return strings.NewReader(text)
}

func charsetReader(label string, input io.Reader) (io.Reader, error) {
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return nil, err
	}
	return encoding.NewDecoder().Reader(input), nil
}

type xmlWalker struct {
	Visitor
	open  []Element
	depth int
}

func (w *xmlWalker) visit(token xml.Token, line int) error {
	current := &w.open[w.depth]
	switch token := token.(type) {
	case xml.StartElement:
		w.depth++
		if w.depth > MaxNesting {
			return ErrTooDeep
		}
		current.text = current.text[:0]
		child := &w.open[w.depth]
		*child = Element{Name: token.Name.Local, Parent: current.Name, Line: line, Depth: w.depth, attrs: token.Attr, text: child.text[:0]}
		if w.Start != nil {
			return w.Start(child)
		}
	case xml.CharData:
		current.text = append(current.text, token...)
		if len(current.text) > maxTokenBytes {
			return errLongToken
		}
		if w.Text != nil {
			return w.Text(current, token)
		}
	case xml.EndElement:
		if w.depth == 0 || token.Name.Local != current.Name {
			return fmt.Errorf("line %d closes <%s>, which is not open", line, token.Name.Local)
		}
		w.depth--
		if w.End != nil {
			return w.End(current)
		}
	}
	return nil
}
