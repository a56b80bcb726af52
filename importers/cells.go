package importers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// readCell fills one cell of the network's row at from a cell of the table's row.
func (r *rowReader) readCell(c *column, cell grid.Cell, row, at int) error {
	field, text := c.field.Name, cell.Text
	var err error
	switch kind := c.field.Kind; {
	case c.field.Extra:
		if !r.t.Verbatim {
			text = strings.TrimSpace(text)
		}
	case cell.Kind == grid.Error:
		return errorCell(cell)
	case cell.Blank():
		return nil
	case kind == model.MoneyKind:
		return r.readMoney(c, cell, row, at)
	case kind.Numeric():
		var number model.Optional
		if number, err = r.number(c, cell, row); field == layout.Demand && r.t.combining != "" {
			number = r.t.combine(r.network.Demands[at].Amount, number)
		}
		text = number.String()
	case kind == model.ChoiceKind || kind == model.FlagKind:
		var assumed bool
		if text, assumed = choiceUnder(c.header, c.field, text); assumed {
			r.once(model.Note, r.t.headerPlace(c.index), "%q is read as %s %s.", values.Clean(cell.Text), text, strings.ToLower(field))
		}
	case r.t.Verbatim:
	case kind == model.ListKind:
		if text = values.Clean(text); values.IsPlaceholder(text) {
			return nil
		}
		if !strings.EqualFold(c.header, field) && !strings.Contains(text, ";") {
			text = strings.NewReplacer(",", ";", "|", ";").Replace(text)
		}
	default:
		text = values.Clean(text)
	}
	if err != nil {
		return err
	}
	return r.network.SetCell(r.target, at, field, text)
}

func errorCell(cell grid.Cell) error {
	return fmt.Errorf("the cell holds %s, not a value. Correct or recalculate it in the spreadsheet, and save again", strings.TrimSpace(cell.Text))
}

var (
	yesWords    = values.Set("yes, y, true, 1, x, on, ja, j, wahr, oui, o, vrai, si, s, verdadero")
	noWords     = values.Set("no, n, false, 0, off, nein, falsch, non, faux, falso")
	choiceWords = map[string]map[string]bool{
		string(model.TwoWay): values.Set("two way, twoway, 2 way, both, both ways, bidirectional, bi directional, bidir, bi, duplex, full duplex, symmetric, symmetrical, " +
			"bidirektional, beidseitig, bidirectionnel, bidireccional"),
		string(model.OneWay): values.Set("one way, oneway, 1 way, unidirectional, uni directional, unidir, uni, simplex, directed, " +
			"unidirektional, einseitig, unidirectionnel, sens unique, unidireccional"),
		string(model.NoProtection): values.Set("none, unprotected, 1 0, no, n, false, 0, kein, keine, keiner, nein, ungeschutzt, aucun, aucune, non, non protege, ninguna, ninguno, sin proteccion"),
		string(model.LinkProtection): values.Set("link, links, link disjoint, link diverse, link protection, edge, edge disjoint, srlg, 1 1 link, link 1 1, " +
			"strecke, kante, lien, liaison, enlace"),
		string(model.SiteProtection): values.Set("site, sites, node, site disjoint, node disjoint, node diverse, site protection, node protection, 1 1 node, 1 1 site, node 1 1, " +
			"knoten, standort, noeud, nœud, nodo, sitio"),
	}
	protectedWords = values.Set("1 1, protected, diverse, redundant, dedicated, sncp, geschutzt, protege, protegido")
)

// choiceUnder is choiceOf for a column that may be headed by one of the directions, and hold yes or no.
func choiceUnder(header string, field model.Column, text string) (word string, assumed bool) {
	if field.Name != "Direction" || header == field.Name {
		return choiceOf(field, text)
	}
	headed, _ := choiceOf(field, header)
	switch at, phrase := slices.Index(field.Choices, headed), values.Phrase(text); {
	case at >= 0 && yesWords[phrase]:
		return headed, false
	case at >= 0 && noWords[phrase]:
		return field.Choices[1-at], false
	default:
		return choiceOf(field, text)
	}
}

// choiceOf returns the template's word for a choice or a flag, or else the text itself.
// assumed reports that the text left part of the choice unsaid.
func choiceOf(field model.Column, text string) (word string, assumed bool) {
	phrase := values.Phrase(text)
	for _, choice := range field.Choices {
		if choiceWords[choice][phrase] {
			return choice, false
		}
	}
	switch flag := field.Kind == model.FlagKind; {
	case flag && (yesWords[phrase] || phrase == values.Phrase(field.Name) || strings.ContainsAny(text, "✓✔")):
		return "yes", false
	case flag && noWords[phrase], values.IsPlaceholder(text):
		return "", false
	case slices.Contains(field.Choices, string(model.LinkProtection)) && (yesWords[phrase] || protectedWords[phrase]):
		return string(model.LinkProtection), true
	case slices.Contains(field.Choices, string(model.NoProtection)) && noWords[phrase]:
		return string(model.NoProtection), false
	default:
		return values.Clean(text), false
	}
}

var unlimitedWords = values.Set("unlimited, no limit, any, inf, infinite, infinity, ∞, unbegrenzt, illimité, ilimitado")

// number reads a cell in the network's own unit for its field.
func (r *rowReader) number(c *column, cell grid.Cell, row int) (model.Optional, error) {
	if c.field.Name == layout.Latitude || c.field.Name == layout.Longitude {
		return degrees(cell)
	}
	value, unit, err := r.quantity(c, cell, row)
	if err != nil || !value.Filled {
		return value, err
	}
	var factor float64
	switch c.field.Kind {
	case model.CapacityKind:
		factor, err = r.rateFactor(c, unit)
	case model.LengthKind:
		if factor = unit.Km; factor == 0 {
			factor, c.bare = 1, true
		}
	default:
		factor, err = plainFactor(c.field, unit)
		unit.Times = 0
	}
	return model.Some(values.Scale(value.Value, factor*cmp.Or(unit.Times, 1))), err
}

func plainFactor(field model.Column, unit values.Unit) (float64, error) {
	switch {
	case unit == values.Unit{}:
		return 1, nil
	case unit.Times != 0 && field.Name != "Term" && field.Name != "Max hops":
		return unit.Times, nil
	case unit.Months != 0 && field.Name == "Term":
		return unit.Months, nil
	default:
		return 0, fmt.Errorf("%s is a plain number. Remove the unit", field.Name)
	}
}

func degrees(cell grid.Cell) (model.Optional, error) {
	value, ok := values.Degrees(cell.Text)
	switch {
	case cell.Blank() || values.IsPlaceholder(cell.Text):
		return model.Optional{}, nil
	case !ok || cell.Kind == grid.Date:
		return model.Optional{}, fmt.Errorf(`%q is not a coordinate. Write it like 48.137 or 48°08'13"N, with N, S, E or W`, shorten(cell.Text, 40))
	default:
		return model.Some(value), nil
	}
}

var pieceWords = values.Set("item, port, card, link, set, pair, kit, lot, pce, st, u, ud, one off, per item, per port, per link, per circuit")

var unitExamples = map[values.Dimension]string{
	values.Plain: "1.5", values.Rate: "2.5, 100 Mbit/s or STM-16", values.Distance: "12.5, 800 m or 7 miles", values.Money: "1250.50",
}

// quantity reads a number, and the unit that its cell, its row and its header give it, in that order.
func (r *rowReader) quantity(c *column, cell grid.Cell, row int) (model.Optional, values.Unit, error) {
	var blank model.Optional
	dimension := layout.DimensionOf(c.field.Kind)
	switch cell.Kind {
	case grid.Error:
		return blank, c.unit, errorCell(cell)
	case grid.Date:
		return blank, c.unit, fmt.Errorf("the cell holds a date (%s), which a spreadsheet may have made of what was typed. Format it as a number, and type it again", cell.Text)
	case grid.Text, grid.Number:
	}
	figure, ok := values.Cut(cell.Text)
	if !ok || figure.Unit != "" {
		limit := strings.HasPrefix(c.field.Name, "Max") || c.field.Name == "Reach"
		if cell.Blank() || values.IsPlaceholder(cell.Text) || limit && unlimitedWords[values.Fold(cell.Text)] {
			r.noteBlank(c, cell)
			return blank, c.unit, nil
		}
		if rate, named := values.NamedRate(cell.Text); named && dimension == values.Rate {
			if r.units.named++; r.units.named <= 5 {
				r.once(model.Note, r.t.headerPlace(c.index), "%q is read as %s Gbit/s.", values.Clean(cell.Text), values.Format(rate))
			}
			return model.Some(rate), values.Unit{Gbps: 1}, nil
		}
	}
	unit, unitOK := values.ParseUnit(figure.Unit, dimension)
	if !unitOK && r.units.isOwn(figure.Unit, r.network.Settings) {
		unit, unitOK = values.Unit{}, true
	}
	if strings.ContainsAny(figure.Unit, "123456789") && unit.Times != 0 {
		unitOK = false // a factor belongs in the header: "4x10" may be four circuits, or a slip
	}
	value, err := r.value(c, figure, cell, row)
	if !ok || !unitOK || err != nil {
		return blank, unit, fmt.Errorf("%q is not a number for %s. Write it like %s", shorten(values.Clean(cell.Text), 40), c.field.Name, unitExamples[dimension])
	}
	if dimension != values.Money && (unit.Gbps != 0 || unit.Km != 0) {
		unit.Times = cmp.Or(unit.Times, 1) // "40 Gbps" is whole, whatever factor heads its column
	}
	for _, at := range c.unitColumns {
		text := values.Clean(r.t.At(row, at).Text)
		stated, ok := values.ParseUnit(text, dimension)
		if r.t.Columns[at].Field == layout.PriceUnit {
			stated, ok = values.ParseUnit("per "+text, dimension) // here "m" is a metre, not a million
			ok = ok || pieceWords[values.Phrase(text)]
		}
		if !ok && !r.units.isOwn(text, r.network.Settings) {
			return blank, unit, fmt.Errorf("its unit %q, in column %s, is not known for %s. Correct it, or write the unit in the cell", shorten(text, 40), grid.ColumnName(at), c.field.Name)
		}
		unit = unit.Over(stated)
	}
	return model.Some(value), unit.Over(c.unit), nil
}

func (r *rowReader) noteBlank(c *column, cell grid.Cell) {
	if !cell.Blank() && c.field.Name != layout.Figure {
		r.once(model.Note, r.t.headerPlace(c.index), "%q is read as a blank cell.", values.Clean(cell.Text))
	}
}

// lengthCost is a link's cost per km, which waits for its length.
type lengthCost struct {
	column  *column
	row, at int
	field   string
	amount  float64
}

var costsByLength = map[string]string{layout.CostPerKm: "Fixed cost", layout.MonthlyCostPerKm: "Monthly cost"}

// readMoney puts a sum where its unit says that it belongs: "12 €/km" in a column of prices is a price per km.
func (r *rowReader) readMoney(c *column, cell grid.Cell, row, at int) error {
	value, unit, err := r.quantity(c, cell, row)
	if err != nil || !value.Filled {
		return err
	}
	field := r.t.Role.MoneyField(c.field.Name, unit)
	if field == "" {
		return fmt.Errorf("a sum %s has no place among %s. Work it out for one of the template's price columns", unit.Name(values.Money), r.t.Role)
	}
	amount, err := r.money(c, value.Value, unit)
	if err != nil {
		return err
	}
	if target := costsByLength[field]; target != "" {
		r.perKm = append(r.perKm, lengthCost{c, row, at, target, amount})
	} else {
		r.addMoney(at, field, amount)
	}
	return nil
}

func (r *rowReader) addMoney(at int, field string, amount float64) {
	if earlier, ok := values.Cut(r.network.Cell(r.target, at, field)); ok {
		value, _ := earlier.Value(values.Point)
		amount += value
	}
	r.set(at, field, values.Format(amount))
}
