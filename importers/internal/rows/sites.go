package rows

import (
	"cmp"
	"fmt"
	"strings"

	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/geo"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// siteReader reads a list of sites.
type siteReader struct {
	rows     *appender
	t        *table.Table
	name, id int
	endNames map[string]bool // of all links and demands, gathered when first needed
}

func readSites(a *appender) {
	t := a.t
	r := &siteReader{rows: a, t: t, name: t.ColumnOf(heading.Name), id: classify.Identifier(t)}
	if t.Origin != grid.Attributes && !a.require(heading.Name) {
		return
	}
	column, key := r.keyToEarlierSites()
	a.copyColumns()
	shapes := geo.Read(t, a.column(schema.Geometry), &a.network.Settings, a.log)
	var rows []int
	doubted := false
	for _, row := range t.Body {
		if r.skips(row) || a.full() {
			continue
		}
		site := &a.network.Sites[a.add(row, nil)]
		if earlier, known := a.in.Draft.Sites.Find(t.Text(row, column), key); known && key != "" {
			site.Name = a.network.Sites[earlier].Name
		}
		site.Name = cmp.Or(site.Name, r.fallbackName(row))
		doubted = doubted || doubtName(t, row, r.name, a.log)
		if shape, ok := shapes.ByRow[row]; ok && !site.Latitude.Filled {
			shapes.Place(site, shape.Point)
			a.fills(shapes.Fields()...)
		}
		rows = append(rows, row)
	}
	applyRates(a)
	if key == "" {
		r.separateNamesakes()
	}
	t.SiteOfRow = make(map[int]string, len(rows))
	for i, row := range rows {
		t.SiteOfRow[row] = a.network.Sites[a.batch.Start+i].Name
	}
	if key != "" { // a side table may have several rows for a site
		seen := map[string]bool{}
		a.drop(func(at int) bool {
			name := a.network.Sites[at].Name
			repeated := seen[name]
			seen[name] = true
			return repeated
		})
	}
	a.in.Draft.Listed = a.in.Draft.Listed || len(rows) > 0
}

// keyToEarlierSites finds the column by which a side table refers to sites that are listed already, and their column that it matches.
func (r *siteReader) keyToEarlierSites() (column int, key string) {
	sites := r.rows.in.Draft.Sites
	if r.rows.batch.Start == 0 || r.t.Verbatim || r.name >= 0 && r.t.Columns[r.name].Share(sites.Has) > 0.5 {
		return -1, ""
	}
	for i := range r.t.Columns[:min(len(r.t.Columns), 40)] {
		c := &r.t.Columns[i]
		// Two lists may both count their rows from 1.
		if i != r.name && !vocab.SaysIdentifier(c.Label) || c.Numeric() && i != r.name || r.t.Fullness(i) < 0.9 || c.Variety() < 0.3 {
			continue
		}
		if key = sites.KeyFor(c.Sample, true); key != "" {
			r.rows.log.OfTable(model.Note, "it adds to the sites that are listed already, by their %q.", key)
			return i, key
		}
	}
	return -1, ""
}

func (r *siteReader) fallbackName(row int) string {
	name := ""
	if r.t.At(row, r.name).Kind != grid.Error {
		name = values.Clean(r.t.At(row, r.id).Text)
	}
	if name == "" && r.t.Origin == grid.Attributes {
		return fmt.Sprintf("Site %d", len(r.rows.network.Sites))
	}
	return name
}

func (r *siteReader) skips(row int) bool {
	t := r.t
	if t.Verbatim || t.Origin == grid.Attributes {
		return false
	}
	text, filled := t.FirstText(row)
	placed := !t.At(row, t.ColumnOf(heading.Latitude)).Blank() || !t.At(row, t.ColumnOf(heading.X)).Blank()
	// A row of sums may have summed the coordinates too.
	placed = placed && (!isLast(t, row) || strings.Contains(text, " ") || !vocab.IsTotal(text))
	if placed && !isComment(text) {
		return false
	}
	unnamed := t.At(row, r.name).Blank()
	remark := filled == 1 && (unnamed || isRemark(text) && len(t.Headers()) > 1) || isComment(text)
	sums := unnamed && values.LooksNumeric(text) && isLast(t, row)
	if !remark && !sums && !vocab.IsTotal(text) || !unnamed && r.namedByEnds(t.At(row, r.name).Text) {
		return false
	}
	t.Remarks = append(t.Remarks, row)
	return true
}

// namedByEnds reports whether any link or demand of the input starts or ends at a site of this name.
func (r *siteReader) namedByEnds(name string) bool {
	if r.endNames == nil {
		r.endNames = map[string]bool{}
		for _, t := range table.WithRole(r.rows.in.Tables, schema.Links, schema.Demands) {
			from, to := t.ColumnOf(heading.From), t.ColumnOf(heading.To)
			for _, row := range t.Body {
				if !t.At(row, from).Blank() && !t.At(row, to).Blank() {
					r.endNames[values.Fold(t.At(row, from).Text)], r.endNames[values.Fold(t.At(row, to).Text)] = true, true
				}
			}
		}
	}
	return r.endNames[values.Fold(name)]
}

// separateNamesakes numbers sites that share a name but have identifiers of their own. Other repeats stay, as errors.
func (r *siteReader) separateNamesakes() {
	a, byProgram := r.rows, r.t.Origin == grid.Attributes
	sites := a.network.Sites[a.batch.Start:]
	first := make(map[string]string, len(sites))
	namer := draft.Namer{Network: a.network, Target: model.SitesTable, Start: a.batch.Start}
	var renamed []string
	for i := range sites {
		site := &sites[i]
		key := values.Fold(site.Name)
		if byProgram {
			key = site.Name // "a" and "A" may be its IDs
		}
		earlier, repeated := first[key]
		switch {
		case !repeated || key == "":
			first[key] = site.Name
		case r.t.Verbatim:
			if earlier != site.Name && r.t.Origin != grid.Exact {
				a.log.At(model.Warning, r.t.Where(a.rowOf(a.batch.Start+i), r.name), "%q and %q are read as two sites. Delete one if they are the same.", earlier, site.Name)
			}
		case byProgram || r.id >= 0 && !r.namedByEnds(site.Name):
			site.Name = namer.Unique(earlier)
			renamed = append(renamed, site.Name)
		default:
			site.Name = earlier
		}
	}
	severity := model.Warning
	if byProgram {
		severity = model.Note
	}
	if len(renamed) > 0 {
		a.log.OfTable(severity, "sites that share a name are told apart by a number: %s.", values.QuoteSome(renamed, 4))
	}
}
