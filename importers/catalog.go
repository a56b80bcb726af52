package importers

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

var discountWords = values.Set("discount, disc, rebate, rabatt, nachlass, remise, descuento")

func (r *rowReader) readItems() {
	t := r.t
	if !t.Has(layout.Capacity) && !r.require(layout.Item) {
		return
	}
	name, size := t.ColumnOf(layout.Item), t.ColumnOf(layout.Capacity)
	// In the template a blank capacity is a mistake. In a vendor's list it is a rack kit or a heading.
	template := name >= 0 && size >= 0 && isTemplateHeader(t.Columns[name]) && isTemplateHeader(t.Columns[size])
	field, _ := t.Role.Field(layout.Capacity)
	var derived, sizeless []string
	for _, row := range t.Body {
		text, filled := r.firstText(row)
		unsized := t.At(row, size).Blank() || !template && values.IsPlaceholder(t.At(row, size).Text)
		total := layout.IsTotal(text) && (unsized || t.At(row, name).Blank() || layout.IsTotal(t.At(row, name).Text) && r.sumsItems(row, size))
		if total || unsized && (filled == 1 && (!template || isRemark(text)) || isComment(text)) {
			r.skip(row, text)
			continue
		}
		gbps, described := 0.0, false
		if unsized && !template {
			if gbps, described = r.describedRate(row, name); !described {
				sizeless = append(sizeless, cmp.Or(r.text(row, name), text))
				continue
			}
		}
		if r.full() {
			return
		}
		at := r.addRow(row, -1)
		item := &r.network.Catalog[at]
		if item.Name == "" && !template {
			item.Name = cmp.Or(item.PartNumber, r.text(row, size))
		}
		if described {
			c := r.newColumn(max(name, size), field, "")
			if factor, err := r.rateFactor(c, values.Unit{Gbps: 1}); err != nil {
				r.reject(c, row, at, err)
			} else {
				r.set(at, layout.Capacity, values.Format(values.Scale(gbps, factor)))
				derived = append(derived, item.Name+" = "+values.Format(gbps)+" Gbit/s")
			}
		}
	}
	if t.Has(layout.PriceUnit) {
		r.joinCharges()
	}
	r.fills("Example price") // a real price takes the mark off an example that it updates
	if len(derived) > 0 {
		r.sayOf(t, model.Warning, "capacities are read from the descriptions, so check them: %s.", quoteSome(derived, 8))
	}
	if len(sizeless) > 0 {
		r.sayOf(t, model.Warning, "items with no capacity are left out: %s. Add a Capacity to those that carry traffic.", quoteSome(sizeless, 8))
	}
	for i, c := range t.Columns {
		if c.Field == "" && c.Filled && slices.ContainsFunc(values.Words(c.Header), func(word string) bool { return discountWords[word] }) {
			r.say(model.Warning, t.headerPlace(i), "%q is not applied to the prices. Import net prices, or set a Price factor on the links and sites.", c.Header)
		}
	}
}

// sumsItems reports whether a row's capacity is the sum of the items before it.
func (r *rowReader) sumsItems(row, size int) bool {
	items, sum := r.network.Catalog[r.start:], 0.0
	for _, item := range items {
		sum += item.Capacity.Value
	}
	figure, _ := values.Cut(r.t.At(row, size).Text)
	value, err := figure.Decimal()
	return err == nil && len(items) > 1 && row == r.t.Body[len(r.t.Body)-1] && math.Abs(value-sum) < 1e-9*sum
}

// describedRate looks for a rate in an item's name, and then in its other cells.
func (r *rowReader) describedRate(row, name int) (float64, bool) {
	if gbps, ok := values.RateIn(r.t.At(row, name).Text); ok {
		return gbps, true
	}
	var others []string
	for i, c := range r.t.Columns {
		if c.Field == "" || c.Field == "Part number" {
			others = append(others, r.t.At(row, i).Text)
		}
	}
	return values.RateIn(strings.Join(others, " ;; "))
}
