package cells

import (
	"fmt"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// forecast reads a figure for each year, with ";" between them, as the row's demand is read.
func (c *Column) forecast(row int) (string, error) {
	if c.figures == nil {
		unit := c.t.Columns[c.Index].Unit
		if demand := c.t.ColumnOf(heading.Demand); unit == "" && demand >= 0 {
			unit = c.t.Columns[demand].Unit
		}
		c.figures = c.context.Column(c.t, c.Index, model.Column{Name: heading.Forecast, Kind: model.CapacityKind}, unit)
	}
	cell := c.t.At(row, c.Index)
	if values.IsPlaceholder(cell.Text) {
		return "", nil
	}
	figures := c.figures
	if unit := c.unitOfDemand(row); unit.Gbps != 0 {
		header := figures.unit
		figures.unit = unit
		defer func() { figures.unit = header }()
	}
	texts := strings.Split(strings.TrimRight(values.Clean(cell.Text), "; "), ";")
	for i, text := range texts {
		one := grid.Cell{Text: strings.TrimSpace(text), Kind: cell.Kind}
		if strings.HasPrefix(one.Text, "+") {
			return "", fmt.Errorf("%q looks like a rise. Give all the traffic of each year, and not what it adds", values.Shorten(one.Text, 40))
		}
		if c.t.Verbatim && cell.Kind == grid.Text && !strings.Contains(text, ",") {
			one.Kind = grid.Number // a template's points are decimal
		}
		figure, err := figures.number(one, row)
		if err != nil || !figure.Filled {
			return "", fmt.Errorf("%q is not a number for each year. Write it like 12; 15.5; 20", values.Shorten(values.Clean(cell.Text), 40))
		}
		texts[i] = figure.String()
	}
	if len(texts) == 1 {
		c.doubtLoneFigure(row, texts[0])
	}
	return strings.Join(texts, "; "), nil
}

var markInFigure = lazy.Compile(`\d([, ])\d`)

// doubtLoneFigure warns where "12,15" or "120 150" may be two years, unless the row's Demand has the same mark.
func (c *Column) doubtLoneFigure(row int, read string) {
	text := values.Clean(c.t.At(row, c.Index).Text)
	match, demand := markInFigure.FindStringSubmatch(text), c.t.ColumnOf(heading.Demand)
	if match == nil || c.doubted {
		return
	}
	if demand >= 0 {
		if same := markInFigure.FindStringSubmatch(values.Clean(c.t.At(row, demand).Text)); same != nil && same[1] == match[1] {
			return
		}
	}
	c.doubted = true
	c.log.At(model.Warning, c.t.Where(row, c.Index), `%q is read as one figure, %s, for year 2. If such cells list several years, put ";" between them.`, text, read)
}

// unitOfDemand returns the unit that a row's Demand states in its own cell, unless the forecast's header has one.
func (c *Column) unitOfDemand(row int) values.Unit {
	demand := c.t.ColumnOf(heading.Demand)
	if demand < 0 || c.t.Columns[c.Index].Unit != "" {
		return values.Unit{}
	}
	figure, _ := values.Cut(c.t.At(row, demand).Text)
	unit, _ := c.figures.parseUnit(figure.Unit)
	return unit
}
