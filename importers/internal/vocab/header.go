package vocab

import (
	"slices"
	"strings"
	"unicode"

	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// recordPath is the prefix of a flattened record's header, as in "spans/0/start".
var (
	recordPath = lazy.Compile(`^\w+/\d+/`)
	aside      = lazy.Compile(`\([^)]*\)?|\[[^\]]*\]?`)
)

// Header is a column's header, cut up once for the many fields that it is tried as.
type Header struct {
	text   string
	words  []string
	bare   []string // without what stands in brackets
	sided  bool     // it could name a sum for one end of a link
	splits [values.Money + 1]*split
}

// split is a header's unit in one dimension, and its other words.
type split struct {
	unit  values.Unit
	words []string
}

// NewHeader cuts a header up.
func NewHeader(text string) *Header {
	if len(text) > 120 {
		text = ""
	}
	own := recordPath.ReplaceAllString(text, "")
	return &Header{text: text, words: values.Words(own), bare: BareWords(own), sided: SideOfCharge(own) != ""}
}

// BareWords returns a header's words without what stands in brackets.
func BareWords(header string) []string {
	return values.Words(aside.ReplaceAllString(recordPath.ReplaceAllString(header, ""), " "))
}

func (h *Header) split(dimension values.Dimension) (values.Unit, []string) {
	if h.splits[dimension] == nil {
		unit, words := values.SplitHeader(recordPath.ReplaceAllString(h.text, ""), dimension)
		h.splits[dimension] = &split{unit, words}
	}
	return h.splits[dimension].unit, h.splits[dimension].words
}

// Score rates the header as one of a role's fields.
func (h *Header) Score(role schema.Role, field model.Column) int {
	if h.text == "" {
		return 0
	}
	if strings.EqualFold(h.text, field.Name) {
		return Template
	}
	if role == schema.Catalog && h.boundsBand(field.Name) {
		return Whole
	}
	switch field.Name {
	case heading.From, heading.To:
		return scoreEnd(h.words, field.Name)
	case schema.FromLatitude, schema.FromLongitude, schema.ToLatitude, schema.ToLongitude:
		return scoreEndCoordinate(h.words, field.Name)
	case heading.Name:
		return ScoreName(h.words, role)
	case schema.Circuits, heading.Demand:
		// "10GE" or "No. of 100G" heads a count, and no amount.
		_, rated := values.RateIn(h.text)
		if values.CountsPackets(h.text) {
			return 0
		}
		switch unit, words := h.split(values.Rate); {
		case !rated:
		case field.Name == schema.Circuits && len(h.words) < 7:
			return Whole
		case field.Name == heading.Demand && unit.Times != 0 && Terms[heading.Demand].Score(words) > 0:
			return Partial // "Traffic (10G units)" may be read as a count, and still says what its table holds
		default:
			return 0
		}
	}
	if field.Kind == model.MoneyKind {
		return h.scoreMoney(role, field.Name)
	}
	term := Terms[field.Name]
	if term == nil {
		return 0
	}
	unit, words := h.split(schema.DimensionOf(field))
	score := term.Score(words)
	if len(words) != len(h.words) {
		score = max(score, term.Score(h.words))
	}
	if score > 0 {
		score = max(score, term.Score(h.bare))
	}
	if field.Name == heading.MaxLength && unit.Km == 0 && slices.Equal(words, []string{"max"}) {
		return 0
	}
	measured := field.Name == heading.Length && unit.Km >= 1 || (field.Name == heading.Demand || field.Name == heading.Capacity) && unit.Gbps > 0
	measured = measured && (field.Name == heading.Length || !slices.Contains(h.words, "m")) // with no word for a rate, "(m)" is metres
	switch {
	case len(words) == 0 && (measured || field.Name == heading.Length && unit.Km > 0):
		return Whole - 50
	case score == 0 && measured && !strings.Contains(h.text, "/km") && !HasAny(words, term.vetoes) && Money.Score(words) == 0:
		return Faint
	default:
		return score
	}
}

var bandEnds = map[string]map[string]bool{
	schema.BandStart: values.Set("from, min, over, von, ab, de, desde, a partir de"),
	heading.Reach:    values.Set("to, max, up to, bis, bis zu, a, jusqu a, hasta"),
}

// boundsBand finds the "From km" and "To km" of a tariff.
func (h *Header) boundsBand(field string) bool {
	if bandEnds[field] == nil {
		return false
	}
	unit, words := h.split(values.Distance)
	return unit.Km > 0 && bandEnds[field][strings.Join(words, " ")]
}

// ScoreName rates a header's words as those for the names of a role's rows.
func ScoreName(words []string, role schema.Role) int {
	term := nameTerms[role]
	if term == nil {
		return 0
	}
	score := term.Score(words)
	switch {
	case score > Faint:
		return score
	case HasAny(words, term.vetoes) || HasAny(words, fromWords) && len(words) < 3 || HasAny(words, toWords):
		return 0
	case HasAny(words, nameNouns[role]) && HasAny(words, IDWords):
		return Faint
	case idTerm.Score(words) > Faint:
		return Faint - 30
	default:
		return score / 2
	}
}

// IsKnownHeader reports whether text is a header of any table, and not merely like one.
func IsKnownHeader(text string) bool {
	if len(text) > 60 || values.LooksNumeric(text) || isCode(text) {
		return false
	}
	h := NewHeader(text)
	for _, role := range []schema.Role{schema.Links, schema.Demands, schema.Sites, schema.Catalog, schema.Settings} {
		for _, field := range role.Fields() {
			if h.Score(role, field) > Faint {
				return true
			}
		}
	}
	return ScoreName(h.words, schema.Sites) >= Faint-30 || ScoreName(h.words, schema.Links) >= Faint-30
}

// isCode finds an ID of one word with many digits, which no header is.
func isCode(text string) bool {
	digits := 0
	for _, r := range text {
		if unicode.IsDigit(r) {
			digits++
		}
	}
	return digits > 8 && !strings.Contains(text, " ")
}
