package tabular

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"trunkline/app/internal/stamp"
	"trunkline/app/internal/wording"
)

// A sheet has a title, a subtitle and a header above its rows.
const headerRow = 3

// widest is the most letters that a column holds before its words wrap.
const widest = 48

// Chart plots one column of a workbook's first table against another, below its rows.
type Chart struct {
	Across, Up int
}

// book is a workbook in the making, and its first error.
type book struct {
	file *excelize.File
	err  error
}

func (b *book) note(err error) {
	if b.err == nil {
		b.err = err
	}
}

// WriteWorkbook writes each table to a sheet of its name. The chart may be nil.
func WriteWorkbook(w io.Writer, kind stamp.Workbook, title string, tables []*Table, chart *Chart) error {
	b := &book{file: excelize.NewFile()}
	defer b.file.Close()
	b.note(b.file.SetDocProps(&excelize.DocProperties{Title: title, Creator: "Trunkline", Identifier: stamp.Placeholder}))
	b.note(b.file.SetSheetName("Sheet1", tables[0].Name))
	for _, table := range tables {
		_, err := b.file.NewSheet(table.Name)
		b.note(err)
		b.addTable(table, title)
	}
	if chart != nil {
		b.addChart(tables[0], *chart)
	}
	if b.err != nil {
		return b.err
	}
	packed, err := b.file.WriteToBuffer()
	if err != nil {
		return err
	}
	return kind.Write(w, packed.Bytes())
}

func (b *book) style(style excelize.Style) int {
	font := *cmp.Or(style.Font, &excelize.Font{})
	font.Family, font.Size = "Calibri", cmp.Or(font.Size, 11)
	style.Font = &font
	id, err := b.file.NewStyle(&style)
	b.note(err)
	return id
}

func (b *book) letters(column int) string {
	name, err := excelize.ColumnNumberToName(column + 1)
	b.note(err)
	return name
}

func (b *book) put(sheet string, column, row int, cell Cell, style int) {
	at := fmt.Sprint(b.letters(column), row)
	if cell.Number.Filled {
		b.note(b.file.SetCellFloat(sheet, at, cell.Number.Value, -1, 64))
	} else if cell.Text != "" {
		b.note(b.file.SetCellStr(sheet, at, cell.Text))
	}
	b.note(b.file.SetCellStyle(sheet, at, at, style))
}

func (b *book) addTable(t *Table, title string) {
	b.put(t.Name, 0, 1, Cell{Text: title + ": " + t.Name}, b.style(excelize.Style{Font: &excelize.Font{Bold: true, Size: 15}}))
	b.put(t.Name, 0, 2, Cell{Text: t.Subtitle}, b.style(excelize.Style{Font: &excelize.Font{Color: "566274"}}))
	for i := range t.Columns {
		b.addColumn(t, i)
	}
	for row := range t.Rows { // viewers do not fit a row to its wrapped text when they open a file
		const lineHeight, tallest = 15, 400
		lines := 1
		for i := range t.Columns {
			lines = max(lines, 1+utf8.RuneCountInString(t.Columns[i].Cells[row].Text)/(widest+1))
		}
		if lines > 1 {
			b.note(b.file.SetRowHeight(t.Name, headerRow+1+row, float64(min(tallest, lineHeight*lines))))
		}
	}
	b.note(b.file.SetPanes(t.Name, &excelize.Panes{Freeze: true, YSplit: headerRow, TopLeftCell: fmt.Sprint("A", headerRow+1), ActivePane: "bottomLeft"}))
	b.note(b.file.SetSheetDimension(t.Name, fmt.Sprint("A1:", b.letters(len(t.Columns)-1), headerRow+t.Rows)))
	b.note(b.file.SetPageLayout(t.Name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	b.note(b.file.SetSheetProps(t.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
}

func (b *book) addColumn(t *Table, index int) {
	column, align := &t.Columns[index], &excelize.Alignment{Horizontal: "right", Vertical: "top"}
	if column.Kind == Words {
		align = &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true, Indent: min(index, 1)}
	}
	b.put(t.Name, index, headerRow, Cell{Text: column.Title}, b.style(excelize.Style{
		Font: &excelize.Font{Bold: true, Color: "FFFFFF"}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"1F3A5F"}}, Alignment: align,
	}))
	style := excelize.Style{Alignment: align, CustomNumFmt: new(column.numberFormat())}
	id, width := b.style(style), utf8.RuneCountInString(column.Title)
	for row, cell := range column.Cells {
		if row == t.Rows-t.Totals {
			style.Font = &excelize.Font{Bold: true}
			id = b.style(style)
		}
		b.put(t.Name, index, headerRow+1+row, cell, id)
		width = max(width, utf8.RuneCountInString(column.Text(row)))
	}
	b.note(b.file.SetColWidth(t.Name, b.letters(index), b.letters(index), float64(min(widest, width)+4)))
}

func (c *Column) numberFormat() string {
	format := map[Kind]string{Words: "General", Exact: "General", Quantity: "#,##0", Money: "#,##0.00", Share: "0.0%", Code: "0"}[c.Kind]
	if c.Kind == Quantity {
		decimals := 0
		for _, cell := range c.Cells {
			decimals = max(decimals, wording.Decimals(cell.Number.Value, 0, 3))
		}
		format = "#,##" + fmt.Sprintf("%.*f", decimals, 0.0)
	}
	if c.Signed {
		return "+" + format + ";-" + format + ";" + format
	}
	return format
}

func (b *book) addChart(t *Table, chart Chart) {
	cells := func(column int) string {
		return fmt.Sprintf("'%s'!$%s$%d:$%[2]s$%[4]d", t.Name, b.letters(column), headerRow+1, headerRow+t.Rows)
	}
	axis := func(column int) excelize.ChartAxis {
		return excelize.ChartAxis{
			NumFmt:         excelize.ChartNumFmt{CustomNumFmt: strings.TrimSuffix(t.Columns[column].numberFormat(), ".00")},
			MajorGridLines: column == chart.Up, Font: excelize.Font{Color: "000000"},
			Title: excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: t.Columns[column].Title}}},
		}
	}
	b.note(b.file.AddChart(t.Name, fmt.Sprint("A", headerRow+t.Rows+3), &excelize.Chart{
		Type: excelize.Line, Dimension: excelize.ChartDimension{Width: 720, Height: 360}, Legend: excelize.ChartLegend{Position: "none"}, VaryColors: new(false),
		XAxis: axis(chart.Across), YAxis: axis(chart.Up),
		Series: []excelize.ChartSeries{{
			Name: fmt.Sprintf("'%s'!$%s$%d", t.Name, b.letters(chart.Up), headerRow), Categories: cells(chart.Across), Values: cells(chart.Up),
			Marker: excelize.ChartMarker{Symbol: "circle", Size: 6},
		}},
	}))
}
