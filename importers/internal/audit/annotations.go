package audit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// checkAnnotations warns of what sheets say outside their cells' values: in comments, text boxes and number formats, or by hiding a column.
func checkAnnotations(tables []*table.Table, settings model.Settings, log *findings.Log) {
	figures := map[*table.Table]vocab.Figures{}
	for _, t := range tables {
		if t.Origin != grid.Workbook || t.Role == schema.Ignored || t.Role == schema.Assumptions || len(t.Body) == 0 {
			continue
		}
		figures[t] = figuresOf(t, settings)
		checkHiddenColumns(t, figures[t], log.For(t))
		checkFormatWords(t, settings.Currency, log.For(t))
	}
	done := map[*grid.Annotation]bool{} // the tables of one sheet share its annotations
	for _, t := range tables {
		if len(t.Annotations) == 0 || done[&t.Annotations[0]] {
			continue
		}
		done[&t.Annotations[0]] = true
		judge := commentJudge{figures: figures}
		for _, other := range tables {
			if other.File == t.File {
				judge.inFile = append(judge.inFile, other)
			}
			if len(other.Annotations) > 0 && &other.Annotations[0] == &t.Annotations[0] {
				judge.onSheet = append(judge.onSheet, other)
			}
		}
		judge.check(t.Sheet, log)
	}
}

// checkHiddenColumns warns of columns that count although nobody sees them, as last year's prices often are.
func checkHiddenColumns(t *table.Table, figures vocab.Figures, log findings.Scope) {
	var names []string
	first := len(t.Columns)
	for i := range t.Columns {
		c := &t.Columns[i]
		if !t.ColumnHidden(i) || !c.Filled || c.Added || c.Mapped || c.Field == heading.Name {
			continue
		}
		if c.Field != "" || c.IsTraffic || !c.Unread() && !c.Questioned {
			names, first = append(names, c.Header), min(first, i)
		}
	}
	if len(names) > 0 {
		log.OfColumn(model.Warning, first, "hidden columns are read like the others, and could change %s: %s. Delete them if they should not count.", stake(t, figures), values.QuoteSome(names, 5))
	}
}

// checkFormatWords warns of words that a number format shows beside figures that are used.
func checkFormatWords(t *table.Table, currency string, log findings.Scope) {
	var doubted []string
	where, seen := "", map[grid.Annotation]bool{}
	for _, a := range t.Annotations {
		if a.Kind != grid.FormatWords || a.Row < t.First || a.Row <= t.HeaderRow || a.Row >= t.End || a.Column >= len(t.Columns) {
			continue
		}
		field, key := fieldOf(t, &t.Columns[a.Column]), grid.Annotation{Column: a.Column, Text: a.Text}
		if seen[key] || !field.Kind.Numeric() && (t.Role != schema.Settings || t.Columns[a.Column].Field == "") {
			continue
		}
		seen[key] = true
		unit, words := values.SplitHeader(a.Text, schema.DimensionOf(field))
		currency = cmp.Or(currency, unit.Currency)
		plain := unit == values.Unit{} && len(words) > 0 || unit.Currency != "" && unit == values.Unit{Currency: unit.Currency} && values.SameCurrency(currency, unit.Currency)
		if !plain || len(vocab.UnreadWords(a.Text, field)) > 0 {
			doubted, where = append(doubted, a.Text), cmp.Or(where, t.Where(a.Row, a.Column))
		}
	}
	if len(doubted) > 0 {
		log.At(model.Warning, where, "number formats show words beside the figures that are not applied, and could change what those mean: %s. Work them into the figures if they should count.", quoteTexts(doubted))
	}
}

// commentJudge finds the comments and text boxes of one sheet that put a condition on figures.
type commentJudge struct {
	onSheet, inFile []*table.Table
	figures         map[*table.Table]vocab.Figures // of the tables that are used
}

func (j commentJudge) check(sheet *grid.Sheet, log *findings.Log) {
	const most = 4
	type reading struct {
		t    *table.Table
		text string
	}
	var named []string
	var concerned *table.Table
	judged := map[reading]bool{}
	for _, a := range sheet.Annotations {
		if a.Kind == grid.FormatWords {
			continue
		}
		for _, t := range j.subjectsOf(a) {
			found, known := judged[reading{t, a.Text}]
			if !known {
				passage := conditionalPassage(t, j.figures[t], a.Text)
				found = passage != ""
				judged[reading{t, a.Text}] = found
				if found {
					named, concerned = append(named, describeAnnotation(a, passage)), cmp.Or(concerned, t)
				}
			}
			if found {
				break
			}
		}
		if len(named) > most {
			named[most] = "more"
			break
		}
	}
	if concerned != nil {
		log.For(concerned).At(model.Warning, sheet.Where(-1, -1), "comments and text boxes are not applied, and these could change %s: %s. Work them into the figures if they should count.",
			stake(concerned, j.figures[concerned]), strings.Join(named, ", "))
	}
}

// subjectsOf returns the used tables that an annotation may speak of: that of its row, or else its sheet's, or else its file's.
func (j commentJudge) subjectsOf(a grid.Annotation) []*table.Table {
	used := func(tables []*table.Table) []*table.Table {
		return slices.DeleteFunc(slices.Clone(tables), func(t *table.Table) bool {
			_, isUsed := j.figures[t]
			return !isUsed
		})
	}
	around := slices.DeleteFunc(slices.Clone(j.onSheet), func(t *table.Table) bool {
		return a.Row < t.First || a.Row >= t.End || t.Why == classify.HoldsNotes || len(t.Body) == 0
	})
	switch first := j.onSheet[0]; {
	case a.Sheet != "":
		return used(j.inFile)
	case a.Kind == grid.Comment && len(around) > 0:
		return used(around)
	case len(used(j.onSheet)) > 0:
		return used(j.onSheet)
	case first.Chosen || first.Hidden: // the sheet is set aside with all that is on it
		return nil
	default:
		return used(j.inFile)
	}
}

// conditionalPassage returns the part of a text that states a condition, or "". A long text is searched in overlapping parts, as only the start of a caption is.
func conditionalPassage(t *table.Table, figures vocab.Figures, text string) string {
	const length, overlap = 40, 5
	words := strings.Fields(text)
	for start := 0; start == 0 || start+overlap < len(words); start += length - overlap {
		passage := strings.Join(words[start:min(start+length, len(words))], " ")
		if figures.ConditionIn(passage) != "" && !statesFactor(t, passage) {
			return passage
		}
	}
	return ""
}

func describeAnnotation(a grid.Annotation, passage string) string {
	kind := "comment"
	if a.Kind == grid.TextBox {
		kind = "text box"
	}
	if place := a.Place(); place != "" {
		kind += " on " + place
	}
	return fmt.Sprintf("%q (%s)", values.Shorten(passage, 300), kind)
}
