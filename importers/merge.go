package importers

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// The ways in which a table's rows join those that are there.
const (
	updateRows  = "update"
	addRows     = "add"
	replaceRows = "replace"
	skipRows    = "skip"
)

const overlapQuestion = "overlap"

var rowNouns = map[model.Table]string{model.SitesTable: "site", model.LinksTable: "link", model.DemandsTable: "demand", model.CatalogTable: "item"}

// currentMode asks how rows join the network that the import started from.
func (b *builder) currentMode(target model.Table) string {
	current := slices.IndexFunc(b.origins[target], func(o origin) bool { return o.table != nil })
	if current < 0 {
		current = len(b.origins[target])
	}
	if b.modes[target] == "" && current > 0 {
		q := query{
			id: "merge-" + strings.ToLower(string(target)), where: b.baseName, assumed: updateRows, severity: model.Warning,
			text:    fmt.Sprintf("The project already has %s. How do the new ones join them?", counted(current, rowNouns[target])),
			choices: []Choice{{updateRows, "Update by name, and add the rest"}, {addRows, "Add them all"}, {replaceRows, "Replace the old ones"}},
		}
		if target == model.CatalogTable && !slices.ContainsFunc(b.network.Catalog, func(item model.Item) bool { return !item.Example }) {
			q.assumed = replaceRows // invented prices must not undercut real ones
		}
		b.modes[target] = b.ask(nil, q)
	}
	return b.modes[target]
}

func (b *builder) clearIfReplaced(target model.Table) {
	if b.currentMode(target) == replaceRows {
		b.dropRows(target, func(at int) bool { return b.origins[target][at].table == nil })
	}
}

// dropRows deletes rows with their origins. It asks about every row before it moves any.
func (b *builder) dropRows(target model.Table, drop func(at int) bool) {
	dropped := make([]bool, b.network.Rows(target))
	for at := range dropped {
		dropped[at] = drop(at)
	}
	b.origins[target] = without(b.origins[target], dropped)
	switch n := b.network; target {
	case model.SitesTable:
		n.Sites = without(n.Sites, dropped)
	case model.LinksTable:
		n.Links = without(n.Links, dropped)
	case model.DemandsTable:
		n.Demands = without(n.Demands, dropped)
	case model.CatalogTable:
		n.Catalog = without(n.Catalog, dropped)
	case model.SettingsTable:
	}
}

func without[Row origin | model.Site | model.Link | model.Demand | model.Item](rows []Row, dropped []bool) []Row {
	kept := rows[:0]
	for at := range rows {
		if !dropped[at] {
			kept = append(kept, rows[at])
		}
	}
	if len(kept) == 0 {
		return nil
	}
	return kept
}

// identity returns what a row is called, and the sites that it joins. A link's are in a fixed order.
func identity(n *model.Network, target model.Table, at int) (name *string, group string, ends [2]string) {
	switch target {
	case model.LinksTable:
		link := &n.Links[at]
		return &link.Name, "", [2]string{min(link.From, link.To), max(link.From, link.To)}
	case model.DemandsTable:
		return &n.Demands[at].Name, "", [2]string{n.Demands[at].From, n.Demands[at].To}
	case model.CatalogTable:
		return &n.Catalog[at].Name, n.Catalog[at].Catalog, ends
	default:
		return &n.Sites[at].Name, "", ends
	}
}

// overlap is how a table's new rows stand to those before them.
type overlap struct {
	match map[int]int  // a new row's old self: by name, or for an unnamed row by its ends
	moved map[int]bool // matched by name, but with other ends
	twin  map[int]int  // unmatched, but joining the same sites as an old row that is unmatched too
}

func (r *rowReader) findOverlap() overlap {
	o := overlap{map[int]int{}, map[int]bool{}, map[int]int{}}
	byName, byEnds, taken := map[[2]string][]int{}, map[[2]string][]int{}, map[int]bool{}
	for at := range r.start {
		name, group, ends := identity(r.network, r.target, at)
		key := [2]string{values.Fold(group), values.Fold(*name)}
		byName[key] = append(byName[key], at)
		if ends[0] != "" {
			byEnds[ends] = append(byEnds[ends], at)
		}
	}
	take := func(queues map[[2]string][]int, key [2]string) (int, bool) {
		for len(queues[key]) > 0 {
			old := queues[key][0]
			if queues[key] = queues[key][1:]; !taken[old] {
				taken[old] = true
				return old, true
			}
		}
		return 0, false
	}
	for at := r.start; at < r.network.Rows(r.target); at++ {
		if name, group, ends := identity(r.network, r.target, at); *name != "" {
			if old, ok := take(byName, [2]string{values.Fold(group), values.Fold(*name)}); ok {
				_, _, oldEnds := identity(r.network, r.target, old)
				o.match[at], o.moved[at] = old, ends != oldEnds
			}
		}
	}
	for at := r.start; at < r.network.Rows(r.target); at++ {
		name, _, ends := identity(r.network, r.target, at)
		if _, matched := o.match[at]; matched {
			continue
		}
		if old, ok := take(byEnds, ends); ok && *name == "" {
			o.match[at] = old
		} else if ok {
			o.twin[at] = old
		}
	}
	return o
}

// merge joins the rows that a reader has just appended with those before them, and names what is unnamed.
func (b *builder) merge(r *rowReader) {
	if r.start == b.network.Rows(r.target) {
		return
	}
	r.numberRepeats()
	if r.start > 0 {
		r.applyOverlap(r.findOverlap())
	}
	if r.target == model.LinksTable || r.target == model.DemandsTable {
		b.network.NameUnnamed()
	}
}

// numberRepeats tells apart links or demands that one table gives the same label. Under the template's Name, a repeat stays an error.
func (r *rowReader) numberRepeats() {
	column := r.t.ColumnOf(layout.Name)
	if r.target != model.LinksTable && r.target != model.DemandsTable || column < 0 || r.t.Role.Table() != r.target || r.t.Verbatim ||
		r.t.Origin != grid.Attributes && r.t.Columns[column].Header == layout.Name && !r.t.Has(layout.Geometry) && r.t.Columns[max(0, r.t.ColumnOf(layout.From))].Header == layout.From {
		return
	}
	var namer *namer
	var renamed []string
	seen := map[string]bool{}
	for at := r.start; at < r.network.Rows(r.target); at++ {
		name, _, _ := identity(r.network, r.target, at)
		if seen[*name] && *name != "" {
			if namer == nil {
				namer = newNamer(r.network, r.target, r.start)
			}
			*name = namer.unique(*name)
			renamed = append(renamed, *name)
		}
		seen[*name] = true
	}
	if len(renamed) > 0 {
		severity := model.Warning
		if r.t.Origin == grid.Attributes {
			severity = model.Note
		}
		r.sayOf(r.t, severity, "%ss that share a name are all kept, and told apart by a number: %s.", rowNouns[r.target], quoteSome(renamed, 4))
	}
}

func (r *rowReader) applyOverlap(o overlap) {
	origins := r.origins[r.target]
	mode, earlier := r.overlapMode(o)
	drop := make([]bool, len(origins))
	var namer *namer
	moved, twins, updated := 0, 0, 0
	for at := r.start; at < len(origins); at++ {
		old, matched := o.match[at]
		rowMode := mode
		if matched && origins[old].table == nil {
			rowMode = r.currentMode(r.target)
		}
		name, _, _ := identity(r.network, r.target, at)
		if twin, ok := o.twin[at]; ok && origins[twin].table == nil && r.currentMode(r.target) == updateRows {
			twins++
		}
		switch {
		case mode == skipRows, matched && rowMode == addRows && r.target == model.SitesTable:
			drop[at] = true
		case !matched || rowMode == replaceRows && origins[old].table == earlier:
		case rowMode != addRows:
			r.update(old, at)
			drop[at], updated = true, updated+1
			if o.moved[at] {
				moved++
			}
		case *name != "" && r.target != model.CatalogTable:
			if namer == nil {
				namer = newNamer(r.network, r.target, 0)
			}
			*name = namer.unique(*name)
		}
	}
	r.reportMerge(updated, moved, twins)
	if mode == skipRows {
		r.t.rowsRead = 0
	}
	r.dropRows(r.target, func(at int) bool { return drop[at] || mode == replaceRows && origins[at].table == earlier })
}

func (r *rowReader) reportMerge(updated, moved, twins int) {
	noun := rowNouns[r.target]
	if updated > 0 && r.Current != nil {
		r.sayOf(r.t, model.Note, "it updates %s, and adds %d.", counted(updated, noun), r.network.Rows(r.target)-r.start-updated)
	}
	if moved > 0 {
		r.sayOf(r.t, model.Warning, "updating by name moves %s to other sites. If the names only happen to be alike, add the rows instead.", counted(moved, noun))
	}
	if twins > 0 {
		r.sayOf(r.t, model.Warning, "it adds %s under new names between sites that already have one. If they are the same, replace the old ones, or they count twice.", counted(twins, noun))
	}
}

// overlapMode asks what to do where this table repeats an earlier one of the same import.
func (r *rowReader) overlapMode(o overlap) (mode string, earlier *layout.Table) {
	origins := r.origins[r.target]
	same, others := 0, 0
	for at := len(origins) - 1; at >= r.start; at-- {
		old, matched := o.match[at]
		twin, isTwin := o.twin[at]
		if isTwin {
			old = twin
		}
		if !matched && !isTwin || origins[old].table == nil {
			continue
		}
		if earlier = origins[old].table; matched && !o.moved[at] {
			same++
		} else {
			others++
		}
	}
	if earlier == nil || r.target == model.SitesTable {
		return updateRows, nil
	}
	q := query{
		id: overlapQuestion, assumed: addRows, severity: model.Warning,
		text: fmt.Sprintf("It overlaps %s: %d of its %s repeat a name or a pair of sites from there.",
			earlier.Where(-1, -1), same+others, counted(len(origins)-r.start, rowNouns[r.target])),
		choices: []Choice{
			{updateRows, "Update the earlier rows by name"}, {addRows, "Add them, so that both count"},
			{replaceRows, "Use this table, and not the earlier one"}, {skipRows, "Leave this table out"},
		},
	}
	switch alternative := earlier.File == r.t.File && (earlier.Name != r.t.Name || r.t.Has(layout.Figure)); {
	case alternative && 2*(same+others) > len(origins)-r.start:
		q.assumed = "" // such as a sheet for each year
	case !alternative && earlier.Sheet != r.t.Sheet && same > others:
		q.assumed = updateRows
	}
	if mode = r.ask(r.t, q); mode == "" {
		mode = skipRows
	}
	return mode, earlier
}

// update copies to an old row the columns that the table has. A site keeps what the new row leaves blank.
func (r *rowReader) update(old, at int) {
	origins := r.origins[r.target]
	for _, field := range r.written {
		text, before := r.network.Cell(r.target, at, field), r.network.Cell(r.target, old, field)
		if field == layout.Name || field == layout.Item || text == "" && r.target == model.SitesTable {
			continue
		}
		if r.target == model.SitesTable && origins[old].table != nil && before != "" && before != text {
			r.once(model.Warning, r.t.place(), "it overlaps %s, and its %s replaces the one given there for the same sites.", origins[old].table.Where(-1, -1), field)
		}
		_ = r.network.SetCell(r.target, old, field, text) // it came from a cell of the same column
	}
	origins[old] = origins[at]
}

// namer numbers repeats of a name as the model numbers unnamed rows.
type namer struct {
	taken   map[string]bool
	repeats map[string]int
}

// newNamer avoids the names of a table's rows from start on.
func newNamer(n *model.Network, target model.Table, start int) *namer {
	taken := map[string]bool{}
	for at := start; at < n.Rows(target); at++ {
		name, _, _ := identity(n, target, at)
		taken[values.Fold(*name)] = true
	}
	return &namer{taken, map[string]int{}}
}

func (n *namer) unique(base string) string {
	name := base
	for n.taken[values.Fold(name)] {
		n.repeats[base]++
		name = base + " #" + strconv.Itoa(n.repeats[base]+1)
	}
	n.taken[values.Fold(name)] = true
	return name
}
