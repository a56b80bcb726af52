package grid

import (
	"strings"
	"testing"
)

const xlsxStyles = `<styleSheet><numFmts><numFmt numFmtId="170" formatCode='0 "kbit/s"'/><numFmt numFmtId="171" formatCode='0.00,," Gbps"'/><numFmt numFmtId="172" formatCode="#,##0,"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="170"/><xf numFmtId="171"/><xf numFmtId="172"/><xf numFmtId="57"/></cellXfs></styleSheet>`

// xlsxParts keeps the workbook in an unusual place, and lists shared strings that it does not have.
func xlsxParts(settings, rows string) []string {
	return []string{
		"_rels/.rels", `<r><R Type="a/officeDocument" Target="/data/main.xml"/></r>`,
		"data/main.xml", `<workbook><sheet name="Spans" r:id="1"/><sheet name="Chart" r:id="4"/>` + settings + `</workbook>`,
		"data/_rels/main.xml.rels", `<r><R Id="1" Type="a/worksheet" Target="s.xml"/><R Id="2" Type="a/sharedStrings" Target="t.xml"/><R Id="3" Type="a/styles" Target="y.xml"/><R Id="4" Type="a/chartsheet" Target="c.xml"/></r>`,
		"data/y.xml", xlsxStyles, "data/s.xml", "<worksheet>" + rows + "</worksheet>",
	}
}

func xlsxOf(t *testing.T, rows string) *Sheet {
	t.Helper()
	sheets, err := ReadXLSX(zipped(t, xlsxParts("", rows)...), &Budget{})
	must(t, err)
	return sheets[0]
}

func TestXLSX(t *testing.T) {
	for name, c := range map[string][]string{
		"inline text with a value": {`<row><c t="inlineStr"><v>25</v><is><t>25</t></is></c><c t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r></is><v>ab</v></c></row>`, "25|ab"},
		"formats":                  {`<row><c s="1"><v>64</v></c><c s="2"><v>1250000</v></c><c s="4"><v>45292</v></c></row>`, "#64 kbit/s|#1.25 Gbps|@2024-01-01"},
		"thousands with no unit":   {`<row><c s="3"><v>84000</v></c></row>`, "#84000", "such as A1 shows thousands"},
		"a formula on a scaled cell": {`<row><c s="2"><v>3000000</v></c><c s="1"><f>A1/2</f></c><c s="2"><f>B1</f></c></row>`,
			"#3 Gbps|#1500000 kbit/s|#1.5 Gbps", "such as B1 had no saved results"},
		"shared formulas": {`<row><c><v>2</v></c><c><f t="shared" si="0" ref="B1:C2">A1*$A$1+$A1</f></c><c><f t="shared" si="0"/></c></row><row><c><v>5</v></c><c><f t="shared" si="0"/></c></row>`,
			"#2|#6|#14 / #5|#15", "calculated"},
		"empty text is no blank": {`<row><c t="str"><f>""</f><v></v></c><c><f>ISBLANK(A1)</f></c></row>`, "|FALSE", "calculated"},
		"a merged cell is summed once": {`<row><c><f>3+4</f></c><c><f>SUM(A1:A2)</f></c></row><row hidden="1"><c r="B2"><v>1</v></c></row><mergeCell ref="A1:A2"/>`,
			"#7|#7 / #7|#1", "calculated", "hidden or filtered out (1)", "A1 is merged"},
		"an array formula": {`<row><c><f t="array" ref="A1:A2">1+1</f></c></row>`, "!" + unsavedCell(errArrayFormula).Text},
	} {
		t.Run(name, func(t *testing.T) { check(t, xlsxOf(t, c[0]), c[1], c[2:]...) })
	}
}

func TestZeroIsNoResultWhereTheWriterAsksToRecalculate(t *testing.T) {
	const rows = `<row><c><f>6*7</f><v>0</v></c></row>`
	sheets, err := ReadXLSX(zipped(t, xlsxParts(`<calcPr fullCalcOnLoad="1"/>`, rows)...), &Budget{})
	must(t, err)
	check(t, sheets[0], "#42", "calculated")
}

func TestMissingTextIsAnError(t *testing.T) {
	_, err := ReadXLSX(zipped(t, xlsxParts("", `<row><c r="A1" t="s"><v>0</v></c></row>`)...), &Budget{})
	if err == nil || !strings.Contains(err.Error(), "Spans!A1: its text is missing") {
		t.Errorf("got %v", err)
	}
}

func TestNumberFormats(t *testing.T) {
	for _, c := range []struct {
		code  string
		value float64
		want  string
	}{
		{`0.0,\ "km"`, 48200, "48.2 km"}, {`#,##0.0,,"M"`, 3400000, "3400000"}, {`"$"#,##0,"k"`, 52000, "52000 $"}, {`0,"G"`, 40000, "40 G"},
		{`[>=1000]0.0," Gbps";0" Mbps"`, 622, "622 Mbps"}, {`[>=1000]0.0," Gbps";0" Mbps"`, 1600, "1.6 Gbps"}, {`[=0]"-";0 "mi"`, 8, "8 mi"},
		{`#,##0 "€";[Red]-#,##0 "€"`, 1999, "1999 €"}, {"00000", 812, "00812"}, {`0%" Mbps"`, 0.5, "0.5"}, {"d-mmm", 45352, "2024-03-01"},
	} {
		if got := parseFormat(0, c.code).cell(c.value).Text; got != c.want {
			t.Errorf("%v in %s is %q, want %q", c.value, c.code, got, c.want)
		}
	}
}
