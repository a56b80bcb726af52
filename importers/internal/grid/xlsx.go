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
	archive     *Archive
	book        *workbook
	strings     []string
	formats     cellFormats
	recalculate bool // the writer asks for it, and may have stored 0 for every formula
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
	b := &xlsxBook{archive: archive, book: newWorkbook(budget)}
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
	}
	return err
}

// readRelations reads the strings and styles, and returns the worksheets' parts by ID. Other parts, such as charts, are "".
func (b *xlsxBook) readRelations(part string) (map[string]string, error) {
	parts := map[string]string{}
	folder, name := path.Split(part)
	err := b.archive.walk(path.Join(folder, "_rels", name+".rels"), Visitor{Start: func(e *Element) error {
		target := e.Attr("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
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

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func (b *xlsxBook) readStrings(part string) error {
	var text strings.Builder
	return b.archive.walk(part, Visitor{End: func(e *Element) error {
		switch {
		case e.Name == "t" && e.Parent != "rPh": // rPh is a pronunciation guide
			text.WriteString(unescapeXLSX(e.Text()))
			return b.book.budget.Reserve(len(e.text))
		case e.Name == "si":
			b.strings = append(b.strings, text.String())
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
	return b.archive.walk(part, Visitor{Start: func(e *Element) error {
		id, _ := strconv.Atoi(e.Attr("numFmtId"))
		switch e.Parent {
		case "numFmts":
			b.formats.define(id, e.Attr("formatCode"))
		case "cellXfs":
			b.formats.addStyle(id)
		default:
			return nil
		}
		return b.book.budget.Reserve(2 * EntryBytes)
	}})
}
