package reshape

import (
	"cmp"
	"net/netip"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

var (
	firstSides  = values.Set("a, a end, a side, side a, end a, from, near, local, origin, source, start, 1, von, anfang, origine, origen")
	secondSides = values.Set("z, b, z end, b end, z side, b side, side z, side b, end z, end b, to, far, remote, destination, target, end, 2, nach, ende, destino")
	linkNouns   = values.Set("circuit, cid, link, span, cable, subnet, network, prefix, leitung, verbindung, subnetz, transfernetz, liaison, lien, reseau, circuito, enlace, subred")
)

// joinEnds makes one row of an inventory's two rows for the ends of a circuit, or for two interfaces on one subnet.
func joinEnds(t *table.Table) {
	side := sideColumn(t)
	site := siteColumn(t, side)
	if site < 0 || len(t.Body) < 2 {
		return
	}
	for i := range t.Columns[:min(len(t.Columns), 40)] {
		c := &t.Columns[i]
		addresses := c.Share(func(text string) bool { return subnetOf(text) != "" }) > 0.5
		if i == site || i == side || side < 0 && !addresses && !vocab.HasAny(values.Words(c.Label), linkNouns) {
			continue
		}
		if partners, single := pairRows(t, i, site, side); len(partners) > 0 && (2*len(partners) >= len(single) || addresses) {
			t.PerInterface = addresses || slices.ContainsFunc(t.Columns, func(c table.Column) bool { return vocab.SaysInterface(c.Label) })
			mergeRows(t, partners, single, side)
			return
		}
	}
}

// siteColumn returns the one column that names sites, or -1 if the table has none or heads two ends already.
func siteColumn(t *table.Table, side int) int {
	best, bestIsDevice := -1, false
	for i := range t.Columns[:min(len(t.Columns), 40)] {
		c := &t.Columns[i]
		if i == side {
			continue
		}
		if c.Score(schema.Links, schema.Links.Field(heading.To)) > vocab.Faint {
			return -1
		}
		words := values.Words(c.Label)
		isDevice := vocab.HasAny(words, vocab.DeviceNouns)
		if t.Fullness(i) > 0.8 && vocab.HasAny(words, vocab.SiteNouns) && len(words) <= 3 && (best < 0 || bestIsDevice && !isDevice) {
			best, bestIsDevice = i, isDevice
		}
	}
	return best
}

func sideColumn(t *table.Table) int {
	return slices.IndexFunc(t.Columns, func(c table.Column) bool {
		first := c.Share(func(text string) bool { return firstSides[values.Phrase(text)] })
		second := c.Share(func(text string) bool { return secondSides[values.Phrase(text)] })
		_, others := vocab.SideOf(values.Words(c.Label))
		return first > 0.3 && second > 0.3 && first+second > 0.99 && len(others) == 0 && c.Label != ""
	})
}

// subnetOf returns the network of an address on a point-to-point subnet, such as 10.0.0.1/30, or "".
func subnetOf(text string) string {
	prefix, err := netip.ParsePrefix(strings.TrimSpace(text))
	if spare := prefix.Addr().BitLen() - prefix.Bits(); err != nil || spare == 0 || spare > 2 && prefix.Bits() != 64 {
		return ""
	}
	return prefix.Masked().String()
}

// pairRows maps the first end's row to the other's, by a key that no three rows share. It returns nil if the column is no such key.
func pairRows(t *table.Table, key, site, side int) (partners map[int]int, single []int) {
	rows := map[string][]int{}
	keyOf := func(row int) string { return cmp.Or(subnetOf(t.Text(row, key)), values.Fold(t.Text(row, key))) }
	for _, row := range t.Body {
		name := keyOf(row)
		rows[name] = append(rows[name], row)
		if len(rows[name]) > 2 && name != "" {
			return nil, nil
		}
	}
	partners = map[int]int{}
	within := 0
	for _, row := range t.Body {
		switch both := rows[keyOf(row)]; {
		case len(both) == 1 || keyOf(row) == "":
			single = append(single, row)
		case row != both[0]:
		case side >= 0 && values.Fold(t.Text(row, side)) == values.Fold(t.Text(both[1], side)):
			return nil, nil
		case secondSides[values.Phrase(t.Text(row, side))]:
			partners[both[1]] = row
		default:
			partners[row] = both[1]
		}
	}
	for first, second := range partners {
		if t.Text(first, site) == t.Text(second, site) {
			within++
		}
	}
	if 2*within > len(partners) {
		return nil, nil
	}
	return partners, single
}

// mergeRows keeps the first end's row. A column in which the two ends differ becomes one for each end.
func mergeRows(t *table.Table, partners map[int]int, single []int, side int) {
	sheet := *t.Sheet
	sheet.Rows, sheet.Notices = slices.Clone(t.Rows), slices.Clone(t.Notices)
	for first := range partners {
		sheet.Rows[first] = make([]grid.Cell, len(t.Columns))
		copy(sheet.Rows[first], t.Rows[first])
	}
	t.Sheet = &sheet
	if len(single) > 0 {
		t.Notify(model.Warning, "it has a row for each end of a link, and leaves out %s with no other end, such as row %d. Add the other end of any that is a link.",
			values.Counted(len(single), "row"), single[0]+1)
	}
	t.Keep(func(row int) bool { _, first := partners[row]; return first })
	for i := range len(t.Columns) {
		if i == side {
			t.Columns[i].Consulted = true
			continue
		}
		mergeColumn(t, i, partners)
	}
	t.Keep(func(int) bool { return true })
}

func mergeColumn(t *table.Table, column int, partners map[int]int) {
	differ, repeated := false, false
	for first, second := range partners {
		a, z := t.Text(first, column), t.Text(second, column)
		differ, repeated = differ || a != z && a != "" && z != "", repeated || a == z && a != ""
	}
	c := &t.Columns[column]
	if differ {
		label := c.Label
		c.Relabel("A-end " + label)
		t.Append("Z-end "+label, column, func(row int) grid.Cell { return t.At(partners[row], column) })
		return
	}
	for first, second := range partners {
		if t.At(first, column).Blank() {
			t.Rows[first][column] = t.At(second, column)
		}
	}
	priced := slices.ContainsFunc(schema.Links.Fields(), func(field model.Column) bool {
		return field.Kind == model.MoneyKind && c.Score(schema.Links, field) > 0
	})
	if repeated && priced && !t.PerInterface {
		t.Notify(model.Warning, "%q stands in the rows of both ends, and counts once for each link. If it is paid at each end, head it %q.", c.Header, c.Header+" per end")
	}
}
