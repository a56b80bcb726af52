package grid

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// htmlScope follows an element to its end, past others of its name inside it.
type htmlScope struct {
	name  string
	depth int
}

func (s *htmlScope) open() bool { return s.depth > 0 }

func (s *htmlScope) follow(tag html.Token) {
	switch {
	case !s.open() || tag.Data != s.name:
	case tag.Type == html.StartTagToken:
		s.depth++
	case tag.Type == html.EndTagToken:
		s.depth--
	}
}

var (
	hiddenStyle = regexp.MustCompile(`(?i)display\s*:\s*none|visibility\s*:\s*(hidden|collapse)`)
	struckStyle = regexp.MustCompile(`(?i)text-decoration(?:-line)?\s*:[^;]*line-through`)
	// classSelector matches a selector for the members of a class, or for their cells.
	classSelector = regexp.MustCompile(`\.([\w-]+)(?:[\s>]+t[dh])?\s*$`)
)

func isHiddenTag(tag html.Token) bool {
	style, _ := htmlAttribute(tag, "style")
	_, hidden := htmlAttribute(tag, "hidden")
	return hidden || style != "" && hiddenStyle.MatchString(style)
}

func classesOf(tag html.Token) []string {
	classes, _ := htmlAttribute(tag, "class")
	return strings.Fields(classes)
}

// readStyleSheet notes the classes that strike text through, which is how Excel and most portals do it.
func (p *htmlPage) readStyleSheet(css string) error {
	for rule := range strings.SplitSeq(css, "}") {
		brace := strings.LastIndexByte(rule, '{')
		if brace < 0 || !struckStyle.MatchString(rule[brace:]) {
			continue
		}
		for selector := range strings.SplitSeq(rule[:brace], ",") {
			if match := classSelector.FindStringSubmatch(selector); match != nil {
				p.struckClasses[match[1]] = true
			}
		}
		if err := p.book.budget.Reserve(EntryBytes * (1 + strings.Count(rule, ","))); err != nil {
			return err
		}
	}
	return nil
}

func (p *htmlPage) strikes(tag html.Token) bool {
	style, _ := htmlAttribute(tag, "style")
	return tag.Data == "s" || tag.Data == "strike" || tag.Data == "del" || style != "" && struckStyle.MatchString(style) ||
		len(p.struckClasses) > 0 && slices.ContainsFunc(classesOf(tag), func(class string) bool { return p.struckClasses[class] })
}

// markInCell takes a tag inside a cell, which may strike its text through or carry a tooltip.
func (p *htmlPage) markInCell(table *htmlTable, tag html.Token) error {
	if table.striking.open() {
		table.striking.follow(tag)
	} else if tag.Type == html.StartTagToken && p.strikes(tag) {
		table.striking = htmlScope{tag.Data, 1}
	}
	return table.addTooltip(tag)
}

func (t *htmlTable) addTooltip(tag html.Token) error {
	title, _ := htmlAttribute(tag, "title")
	return t.sheet.annotate(Comment, t.row, t.column, title)
}

// htmlComment is a cell's comment as LibreOffice or Excel writes it, which is no part of the cell's text.
type htmlComment struct {
	htmlScope
	marker bool // it is only the "[1]" that points to one
	text   strings.Builder
}

// startComment reports whether a tag opens a comment.
func (p *htmlPage) startComment(tag html.Token) bool {
	class, _ := htmlAttribute(tag, "class")
	if tag.Type != html.StartTagToken || tag.Data != "comment" && class != "msocomtxt" && class != "msocomanch" {
		return false
	}
	p.comment = htmlComment{htmlScope: htmlScope{tag.Data, 1}, marker: class == "msocomanch"}
	return true
}

func (p *htmlPage) takeInComment(token html.Token) error {
	c := &p.comment
	if token.Type == html.TextToken {
		c.text.WriteString(token.Data)
		return nil
	}
	if slices.Contains(htmlBlocks, token.Data) {
		c.text.WriteByte('\n')
	}
	c.follow(token)
	switch table := p.current(); {
	case c.open() || c.marker:
		return nil
	case table != nil:
		return table.sheet.annotate(Comment, table.row, table.column, c.text.String())
	case p.last != nil: // Excel lists them after the table
		return p.last.sheet.annotate(Comment, -1, -1, c.text.String())
	default:
		return nil
	}
}

// adoptMarks takes over what marks a nested table that becomes the open cell's text.
func (t *htmlTable) adoptMarks(inner *worksheet) {
	t.struck = t.struck || len(inner.struck) > 0
	for _, annotation := range inner.Annotations {
		annotation.Row, annotation.Column = t.row, t.column
		t.sheet.Annotations = append(t.sheet.Annotations, annotation)
	}
}

// addColumns takes a <col>, by which Excel hides columns.
func (t *htmlTable) addColumns(tag html.Token) error {
	first := t.declared
	t.declared += htmlSpan(tag, "span", MaxColumns)
	if !isHiddenTag(tag) {
		return nil
	}
	return t.sheet.hideColumns(first, t.declared-1)
}
