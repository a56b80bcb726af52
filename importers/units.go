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

// units is what one import knows about capacity units and currencies.
type units struct {
	declared  map[string]string // the capacity unit that each file's settings give, and under "" the first of them
	converted string            // the header of a column whose stated rate is not the network's
	bare      []bareRate
	named     int // rates such as STM-16 so far
}

// bareRate is a column of capacities that states no unit.
type bareRate struct {
	where, header string
	template      bool
}

func (u *units) of(t *table) string {
	if t.Origin >= grid.Attributes {
		return u.declared[t.File]
	}
	return cmp.Or(u.declared[t.File], u.declared[""])
}

// isOwn reports whether text is the network's own unit or currency, which may be one that is known nowhere else.
func (u *units) isOwn(text string, settings model.Settings) bool {
	return slices.ContainsFunc([]string{settings.CapacityUnit, settings.Currency}, func(own string) bool {
		return own != "" && strings.TrimSuffix(values.Fold(own), "s") == strings.TrimSuffix(values.Fold(text), "s")
	})
}

func gbps(unit string) float64 {
	parsed, ok := values.ParseUnit(values.Clean(unit), values.Rate)
	if !ok {
		return 0
	}
	return parsed.Gbps
}

const capitalB = "the unit has a capital B, but is read as bits per second. If it means bytes, work out the bit rate."

var byteWords = values.Set("byte, bytes, kbytes, mbytes, gbytes, megabytes, gigabytes, terabytes, octets")

// rateFactor converts a capacity to the network's unit.
func (r *rowReader) rateFactor(c *column, unit values.Unit) (float64, error) {
	own, declared := r.network.Settings.WithDefaults().CapacityUnit, r.units.of(r.t)
	if unit.Gbps == 0 && (declared == "" || declared == own) {
		c.bare = declared == ""
		return 1, nil
	}
	if c.ownGbps == 0 {
		c.ownGbps, c.declaredGbps = gbps(own), gbps(declared)
	}
	stated := cmp.Or(unit.Gbps, c.declaredGbps)
	if stated == 0 || c.ownGbps == 0 {
		return 0, fmt.Errorf("it is in %s, which cannot be converted to the network's %s. Use one unit throughout", cmp.Or(unit.Name(values.Rate), declared), own)
	}
	if unit.Bytes {
		r.once(model.Warning, r.t.headerPlace(c.index), capitalB)
	}
	if stated != c.ownGbps {
		r.units.converted = c.header
	}
	return stated / c.ownGbps, nil
}

// money converts a sum to whole units of currency, for each km, month and unit of capacity.
func (r *rowReader) money(c *column, value float64, unit values.Unit) (float64, error) {
	settings := &r.network.Settings
	switch {
	case unit.Currency == "" || unit.Currency == settings.Currency:
	case settings.Currency == "":
		settings.Currency = unit.Currency
	case !values.SameCurrency(settings.Currency, unit.Currency):
		return 0, fmt.Errorf("it is in %s, and other prices are in %s. Nothing is converted, so use one currency throughout", unit.Currency, settings.Currency)
	}
	factor := cmp.Or(unit.Times, 1) / cmp.Or(unit.Km, 1) / cmp.Or(unit.Months, 1)
	if unit.Gbps != 0 {
		rate, err := r.rateFactor(c, unit)
		if err != nil {
			return 0, err
		}
		factor /= rate
	} else if c.field.Name == "Cost per unit" && r.units.of(r.t) != "" {
		rate, err := r.rateFactor(c, values.Unit{})
		if err != nil {
			return 0, err
		}
		factor /= rate
	}
	if unit.Months > 1 {
		r.once(model.Note, r.t.headerPlace(c.index), "sums for %s are divided into monthly ones.", counted(int(unit.Months), "month"))
	}
	return values.Scale(value, factor), nil
}

// reportUnit says which unit was assumed for a column that states none.
func (r *rowReader) reportUnit(c *column) {
	template := isTemplateHeader(r.t.Columns[c.index])
	if name := c.unit.Name(layout.DimensionOf(c.field.Kind)); strings.HasPrefix(name, "×") {
		r.once(model.Warning, r.t.headerPlace(c.index), "its figures are multiplied by %s, as the unit is %s. If that is wrong, correct the header or the mapping.", values.Format(c.unit.Times), name)
	}
	switch unit, words := values.SplitHeader(c.header, values.Rate); {
	case c.field.Kind == model.CapacityKind && unit.Bytes:
		r.once(model.Warning, r.t.headerPlace(c.index), capitalB)
	case c.field.Kind == model.CapacityKind && c.bare && slices.ContainsFunc(words, func(word string) bool { return byteWords[word] }):
		r.say(model.Warning, r.t.headerPlace(c.index), "%q counts bytes, but is read as %s. Work out the bit rate, and put its unit in the header.",
			c.header, r.network.Settings.WithDefaults().CapacityUnit)
	case !c.bare:
	case c.field.Kind == model.CapacityKind:
		r.units.bare = append(r.units.bare, bareRate{r.t.headerPlace(c.index), c.header, template})
	case c.field.Kind == model.LengthKind && (!template || c.header != layout.Length && !r.t.FollowsTemplate() && r.t.Origin != grid.Exact):
		r.say(model.Note, r.t.headerPlace(c.index), "%s, so it is read as km.", statesNoUnit(c.header))
	}
}

func statesNoUnit(header string) string {
	if header == layout.Figure {
		return "the matrix states no unit"
	}
	return fmt.Sprintf("%q states no unit", header)
}

func (b *builder) reportBareRates() {
	own := b.network.Settings.WithDefaults().CapacityUnit
	for _, bare := range b.units.bare {
		switch {
		case b.units.converted != "":
			b.say(model.Warning, bare.where, "%s, so it is read as %s, though other figures are in another unit. If that is wrong, put the unit in its header or in the mapping.", statesNoUnit(bare.header), own)
		case !bare.template:
			b.say(model.Note, bare.where, "%s, so it is read as %s.", statesNoUnit(bare.header), own)
		}
	}
}
