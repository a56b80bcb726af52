package rows

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

// endResolver turns the ends of one table's rows into the names of sites.
type endResolver struct {
	t       *table.Table
	draft   *draft.Draft
	log     findings.Scope
	target  model.Table
	key     string         // the sites' own column by which the table names them, or "" for their names
	above   map[int]string // by column, what the last row named
	adds    *bool
	doubted bool
}

func newEndResolver(a *appender, columns ...int) *endResolver {
	t := a.t
	e := &endResolver{t: t, draft: a.in.Draft, log: a.log, target: a.batch.Target, above: map[int]string{}}
	var texts []string
	preferID := t.Origin == grid.Attributes
	for _, column := range columns {
		if column < 0 {
			continue
		}
		preferID = preferID || vocab.SaysIdentifier(t.Columns[column].Header) && !t.Verbatim
		for n := 0; n < len(t.Body); n += len(t.Body)/100 + 1 {
			if cell := t.At(t.Body[n], column); !cell.Blank() {
				texts = append(texts, cmp.Or(wholeNumber(cell.Text), cell.Text))
			}
		}
	}
	if t.Origin != grid.Exact {
		e.key = e.draft.Sites.KeyFor(texts, preferID)
	}
	if e.key != "" && t.Origin != grid.Attributes {
		a.log.OfTable(model.Note, "it names sites by their %q.", e.key)
	}
	for _, sites := range table.WithRole(a.in.Tables, schema.Sites) {
		if at := slices.IndexFunc(sites.Columns, func(c table.Column) bool { return c.Header == e.key }); at >= 0 && e.key != "" {
			sites.Columns[at].Consulted = true
		}
	}
	return e
}

// wholeNumber returns an ID such as "20412.0", which a data frame wrote as a decimal, without its fraction. It returns "" for other text.
func wholeNumber(text string) string {
	if digits, ok := strings.CutSuffix(text, ".0"); ok && strings.Trim(digits, "0123456789") == "" {
		return digits
	}
	return ""
}

// resolve returns the site that a cell names, adding it where tables may name new sites.
// It returns -1 and the text itself for a site that is not known.
func (e *endResolver) resolve(text string, row, column int) (name string, at int) {
	if text == "" {
		return "", -1
	}
	at, ok := e.draft.Sites.Find(text, e.key)
	if above := e.above[column]; !ok && above != "" && !e.t.Verbatim && vocab.IsDitto(text) {
		e.log.OfColumn(model.Note, column, "%q is read as the site in the row above.", text)
		text = above
		at, ok = e.draft.Sites.Find(text, e.key)
	}
	e.above[column] = text
	if digits := wholeNumber(text); !ok && digits != "" && !e.t.Verbatim {
		text = digits
		at, ok = e.draft.Sites.Find(text, e.key)
	}
	if port := portSuffix(text); !ok && port != "" && e.t.Origin < grid.Attributes && !e.t.Verbatim {
		e.log.OfColumn(model.Note, column, "the ports after the sites' names are left out.")
		text = strings.TrimSuffix(text, port)
		at, ok = e.draft.Sites.Find(text, e.key)
	}
	if !ok {
		e.doubted = e.doubted || doubtName(e.t, row, column, e.log)
		if !e.addsSites() || len(e.draft.Network.Sites) >= grid.MaxRows {
			return text, -1
		}
		at = e.draft.AddSite(text, draft.Origin{Table: e.t, Row: row, Column: column})
		e.draft.Implied = append(e.draft.Implied, at)
	}
	return e.draft.Network.Sites[at].Name, at
}

var (
	roundedNumber = regexp.MustCompile(`^\d(?:[.,]\d+)?E\+\d\d$`)
	// garbled finds UTF-8 that was read as Windows-1252 and saved again.
	garbled  = regexp.MustCompile(`[ÃÂÅÄ][\x{80}-\x{bf}‚„…‡‰Š‹Œ‘’“”•–—˜™š›œžŸ]|\x{fffd}`)
	portName = regexp.MustCompile(`(?i)\S([ :_]+(?:xe|ge|et|gi|te|hu|fa|eth|port|\pL*ethernet|\pL+gige?)[- ]?\d+(?:/\d+)+(?:[.:]\d+)?)$`)
)

// portSuffix returns the end of a name such as "Oslo xe-0/0/1" that is a router's port, or "".
func portSuffix(text string) string {
	if !strings.Contains(text, "/") {
		return ""
	}
	if match := portName.FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return ""
}

// doubtName warns of a name that is none, such as the date that a spreadsheet made of it, and reports whether it did.
func doubtName(t *table.Table, row, column int, log findings.Scope) bool {
	cell := t.At(row, column)
	switch {
	case cell.Kind == grid.Date || !t.Verbatim && values.IsMoment(cell.Text):
		log.At(model.Warning, t.Where(row, column), "the site %q is a date, which a spreadsheet makes of a name such as MAR-1. Format the column as text, and type such names again.", cell.Text)
	case !t.Verbatim && strings.Contains(cell.Text, "E+") && roundedNumber.MatchString(cell.Text):
		log.At(model.Warning, t.Where(row, column), "the site %q is a rounded number, which a spreadsheet makes of a long ID, so several sites may have become one. Export the column as text.", cell.Text)
	case !t.Verbatim && strings.ContainsAny(cell.Text, "ÃÂÅÄ\ufffd") && garbled.MatchString(cell.Text):
		log.At(model.Warning, t.Where(row, column), "the name %q is garbled, as by a wrong encoding, so it may be a second name for a site. Type it again.", cell.Text)
	case !t.Verbatim && t.Origin < grid.Attributes && vocab.IsStandIn(cell.Text):
		log.At(model.Warning, t.Where(row, column), "%q is read as the name of a site, so all rows that say it meet there. If it stands for a site that is not known, name that, or delete the rows.", cell.Text)
	default:
		return false
	}
	return true
}

// addsSites decides once for a table whether an unknown site is new, or a mistake.
func (e *endResolver) addsSites() bool {
	if e.adds != nil {
		return *e.adds
	}
	n := e.draft.Network
	adds := !e.draft.Listed && (e.target == model.LinksTable || len(n.Links) == 0 && len(n.Sites) == len(e.draft.Implied))
	if !adds && e.t.Origin != grid.Exact {
		adds = e.log.Ask(findings.Query{
			ID: "unknown-sites", Text: "It names sites that are not among the sites. Are they mistakes?", Assumed: "report",
			Choices: findings.Choices("report", "Report them as mistakes", "add", "Add them as new sites"),
		}) == "add"
	}
	e.adds = &adds
	return adds
}
