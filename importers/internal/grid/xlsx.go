package grid

import (
	"errors"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// xlsxBook streams the parts itself: excelize's row reader does not tell the
// number 1.25 from the text "1.250", nor an error or an unsaved formula from text.
type xlsxBook struct {
	archive       *Archive
	book          *workbook
	strings       []string
	struckStrings map[int]bool
	formats       cellFormats
	recalculate   bool // the writer asks for it, and may have stored 0 for every formula
}

// workbookPart returns the name of the part that lists the sheets, or "" if the archive is no workbook.
func workbookPart(archive *Archive) string {
	part := "xl/workbook.xml"
	// Without sound relations the usual name is tried.
	_ = archive.walk("_rels/.rels", Visitor{Start: func(e *Element) error {
		if target := e.Attr("Target"); path.Base(e.Attr("Type")) == "officeDocument" && archive.Has(target) {
			part = target
		}
		return nil
	}})
	key := partKey(part)
	if !archive.Has(part) || strings.HasPrefix(key, "/word/") || strings.HasPrefix(key, "/ppt/") || strings.HasPrefix(key, "/visio/") {
		return ""
	}
	return part
}

// IsXLSX reports whether an archive is an Office Open XML workbook.
func IsXLSX(archive *Archive) bool {
	return workbookPart(archive) != "" || archive.Has("xl/workbook.bin")
}

// SheetNames returns as many of an xlsx workbook's sheets as can be made out, without reading them.
func SheetNames(archive *Archive) []string {
	var names []string
	_ = archive.walk(workbookPart(archive), Visitor{Start: func(e *Element) error {
		if e.Name == "sheet" && len(names) < MaxSheets {
			names = append(names, e.Attr("name"))
		}
		return nil
	}})
	return names
}

// ReadXLSX reads an Office Open XML workbook.
func ReadXLSX(archive *Archive, budget *Budget) ([]*Sheet, error) {
	part := workbookPart(archive)
	if part == "" || path.Ext(part) == ".bin" {
		return nil, errors.New("it is a binary workbook (.xlsb). Save it as .xlsx")
	}
	b := &xlsxBook{archive: archive, book: newWorkbook(budget), struckStrings: map[int]bool{}}
	if err := b.read(part); err != nil {
		return nil, Damaged("workbook", err)
	}
	return b.book.finish()
}

func (b *xlsxBook) read(part string) error {
	parts, err := b.readRelations(part)
	if err != nil {
		return err
	}
	var sheetParts []string
	err = b.archive.walk(part, Visitor{Start: func(e *Element) error {
		switch e.Name {
		case "workbookPr":
			b.formats.from1904 = b.formats.from1904 || isTrue(e.Attr("date1904"))
		case "calcPr":
			b.recalculate = isTrue(e.Attr("fullCalcOnLoad"))
		case "sheet":
			target, listed := parts[e.Attr("id")]
			if !listed {
				return errors.New("its sheet " + strconv.Quote(e.Attr("name")) + " is missing")
			}
			if target != "" {
				sheetParts = append(sheetParts, target)
				_, err := b.book.addSheet(e.Attr("name"), strings.HasSuffix(strings.ToLower(e.Attr("state")), "hidden"))
				return err
			}
		}
		return nil
	}})
	for i := 0; i < len(sheetParts) && err == nil; i++ {
		reader := &xlsxSheet{file: b, sheet: b.book.sheets[i], row: -1, column: -1, shared: map[string]sharedFormula{}}
		err = b.archive.walk(sheetParts[i], Visitor{Start: reader.start, End: reader.end})
		if err == nil {
			err = b.readAnnotations(sheetParts[i], reader.sheet)
		}
	}
	return err
}

// readRelations reads the strings and styles, and returns the worksheets' parts by ID. Other parts, such as charts, are "".
func (b *xlsxBook) readRelations(part string) (map[string]string, error) {
	parts := map[string]string{}
	err := b.archive.walk(relationsOf(part), Visitor{Start: func(e *Element) error {
		target := targetOf(e, part)
		parts[e.Attr("Id")] = ""
		switch kind := path.Base(e.Attr("Type")); {
		case kind == "worksheet":
			parts[e.Attr("Id")] = target
		case !b.archive.Has(target): // writers list parts that they had no use for
		case kind == "sharedStrings":
			return b.readStrings(target)
		case kind == "styles":
			return b.readStyles(target)
		}
		return b.book.budget.Reserve(EntryBytes + len(target))
	}})
	return parts, err
}

func relationsOf(part string) string {
	folder, name := path.Split(part)
	return path.Join(folder, "_rels", name+".rels")
}

// targetOf returns the part that a relation of another part points to.
func targetOf(relation *Element, from string) string {
	target := relation.Attr("Target")
	if strings.HasPrefix(target, "/") {
		return target
	}
	return path.Join(path.Dir(from), target)
}

// isOn reads an element such as <strike/>, which holds unless it says otherwise.
func isOn(e *Element) bool { return e.Attr("val") == "" || isTrue(e.Attr("val")) }

// xlsxRuns follows the runs of one string, to find text that is struck through.
type xlsxRuns struct{ striking, struck bool }

func (r *xlsxRuns) end(e *Element) {
	switch e.Name {
	case "strike":
		r.striking = isOn(e)
	case "t":
		r.struck = r.struck || r.striking && strings.TrimSpace(e.Text()) != ""
		r.striking = false
	}
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func (b *xlsxBook) readStrings(part string) error {
	var text strings.Builder
	var runs xlsxRuns
	return b.archive.walk(part, Visitor{End: func(e *Element) error {
		runs.end(e)
		switch {
		case e.Name == "t" && e.Parent != "rPh": // rPh is a pronunciation guide
			text.WriteString(unescapeXLSX(e.Text()))
			return b.book.budget.Reserve(len(e.text))
		case e.Name == "si":
			if runs.struck {
				b.struckStrings[len(b.strings)] = true
			}
			b.strings, runs = append(b.strings, text.String()), xlsxRuns{}
			text.Reset()
			return b.book.budget.Reserve(stringBytes)
		}
		return nil
	}})
}

var xlsxEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescapeXLSX(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return xlsxEscape.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

func (b *xlsxBook) readStyles(part string) error {
	inFonts := false // conditional formats have fonts too
	return b.archive.walk(part, Visitor{Start: func(e *Element) error {
		id, _ := strconv.Atoi(e.Attr("numFmtId"))
		if e.Name == "font" {
			inFonts = e.Parent == "fonts"
		}
		switch {
		case e.Name == "font" && inFonts:
			b.formats.struckFonts = append(b.formats.struckFonts, false)
		case e.Name == "strike" && inFonts:
			b.formats.struckFonts[len(b.formats.struckFonts)-1] = isOn(e)
		case e.Parent == "numFmts":
			b.formats.define(id, e.Attr("formatCode"))
		case e.Parent == "cellXfs":
			font, _ := strconv.Atoi(e.Attr("fontId"))
			b.formats.addStyle(id, font)
		default:
			return nil
		}
		return b.book.budget.Reserve(2 * EntryBytes)
	}})
}
