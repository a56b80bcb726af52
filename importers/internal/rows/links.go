package rows

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/geo"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// linkReader reads a list of links, whose ends are names, positions or the ends of lines.
type linkReader struct {
	rows        *appender
	t           *table.Table
	ends        *endResolver
	shapes      *geo.Shapes
	snapper     *geo.Snapper
	columns     [2]int              // of the ends' names
	coordinates [2][2]*cells.Column // each end's longitude and latitude
}

func readLinks(a *appender) {
	t := a.t
	preferLinesToUnknownEnds(a)
	shapes := geo.Read(t, a.column(schema.Geometry), &a.network.Settings, a.log)
	if len(shapes.ByRow) == 0 && !t.Has(schema.FromLatitude) && !a.require(heading.From, heading.To) {
		return
	}
	a.copyColumns()
	a.fills(heading.From, heading.To)
	from, to := t.ColumnOf(heading.From), t.ColumnOf(heading.To)
	r := &linkReader{
		rows: a, t: t, ends: newEndResolver(a, from, to), shapes: shapes, snapper: geo.NewSnapper(a.in.Draft, t, shapes, a.log), columns: [2]int{from, to},
		coordinates: [2][2]*cells.Column{{a.column(schema.FromLongitude), a.column(schema.FromLatitude)}, {a.column(schema.ToLongitude), a.column(schema.ToLatitude)}},
	}
	drawn := r.read()
	r.snapper.Report()
	settleLengths(a, drawn)
	applyRates(a)
	dropLoops(a)
	if t.Has(schema.ContractTerm) || t.Has(schema.PriceUnit) {
		endsOf := func(at int) string {
			_, _, ends := draft.Identity(a.network, model.LinksTable, at)
			return ends[0] + "\x00" + ends[1]
		}
		chooseTerm(a, endsOf)
		joinCharges(a, func(at int) string { return endsOf(at) + "\x00" + a.network.Links[at].Name })
	}
	offerToMergeReversed(a)
	offerToDropCopies(a)
}

// read appends the links, and returns each one's length on the map.
func (r *linkReader) read() (drawn []model.Optional) {
	a, t := r.rows, r.t
	sifter := newPairSifter(a)
	a.in.Draft.Expect(model.LinksTable, len(t.Body))
	for _, row := range t.Body {
		lines := r.shapes.ByRow[row].Lines
		if lines == nil && r.columns[0] >= 0 && sifter.skips(row) {
			continue
		}
		for _, course := range r.snapper.Courses(lines, !t.At(row, r.columns[0]).Blank() && !t.At(row, r.columns[1]).Blank()) {
			if a.full() {
				return drawn
			}
			at := a.add(row, nil)
			link := &a.network.Links[at]
			link.From, link.To = r.site(link.From, row, course, 0), r.site(link.To, row, course, 1)
			if course.Share < 1 {
				scaleCells(a, at, course.Share, heading.Length, heading.FixedCost, heading.MonthlyCost, heading.CostPerUnit)
			}
			drawn = append(drawn, course.Km)
		}
	}
	return drawn
}

// site resolves one end of a link, by its name or else by its position, and gives a new site that position.
func (r *linkReader) site(text string, row int, course geo.Course, end int) string {
	d, column := r.rows.in.Draft, r.columns[end]
	located := course.Km.Filled
	if !located {
		course.Ends[end], located = r.position(row, end)
	}
	if located && (r.t.At(row, column).Blank() || course.Share < 1) {
		return r.snapper.Snap(course, row, end)
	}
	known := len(d.Network.Sites)
	name, at := r.ends.resolve(text, row, column)
	if at < 0 {
		return name
	}
	site := &d.Network.Sites[at]
	if located && !site.Latitude.Filled && !site.X.Filled {
		r.shapes.Place(site, course.Ends[end])
	}
	// A new site takes the name beside the ID that introduced it, as "start/name" is beside "start/id".
	if at >= known {
		if label := values.Clean(r.t.At(row, classify.NameBeside(r.t, column)).Text); label != "" {
			site.Name = d.Sites.Unused(label)
			d.Sites.Add(at)
		}
	}
	return site.Name
}

func (r *linkReader) position(row, end int) (point orb.Point, known bool) {
	for axis, c := range r.coordinates[end] {
		if c == nil {
			return point, false
		}
		degrees, err := c.Number(row)
		if err != nil {
			r.rows.reject(c, row, -1, err)
		}
		point[axis], known = degrees.Value, degrees.Filled && (known || axis == 0)
	}
	return point, known
}

// preferLinesToUnknownEnds sets aside columns that are headed like ends but name none of the listed sites, where lines can snap to those instead.
func preferLinesToUnknownEnds(a *appender) {
	t, d := a.t, a.in.Draft
	from, to := t.ColumnOf(heading.From), t.ColumnOf(heading.To)
	if !d.Listed || !t.Has(schema.Geometry) || from < 0 || to < 0 || t.Columns[from].Mapped {
		return
	}
	var texts []string
	for _, row := range t.Body[:min(len(t.Body), 50)] {
		texts = append(texts, t.At(row, from).Text, t.At(row, to).Text)
	}
	if d.Sites.KeyFor(texts, false) == "" && !slices.ContainsFunc(texts, d.Sites.Has) {
		a.log.OfTable(model.Note, "%q and %q name none of the sites, so the lines' own ends are used.", t.Columns[from].Header, t.Columns[to].Header)
		for _, column := range []int{from, to} {
			t.Set(column, "")
			t.Columns[column].Consulted = true
		}
	}
}

func dropLoops(a *appender) {
	a.drop(func(at int) bool {
		link := &a.network.Links[at]
		if link.From != link.To || link.From == "" {
			return false
		}
		a.log.OfCell(model.Warning, a.in.Draft.Origins[model.LinksTable][at].Where(heading.To), model.LinksTable, heading.To,
			fmt.Sprintf("the link joins %q to itself, so it is left out.", link.From))
		return true
	})
}
