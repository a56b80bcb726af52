package reshape

import (
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model/heading"
)

// The parts that a coordinate may be spread over.
const (
	degrees = iota
	minutes
	seconds
	hemisphere
)

var (
	minuteWords = values.Set("min, mins, minute, minutes, m, minuten, minutos")
	secondWords = values.Set("sec, secs, second, seconds, s, sek, sekunden, secondes, seg, segundos")
	sideLetters = map[string]map[string]bool{
		heading.Latitude:  values.Set("n, s, north, south, nord, sud, norte, sur"),
		heading.Longitude: values.Set("e, w, o, east, west, ost, est, ouest, este, oeste"),
	}
)

// joinCoordinates makes one cell of degrees, minutes, seconds and hemisphere that stand in columns of their own.
func joinCoordinates(t *table.Table, axis string) {
	parts := findParts(t, axis)
	if parts[degrees] < 0 || parts[minutes] < 0 && parts[hemisphere] < 0 {
		return
	}
	for _, column := range parts {
		if column >= 0 {
			t.Columns[column].Consulted = true
		}
	}
	t.Append(axis, parts[degrees], func(row int) grid.Cell {
		var texts []string
		for part, column := range parts {
			text := t.Text(row, column)
			switch {
			case text == "" && part == degrees:
				return grid.Cell{}
			case text == "" && part == minutes && t.Text(row, parts[seconds]) != "":
				text = "0"
			case part == hemisphere && len(text) == 1:
				text = strings.ToUpper(text)
			case parts[minutes] >= 0:
				text = plainPart(text)
			}
			texts = append(texts, text)
		}
		return grid.Cell{Text: values.Clean(strings.Join(texts, " "))}
	})
}

func findParts(t *table.Table, axis string) [4]int {
	parts := [4]int{-1, -1, -1, -1}
	for i := range t.Columns[:min(len(t.Columns), 100)] {
		c := &t.Columns[i]
		words := values.Words(c.Group + " " + c.Label)
		part := partOf(c, words)
		side, _ := vocab.SideOf(words)
		follows := parts[degrees] >= 0 && part > degrees && parts[part-1] == i-1 && len(words) <= 1 // "Lat deg", "Min", "Sec"
		switch {
		case len(c.Sample) == 0 || side != "":
		case c.Share(func(text string) bool { return sideLetters[axis][values.Phrase(text)] }) == 1:
			if parts[hemisphere] < 0 && (slices.Contains(parts[:], i-1) && i > 0 || namesAxis(words, axis) || saysHemisphere(words)) {
				parts[hemisphere] = i
			}
		case (follows || namesAxis(words, axis)) && parts[part] < 0 && c.Share(isPart) > 0.8:
			parts[part] = i
		}
	}
	return parts
}

func partOf(c *table.Column, words []string) int {
	switch {
	case vocab.HasAny(words, secondWords) || strings.ContainsAny(c.Label, `"″`):
		return seconds
	case vocab.HasAny(words, minuteWords) || strings.ContainsAny(c.Label, "'′"):
		return minutes
	default:
		return degrees
	}
}

// plainPart writes degrees, minutes or seconds as a bare number. Other text stays, to be reported.
func plainPart(text string) string {
	figure, ok := values.Cut(strings.TrimRight(text, `°º'′"″ `))
	if value, err := figure.Decimal(); ok && err == nil && figure.Unit == "" {
		return values.Format(value)
	}
	return text
}

func isPart(text string) bool { return values.LooksNumeric(strings.TrimRight(text, `°º'′"″ `)) }

func namesAxis(words []string, axis string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return vocab.Terms[axis].Score([]string{word}) > vocab.Partial })
}

var hemisphereWords = values.Set("hemisphere, hemi, hemisphare, hemisferio, halbkugel, ns, ew, n s, e w, o w, e o")

func saysHemisphere(words []string) bool {
	return vocab.HasAny(words, hemisphereWords) || hemisphereWords[strings.Join(words, " ")]
}
