package cells

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// Number reads a cell in the network's own unit for its field.
func (c *Column) Number(row int) (model.Optional, error) {
	cell := c.t.At(row, c.Index)
	if schema.IsCoordinate(c.Field.Name) {
		return c.degrees(cell)
	}
	if rates, both := values.TwoRates(cell.Text); both && c.dimension == values.Rate && cell.Kind == grid.Text {
		return c.largerRate(rates, row)
	}
	if c.Field.Name == heading.Reach {
		if band, ok := c.Band(row); ok {
			return UpperEnd(band), nil
		}
	}
	return c.number(cell, row)
}

func (c *Column) number(cell grid.Cell, row int) (model.Optional, error) {
	value, unit, err := c.quantity(cell, row)
	if err != nil || !value.Filled {
		return value, err
	}
	factor := 1.0
	switch {
	case c.Field.Kind == model.CapacityKind:
		factor, err = c.RateFactor(unit)
		if unit.Gbps == 0 {
			c.largestBare = max(c.largestBare, value.Value)
		} else {
			c.context.largestStated = max(c.context.largestStated, value.Value*factor)
		}
	case c.Field.Kind == model.LengthKind:
		factor, c.Bare = cmp.Or(unit.Km, 1), c.Bare || unit.Km == 0
	case c.dimension == values.Distance: // X and Y stay in their own unit, of which the settings hold the scale
		if unit.Km != c.unit.Km {
			err = fmt.Errorf("%s is a plain number. Remove the unit, or put it in the header", c.Field.Name)
		}
	case slices.Contains(yearlyShares, c.Field.Name):
		factor, err = c.yearlyShare(value.Value, unit)
		unit.Times = 0
	default:
		factor, err = plainFactor(c.Field, unit)
		unit.Times = 0
	}
	return model.Some(values.Scale(value.Value, factor*cmp.Or(unit.Times, 1))), err
}

func (c *Column) largerRate(rates [2]string, row int) (model.Optional, error) {
	down, downErr := c.number(grid.Cell{Text: rates[0]}, row)
	up, upErr := c.number(grid.Cell{Text: rates[1]}, row)
	c.t.Columns[c.Index].Questioned = true
	c.log.OfColumn(model.Warning, c.Index, "%q has cells with two rates, such as down/up, and each is read as the larger. If the directions should count apart, list each as a one-way demand.", c.Header)
	return model.Some(max(down.Value, up.Value)), cmp.Or(downErr, upErr)
}

// Band reads a cell that is a range of distances.
func (c *Column) Band(row int) (values.Band, bool) {
	cell := c.t.At(row, c.Index)
	if cell.Kind != grid.Text || values.LooksNumeric(cell.Text) {
		return values.Band{}, false
	}
	if band, ok := values.ParseBand(cell.Text, cmp.Or(c.unit.Km, 1)); ok {
		return band, true
	}
	band, _, ok := values.CutBand(cell.Text, true)
	return band, ok
}

// UpperEnd returns a band's end as a reach, which is blank where it is open.
func UpperEnd(band values.Band) model.Optional {
	if math.IsInf(band.High, 1) {
		return model.Optional{}
	}
	return model.Some(band.High)
}

var yearlyShares = []string{heading.Growth, heading.DiscountRate, heading.PriceErosion}

// yearlyShare returns the factor for a rate that must be one for each year.
func (c *Column) yearlyShare(value float64, unit values.Unit) (float64, error) {
	if unit.Months != 0 && unit.Months != 12 {
		return 0, fmt.Errorf("%s is a share for each year, and this one is for another period. Convert it", c.Field.Name)
	}
	// The network's validation doubts those from 3 on.
	if unit.Times == 0 && value >= 1 && value < 3 && c.Field.Name == heading.Growth && !c.t.Verbatim {
		c.log.OfColumn(model.Warning, c.Index, "a growth of %s is read as %s%% more each year. If it is a factor or a percentage, write it like 30%%.", values.Format(value), values.Format(values.Scale(value, 100)))
	}
	unit.Months = 0
	return plainFactor(c.Field, unit)
}

func plainFactor(field model.Column, unit values.Unit) (float64, error) {
	switch {
	case unit == values.Unit{}:
		return 1, nil
	case unit.Months != 0 && field.Name == heading.Years:
		return unit.Months / 12, nil
	case unit.Times != 0 && field.Name != heading.Term && field.Name != heading.MaxHops:
		return unit.Times, nil
	case unit.Months != 0 && field.Name == heading.Term:
		return unit.Months, nil
	default:
		return 0, fmt.Errorf("%s is a plain number. Remove the unit", field.Name)
	}
}

var unlimitedWords = values.Set("unlimited, no limit, any, inf, infinite, infinity, ∞, unbegrenzt, illimité, ilimitado")

var unitExamples = map[values.Dimension]string{
	values.Plain: "1.5", values.Rate: "2.5, 100 Mbit/s or STM-16", values.Distance: "12.5, 800 m or 7 miles", values.Money: "1250.50",
}

// Quantity reads a number, and the unit that its cell, its row and its header give it, in that order.
func (c *Column) Quantity(row int) (model.Optional, values.Unit, error) {
	return c.quantity(c.t.At(row, c.Index), row)
}

func (c *Column) quantity(cell grid.Cell, row int) (model.Optional, values.Unit, error) {
	value, unit, err := c.ownQuantity(cell, row)
	if err != nil || !value.Filled {
		return value, unit, err
	}
	stated, err := c.rowUnit(row)
	return value, unit.Over(stated).Over(c.unit), err
}

// ownQuantity reads a cell alone.
func (c *Column) ownQuantity(cell grid.Cell, row int) (model.Optional, values.Unit, error) {
	var blank model.Optional
	switch cell.Kind {
	case grid.Error:
		return blank, values.Unit{}, errorCell(cell)
	case grid.Date:
		return blank, values.Unit{}, fmt.Errorf("the cell holds a date (%s), which a spreadsheet may have made of what was typed. Format it as a number, and type it again", cell.Text)
	case grid.Text, grid.Number:
	}
	if value, ok := values.Unmistakable(cell.Text); ok {
		return model.Some(value), values.Unit{}, nil
	}
	figure, ok := values.Cut(cell.Text)
	if !ok || figure.Unit != "" {
		if c.saysNothing(cell) {
			return blank, values.Unit{}, nil
		}
		if rate, named := c.namedRate(cell.Text); named {
			return model.Some(rate), values.Unit{Gbps: 1, Times: 1}, nil
		}
	}
	unit, unitOK := c.parseUnit(figure.Unit)
	if strings.ContainsAny(figure.Unit, "123456789") && unit.Times != 0 {
		unitOK = false // a factor belongs in the header: "4x10" may be four circuits, or a slip
	}
	value, err := c.value(figure, cell, row)
	if !ok || !unitOK || err != nil {
		return blank, unit, fmt.Errorf("%q is not a number for %s. Write it like %s", values.Shorten(values.Clean(cell.Text), 40), c.Field.Name, unitExamples[c.dimension])
	}
	if c.dimension != values.Money && (unit.Gbps != 0 || unit.Km != 0) {
		unit.Times = cmp.Or(unit.Times, 1) // "40 Gbps" is whole, whatever factor heads its column
	}
	return model.Some(value), unit, nil
}

func (c *Column) saysNothing(cell grid.Cell) bool {
	if cell.Blank() {
		return true
	}
	limit := strings.HasPrefix(c.Field.Name, "Max") || c.Field.Name == heading.Reach
	if !values.IsPlaceholder(cell.Text) && (!limit || !unlimitedWords[values.Fold(cell.Text)]) {
		return false
	}
	switch text := values.Clean(cell.Text); {
	case c.Field.Name == schema.Figure:
	case c.Field.Kind == model.MoneyKind && len(values.Words(text)) > 0 && values.Fold(text) != "none" && values.Fold(text) != "nil":
		c.log.OfColumn(model.Warning, c.Index, "%q under %q is read as nothing to pay. If it means unknown or not on offer, fill in the sum or delete the row.", text, c.Header)
	default:
		c.log.OfColumn(model.Note, c.Index, "%q is read as a blank cell.", text)
	}
	return true
}

func (c *Column) namedRate(text string) (float64, bool) {
	if c.dimension != values.Rate {
		return 0, false
	}
	rate, named := values.NamedRate(text)
	if named && c.context.named < 5 {
		c.context.named++
		c.log.OfColumn(model.Note, c.Index, "%q is read as %s Gbit/s.", values.Clean(text), values.Format(rate))
	}
	return rate, named
}

func (c *Column) parseUnit(text string) (values.Unit, bool) {
	if text == "" {
		return values.Unit{}, true
	}
	found, seen := c.parsed[text]
	if !seen {
		found.unit, found.ok = values.ParseUnit(text, c.dimension)
		if !found.ok && c.context.isOwn(text) {
			found = parsedUnit{ok: true}
		}
		if c.parsed == nil {
			c.parsed = map[string]parsedUnit{}
		}
		c.parsed[text] = found
	}
	return found.unit, found.ok
}

// rowUnit returns what the row's columns of units say.
func (c *Column) rowUnit(row int) (unit values.Unit, err error) {
	for _, at := range c.unitColumns {
		text := values.Clean(c.t.At(row, at).Text)
		stated, ok := c.parseUnit(text)
		if c.t.Columns[at].Field == schema.PriceUnit {
			stated, ok = c.priceUnit(text, at)
		}
		if !ok {
			return unit, fmt.Errorf("its unit %q, in column %s, is not known for %s. Correct it, or write the unit in the cell", values.Shorten(text, 40), grid.ColumnName(at), c.Field.Name)
		}
		unit = unit.Over(stated)
	}
	return unit, nil
}
