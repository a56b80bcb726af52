package layout

import (
	"regexp"
	"slices"
	"strings"

	"trunkline/importers/internal/values"
	"trunkline/model"
)

// A score says how well a header fits a field: its level, less the phrase's rank. 0 is no fit.
const (
	faint    = 100 // a compound word, a typing error, or only a unit
	partial  = 200 // holds a phrase among other words
	whole    = 300
	template = 400
)

func level(score int) int { return (score + 99) / 100 * 100 }

func (t *term) score(words []string) int {
	phrase := strings.Join(words, " ")
	if rank, ok := t.whole[phrase]; ok {
		return whole - rank
	}
	if len(words) > 7 || hasAny(words, t.vetoes) {
		return 0
	}
	best := 0
	for rank, known := range t.phrases {
		bare := strings.TrimPrefix(known, "=")
		held := bare == known && strings.Contains(phrase, known)
		switch {
		case held && strings.Contains(" "+phrase+" ", " "+known+" "):
			return partial - rank
		case best == 0 && held && len(known) >= 5 && strings.Contains(phrase+" ", known+" "),
			best == 0 && len(bare) >= 7 && max(len(bare)-len(phrase), len(phrase)-len(bare)) <= 1 && values.OneSlipApart(bare, phrase):
			best = faint - rank
		}
	}
	return best
}

func hasAny(words []string, set map[string]bool) bool {
	return slices.ContainsFunc(words, func(word string) bool { return set[word] })
}

// recordPath is the prefix of a flattened record's header, as in "spans/0/start".
var (
	recordPath = regexp.MustCompile(`^\w+/\d+/`)
	aside      = regexp.MustCompile(`\([^)]*\)?|\[[^\]]*\]?`)
)

// header is a column's header, cut up once for the many fields that it is tried as.
type header struct {
	text   string
	words  []string
	bare   []string // without what stands in brackets
	splits [values.Money + 1]*split
}

// split is a header's unit in one dimension, and its other words.
type split struct {
	unit  values.Unit
	words []string
}

func newHeader(text string) *header {
	if len(text) > 120 {
		text = ""
	}
	own := recordPath.ReplaceAllString(text, "")
	return &header{text: text, words: values.Words(own), bare: values.Words(aside.ReplaceAllString(own, " "))}
}

func (h *header) split(dimension values.Dimension) (values.Unit, []string) {
	if h.splits[dimension] == nil {
		unit, words := values.SplitHeader(recordPath.ReplaceAllString(h.text, ""), dimension)
		h.splits[dimension] = &split{unit, words}
	}
	return h.splits[dimension].unit, h.splits[dimension].words
}

// score rates the header as one of a role's fields.
func (h *header) score(role Role, field model.Column) int {
	if h.text == "" {
		return 0
	}
	if strings.EqualFold(h.text, field.Name) {
		return template
	}
	switch field.Name {
	case From, To:
		return scoreEnd(h.words, field.Name)
	case FromLatitude, FromLongitude, ToLatitude, ToLongitude:
		return scoreEndCoordinate(h.words, field.Name)
	case Name:
		return scoreName(h.words, role)
	case Circuits, Demand:
		// "10GE" or "No. of 100G" heads a count, and no amount.
		_, rated := values.RateIn(h.text)
		switch unit, words := h.split(values.Rate); {
		case !rated:
		case field.Name == Circuits && len(h.words) < 7:
			return whole
		case field.Name == Demand && unit.Times != 0 && terms[Demand].score(words) > 0:
			return partial // "Traffic (10G units)" may be read as a count, and still says what its table holds
		default:
			return 0
		}
	}
	if field.Kind == model.MoneyKind {
		return h.scoreMoney(role, field.Name)
	}
	term := terms[field.Name]
	if term == nil {
		return 0
	}
	unit, words := h.split(DimensionOf(field.Kind))
	score := term.score(words)
	if len(words) != len(h.words) {
		score = max(score, term.score(h.words))
	}
	if score > 0 {
		score = max(score, term.score(h.bare))
	}
	if field.Name == "Max length" && unit.Km == 0 && slices.Equal(words, []string{"max"}) {
		return 0
	}
	measured := field.Name == Length && unit.Km >= 1 || (field.Name == Demand || field.Name == Capacity) && unit.Gbps > 0
	switch {
	case len(words) == 0 && (measured || field.Name == Length && unit.Km > 0):
		return whole - 50
	case score == 0 && measured && !strings.Contains(h.text, "/km") && !hasAny(words, term.vetoes) && moneyTerm.score(words) == 0:
		return faint
	default:
		return score
	}
}

var (
	unitBasis     = values.Set("per unit, pro einheit, je einheit, par unite, por unidad")
	onceWords     = values.Set("fixed, fix, fixe, fijo, fixkosten")
	shortPeriods  = values.Set("hour, hourly, day, daily, week, weekly")         // no column holds such sums
	durations     = values.Set("years, months, jahre, monate, ans, anos, meses") // "Lease years" is no sum
	recurringTerm = newTerm(recurringWords, "fixed, setup, installation, install, nrc, otc, one, once, upfront, einmalig, einmalige, initial")
)

// Restates reports whether a header names another form of a price, such as a list price or a total, and no further charge.
func Restates(header string) bool {
	words := values.Words(header)
	return totalTerm.score(words) > 0 || slices.Contains(words, "list") || slices.Contains(words, "msrp")
}

// Recurs reports whether a header names a sum that is paid again and again, such as rent.
func Recurs(header string) bool { return recurringTerm.score(values.Words(header)) > 0 }

func (h *header) scoreMoney(role Role, field string) int {
	unit, words := h.split(values.Money)
	phrase := strings.Join(h.words, " ")
	if n := len(words); role != Catalog && n > 2 && unitBasis[strings.Join(words[n-2:], " ")] {
		unit.Gbps, words = 1, words[:n-2]
	}
	// "Monthly" or "MRC" speaks of money in a price list, where "Warranty (months)" does not.
	periodic := unit.Months > 0 && !slices.ContainsFunc(h.words, values.IsPeriodNoun) && role == Catalog || slices.Contains(h.words, "mrc")
	if hasAny(h.words, shortPeriods) || unit.Months > 0 && hasAny(h.words, durations) && !periodic {
		return 0
	}
	if unit.Months == 0 && recurringTerm.score(words) > 0 {
		unit.Months = 1
	}
	if role.MoneyField("", unit) != field {
		return 0
	}
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return word == "per" || word == "pro" || word == "par" || word == "por" || word == "je" || word == "in" || word == "ht"
	})
	score := moneyTerm.score(words)
	switch {
	case role == Catalog && totalTerm.score(words) > 0:
		return min(score, 1) // a quote's line total is the price only if nothing else is
	case score > 0 && hasAny(words, onceWords):
		return whole
	case len(words) == 0 && (unit.Currency != "" || unit.Months > 0 && !values.IsPeriodNoun(phrase)):
		return whole - 50
	case score == 0 && (unit.Currency != "" || periodic) && !hasAny(words, moneyTerm.vetoes):
		return faint
	case strings.Contains(phrase, "max") || phrase == "charge" && role != Catalog: // French for load
		return 0
	default:
		return score
	}
}

func scoreName(words []string, role Role) int {
	term := nameTerms[role]
	if term == nil {
		return 0
	}
	score := term.score(words)
	switch {
	case score > faint:
		return score
	case hasAny(words, term.vetoes) || hasAny(words, fromWords) && len(words) < 3 || hasAny(words, toWords):
		return 0
	case hasAny(words, nameNouns[role]) && hasAny(words, idWords):
		return faint
	case idTerm.score(words) > faint:
		return faint - 30
	default:
		return score / 2
	}
}

// sideOf returns From, To or "", and the words that said nothing about the side.
func sideOf(words []string) (side string, others []string) {
	from, to, end := false, false, false
	for i, word := range words {
		switch {
		case word == "de" && i > 0: // "of", as in "nodo de destino"
		case fromWords[word]:
			from = true
		case toWords[word]:
			to = true
		case endWords[word]:
			end = end || word == "end" || word == "ende"
		default:
			others = append(others, word)
		}
	}
	switch {
	case from && !to:
		return From, others
	case !from && (to || end):
		return To, others
	default:
		return "", others
	}
}

func scoreEnd(words []string, field string) int {
	side, others := sideOf(words)
	if side != field || hasAny(words, notAnEnd) || latitudeTerm.score(others) > 0 || longitudeTerm.score(others) > 0 {
		return 0
	}
	score := whole - 5
	if hasAny(others, siteNouns) {
		score = whole
	} else if len(others) > 0 {
		score = whole - 10
	}
	if slices.ContainsFunc(others, func(word string) bool { return !siteNouns[word] && !labelWords[word] }) {
		if !hasAny(others, siteNouns) {
			return faint
		}
		return partial
	}
	return score
}

func scoreEndCoordinate(words []string, field string) int {
	wanted, axis, _ := strings.Cut(field, " ")
	side, others := sideOf(words)
	term := latitudeTerm
	if axis == "longitude" {
		term = longitudeTerm
	}
	if side != wanted {
		return 0
	}
	return term.score(others)
}

// score rates a column by its header, alone and under the header that spans it.
func (c *Column) score(role Role, field model.Column) int {
	if c.own == nil {
		c.own, c.spanned = newHeader(c.Label), newHeader(c.group+" "+c.Label)
	}
	score := c.own.score(role, field)
	if c.group == "" {
		return score
	}
	joined := c.spanned.score(role, field)
	if side, others := sideOf(values.Words(c.group)); side != "" && len(others) <= 1 && field.Name == Name {
		return 0 // "Name" under "A-End"
	}
	if field.Kind == model.MoneyKind && joined == 0 && score > 0 {
		if unit, _ := values.SplitHeader(c.group, values.Money); role.MoneyField(field.Name, unit) != field.Name {
			return 0 // "Price" under "Monthly"
		}
	}
	return max(score, joined)
}

// knownHeader reports whether text is a header of any table, and not merely like one.
func knownHeader(text string) bool {
	if len(text) > 60 || values.LooksNumeric(text) {
		return false
	}
	h := newHeader(text)
	for _, role := range []Role{Links, Demands, Sites, Catalog, Settings} {
		for _, field := range role.Fields() {
			if h.score(role, field) > faint {
				return true
			}
		}
	}
	return scoreName(h.words, Sites) >= faint-30 || scoreName(h.words, Links) >= faint-30
}
