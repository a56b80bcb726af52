package grid

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// Each reader gets a budget with room for its input and no more.
func TestTheCellAndTextLimitsAreExact(t *testing.T) {
	const rows, columns = 9, 5
	repeat := func(open, cell, end string) string {
		return strings.Repeat(open+strings.Repeat(cell, columns)+end, rows)
	}
	parts := append(xlsxParts("", repeat("<row>", `<c t="s"><v>0</v></c>`, "</row>")), "data/t.xml", "<sst><si><t>x</t></si></sst>")
	for name, read := range map[string]func(*Budget) ([]*Sheet, error){
		"CSV": func(b *Budget) ([]*Sheet, error) {
			sheet, err := ReadDelimited(repeat("", "x,", "\n"), ',', b)
			return []*Sheet{sheet}, err
		},
		"xlsx": func(b *Budget) ([]*Sheet, error) { return ReadXLSX(zipped(t, parts...), b) },
		"HTML": func(b *Budget) ([]*Sheet, error) {
			return ReadHTML("<table>"+repeat("<tr>", "<td>x", "")+"</table>", b)
		},
		"ods": func(b *Budget) ([]*Sheet, error) {
			return ReadFlatODS("<spreadsheet><table>"+repeat("<table-row>", "<table-cell><p>x</p></table-cell>", "</table-row>")+"</table></spreadsheet>", b)
		},
	} {
		const used = rows * columns
		if _, err := read(&Budget{cells: MaxCells - used, text: MaxTextBytes - used}); err != nil {
			t.Errorf("%s at the limits: %v", name, err)
		}
		if _, err := read(&Budget{cells: MaxCells - used + 1}); !errors.Is(err, errTooManyCells) {
			t.Errorf("%s with a cell too many: %v", name, err)
		}
		if _, err := read(&Budget{text: MaxTextBytes - used + 1}); !errors.Is(err, errTooMuchText) {
			t.Errorf("%s with a byte too many: %v", name, err)
		}
	}
}

func TestTheOtherLimitsAreExact(t *testing.T) {
	delimited := func(text string) error {
		_, err := ReadDelimited(text, ',', &Budget{})
		return err
	}
	for _, c := range []struct {
		limit   int
		refusal error
		read    func(count int) error
	}{
		{MaxRows, ErrTooManyRows, func(count int) error { return delimited("header\n" + strings.Repeat("x\n", count)) }},
		{MaxColumns, errTooWide, func(count int) error { return delimited(strings.Repeat("x,", count)) }},
		{MaxSheets, errTooManySheets, func(count int) error {
			_, err := ReadHTML(strings.Repeat("<table></table>", count), &Budget{})
			return err
		}},
		{MaxNesting, ErrTooDeep, func(count int) error {
			return WalkXML(strings.NewReader(strings.Repeat("<a>", count)+strings.Repeat("</a>", count)), Visitor{})
		}},
	} {
		t.Run(fmt.Sprint(c.limit), func(t *testing.T) {
			if at, past := c.read(c.limit), c.read(c.limit+1); at != nil || !errors.Is(past, c.refusal) {
				t.Errorf("at the limit: %v; past it: %v", at, past)
			}
		})
	}
}
