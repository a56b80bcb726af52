package sheet

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// Chart is a column chart of some rows of its own sheet, whose labels are in column A and whose header is the row above.
type Chart struct {
	Description string
	Series      string // the header of the values
	Labels      []string
	Values      []float64
	// FirstRow, counted from 1, and Column, counted from 0, say where the values are.
	FirstRow, Column int
	// The chart covers so many rows and columns, from column A of row At.
	At, Rows, Columns int
}

// AddChart draws a chart. It must come before the sheet's grid.
func (b *Book) AddChart(sheet string, chart *Chart) {
	// excelize finds the last cell by the sizes of a first sheet that is still empty.
	const columnPixels, rowPixels = 64, 18
	cells := func(column int) string {
		return Qualify(sheet, fmt.Sprintf("$%s$%d:$%[1]s$%[3]d", Letters(column), chart.FirstRow, chart.FirstRow+len(chart.Values)-1))
	}
	font := excelize.Font{Family: "Calibri", Size: 10, Color: Grey}
	b.Note(b.File.AddChart(sheet, "A"+strconv.Itoa(chart.At), &excelize.Chart{
		Type: excelize.Col,
		Series: []excelize.ChartSeries{{
			Name: Qualify(sheet, fmt.Sprintf("$%s$%d", Letters(chart.Column), chart.FirstRow-1)), Categories: cells(0), Values: cells(chart.Column),
			Fill: Solid(Navy), DataLabel: excelize.ChartDataLabel{Font: font}, DataLabelPosition: excelize.ChartDataLabelsPositionOutsideEnd,
		}},
		// With "oneCell", excelize would end the chart in the cell where it begins.
		Format:     excelize.GraphicOptions{AltText: chart.Description, Positioning: "twoCell"},
		Dimension:  excelize.ChartDimension{Width: uint(columnPixels*chart.Columns - 1), Height: uint(rowPixels*chart.Rows - 1)},
		Legend:     excelize.ChartLegend{Position: "none"},
		VaryColors: new(false), GapWidth: new(uint(120)),
		XAxis:    excelize.ChartAxis{Font: font},
		YAxis:    excelize.ChartAxis{None: true, Minimum: new(0.0)},
		PlotArea: excelize.ChartPlotArea{ShowVal: true, NumFmt: excelize.ChartNumFmt{CustomNumFmt: NumberFormat(0)}},
		Border:   excelize.LineOptions{Type: excelize.LineNone},
	}))
	b.charts++
	b.Note(b.storeValues(fmt.Sprintf("xl/charts/chart%d.xml", b.charts), chart))
}

// storeValues puts into a chart's XML what its cells hold, for previews that do not look them up. excelize has no call for that.
func (b *Book) storeValues(part string, chart *Chart) error {
	stored, _ := b.File.Pkg.Load(part)
	content, _ := stored.([]byte)
	numbers := make([]string, len(chart.Values))
	for i, value := range chart.Values {
		numbers[i] = strconv.FormatFloat(value, 'f', -1, 64)
	}
	for _, cache := range []struct{ element, values string }{
		{"tx", "<strCache>" + points(chart.Series) + "</strCache>"},
		{"cat", "<strCache>" + points(chart.Labels...) + "</strCache>"},
		{"val", "<numCache><formatCode>General</formatCode>" + points(numbers...) + "</numCache>"},
	} {
		at := regexp.MustCompile("<" + cache.element + `><\w+Ref><f>[^<]*</f>(.*?)</\w+Ref>`).FindSubmatchIndex(content)
		if at == nil {
			return fmt.Errorf("%s has no element %s to store values in", part, cache.element)
		}
		content = bytes.Join([][]byte{content[:at[2]], []byte(cache.values), content[at[3]:]}, nil)
	}
	b.File.Pkg.Store(part, content)
	return nil
}

func points(values ...string) string {
	var out bytes.Buffer
	fmt.Fprintf(&out, `<ptCount val="%d"/>`, len(values))
	for i, value := range values {
		fmt.Fprintf(&out, `<pt idx="%d"><v>`, i)
		xml.Escape(&out, []byte(value))
		out.WriteString("</v></pt>")
	}
	return out.String()
}
