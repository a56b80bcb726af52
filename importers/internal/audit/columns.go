package audit

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// columnJudge decides which of a table's unread columns are plainly harmless.
type columnJudge struct {
	t       *table.Table
	draft   *draft.Draft
	figures vocab.Figures
	// strict holds among prices and traffic, where any column may qualify the figures.
	strict bool
	placed bool
}

// checkColumns warns of unread columns: of each whose cure is known, and once of all the others.
func checkColumns(t *table.Table, d *draft.Draft, figures vocab.Figures, log findings.Scope) {
	placed := slices.ContainsFunc([]string{heading.Latitude, heading.X, schema.FromLatitude, schema.Geometry}, t.Has)
	j := columnJudge{t, d, figures, figures.Money || figures.Traffic, placed}
	var doubted []string
	first := -1
	for i := range t.Columns {
		c := &t.Columns[i]
		// The network's validation warns of an own column that is named like Trunkline's.
		if !c.Unread() || t.Verbatim && t.Role.Field(c.Header).Since > 0 || t.Has(schema.Figure) && vocab.IsTotal(c.Label) {
			continue
		}
		if advice := adviceOn(t, c); advice != "" {
			c.Questioned = true
			log.OfColumn(model.Warning, i, "%q is not used. %s.", c.Header, advice)
		} else if doubt := j.doubt(i); doubt != "" {
			c.Questioned = true
			doubted = append(doubted, fmt.Sprintf("%q (%s)", values.Shorten(c.Header, 60), doubt))
			if first < 0 {
				first = i
			}
		}
	}
	const most = 8
	if len(doubted) > most {
		doubted = append(doubted[:most], fmt.Sprintf("%d more", len(doubted)-most))
	}
	switch {
	case len(doubted) == 1:
		log.OfColumn(model.Warning, first, "the column %s is not used, and could change %s. Work it into the figures if it should count.", doubted[0], stake(t, figures))
	case len(doubted) > 1:
		log.OfColumn(model.Warning, first, "these columns are not used, and could change %s: %s. Work them into the figures if they should count.", stake(t, figures), strings.Join(doubted, ", "))
	}
}

// doubt says what makes an unread column more than harmless, or returns "".
func (j columnJudge) doubt(column int) string {
	c := &j.t.Columns[column]
	subject, content := vocab.SubjectOf(c.Header, j.strict), contentOf(c)
	example := fmt.Sprintf("%s such as %q", content, values.Shorten(values.Clean(c.Sample[len(c.Sample)-1]), 30))
	switch {
	case content == sums:
		return example
	case j.refersToRows(column):
		return "it refers to other rows, with " + example
	case content == positions && j.placed, content != positions && (subject == vocab.Reference || subject == vocab.Physical):
		return ""
	case content == numbers && (j.countsRows(column) || subject == vocab.Prose && j.namesThings(c)):
		return ""
	case content == dates && subject != vocab.Unknown && !j.strict && !j.placed:
		return ""
	case j.t.Role == schema.Sites && !j.strict && c.Share(isFlag) == 1 && !vocab.IsRetired(c.Header):
		return "" // it can neither move a site nor price it
	case content != prose && content != codes:
		return example
	}
	if text := j.firstCondition(column); text != "" {
		return fmt.Sprintf("it says %q", values.Shorten(text, 80))
	}
	switch {
	case subject == vocab.Grouping && j.strict && j.tellsApart(column):
		return "rows that are otherwise alike differ in it, with " + example
	case subject != vocab.Unknown || content == prose && !j.strict:
		return ""
	case j.strict || j.t.Role == schema.Settings || c.Variety() < 0.8 || len(c.Sample) < 4:
		return example
	default:
		return "" // they name or identify the rows
	}
}

// refersToRows finds a column such as "Parent ID", by which some links or demands are parts of others.
func (j columnJudge) refersToRows(column int) bool {
	t, name := j.t, j.t.ColumnOf(heading.Name)
	if name < 0 || t.Role == schema.Sites || t.Columns[column].Numeric() && (t.Fullness(column) == 1 || !vocab.SaysIdentifier(t.Columns[column].Header)) {
		return false
	}
	rows := t.Body[:min(len(t.Body), maxScanned)]
	names := make(map[string]bool, len(rows))
	for _, row := range rows {
		names[t.At(row, name).Text] = true
	}
	filled, referring := 0, 0
	for _, row := range rows {
		if text := t.At(row, column).Text; text != "" {
			filled++
			if names[text] && text != t.At(row, name).Text {
				referring++
			}
		}
	}
	return 2*referring > filled
}

// countsRows finds a column that only numbers the rows.
func (j columnJudge) countsRows(column int) bool {
	t := j.t
	if t.Columns[column].Label != "" && (column > 0 || len(t.Body) < 3) {
		return false
	}
	first, err := strconv.Atoi(t.Text(t.Body[0], column))
	for n, row := range t.Body[:min(len(t.Body), 20)] {
		if t.Text(row, column) != strconv.Itoa(first+n) {
			return false
		}
	}
	return err == nil && first <= 1
}

// namesThings reports whether numbers could be names or addresses, as those of rooms and ports are.
func (j columnJudge) namesThings(c *table.Column) bool {
	return !j.strict && c.Share(func(text string) bool { return strings.ContainsAny(text, ".,%") }) == 0
}

var coordinates = regexp.MustCompile(`\d\.\d{3,}°? ?[NS]?[,;/ ]+-?\d+\.\d{3,}`)

// maxScanned bounds the different texts of one column or sheet that are searched for conditions.
const maxScanned = 2000

// firstCondition returns the first cell of a column of words that states a condition, or "".
func (j columnJudge) firstCondition(column int) string {
	if vocab.NamesParty(j.t.Columns[column].Header) {
		return ""
	}
	seen, remarks := map[string]bool{}, vocab.NamesRemarks(j.t.Columns[column].Header)
	for _, row := range j.t.Body {
		text := j.t.At(row, column).Text
		if seen[text] || len(text) < 2 || len(seen) > maxScanned {
			continue
		}
		seen[text] = true
		if j.figures.ConditionIn(text) != "" || remarks && j.strict && vocab.StatesFigure(text) || j.placed && coordinates.MatchString(text) {
			return values.Clean(text)
		}
	}
	return ""
}

// tellsApart reports whether rows that make the same offer, or join the same sites, differ in a column.
func (j columnJudge) tellsApart(column int) bool {
	target, n := j.t.Role.Table(), j.draft.Network
	if !j.t.Role.Lists() || target == model.SitesTable {
		return false
	}
	seen := map[string]string{}
	for _, at := range j.draft.RowsOf(j.t, target) {
		_, _, ends := draft.Identity(n, target, at)
		key, text := ends[0]+"\x00"+ends[1], j.t.Text(j.draft.Origins[target][at].Row, column)
		if target == model.CatalogTable {
			key = draft.OfferOf(&n.Catalog[at])
		}
		if earlier, repeated := seen[key]; repeated && earlier != text {
			return true
		}
		seen[key] = text
	}
	return false
}
