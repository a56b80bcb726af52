package layout

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

type candidate struct {
	column int
	field  string
	score  int
}

// candidates returns the ways in which columns fit a role's fields, best first. Ends are found apart.
func (t *Table) candidates(role Role) []candidate {
	var found []candidate
	for i := range t.Columns[:min(len(t.Columns), 500)] {
		c := &t.Columns[i]
		for _, field := range role.Fields() {
			if field.Kind == model.SiteKind {
				continue
			}
			score := c.score(role, field)
			if score == 0 && (field.Name == CapacityUnit && c.holdsUnits(values.Rate) || field.Name == LengthUnit && role != Catalog && c.holdsUnits(values.Distance)) {
				score = faint
			}
			if c.Label == "" && score == 0 {
				continue
			}
			if score == 0 && field.Name == Geometry && len(c.sample) > 0 && strings.HasSuffix(c.sample[0], ")") {
				score = faint
			}
			if score > 0 && t.valuesFit(i, role, field, score) {
				if !c.Filled && score < template {
					score = 1
				}
				if field.Name == Name && level(score) == faint && score > 1 && c.Numeric() {
					score-- // a code reads better than a serial number
				}
				found = append(found, candidate{i, field.Name, score})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return found
}

var machineID = regexp.MustCompile(`^\{?[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-`)

// valuesFit checks a header's claim against the cells. The template's own headers are believed, so that bad cells are reported.
func (t *Table) valuesFit(column int, role Role, field model.Column, score int) bool {
	c := &t.Columns[column]
	isUnit := func(dimension values.Dimension) bool {
		return c.share(func(text string) bool {
			unit, ok := values.ParseUnit(values.Clean(text), dimension)
			// A lone "m" is metres.
			return ok && unit != values.Unit{} && (dimension != values.Rate || !strings.HasSuffix(text, "m"))
		}) > 0
	}
	switch field.Name {
	case Geometry:
		return c.share(func(text string) bool {
			if len(text) > 200 {
				return strings.HasSuffix(text, ")") || strings.Count(text, ";") > 2
			}
			geometry, ok := values.ParseGeometry(text)
			return ok && (geometry.Lines != nil) == (role == Links)
		}) > 0.5
	case LengthUnit:
		return isUnit(values.Distance) && (role != Catalog || len(values.Words(c.Label)) > 1) // a price list's plain "Unit" is that of the price
	case CapacityUnit:
		return isUnit(values.Rate)
	case PriceUnit, Currency:
		return isUnit(values.Money) || field.Name == PriceUnit && isUnit(values.Distance)
	case Name:
		if role == Sites {
			return c.Filled || score == template
		}
		return c.Label == Name && t.Origin != grid.Attributes ||
			c.variety() > 0.5 && t.fullness(column) > 0.8 && c.share(machineID.MatchString) == 0 && (level(score) < whole || !c.Numeric() || score == template)
	case Circuits:
		return len(c.sample) == 0 || c.Numeric()
	case Route:
		return t.templateLike() || c.share(func(text string) bool { return strings.Contains(text, ";") }) > 0
	case Demand:
		if score == template && len(c.sample) > 0 && c.share(isQuantity) == 0 {
			return false // it names the demand, and another column has the amount
		}
	}
	switch {
	case score == template || len(c.sample) == 0:
		return true
	case field.Name == Latitude || field.Name == Longitude || strings.HasSuffix(field.Name, "itude"):
		// An O is east or west by language. It is refused later, at its cell.
		return c.share(func(text string) bool { _, ok := values.Degrees(strings.ReplaceAll(text, "O", "E")); return ok }) > 0.3
	case field.Kind == model.MoneyKind && c.NamesCases() && !strings.Contains(c.Label, "/") && !strings.Contains(c.Label, "per") && c.share(isYear) == 1:
		return false // such as "Install year"
	case field.Kind.Numeric():
		return c.share(isQuantity) > 0.5 || level(score) == whole && c.share(isQuantity) > 0
	default:
		return true
	}
}

func isQuantity(text string) bool {
	if values.LooksNumeric(text) {
		return true
	}
	_, named := values.NamedRate(text)
	figure, ok := values.Cut(text)
	return named || ok && len(figure.Unit) < 12 && text[0] >= '0' && text[0] <= '9'
}

// templateLike reports whether the ends are headed as in the template.
func (t *Table) templateLike() bool {
	has := func(label string) bool {
		return slices.ContainsFunc(t.Columns, func(c Column) bool { return strings.EqualFold(c.Label, label) })
	}
	return has(From) && has(To)
}

// FollowsTemplate reports whether the table has the template's name and its required headers, so that other columns are likely the user's own.
func (t *Table) FollowsTemplate() bool {
	for _, field := range t.Role.Table().Columns() {
		if at := t.ColumnOf(field.Name); field.Required && (at < 0 || !strings.EqualFold(t.Columns[at].Label, field.Name)) {
			return false
		}
	}
	return strings.EqualFold(cmp.Or(t.Name, t.stem()), string(t.Role.Table()))
}

// assign gives each field its best column. The ends must be set already.
func (t *Table) assign() {
	won := map[string]int{}
	for _, found := range t.candidates(t.Role) {
		c := &t.Columns[found.column]
		if field, _ := t.Role.Field(found.field); field.Kind == model.MoneyKind && won[found.field] > 0 {
			found.field = cmp.Or(t.Role.MoneyField(found.field, c.sharedMoneyUnit()), found.field)
		}
		switch {
		case c.Field != "":
		case won[found.field] == 0 || Repeats(found.field):
			won[found.field] = found.score
			t.Set(found.column, found.field)
			field, _ := t.Role.Field(found.field)
			c.Doubtful = c.Filled && (field.Kind == model.MoneyKind && (level(found.score) < whole || found.score < template && t.HoldsResults()) && !values.OneSlipApart(values.Fold(c.Label), values.Fold(field.Name)) ||
				found.field == Circuits && !isRate(c.Label))
		case c.Rival == "" && c.Filled:
			c.Rival, c.Tied = found.field, level(found.score) == level(won[found.field]) && won[found.field] < template
		}
	}
	switch t.Role {
	case Sites:
		t.settleSiteName()
	case Links:
		t.settleLinkColumns()
	case Demands:
		t.settleAmount()
	case Catalog:
		if number := t.ColumnOf("Part number"); !t.Has(Item) && number >= 0 {
			t.Set(number, Item)
		} else if text := t.freeColumns(false); !t.Has(Item) && len(text) > 0 {
			t.Set(text[0], Item)
		}
	}
}

// freeColumns returns the filled columns with no field that hold numbers, or those that hold text.
func (t *Table) freeColumns(numeric bool) []int {
	var columns []int
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Field == "" && len(c.sample) > 0 && c.Numeric() == numeric {
			columns = append(columns, i)
		}
	}
	return columns
}

// Figures returns the columns of numbers that have no field and are no identifiers.
func (t *Table) Figures() []int {
	return slices.DeleteFunc(t.freeColumns(true), func(i int) bool {
		c := &t.Columns[i]
		return hasAny(values.Words(c.Label), idWords) || c.Label == "#" || c.Label == "fid" || c.Label == "" && i == 0 && t.HeaderRow >= 0
	})
}

// SaysTraffic reports whether a column of figures for each site is plainly their traffic, and not just a size or a value.
func (t *Table) SaysTraffic(column int) bool {
	unit, words := values.SplitHeader(t.Columns[column].Header, values.Rate)
	switch {
	case hasAny(words, roleHints[Demands]):
		return terms[Demand].score(words) > 0
	case t.Role == SiteTraffic && t.hints(Demands) && len(t.Figures()) == 1:
		return true
	default:
		return t.Origin != grid.Attributes && !hasAny(words, neutralAmounts) && (unit.Gbps > 0 || rateTerm.score(words) > faint)
	}
}

// HoldsResults reports whether the table describes a finished plan, whose costs are no prices.
func (t *Table) HoldsResults() bool {
	has := func(words ...string) bool {
		return slices.ContainsFunc(t.Columns, func(c Column) bool { return slices.Contains(words, values.Fold(c.Label)) })
	}
	return has("load") && has("utilization", "utilisation")
}

func (t *Table) settleSiteName() {
	name := t.ColumnOf(Name)
	if name >= 0 && (t.unique(name) || slices.Contains(values.Words(t.Columns[name].Label), "name") || t.Origin == grid.Attributes) {
		return
	}
	for i, c := range t.Columns {
		if c.Rival == Name && t.unique(i) && !c.Numeric() {
			t.Set(i, Name)
			return
		}
	}
	if name >= 0 || t.Origin == grid.Attributes {
		return
	}
	free := append(t.freeColumns(false), t.freeColumns(true)...)
	if at := slices.IndexFunc(free, t.unique); len(free) > 0 {
		t.Set(free[max(at, 0)], Name)
	}
}

var usedWords = values.Set("used, occupied, belegt, belegte, utilisee, utilizada")

func (t *Table) settleLinkColumns() {
	capacity, _ := Catalog.Field(Capacity)
	for i := range t.Columns {
		c := &t.Columns[i]
		switch words := values.Words(c.Label); {
		case c.Field != "":
		case !t.Has(Length) && c.share(isLength) > 0.8 && (len(words) == 0 || hasAny(words, labelWords) || hasAny(words, neutralAmounts)):
			t.Set(i, Length) // such as the label of a drawn edge
		case c.Rival == "" && !t.Has(Existing) && c.score(Catalog, capacity) > 0 && c.share(isQuantity) > 0.5 && !hasAny(words, usedWords):
			c.Rival = Existing
		}
	}
	if figures := t.Figures(); t.HeaderRow < 0 && len(figures) > 0 {
		t.Set(figures[0], Length)
	}
}

func (t *Table) settleAmount() {
	namesRates := func(c Column) bool { return c.Field == "" && c.share(isRate) > 0.8 }
	if rates := slices.IndexFunc(t.Columns, namesRates); rates >= 0 && !t.Has(Demand) {
		t.Set(rates, Demand) // such as a service's type, "10GE"
	}
	figures := t.Figures()
	counted := slices.ContainsFunc(t.Columns, func(c Column) bool { _, rated := values.RateIn(c.Label); return c.Field == Circuits && rated })
	if count := t.ColumnOf(Circuits); count >= 0 && !counted && !t.Has(Demand) {
		figures = []int{count} // with no rate to multiply, the count is the amount
	}
	if count, amount := t.ColumnOf(Circuits), t.ColumnOf(Demand); count >= 0 && amount >= 0 && !counted && totalTerm.score(values.Words(t.Columns[amount].Label)) > 0 {
		t.Set(count, "") // a total has been multiplied already
	}
	if t.Has(Demand) || counted || len(figures) == 0 {
		return
	}
	t.Set(figures[0], Demand)
	for _, other := range figures[1:] {
		t.Columns[other].Rival, t.Columns[other].Tied = Demand, true
	}
}

// assignVerbatim takes the template's own headers and nothing else.
func (t *Table) assignVerbatim() {
	for _, field := range t.Role.Table().Columns() {
		if i := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Header == field.Name }); i >= 0 {
			t.Columns[i].Field = field.Name
		}
	}
}

// assignMatrix takes the column of labels, and every headed column after it that is no total.
func (t *Table) assignMatrix(known names) {
	corner := 0
	if t.HeaderRow >= 0 && (t.matrix || !t.isBareMatrix()) {
		across := names{}
		for _, c := range t.Columns {
			across.add(c.Label)
		}
		best := -1.0
		for i := range t.Columns[:min(4, len(t.Columns))] {
			c := &t.Columns[i]
			if score := c.share(across.has) + c.share(known.has); c.Filled && score > best+0.2 {
				corner, best = i, score
			}
		}
		t.Set(corner, From)
		corner++
	}
	for i := corner; i < len(t.Columns); i++ {
		if c := &t.Columns[i]; (c.Label != "" || t.HeaderRow < 0) && (!IsTotal(c.Label) || known.has(c.Label)) && (c.Numeric() || len(c.sample) < 2 || known.has(c.Label) || c.share(isQuantity) > 0) {
			c.Field = Figure
		}
	}
	if first := t.ColumnOf(Figure); first >= 0 {
		field, _ := t.Role.Field(Figure)
		unit := t.UnitOf(first, DimensionOf(field.Kind))
		for i := range t.Columns {
			if t.Columns[i].Field == Figure {
				t.Columns[i].Unit = unit
			}
		}
	}
}

// settingsColumn returns the column that names settings, and how many it names.
func (t *Table) settingsColumn() (column, count int) {
	for i := range t.Columns[:min(3, max(0, len(t.Columns)-1))] {
		named := 0
		for _, text := range append([]string{t.Columns[i].Label}, t.Columns[i].sample...) {
			if SettingNamed(text) != "" {
				named++
			}
		}
		if named > count {
			column, count = i, named
		}
	}
	return column, count
}

func (t *Table) assignSettings() {
	column, _ := t.settingsColumn()
	if column+1 >= len(t.Columns) {
		return
	}
	if SettingNamed(t.Columns[column].Label) != "" && SettingNamed(t.Columns[column+1].Label) != "" {
		return // a column for each setting
	}
	if t.HeaderRow >= 0 && (SettingNamed(t.Columns[column].Label) != "" || SettingNamed(t.At(t.HeaderRow-1, column).Text) != "") {
		t.setHeader(-1, -1)
	}
	t.Set(column, Setting)
	value := slices.IndexFunc(t.Columns, func(c Column) bool { return terms[Value].score(values.Words(c.Label)) > 0 })
	if value < 0 || value == column {
		value = column + 1
	}
	t.Set(value, Value)
}

// SaysIdentifier reports whether a header names an ID or a code.
func SaysIdentifier(header string) bool { return hasAny(values.Words(header), idWords) }

// Identifier returns the first unused column that is headed as an ID and differs in every row, or -1.
func (t *Table) Identifier() int {
	for i, c := range t.Columns {
		if !t.Verbatim && c.Field == "" && SaysIdentifier(c.Label) && t.unique(i) {
			return i
		}
	}
	return -1
}

// NameBeside returns the column that is headed like a column of IDs but with "name", or -1.
func (t *Table) NameBeside(column int) int {
	if column < 0 {
		return -1
	}
	stem, ok := strings.CutSuffix(values.Phrase(t.Columns[column].Header), " id")
	return slices.IndexFunc(t.Columns, func(c Column) bool { return ok && values.Phrase(c.Header) == stem+" name" })
}
