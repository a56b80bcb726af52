package grid

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// calculated holds formulas on the sheet that formulaBook lays out, with their results.
var calculated = [][2]string{
	{"A1*B1+A2/4", "#43.625"}, {"-2^2", "#4"}, {"2^3^2", "#64"}, {"2^-1", "#0.5"}, {"1-2-3", "#-4"}, {"50%*A1", "#6"}, {"(A1+1)*-2", "#-26"}, {"-E1", "#0"},
	{"0.3-0.1-0.2", "#0"}, {"E1", "#0"}, {"E1+1", "#1"}, {"D1*5", "#5"}, {"1.5E2", "#150"}, {"'Unit rates'!$B$2*2", "#1400"}, {"A1/E1", "!#DIV/0!"},
	{"ROUNDUP(100*1.1,0)", "#110"}, {"ROUNDUP(-2.01,0)", "#-3"}, {"ROUNDUP(1201,-2)", "#1300"}, {"ROUND(2.675,2)", "#2.68"}, {"ROUND(-2.5,0)", "#-3"}, {"ROUND(1.005,2)", "#1.01"},
	{"ROUNDDOWN(4.35*100,0)", "#435"}, {"TRUNC(-7.9)", "#-7"}, {"INT(-7.1)", "#-8"}, {"INT(0.1*3*10)", "#3"}, {"CEILING(23,10)", "#30"}, {"CEILING(1.1*3,0.1)", "#3.3"}, {"FLOOR(0.7,0.1)", "#0.7"},
	{"MOD(-7,3)", "#2"}, {"ABS(-A1)", "#12"}, {"SQRT(POWER(3,2)+16)", "#5"}, {"EXP(LN(7))", "#7"}, {"LOG10(1000)", "#3"}, {"DEGREES(ATAN2(-1,1))", "#135"},
	{"DEGREES(ASIN(SIN(PI()/6))+ATAN(TAN(PI()/4)))", "#75"}, {"6371*ACOS(SIN(RADIANS(0))*SIN(RADIANS(0))+COS(RADIANS(0))*COS(RADIANS(A1-11)))", "#111.19492664"},
	{"SUM(A1:B3,100)", "#166"}, {"SUM(A:A)", "#48.5"}, {"SUM(A1:C3)", "#66"}, {"SUM(C1)", "#0"}, {"AVERAGE(B1:B9)", "#5.8333333333"}, {"MIN(A1:A9)", "#6.5"}, {"MAX(E1:E3)", "#0"}, {"PRODUCT(A1,B1:C1)", "#42"},
	{"SUMPRODUCT(A1:A3,B1:B3)", "#368"}, {`SUMIF(C1:C3,"Leeds",A1:A3)`, "#42"}, {"SUMIF(B1:B3,4,A1:A3)", "#6.5"},
	{`IF(E1="",15,E1*2)`, "#15"}, {"IF(A1,A1,15)", "#12"}, {"IF(E1=0,1,1/0)", "#1"}, {"IF(A1<5,1)", "FALSE"}, {`IF(C1<>"York",A1>=12,0)`, "TRUE"}, {"0.1+0.2=0.3", "TRUE"}, {`A1="12"`, "FALSE"}, {"E1<=-1", "FALSE"},
	{"IFERROR(A1/E1,9)", "#9"}, {"IF(AND(A1>1,OR(D1,FALSE()),NOT(E1)),1,2)", "#1"}, {"AND(TRUE,0)", "FALSE"}, {"IF(ISBLANK(E1),ISNUMBER(C1),3)", "FALSE"},
	{`VLOOKUP("York",'Unit rates'!A:B,2,FALSE)`, "#700"}, {`VLOOKUP("Hull",'Unit rates'!A1:B3,2,0)`, "!#N/A"}, {"VLOOKUP(5,B1:C3,2)", "York"}, {"VLOOKUP(1,B1:C3,2,TRUE)", "!#N/A"},
	{"INDEX('Unit rates'!B1:B2,MATCH(C1,'Unit rates'!A1:A2,0))", "#450"}, {"INDEX(A1:C3,3,2)", "#10"}, {"INDEX(A1:C1,2)", "#3.5"}, {"MATCH(99,B1:B3)", "#3"},
	{`C1&"-"&A1&E1`, "Leeds-12"}, {`CONCATENATE("say """,C2,"""")`, `say "York"`}, {`_xlfn.CONCAT(C1,1)`, "Leeds1"}, {`TEXT(A1,"0000")`, "0012"}, {`TRIM("  a   b ")`, "a b"}, {"LEFT(C1,2)&RIGHT(C2,9)", "LeYork"},
}

var refused = [][2]string{
	{"OFFSET(A1,1,1)", "it uses OFFSET"}, {"IFERROR(NPV(0.1,A1:A3),0)", "it uses NPV"}, {"IFERROR(1/0+NOW(),0)", "it uses NOW"}, {"Rate*2", "not understood"}, {"[1]Other!A1", "not understood"},
	{"Missing!A1", "no sheet"}, {`"1,5"*2`, "as a number"}, {"B1&C1", "fraction"}, {"A1:A3*2", "range"}, {"SUMPRODUCT(A1:A3*B1:B3,A1:A3)", "range"}, {"SUM(A1:D1)", "mixes"},
	{`C1="LEEDS"`, "only in case"}, {"C1>A1", "sorts"}, {`SUMIF(A1:A3,">7",B1:B3)`, "condition"}, {`VLOOKUP("Y*",C1:C3,1,0)`, "pattern"}, {"VLOOKUP(20,A1:B3,2)", "rising"},
	{`TEXT(A1,"0.0")`, "leading zeros"}, {"SQRT(-1)", "out of range"}, {"0^0", "out of range"}, {"SUM(H:H)", "itself"}, {"F1+1", "a date"}, {"SUM(A1", "incomplete"}, {"IF(A1,,2)", "not understood"}, {"ROUND(A1)", "arguments"},
}

// formulaBook writes formulas down column H, with no results.
func formulaBook(t *testing.T, formulas [][2]string) []byte {
	t.Helper()
	book := excelize.NewFile()
	must(t, book.SetSheetRow("Sheet1", "A1", &[]any{12, 3.5, "Leeds", true, nil, 45000}))
	must(t, book.SetSheetRow("Sheet1", "A2", &[]any{6.5, 4, "York"}))
	must(t, book.SetSheetRow("Sheet1", "A3", &[]any{30, 10, "Leeds"}))
	date, err := book.NewStyle(&excelize.Style{NumFmt: 14})
	must(t, err)
	must(t, book.SetCellStyle("Sheet1", "F1", "F1", date))
	_, err = book.NewSheet("Unit rates")
	must(t, err)
	must(t, book.SetSheetRow("Unit rates", "A1", &[]any{"Leeds", 450}))
	must(t, book.SetSheetRow("Unit rates", "A2", &[]any{"York", 700}))
	for i, formula := range formulas {
		must(t, book.SetCellFormula("Sheet1", fmt.Sprint("H", i+1), formula[0]))
	}
	var data bytes.Buffer
	must(t, book.Write(&data))
	return data.Bytes()
}

func firstSheet(t *testing.T, data []byte) *Sheet {
	t.Helper()
	archive, err := OpenArchive(data)
	must(t, err)
	sheets, err := ReadXLSX(archive, &Budget{})
	must(t, err)
	return sheets[0]
}

func checkResults(t *testing.T, sheet *Sheet) {
	t.Helper()
	for row, formula := range calculated {
		cell := sheet.At(row, 7)
		got, _ := strconv.ParseFloat(cell.Text, 64)
		want, _ := strconv.ParseFloat(strings.TrimPrefix(formula[1], "#"), 64)
		if kindMarks[cell.Kind]+cell.Text != formula[1] && (cell.Kind != Number || math.Abs(got-want) >= 1e-9*math.Abs(want)) {
			t.Errorf("%s gives %s%s, want %s", formula[0], kindMarks[cell.Kind], cell.Text, formula[1])
		}
	}
}

func TestUnsavedFormulasAreCalculated(t *testing.T) {
	checkResults(t, firstSheet(t, formulaBook(t, calculated)))
}

func TestLibreOfficeAgrees(t *testing.T) {
	office, err := exec.LookPath("soffice")
	if err != nil || testing.Short() {
		t.Skip("it takes LibreOffice, and a few seconds")
	}
	folder := t.TempDir()
	input := filepath.Join(folder, "book.xlsx")
	must(t, os.WriteFile(input, formulaBook(t, calculated), 0o600))
	command := exec.Command(office, "-env:UserInstallation=file://"+filepath.ToSlash(folder)+"/profile", "--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(folder, "out"), input)
	output, runErr := command.CombinedOutput()
	data, err := os.ReadFile(filepath.Join(folder, "out", "book.xlsx"))
	if err != nil {
		t.Skipf("LibreOffice cannot convert here: %v %s", runErr, output)
	}
	sheet := firstSheet(t, data)
	if len(sheet.Notices) > 0 {
		t.Errorf("the results are not LibreOffice's own: %v", sheet.Notices)
	}
	checkResults(t, sheet)
}

func TestDoubtfulFormulasAreRefused(t *testing.T) {
	for _, formula := range refused {
		cell := firstSheet(t, formulaBook(t, [][2]string{formula})).At(0, 7)
		if cell.Kind != Error || !strings.Contains(cell.Text, "no saved result") || !strings.Contains(cell.Text, formula[1]) {
			t.Errorf("%s gives %q, want a refusal that says %q", formula[0], cell.Text, formula[1])
		}
	}
}

func TestALongChainOfFormulas(t *testing.T) {
	const count = 3 * maxFormulaPath
	var down, up strings.Builder
	for row := 1; row <= count; row++ {
		fmt.Fprintf(&down, `<row><c><f>A%d+1</f></c></row>`, row)
		fmt.Fprintf(&up, `<row><c><f>A%d+1</f></c></row>`, row+1)
	}
	if got := xlsxOf(t, `<row><c><v>0</v></c></row>`+down.String()).At(count, 0); got.Text != strconv.Itoa(count) {
		t.Errorf("a running total gives %q", got.Text)
	}
	if got := xlsxOf(t, up.String()).At(0, 0); !strings.Contains(got.Text, "too long a chain") {
		t.Errorf("a chain that runs upwards gives %q", got.Text)
	}
}
