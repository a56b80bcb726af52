package importers

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

func (r *rowReader) readSites() {
	t := r.t
	name, id := t.ColumnOf(layout.Name), t.Identifier()
	if t.Origin != grid.Attributes && !r.require(layout.Name) {
		return
	}
	shapes := r.readShapes()
	t.siteOfRow = map[int]string{}
	var rows []int
	for _, row := range t.Body {
		if r.skipsSite(row, name) || r.full() {
			continue
		}
		at := r.addRow(row, -1)
		site := &r.network.Sites[at]
		if site.Name == "" && t.At(row, name).Kind != grid.Error {
			site.Name = values.Clean(t.At(row, id).Text)
		}
		if site.Name == "" && t.Origin == grid.Attributes {
			site.Name = fmt.Sprintf("Site %d", at+1)
		}
		if shape, ok := shapes.byRow[row]; ok && !site.Latitude.Filled {
			shapes.place(site, shape.Point)
			r.fills(shapes.fields()...)
		}
		rows = append(rows, row)
	}
	r.separateNamesakes(id >= 0 || t.Origin == grid.Attributes)
	for i, row := range rows {
		t.siteOfRow[row] = r.network.Sites[r.start+i].Name
	}
	r.sitesListed = r.sitesListed || len(rows) > 0
}

// settleAxes offers to read X and Y as degrees, which is how GIS tools head them.
func (b *builder) settleAxes(t *table) {
	x, y := t.ColumnOf("X"), t.ColumnOf("Y")
	if x < 0 || y < 0 || t.Verbatim || t.Has(layout.Latitude) || t.Has(layout.Geometry) || b.network.Settings.KmPerUnit.Filled {
		return
	}
	if t.FollowsTemplate() && x > t.ColumnOf(layout.Name) && b.given(t, "xy") == "" {
		return // the template's own X and Y
	}
	fractional := false
	for _, row := range t.Body {
		east, _ := values.Degrees(t.At(row, x).Text)
		north, _ := values.Degrees(t.At(row, y).Text)
		if math.Abs(east) > 180 || math.Abs(north) > 90 {
			return
		}
		fractional = fractional || math.Abs(10*east-math.Round(10*east)) > 1e-6
	}
	if !fractional {
		return
	}
	t.contested = append(t.contested, t.Columns[x].Header, t.Columns[y].Header)
	if b.ask(t, query{
		id: "xy", text: "Are X and Y longitude and latitude?", assumed: "plain", severity: model.Note,
		choices: []Choice{{"plain", "No, they only place sites on the drawing"}, {"degrees", "Yes, so blank lengths can be estimated"}},
	}) == "degrees" {
		t.Set(x, layout.Longitude)
		t.Set(y, layout.Latitude)
	}
}

func (r *rowReader) skipsSite(row, name int) bool {
	if r.t.Verbatim || r.t.Origin == grid.Attributes {
		return false
	}
	text, filled := r.firstText(row)
	placed := !r.t.At(row, r.t.ColumnOf(layout.Latitude)).Blank() || !r.t.At(row, r.t.ColumnOf("X")).Blank()
	unnamed := r.t.At(row, name).Blank()
	remark := filled == 1 && (unnamed || isRemark(text) && len(r.t.Headers()) > 1) || isComment(text)
	sums := unnamed && values.LooksNumeric(text) && row == r.t.Body[len(r.t.Body)-1]
	// A row of sums may have summed the coordinates too.
	placed = placed && (row != r.t.Body[len(r.t.Body)-1] || strings.Contains(text, " ") || !layout.IsTotal(text))
	if placed && !isComment(text) || !remark && !sums && !layout.IsTotal(text) || !unnamed && r.namedByEnds(r.t.At(row, name).Text) {
		return false
	}
	r.skip(row, text)
	return true
}

// namedByEnds reports whether any link or demand of the input starts or ends at a site of this name.
func (b *builder) namedByEnds(name string) bool {
	if b.endNames == nil {
		b.endNames = map[string]bool{}
		for _, t := range b.withRole(layout.Links, layout.Demands) {
			from, to := t.ColumnOf(layout.From), t.ColumnOf(layout.To)
			for _, row := range t.Body {
				if !t.At(row, from).Blank() && !t.At(row, to).Blank() {
					b.endNames[values.Fold(t.At(row, from).Text)], b.endNames[values.Fold(t.At(row, to).Text)] = true, true
				}
			}
		}
	}
	return b.endNames[values.Fold(name)]
}

// separateNamesakes numbers sites that share a name but have identifiers of their own. Other repeats stay, as errors.
func (r *rowReader) separateNamesakes(identified bool) {
	sites := r.network.Sites[r.start:]
	first := make(map[string]string, len(sites))
	var namer *namer
	var renamed []string
	for i := range sites {
		site := &sites[i]
		key := values.Fold(site.Name)
		if r.t.Origin == grid.Attributes {
			key = site.Name // a program wrote these, and "a" and "A" may be its IDs
		}
		earlier, repeated := first[key]
		switch {
		case !repeated || key == "":
			first[key] = site.Name
		case r.t.Verbatim:
			if earlier != site.Name && r.t.Origin != grid.Exact {
				r.say(model.Warning, r.origins[r.target][r.start+i].where(layout.Name), "%q and %q are read as two sites. Delete one if they are the same.", earlier, site.Name)
			}
		case identified && (r.t.Origin == grid.Attributes || !r.namedByEnds(site.Name)):
			if namer == nil {
				namer = newNamer(r.network, r.target, r.start)
			}
			site.Name = namer.unique(earlier)
			renamed = append(renamed, site.Name)
		default:
			site.Name = earlier
		}
	}
	if len(renamed) > 0 {
		severity := model.Warning
		if r.t.Origin == grid.Attributes {
			severity = model.Note
		}
		r.sayOf(r.t, severity, "sites that share a name are told apart by a number: %s.", quoteSome(renamed, 4))
	}
}

// endReader turns the ends of one table's rows into the names of sites.
type endReader struct {
	*rowReader
	key  string
	adds *bool
}

func (r *rowReader) newEndReader(columns ...int) *endReader {
	e := &endReader{rowReader: r}
	var cells []string
	preferID := r.t.Origin == grid.Attributes
	for _, column := range columns {
		if column < 0 {
			continue
		}
		preferID = preferID || layout.SaysIdentifier(r.t.Columns[column].Header) && !r.t.Verbatim
		for n := 0; n < len(r.t.Body); n += len(r.t.Body)/100 + 1 {
			if cell := r.t.At(r.t.Body[n], column); !cell.Blank() {
				cells = append(cells, cell.Text)
			}
		}
	}
	if r.t.Origin != grid.Exact {
		e.key = r.sites.keyFor(cells, preferID)
	}
	if e.key != "" && r.t.Origin != grid.Attributes {
		r.sayOf(r.t, model.Note, "it names sites by their %q.", e.key)
	}
	return e
}

// resolve returns the site that a cell names, adding it where tables may name new sites.
// It returns -1 and the text itself for a site that is not known.
func (e *endReader) resolve(text string, row, column int) (name string, at int) {
	if text == "" {
		return "", -1
	}
	at, ok := e.sites.find(text, e.key)
	if !ok {
		if !e.addsSites() || len(e.network.Sites) >= grid.MaxRows {
			return text, -1
		}
		at = e.addSite(text, row, column)
		e.implied = append(e.implied, at)
	}
	return e.network.Sites[at].Name, at
}

func (r *rowReader) addSite(name string, row, column int) int {
	at := r.network.AddRow(model.SitesTable)
	r.network.Sites[at].Name = name
	r.origins[model.SitesTable] = append(r.origins[model.SitesTable], origin{r.t.Table, row, column})
	r.sites.add(at)
	return at
}

// addsSites decides once for a table whether an unknown site is new, or a mistake.
func (e *endReader) addsSites() bool {
	if e.adds == nil {
		adds := !e.sitesListed && (e.target == model.LinksTable || len(e.network.Links) == 0 && len(e.network.Sites) == len(e.implied))
		if !adds && e.t.Origin != grid.Exact {
			adds = e.ask(e.t, query{
				id: "unknown-sites", text: "It names sites that are not among the sites. Are they mistakes?", assumed: "report",
				choices: []Choice{{"report", "Report them as mistakes"}, {"add", "Add them as new sites"}},
			}) == "add"
		}
		e.adds = &adds
	}
	return *e.adds
}

// reportImpliedSites points out the typing errors that no list of sites was there to catch.
func (b *builder) reportImpliedSites() {
	if len(b.implied) == 0 {
		return
	}
	sites, origins := b.network.Sites, b.origins[model.SitesTable]
	if len(b.implied) < len(sites) && origins[0].table == nil {
		var names []string
		for _, at := range b.implied {
			names = append(names, sites[at].Name)
		}
		b.say(model.Note, origins[b.implied[0]].where(""), "new sites are added: %s.", quoteSome(names, 6))
	}
	uses := map[string]int{}
	for _, link := range b.network.Links {
		uses[link.From]++
		uses[link.To]++
	}
	const maxComparisons = 2_000_000
	var wordy []int // names that differ by a digit are meant to differ
	for at, site := range sites {
		if len(site.Name) >= 5 && !strings.ContainsAny(site.Name, "0123456789") {
			wordy = append(wordy, at)
		}
	}
	comparisons := 0
	for _, at := range wordy {
		if _, isImplied := slices.BinarySearch(b.implied, at); !isImplied || uses[sites[at].Name] != 1 || comparisons > maxComparisons {
			continue
		}
		comparisons += len(wordy)
		if like := slices.IndexFunc(wordy, func(other int) bool {
			return (other < at || uses[sites[other].Name] > 1) && looksMistyped(sites[at].Name, sites[other].Name)
		}); like >= 0 {
			b.say(model.Warning, origins[at].where(""), "%q is named only here, and becomes a site of its own. Did you mean %q?", sites[at].Name, sites[wordy[like]].Name)
		}
	}
}

// looksMistyped passes over names that differ in a last letter on its own, such as "Hall A" and "Hall B".
func looksMistyped(name, other string) bool {
	if max(len(name)-len(other), len(other)-len(name)) > 2 || strings.ContainsAny(name[len(name)-2:], " -_") {
		return false
	}
	return values.OneSlipApart(strings.ToLower(name), strings.ToLower(other))
}
