package grid

import "testing"

func TestODS(t *testing.T) {
	const styles = `<styles><number-style name="N1"><number decimal-places="3" display-factor="1000"/><text> km</text></number-style>
<number-style name="N2P0"><number display-factor="1000"/><text> Gbps</text></number-style>
<number-style name="N2"><number/><text> Mbps</text><map condition="value()&gt;=1000" apply-style-name="N2P0"/></number-style>
<style name="km" family="table-cell" data-style-name="N1"/><style name="child" family="table-cell" parent-style-name="km"/><style name="rate" family="table-cell" data-style-name="N2"/></styles>`
	for name, c := range map[string][]string{
		"a drawing over a cell": {`<shapes><rect><p>Draft</p></rect></shapes><table-row><table-cell><p>Graz</p><ellipse><p>ask Eva</p></ellipse><g><frame><table><table-row><table-cell><p>x</p></table-cell></table-row></table></frame></g></table-cell>
<table-cell><line><p>new</p></line></table-cell><table-cell><p>Linz</p></table-cell></table-row>`, "Graz||Linz"},
		"scaled by its column's style": {`<table-column default-cell-style-name="child"/><table-row><table-cell value-type="float" value="7250"><p>7.250 km</p></table-cell>
<table-cell value-type="float" value="7250"><p>7.250 km</p></table-cell></table-row>`, "#7.25 km|#7250 km"},
		"scaled above a limit": {`<table-row default-cell-style-name="rate"><table-cell value-type="float" value="4000"><p>4 Gbps</p></table-cell>
<table-cell value-type="float" value="155"><p>155 Mbps</p></table-cell></table-row>`, "#4 Gbps|#155 Mbps"},
		"unsaved formulas": {`<table-row><table-cell value-type="float" value="60"/><table-cell style-name="rate" formula="of:=IF([.A1]=&quot;&quot;;1;SUM([$T.$A$1:.A2];5))"/>
<table-cell formula="of:=[.A1]*2" value-type="float" value="0"/><table-cell formula="of:=T(1)"><p/></table-cell></table-row>`, "#60|#65 Mbps|#120", "such as B1"},
		"hidden and merged": {`<table-row><table-cell number-rows-spanned="2" value-type="float" value="3"><p>3</p></table-cell></table-row>
<table-row visibility="filter"><covered-table-cell/><table-cell><p>a</p></table-cell></table-row>`, "#3 / #3|a", "hidden", "merged"},
	} {
		t.Run(name, func(t *testing.T) {
			sheets, err := ReadODS(zipped(t, "styles.xml", styles, "content.xml", `<d><spreadsheet><table name="T">`+c[0]+`</table></spreadsheet></d>`), &Budget{})
			must(t, err)
			check(t, sheets[0], c[1], c[2:]...)
		})
	}
}

func TestSpreadsheetML(t *testing.T) {
	const styles = `<Styles><Style ID="mi"><NumberFormat Format='0.0 "mi"'/></Style><Style ID="bold" Parent="mi"/><Style ID="day"><NumberFormat Format="Short Date"/></Style>
<Style ID="plain"><NumberFormat Format="Standard"/></Style></Styles>`
	number := func(attributes, value string) string {
		return `<Cell ` + attributes + `><Data Type="Number">` + value + `</Data></Cell>`
	}
	for name, c := range map[string][]string{
		"formats": {`<Column Index="2" Span="1" StyleID="bold"/><Row>` + number("", "1") + number("", "2") + number(`StyleID="plain"`, "3") + number(`StyleID="day"`, "45292") + `</Row>`, "#1|#2 mi|#3|@2024-01-01"},
		"hidden and merged": {`<Row>` + number(`MergeDown="1" MergeAcross="1"`, "8") + number("", "1") + `</Row><Row Hidden="1">` + number(`Index="3"`, "2") + `</Row>`,
			"#8||#1 / #8||#2", "hidden", "A1 is merged"},
		"unsaved formulas": {`<Row>` + number("", "9") + `<Cell StyleID="mi" Formula="=RC[-1]*2"/>` + number(`Formula="=SUM(R1C1:RC[-1])"`, "0") + `</Row>`, "#9|#18 mi|#27", "calculated"},
		"a comment":        {`<Row><Cell><Data Type="Boolean">1</Data><Comment><Data>why</Data></Comment></Cell></Row>`, "TRUE"},
	} {
		t.Run(name, func(t *testing.T) {
			sheets, err := ReadSpreadsheetML(`<Workbook>`+styles+`<Worksheet Name="T"><Table>`+c[0]+`</Table><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>`, &Budget{})
			must(t, err)
			check(t, sheets[0], c[1], c[2:]...)
			if !sheets[0].Hidden {
				t.Error("the sheet is not hidden")
			}
		})
	}
}

func TestHTML(t *testing.T) {
	for name, c := range map[string][]string{
		"a table in a cell":    {`<table><tr><td>a<table><tr><td>b<td>c</table>d<td>e<tr><td>f</table>`, "a b c d|e / f"},
		"a table for layout":   {`<table><tr><td><table><tr><td>a<td>b<tr><td>c<td>d</table></table>`, "a|b / c|d"},
		"titles and footnotes": {`<p>Welcome back</p><h3>Spans</h3><table><caption>Lengths in miles</caption><tr><td>a</table><p>Contact us</p><p>Prices in EUR</p>`, "Spans / Lengths in miles / a /  / Prices in EUR"},
		"spans":                {`<table><tr><td rowspan=3>40 km<td colspan=2>a<td>b<tr style="display: none"><td>c</table>`, "40 km|a||b / 40 km|c", "hidden", "A1 is merged"},
		"code and blocks":      {`<table><td><script>sort()</script><div>New</div><div>Ulm</div></table>`, "New  Ulm"},
		"exact beside rounded": {`<table><tr><td x:num="1499.6">1,500<td sdval="2.25">2 km<td x:num="0.8">80%<td x:num="45292">1/1/2024</table>`, "#1499.6|#2.25 km|80%|1/1/2024"},
	} {
		t.Run(name, func(t *testing.T) {
			sheets, err := ReadHTML(c[0], &Budget{})
			must(t, err)
			check(t, sheets[len(sheets)-1], c[1], c[2:]...)
		})
	}
}
