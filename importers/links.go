package importers

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

func (r *rowReader) readLinks() {
	t := r.t
	if t.Role == layout.DistanceMatrix {
		r.readDistances()
		return
	}
	shapes := r.readShapes()
	if len(shapes.byRow) == 0 && !t.Has(layout.FromLatitude) && !r.require(layout.From, layout.To) {
		return
	}
	from, to := t.ColumnOf(layout.From), t.ColumnOf(layout.To)
	ends, snapper := r.newEndReader(from, to), r.newSnapper(shapes)
	r.network.Links = slices.Grow(r.network.Links, len(t.Body))
	r.fills(layout.From, layout.To)
	var drawn []model.Optional // each new link's length on the map
	for _, row := range t.Body {
		lines := shapes.byRow[row].Lines
		if lines == nil && from >= 0 && r.skipsPair(row, from, to) {
			continue
		}
		for _, course := range snapper.courses(lines, t.At(row, from).Blank() || t.At(row, to).Blank()) {
			if r.full() {
				return
			}
			at := r.addRow(row, -1)
			link := &r.network.Links[at]
			link.From = ends.place(link.From, row, from, course, 0, snapper)
			link.To = ends.place(link.To, row, to, course, 1, snapper)
			drawn = append(drawn, course.km)
		}
	}
	snapper.report()
	r.applyDrawnLengths(drawn)
	r.applyCostsPerKm()
	r.dropLoops()
	r.checkLengthUnit()
	r.offerToMergeReversed()
}

// preferLinesToUnknownEnds sets aside columns that are headed like ends but name none of the listed sites, where lines can snap to those instead.
func (b *builder) preferLinesToUnknownEnds(t *table) {
	from, to := t.ColumnOf(layout.From), t.ColumnOf(layout.To)
	if !b.sitesListed || !t.Has(layout.Geometry) || from < 0 || to < 0 || t.mapping != nil && t.mapping.Columns[t.Columns[from].Header].Field != "" {
		return
	}
	var cells []string
	for _, row := range t.Body[:min(len(t.Body), 50)] {
		cells = append(cells, t.At(row, from).Text, t.At(row, to).Text)
	}
	if b.sites.keyFor(cells, false) == "" && !slices.ContainsFunc(cells, b.sites.has) {
		b.sayOf(t, model.Note, "%q and %q name none of the sites, so the lines' own ends are used.", t.Columns[from].Header, t.Columns[to].Header)
		t.Set(from, "")
		t.Set(to, "")
	}
}

var endCoordinates = [2][2]string{{layout.FromLatitude, layout.FromLongitude}, {layout.ToLatitude, layout.ToLongitude}}

// place resolves one end of a link, by its name or else by its position, and gives a new site that position.
func (e *endReader) place(text string, row, column int, course course, end int, snapper *snapper) string {
	point, located := course.ends[end], course.km.Filled
	if !located {
		point, located = e.coordinates(row, endCoordinates[end])
	}
	if text == "" && located && e.t.At(row, column).Blank() {
		return snapper.snap(point, row, end, course)
	}
	known := len(e.network.Sites)
	name, at := e.resolve(text, row, column)
	if at >= 0 && located {
		if site := &e.network.Sites[at]; !site.Latitude.Filled && !site.X.Filled {
			snapper.shapes.place(site, point)
		}
	}
	if at >= known {
		return e.label(at, row, column)
	}
	return name
}

// label names a new site by the column beside the ID that introduced it, as "start/name" is beside "start/id".
func (e *endReader) label(at, row, column int) string {
	site := &e.network.Sites[at]
	if label := values.Clean(e.t.At(row, e.t.NameBeside(column)).Text); label != "" {
		site.Name = e.sites.unused(label)
		e.sites.add(at)
	}
	return site.Name
}

func (r *rowReader) coordinates(row int, fields [2]string) (orb.Point, bool) {
	var found [2]model.Optional
	for i, field := range fields {
		index := r.t.ColumnOf(field)
		if index < 0 {
			return orb.Point{}, false
		}
		var err error
		if found[i], err = degrees(r.t.At(row, index)); err != nil {
			r.reject(&column{index: index, field: model.Column{Name: field}}, row, -1, err)
		}
	}
	return orb.Point{found[1].Value, found[0].Value}, found[0].Filled && found[1].Filled
}

func (r *rowReader) lengthColumn() *column {
	if at := slices.IndexFunc(r.columns, func(c *column) bool { return c.field.Name == layout.Length }); at >= 0 {
		return r.columns[at]
	}
	return nil
}

// applyDrawnLengths gives links the length of their lines. A typed length wins, but one with no unit must agree with the map.
func (r *rowReader) applyDrawnLengths(drawn []model.Optional) {
	links, c := r.network.Links[r.start:], r.lengthColumn()
	var ratios []float64
	for i, km := range drawn {
		if km.Value > 0 && links[i].Length.Value > 0 {
			ratios = append(ratios, km.Value/links[i].Length.Value)
		}
	}
	factor := 1.0
	if len(ratios) > 0 && c.bare && r.t.Columns[c.index].Header != layout.Length {
		c.bare, factor = false, 0
		message := "states no unit and does not agree with the lines, so their own lengths are used"
		for _, name := range []string{"miles", "feet", "m", "km"} {
			// Cable is somewhat longer than its line, and never much shorter.
			if unit, _ := values.ParseUnit(name, values.Distance); median(ratios)/unit.Km > 0.67 && median(ratios)/unit.Km < 1.1 {
				factor, message = unit.Km, "states no unit, and is read as "+name+", which agrees with the lines"
			}
		}
		r.say(model.Note, r.t.headerPlace(c.index), "%q %s.", c.header, message)
	}
	for i, km := range drawn {
		if link := &links[i]; link.Length.Filled && factor > 0 {
			link.Length.Value = values.Scale(link.Length.Value, factor)
		} else if km.Filled || factor == 0 {
			link.Length = km
			r.fills(layout.Length)
		}
	}
}

func median(numbers []float64) float64 {
	slices.Sort(numbers)
	return numbers[len(numbers)/2]
}

func (r *rowReader) applyCostsPerKm() {
	if len(r.perKm) == 0 {
		return
	}
	lengths := r.network.Lengths()
	if r.costsAreMultiplied(lengths) {
		cost := r.perKm[0]
		r.say(model.Warning, r.t.headerPlace(cost.column.index), "%q is not added, because each link's %s already equals it times the length.", cost.column.header, cost.field)
		return
	}
	for _, cost := range r.perKm {
		if !lengths[cost.at].Known {
			r.reject(cost.column, cost.row, cost.at, errors.New("this cost is per km, and the link's length is not known. Type a length, or give both ends coordinates"))
			continue
		}
		r.addMoney(cost.at, cost.field, values.Scale(cost.amount, lengths[cost.at].Km))
		r.once(model.Note, r.t.headerPlace(cost.column.index), "%q is multiplied by each link's length, and added to its %s.", cost.column.header, cost.field)
	}
}

// costsAreMultiplied finds the sheet that shows both a rate per km and what it comes to.
func (r *rowReader) costsAreMultiplied(lengths []model.Length) bool {
	return len(r.perKm) > 1 && !slices.ContainsFunc(r.perKm, func(cost lengthCost) bool {
		figure, _ := values.Cut(r.network.Cell(r.target, cost.at, cost.field))
		typed, err := figure.Value(values.Point)
		return err != nil || math.Abs(typed-cost.amount*lengths[cost.at].Km) > 0.005*typed
	})
}

// checkLengthUnit compares lengths that state no unit with the distance between their ends.
func (r *rowReader) checkLengthUnit() {
	c := r.lengthColumn()
	if c == nil || !c.bare || c.header == layout.Length {
		return
	}
	var ratios []float64
	for _, link := range r.network.Links[r.start:] {
		from, hasFrom := r.sites.exact[link.From]
		to, hasTo := r.sites.exact[link.To]
		if !hasFrom || !hasTo || !link.Length.Filled {
			continue
		}
		if a, b := &r.network.Sites[from], &r.network.Sites[to]; a.Latitude.Filled && b.Latitude.Filled {
			if straight := model.GreatCircleKm(a.Latitude.Value, a.Longitude.Value, b.Latitude.Value, b.Longitude.Value); straight > 0 {
				ratios = append(ratios, link.Length.Value/straight)
			}
		}
	}
	if len(ratios) > 2 && (median(ratios) > 100 || median(ratios) < 0.9) {
		r.say(model.Warning, r.t.headerPlace(c.index), "read as km, the lengths are about %s times the straight distance between their sites. If they are in metres or miles, put that in the header or the mapping.", values.Format(math.Round(100*median(ratios))/100))
	}
}

func (r *rowReader) dropLoops() {
	r.dropRows(r.target, func(at int) bool {
		link := &r.network.Links[at]
		if at < r.start || link.From != link.To || link.From == "" {
			return false
		}
		r.problems = append(r.problems, model.Problem{
			Severity: model.Warning, Where: r.origins[r.target][at].where(layout.To), Table: r.target, Row: -1, Column: layout.To,
			Message: fmt.Sprintf("the link joins %q to itself, so it is left out.", link.From),
		})
		return true
	})
}

// reversedPairs matches each row of a range with an earlier one that runs the other way. It maps the later to the earlier.
func reversedPairs(start, end int, ends func(at int) (from, to string)) map[int]int {
	waiting, pairs := make(map[[2]string][]int, end-start), map[int]int{}
	for at := start; at < end; at++ {
		from, to := ends(at)
		if earlier := waiting[[2]string{to, from}]; len(earlier) > 0 {
			pairs[at], waiting[[2]string{to, from}] = earlier[0], earlier[1:]
		} else {
			waiting[[2]string{from, to}] = append(waiting[[2]string{from, to}], at)
		}
	}
	return pairs
}

func (r *rowReader) offerToMergeReversed() {
	links := r.network.Links
	pairs := reversedPairs(r.start, len(links), func(at int) (string, string) { return links[at].From, links[at].To })
	if len(pairs) == 0 || 20*len(pairs) < 9*(len(links)-r.start) {
		return
	}
	q := query{
		id: "reversed-links", assumed: "keep", severity: model.Warning,
		text:    fmt.Sprintf("%d of the %d links repeat another in reverse. A link carries both directions, so each pair may be one cable.", len(pairs), len(links)-r.start),
		choices: []Choice{{"keep", "Keep both, as parallel links"}, {"merge", "Merge each pair into one link"}},
	}
	if r.t.Origin == grid.Exact {
		q.severity = model.Note
	}
	if r.ask(r.t, q) != "merge" {
		return
	}
	differing := 0
	for later, earlier := range pairs {
		if links[later].Length != links[earlier].Length || links[later].Pricing != links[earlier].Pricing {
			differing++
		}
	}
	if differing > 0 {
		r.sayOf(r.t, model.Warning, "in %s the two directions differ in length or price. The first row of each is kept.", counted(differing, "pair"))
	}
	r.dropRows(r.target, func(at int) bool { _, later := pairs[at]; return later })
}

// readDistances makes a link of each pair in a matrix, with the greater length where both halves give one.
func (r *rowReader) readDistances() {
	seen := map[[2]string]int{}
	r.fills(layout.From, layout.To, layout.Length)
	r.readMatrix(func(from, to string, km float64, row, column int) {
		at, repeated := seen[[2]string{to, from}]
		if !repeated {
			seen[[2]string{from, to}] = len(r.network.Links)
			at = r.addRow(row, column)
			r.network.Links[at] = model.Link{From: from, To: to, Length: model.Some(km)}
		} else if length := &r.network.Links[at].Length; length.Value != km {
			length.Value = max(length.Value, km)
			r.once(model.Warning, r.t.place(), "some lengths differ between the two halves of the matrix. The greater is used.")
		}
	})
	if links := r.network.Links[r.start:]; len(links) > 0 && !slices.ContainsFunc(links, func(l model.Link) bool { return l.Length.Value != 1 }) {
		r.sayOf(r.t, model.Note, "its figures are all 1, so they say which sites are linked, and give no lengths.")
		for i := range links {
			links[i].Length = model.Optional{}
		}
	}
}
