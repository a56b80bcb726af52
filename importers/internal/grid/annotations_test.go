package grid

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// checkMarks compares a sheet's annotations, each as "kind place text", and its hidden columns.
func checkMarks(t *testing.T, sheet *Sheet, hidden string, want ...string) {
	t.Helper()
	var got []string
	for _, a := range sheet.Annotations {
		got = append(got, fmt.Sprintf("%s %s %s", []string{"comment", "box", "format"}[a.Kind], a.Place(), a.Text))
	}
	slices.Sort(got)
	if !slices.Equal(got, want) {
		t.Errorf("annotations:\n got %q\nwant %q", got, want)
	}
	columns := ""
	for column := range 8 {
		if sheet.ColumnHidden(column) {
			columns += ColumnName(column)
		}
	}
	if columns != hidden {
		t.Errorf("the hidden columns are %q, want %q", columns, hidden)
	}
}

func TestMarksThatLibreOfficeWrote(t *testing.T) {
	for ending, read := range map[string]func(*Archive, *Budget) ([]*Sheet, error){"xlsx": ReadXLSX, "ods": ReadODS, "xls": nil} {
		t.Run(ending, func(t *testing.T) {
			data, err := os.ReadFile("testdata/marked." + ending)
			must(t, err)
			var sheets []*Sheet
			if read == nil {
				sheets, err = ReadXLS(data, &Decoder{}, &Budget{})
			} else {
				archive, openErr := OpenArchive(data)
				must(t, openErr)
				sheets, err = read(archive, &Budget{})
			}
			must(t, err)
			check(t, sheets[0], "Item|Capacity (Gbps)|Price per km|Price / Alpha|#1|#2|#300 / Beta|#10|#3|#900 / Gamma wave|#40|#4|#2000 / Delta|#100|#5|#4000",
				`struck through are read like the others, and count in the plan: row 2 "Alpha 1 2 300", row 4 "Gamma wave 40 4 2000".`)
			checkMarks(t, sheets[0], "C", "box B5 Add a surcharge of 8%", "comment B4 checked by Ann", "comment D3 Charged per end", "format D5 per rack")
		})
	}
}

func TestStruckRunsInXLSX(t *testing.T) {
	run := func(properties, text string) string {
		return `<row><c t="inlineStr"><is><r><rPr>` + properties + `</rPr><t>` + text + `</t></r><r><t>z</t></r></is></c></row>`
	}
	check(t, xlsxOf(t, run(`<strike val="0"/>`, "a")+run(`<strike/>`, " ")+strings.Repeat(run(`<strike/>`, "b"), 6)),
		"az /  z"+strings.Repeat(" / bz", 6), `: row 3 "bz", row 4 "bz", row 5 "bz", row 6 "bz", 2 more.`)
}

func TestThreadedComments(t *testing.T) {
	const preamble = "[Threaded comment] Any edits will get removed. Learn more: https://go.microsoft.com/fwlink/?linkid=870924 "
	sheets, err := ReadXLSX(zipped(t, append(xlsxParts("", `<cols><col min="2" max="3" width="0"/><col min="4" max="4"/></cols><row><c><v>1</v></c></row>`),
		"data/_rels/s.xml.rels", `<r><R Type="a/comments" Target="n.xml"/><R Type="a/threadedComment" Target="/th.xml"/><R Type="a/drawing" Target="gone.xml"/></r>`,
		"data/n.xml", `<c><comment ref="A1"><text><t>`+preamble+`Net? Yes</t></text></comment><comment ref="B7"><text><t>`+preamble+`Ask Bo</t></text></comment></c>`,
		"th.xml", `<c><threadedComment ref="A1"><text>Net?</text></threadedComment><threadedComment ref="A1"><text>Yes</text></threadedComment></c>`)...), &Budget{})
	must(t, err)
	checkMarks(t, sheets[0], "BC", "comment A1 Net?", "comment A1 Yes", "comment B7 Ask Bo")
}

func TestMarksInExcel5(t *testing.T) {
	sheets, err := ReadXLS(bareSheet(record(recordFont, words(200, 0)), record(recordFont, words(200, 8)), label(0, 0, "a"),
		record(recordRichLabel, words(1, 0, 0, 2), []byte("bc"), []byte{1, 1, 1}), record(recordNote, words(1, 0, 4), []byte("d\xe9j\xe0")),
		record(recordNote), record(recordColumns, words(0))), &Decoder{}, &Budget{})
	must(t, err)
	check(t, sheets[0], "a / bc", `: row 2 "bc".`)
	checkMarks(t, sheets[0], "", "comment A2 déjà")
}

func TestMarksInODS(t *testing.T) {
	sheets, err := ReadFlatODS(`<d><style name="out" family="table-cell"><text-properties text-line-through-style="solid"/></style>
<style name="child" family="table-cell" parent-style-name="out"/><style name="back" family="table-cell" parent-style-name="out"><text-properties text-line-through-style="none"/></style>
<number-style name="N"><number/><text> k€</text></number-style><style name="k" family="table-cell" data-style-name="N"/>
<spreadsheet><table name="Terms"><shapes><rect><title>Box 1</title><p>Net<s/>prices</p></rect></shapes></table>
<table name="T"><table-row><table-cell style-name="back"><p>a</p></table-cell><table-cell style-name="k" value-type="float" value="5"><p>5 k€</p></table-cell><table-cell style-name="out"/></table-row>
<table-row><table-cell style-name="child"><p>b</p></table-cell></table-row></table></spreadsheet></d>`, &Budget{})
	must(t, err)
	check(t, sheets[1], "a|#5 k€ / b", `: row 2 "b".`)
	checkMarks(t, sheets[1], "", "box Terms Net prices")
}

func TestMarksInSpreadsheetML(t *testing.T) {
	sheets, err := ReadSpreadsheetML(`<Workbook><Style ID="out"><Font StrikeThrough="1"/></Style><Style ID="child" Parent="out"/><Style ID="n"><NumberFormat Format='0 "a pair"'/></Style>
<Worksheet Name="T"><Table><Column Index="2" Span="1" Hidden="1"/><Row><Cell StyleID="child"><Data>a</Data></Cell></Row>
<Row><Cell><Data>b</Data><Comment><Data><S>old</S> rate</Data></Comment></Cell><Cell StyleID="n"><Data Type="Number">1</Data></Cell></Row>
<Row><Cell><Data><S>c</S>d</Data></Cell><Cell StyleID="n"><Data Type="Number">2</Data></Cell></Row></Table></Worksheet></Workbook>`, &Budget{})
	must(t, err)
	check(t, sheets[0], "a / b|#1 / cd|#2", `: row 1 "a", row 3 "cd 2".`)
	checkMarks(t, sheets[0], "BC", "comment A2 old rate", "format B2 a pair")
}

func TestStruckHTML(t *testing.T) {
	const css = `<style>.b {color:red} .xl65, tr.gone > td {text-decoration: underline line-through} .list del {text-decoration:line-through}</style>`
	for row, struck := range map[string]bool{
		`<tr><td><s>a</s>`: true, `<tr><td><del><b>a</b></del>`: true, `<tr><td class="b xl65">a`: true, `<tr class=gone><td>a`: true,
		`<tr><td><span style="text-decoration-line: line-through"><span></span>a</span>`: true, `<tr><td><table><tr><td><strike>a</strike></table>`: true,
		`<tr class=list><td class=b>a`: false, `<tr><td><s> </s>a`: false, `<tr><td>a<td class=xl65>`: false,
	} {
		t.Run(row, func(t *testing.T) {
			sheets, err := ReadHTML(css+`<table>`+row+`<tr><td>z</table>`, &Budget{})
			must(t, err)
			var says []string
			if struck {
				says = []string{`: row 1 "a".`}
			}
			check(t, sheets[0], "a / z", says...)
		})
	}
}

func TestCommentsInHTML(t *testing.T) {
	sheets, err := ReadHTML(`<table><col span=2><col style="display:none"><tr><td><comment>was 8</comment>9<td title="net">7<a class=msocomanch>[1]</a><td>6<td hidden>5</table>
<div class=msocomtxt><div>per</div><div>pair</div></div>`, &Budget{})
	must(t, err)
	check(t, sheets[0], "9|7|6|5")
	checkMarks(t, sheets[0], "CD", "comment  per pair", "comment A1 was 8", "comment B1 net")
	if _, err := ReadHTML(`<table><td>a</table><comment><table><td>b</table>`, &Budget{}); err == nil {
		t.Error("a comment that never ends swallows a table in silence")
	}
}
