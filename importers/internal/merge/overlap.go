package merge

import (
	"cmp"
	"fmt"
	"slices"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// overlap is how a table's new rows stand to those before them.
type overlap struct {
	match map[int]int  // a new row's old self: by name, or for an unnamed row by its ends
	moved map[int]bool // matched by name, but with other ends
	twin  map[int]int  // unmatched, but joining the same sites as an old row that is unmatched too
}

func (j *joining) findOverlap() overlap {
	o := overlap{map[int]int{}, map[int]bool{}, map[int]int{}}
	byName, byEnds, taken := map[[2]string][]int{}, map[[2]string][]int{}, map[int]bool{}
	for at := range j.Start {
		name, group, ends := draft.Identity(j.draft.Network, j.Target, at)
		key := [2]string{values.Fold(group), values.Fold(*name)}
		byName[key] = append(byName[key], at)
		if ends[0] != "" {
			byEnds[ends] = append(byEnds[ends], at)
		}
	}
	take := func(queues map[[2]string][]int, key [2]string) (int, bool) {
		for len(queues[key]) > 0 {
			old := queues[key][0]
			queues[key] = queues[key][1:]
			if !taken[old] {
				taken[old] = true
				return old, true
			}
		}
		return 0, false
	}
	for at := j.Start; at < j.draft.Network.Rows(j.Target); at++ {
		if name, group, ends := draft.Identity(j.draft.Network, j.Target, at); *name != "" {
			if old, ok := take(byName, [2]string{values.Fold(group), values.Fold(*name)}); ok {
				_, _, oldEnds := draft.Identity(j.draft.Network, j.Target, old)
				o.match[at], o.moved[at] = old, ends != oldEnds
			}
		}
	}
	for at := j.Start; at < j.draft.Network.Rows(j.Target); at++ {
		name, _, ends := draft.Identity(j.draft.Network, j.Target, at)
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

func (j *joining) applyOverlap(o overlap) {
	origins := j.draft.Origins[j.Target]
	mode, earlier := j.overlapMode(o)
	drop := make([]bool, len(origins))
	namer := draft.Namer{Network: j.draft.Network, Target: j.Target}
	moved, twins, updated := 0, 0, 0
	for at := j.Start; at < len(origins); at++ {
		old, matched := o.match[at]
		rowMode := mode
		if matched && origins[old].Table == nil {
			rowMode = j.merger.currentMode(j.Target)
		}
		name, _, _ := draft.Identity(j.draft.Network, j.Target, at)
		if twin, ok := o.twin[at]; ok && origins[twin].Table == nil && j.merger.currentMode(j.Target) == updateRows {
			twins++
		}
		switch {
		case mode == skipRows, matched && rowMode == addRows && j.Target == model.SitesTable:
			drop[at] = true
		case !matched || rowMode == replaceRows && origins[old].Table == earlier:
		case rowMode != addRows:
			j.update(old, at)
			drop[at], updated = true, updated+1
			if o.moved[at] {
				moved++
			}
		case *name != "" && j.Target != model.CatalogTable:
			*name = namer.Unique(*name)
		}
	}
	j.reportMerge(updated, moved, twins)
	if mode == skipRows {
		j.Table.RowsRead = 0
	}
	j.draft.DropRows(j.Target, func(at int) bool { return drop[at] || mode == replaceRows && origins[at].Table == earlier })
}

func (j *joining) reportMerge(updated, moved, twins int) {
	noun := schema.Noun(j.Target)
	if updated > 0 && j.merger.Counts {
		j.log.OfTable(model.Note, "it updates %s, and adds %d.", values.Counted(updated, noun), j.draft.Network.Rows(j.Target)-j.Start-updated)
	}
	if moved > 0 {
		j.log.OfTable(model.Warning, "updating by name moves %s to other sites. If the names only happen to be alike, add the rows instead.", values.Counted(moved, noun))
	}
	if twins > 0 {
		j.log.OfTable(model.Warning, "it adds %s under new names between sites that already have one. If they are the same, replace the old ones, or they count twice.", values.Counted(twins, noun))
	}
}

// overlapMode asks what to do where this table repeats an earlier one of the same import.
func (j *joining) overlapMode(o overlap) (mode string, earlier *table.Table) {
	origins := j.draft.Origins[j.Target]
	same, others := 0, 0
	for at := len(origins) - 1; at >= j.Start; at-- {
		old, matched := o.match[at]
		twin, isTwin := o.twin[at]
		if isTwin {
			old = twin
		}
		if !matched && !isTwin || origins[old].Table == nil {
			continue
		}
		earlier = origins[old].Table
		if matched && !o.moved[at] {
			same++
		} else {
			others++
		}
	}
	if earlier == nil || j.Target == model.SitesTable {
		return updateRows, nil
	}
	q := findings.Query{
		ID: OverlapQuestion, Assumed: addRows, Severity: model.Warning,
		Text: fmt.Sprintf("It overlaps %s: %d of its %s repeat a name or a pair of sites from there.",
			earlier.Where(-1, -1), same+others, values.Counted(len(origins)-j.Start, schema.Noun(j.Target))),
		Choices: OverlapChoices(),
	}
	switch alternative := earlier.File == j.Table.File && (earlier.Name != j.Table.Name || j.Table.Has(schema.Figure)); {
	case alternative && 2*(same+others) > len(origins)-j.Start:
		q.Assumed = "" // such as a sheet for each scenario
	case !alternative && earlier.Sheet != j.Table.Sheet && same > others:
		q.Assumed = updateRows
	}
	return cmp.Or(j.log.Ask(q), skipRows), earlier
}

// update copies to an old row the columns that the table has. A site keeps what the new row leaves blank.
func (j *joining) update(old, at int) {
	origins := j.draft.Origins[j.Target]
	if j.Target == model.DemandsTable && !slices.Contains(j.Written, heading.Forecast) {
		was, now := &j.draft.Network.Demands[old], &j.draft.Network.Demands[at]
		if len(was.Forecast) > 0 && was.Amount != now.Amount {
			j.log.OfTable(model.Warning, "it changes the Demand of rows that have a Forecast, which still holds from year 2 on. To change or clear that too, add a Forecast column.")
		}
	}
	for _, field := range j.Written {
		text, before := j.draft.Network.Cell(j.Target, at, field), j.draft.Network.Cell(j.Target, old, field)
		if field == heading.Name || field == heading.Item || text == "" && j.Target == model.SitesTable {
			continue
		}
		if j.Target == model.SitesTable && origins[old].Table != nil && before != "" && before != text {
			j.log.OfTable(model.Warning, "it overlaps %s, and its %s replaces the one given there for the same sites.", origins[old].Table.Where(-1, -1), field)
		}
		_ = j.draft.Network.SetCell(j.Target, old, field, text) // it came from a cell of the same column
	}
	if j.Target != model.SitesTable || origins[old].Table == nil || j.draft.Network.Sites[at].Latitude.Filled {
		origins[old] = origins[at]
	}
}
