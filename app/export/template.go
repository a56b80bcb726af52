package export

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/stamp"
	"trunkline/model"
	"trunkline/model/heading"
)

// Template writes a network as a template workbook, with notes and lists to pick
// from. Importing it gives the same network again, the user's own columns and
// the assumptions too. An unconfirmed column is renamed, so that it stays the user's own.
func Template(w io.Writer, network *model.Network) error {
	sheets := []string{notesSheet}
	for _, table := range model.Tables() {
		sheets = append(sheets, string(table))
	}
	if len(network.Assumptions) > 0 {
		sheets = append(sheets, assumptionsSheet)
	}
	t := template{sheet.NewBook(stamp.Template, "Network", "Trunkline", sheets), withOwnColumnsKept(network)}
	defer t.Close()
	t.writeNotes()
	for _, table := range model.Tables() {
		t.Freeze(string(table), 1, 0)
		if table == model.SettingsTable {
			t.writeSettings()
		} else {
			t.writeTable(table)
		}
		t.SetPage(string(table), sheet.Page{Landscape: true, FirstRepeated: 1, LastRepeated: 1})
	}
	if len(network.Assumptions) > 0 {
		t.writeAssumptions()
	}
	return t.Write(w)
}

func withOwnColumnsKept(network *model.Network) *model.Network {
	network = network.Clone()
	for _, table := range model.Tables() {
		for _, name := range network.UnconfirmedColumns(table) {
			network.KeepOwnColumn(table, name)
		}
	}
	return network
}

// settingText returns a setting's cell. Beside a Backup, a blank Protection is a dash, or the import would fill in link.
func settingText(n *model.Network, name string) string {
	idle := func(d model.Demand) bool { return d.Backup != "" && d.Protection == "" }
	if name == heading.Protection && n.Settings.Protection == "" && (n.Settings.Backup != "" || slices.ContainsFunc(n.Demands, idle)) {
		return "-"
	}
	return n.Cell(model.SettingsTable, 0, name)
}

// template sets its cells one by one, because streamed numbers keep only 15 digits.
type template struct {
	*sheet.Book
	network *model.Network
}

func (t template) writeTable(table model.Table) {
	name, columns, rows := string(table), t.network.Columns(table), t.network.Rows(table)
	widths := make([]float64, len(columns))
	for i, column := range columns {
		letters := sheet.Letters(i)
		t.Note(t.File.SetColStyle(name, letters, t.StyleID(entryStyle(column))))
		widths[i] = max(10, sheet.Width(column.Name)+3) // and the filter's button
		t.addRule(name, letters+"2:"+letters+strconv.Itoa(excelize.TotalRows), column, false)
	}
	for i, column := range columns {
		t.setHeader(name, sheet.Letters(i)+"1", column)
	}
	for row := range rows {
		for i, column := range columns {
			text := t.network.Cell(table, row, column.Name)
			t.setCell(name, sheet.Letters(i)+strconv.Itoa(row+2), column, text)
			widths[i] = max(widths[i], sheet.Width(text))
		}
	}
	for i, width := range widths {
		t.Note(t.File.SetColWidth(name, sheet.Letters(i), sheet.Letters(i), min(width, 40)+2))
	}
	t.SetSize(name, rows+1, len(columns))
	t.Note(t.File.AutoFilter(name, "A1:"+sheet.Letters(len(columns)-1)+strconv.Itoa(rows+1), nil))
}

func (t template) writeSettings() {
	const name = string(model.SettingsTable)
	for i, header := range []string{"Setting", "Value"} {
		t.setHeader(name, sheet.Letters(i)+"1", model.Column{Name: header, Required: true})
	}
	t.Note(t.File.SetColWidth(name, "A", "B", 22))
	columns := model.SettingsTable.Columns()
	t.SetSize(name, len(columns)+1, 2)
	for i, column := range columns {
		row := strconv.Itoa(i + 2)
		style := entryStyle(column)
		style.Align = "left"
		t.Note(t.File.SetCellStr(name, "A"+row, column.Name))
		t.Note(t.File.SetCellStyle(name, "B"+row, "B"+row, t.StyleID(style)))
		t.setCell(name, "B"+row, column, settingText(t.network, column.Name))
		t.addRule(name, "B"+row, column, true)
	}
}

func (t template) writeAssumptions() {
	const name = assumptionsSheet
	assumptions := t.network.Assumptions
	columns := []model.Column{
		{Name: "Table"}, {Name: "Where"},
		{Name: "Assumption", Required: true, Help: "What an import took for granted or left unread, and could change the total."},
		{Name: "Confirmed", Kind: model.FlagKind, Help: "Type yes once you have checked it."},
	}
	widths := []float64{12, 36, 100, 12}
	for i, width := range widths {
		letters := sheet.Letters(i)
		t.Note(t.File.SetColWidth(name, letters, letters, width))
		t.setHeader(name, letters+"1", columns[i])
	}
	for row, assumption := range assumptions {
		confirmed, height := "", 0.0
		if assumption.Confirmed {
			confirmed = "yes"
		}
		for i, text := range []string{string(assumption.Table), assumption.Where, assumption.Message, confirmed} {
			cell := sheet.Letters(i) + strconv.Itoa(row+2)
			t.Note(t.File.SetCellStyle(name, cell, cell, t.StyleID(sheet.TextCell(text, sheet.Style{Wrap: true, Top: true}).Style)))
			t.setCell(name, cell, columns[i], text)
			height = max(height, sheet.HeightOf(text, widths[i]))
		}
		t.Note(t.File.SetRowHeight(name, row+2, height))
	}
	t.addRule(name, "D2:D"+strconv.Itoa(len(assumptions)+1), columns[3], false)
	t.Freeze(name, 1, 0)
	t.SetSize(name, len(assumptions)+1, len(columns))
	t.SetPage(name, sheet.Page{Landscape: true, FirstRepeated: 1, LastRepeated: 1})
}

// entryStyle keeps Excel from turning a typed name such as 007 or MAR-1 into a number or a date.
func entryStyle(column model.Column) sheet.Style {
	if column.Kind.Numeric() {
		return sheet.Style{}
	}
	return sheet.Style{Format: sheet.TextFormat}
}

func (t template) setHeader(name, cell string, column model.Column) {
	style := sheet.Style{Color: sheet.Navy, Fill: sheet.Mist, Italic: column.Extra, Below: sheet.Navy}
	if column.Required {
		style = sheet.Style{Bold: true, Color: sheet.White, Fill: sheet.Navy}
	}
	style.Format = sheet.TextFormat
	t.Note(t.File.SetCellStr(name, cell, escaped(column.Name)))
	t.Note(t.File.SetCellStyle(name, cell, cell, t.StyleID(style)))
	t.Note(t.File.SetRowHeight(name, 1, 22))
	if column.Help != "" {
		help := excelize.NewDataValidation(true)
		help.Sqref = cell
		help.SetInput(column.Name, column.Help)
		t.Note(t.File.AddDataValidation(name, help))
	}
}

func (t template) setCell(name, cell string, column model.Column, text string) {
	switch {
	case text == "":
	case column.Kind.Numeric():
		t.Note(t.File.SetCellDefault(name, cell, text))
	case sheet.TooLong(text):
		t.Note(fmt.Errorf("%s!%s would hold more than the %d characters that a cell can. Shorten it, or save a .trunkline project",
			name, cell, excelize.TotalCellChars))
	default:
		t.Note(t.File.SetCellStr(name, cell, escaped(text)))
	}
}

// needsEscape finds what XML cannot hold, and text that a reader would take for an escape.
var needsEscape = regexp.MustCompile(`[\x00-\x08\x0B\x0C\x0E-\x1F]|_x[0-9A-Fa-f]{4}`)

// escaped writes those as _xHHHH_, which SetCellStr leaves undone.
func escaped(text string) string {
	return needsEscape.ReplaceAllStringFunc(text, func(found string) string { return fmt.Sprintf("_x%04X_%s", found[0], found[1:]) })
}

// addRule gives cells a list to pick from, or a check that they hold numbers.
func (t template) addRule(name, cells string, column model.Column, showHelp bool) {
	rule := excelize.NewDataValidation(true)
	rule.Sqref = cells
	if showHelp {
		rule.SetInput(column.Name, column.Help)
	}
	switch {
	case column.Kind == model.SiteKind: // no error, since the Sites sheet may be left empty
		rule.SetSqrefDropList(sheet.Qualify(string(model.SitesTable), "$A$2:$A$"+strconv.Itoa(len(t.network.Sites)+1000)))
	case column.Kind == model.ChoiceKind:
		t.Note(rule.SetDropList(column.Choices))
		rule.SetError(excelize.DataValidationErrorStyleStop, column.Name, "Pick from the list, or leave the cell blank.")
	case column.Kind == model.FlagKind:
		t.Note(rule.SetDropList([]string{"yes", "no"}))
		rule.SetError(excelize.DataValidationErrorStyleStop, column.Name, "Pick yes or no, or leave the cell blank.")
	case column.Kind == model.MoneyKind:
		t.Note(rule.SetRange(0, 0, excelize.DataValidationTypeDecimal, excelize.DataValidationOperatorGreaterThanOrEqual))
		rule.SetError(excelize.DataValidationErrorStyleWarning, column.Name, "This should be a number, 0 or more.")
	case !showHelp:
		return
	}
	t.Note(t.File.AddDataValidation(name, rule))
}
