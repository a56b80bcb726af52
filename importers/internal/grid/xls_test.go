package grid

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"
)

func words(numbers ...int) []byte {
	var data []byte
	for _, number := range numbers {
		data = binary.LittleEndian.AppendUint16(data, uint16(number))
	}
	return data
}

func record(kind int, parts ...[]byte) []byte {
	body := slices.Concat(parts...)
	return append(words(kind, len(body)), body...)
}

// bareSheet is a worksheet with no workbook around it, as scripts write one.
func bareSheet(records ...[]byte) []byte {
	return slices.Concat(record(recordBOF, words(0x0500, 0x0010, 0, 0)), slices.Concat(records...), record(recordEOF))
}

func label(row, column int, text string) []byte {
	return record(recordLabel, words(row, column, 0, len(text)), []byte(text))
}

func result(column int, bits uint64) []byte {
	return record(recordFormula, words(0, column, 0), binary.LittleEndian.AppendUint64(nil, bits))
}

func TestXLS(t *testing.T) {
	const emptyText = 0xFFFF000000000003
	unsaved := "!a formula with no saved result that cannot be calculated here (it is in an .xls file)"
	for name, c := range map[string]struct {
		data         []byte
		want, chosen string
	}{
		"a declared code page": {bareSheet(record(recordCodePage, words(1251)), label(0, 0, "\xd3\xf4\xe0")), "Уфа", ""},
		"a guessed one":        {bareSheet(label(0, 0, "Gda\xf1sk"), label(1, 1, "P\xb3ock")), "Gdańsk / |Płock", "windows-1250"},
		"UTF-8 from a script":  {bareSheet(label(0, 0, "Évora")), "Évora", ""},
		"never calculated":     {bareSheet(result(0, emptyText), result(1, 0)), unsaved + "|" + unsaved, ""},
		"calculated":           {bareSheet(result(0, emptyText), result(1, 0), result(2, math.Float64bits(2.5))), "|#0|#2.5", ""},
		"calculated to 0":      {bareSheet(record(recordRecalcID, words(recordRecalcID, 0, 1, 2)), result(0, 0)), "#0", ""},
	} {
		t.Run(name, func(t *testing.T) {
			if !IsXLS(c.data) {
				t.Fatal("it is not recognised")
			}
			decoder := &Decoder{}
			sheets, err := ReadXLS(c.data, decoder, &Budget{})
			must(t, err)
			check(t, sheets[0], c.want)
			if decoder.Used != (c.chosen != "") || decoder.Used && decoder.Page.Name != c.chosen {
				t.Errorf("the code page is %v, want %q", decoder.Page, c.chosen)
			}
		})
	}
}

func TestExcel4IsRefused(t *testing.T) {
	data := slices.Concat(record(0x0409, words(0, 0x0010, 0)), record(recordEOF))
	if _, err := ReadXLS(data, &Decoder{}, &Budget{}); !IsXLS(data) || err == nil || !strings.Contains(err.Error(), "save it as .xlsx") {
		t.Errorf("got %v", err)
	}
}
