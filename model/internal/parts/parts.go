// Package parts reads and writes lists of parts, such as "8 x 100G port; slot".
package parts

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Most is the largest count of a part in one list.
const Most = 1_000_000_000

// Entry is a number of one part.
type Entry struct {
	Name  string // as first written
	Count int
}

// Key returns what all spellings of a part's name have in common.
func Key(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }

var (
	// An x before a letter begins a word, as in "2 XFP".
	counted      = regexp.MustCompile(`^([-+]?\d[\d.,]*) ?(?:× ?(.*)|[xX](?: (.*)|(\d.*)|$))`)
	countInside  = regexp.MustCompile(`(?:\D, ?|, )\d+ ?(?:×|[xX][ \d])`)
	countMissing = regexp.MustCompile(`^(?:×|[xX] )`)
)

// Parse reads a list. A missing count is 1, and the counts of a part that is named twice add up.
func Parse(text string) ([]Entry, error) {
	if text == "" {
		return nil, nil
	}
	var entries []Entry
	for written := range strings.SplitSeq(text, ";") {
		written = strings.Join(strings.Fields(written), " ")
		if written == "" {
			continue
		}
		entry, err := parseEntry(written)
		if err != nil {
			return nil, err
		}
		at := slices.IndexFunc(entries, func(e Entry) bool { return Key(e.Name) == Key(entry.Name) })
		if at < 0 {
			entries = append(entries, entry)
		} else {
			entries[at].Count += entry.Count
		}
	}
	return entries, nil
}

func parseEntry(text string) (Entry, error) {
	match := counted.FindStringSubmatch(text)
	switch {
	case countInside.MatchString(text):
		return Entry{}, fmt.Errorf(`%q seems to be several parts. Put ";" between them`, text)
	case countMissing.MatchString(text):
		return Entry{}, fmt.Errorf(`%q lacks its count. Write it like "8 x 100G port"`, text)
	case match == nil:
		return Entry{Name: text, Count: 1}, nil
	}
	count, err := strconv.Atoi(match[1])
	name := strings.Join(match[2:], "")
	switch {
	case err != nil || count < 0 || count > Most:
		return Entry{}, fmt.Errorf("the count in %q must be a whole number from 0 to 10^9, with no separators", text)
	case name == "":
		return Entry{}, fmt.Errorf(`%q names no part. Write it like "8 x 100G port"`, text)
	default:
		return Entry{Name: name, Count: count}, nil
	}
}

// Format writes a list that [Parse] reads back.
func Format(entries []Entry) string {
	texts := make([]string, len(entries))
	for i, entry := range entries {
		texts[i] = fmt.Sprintf("%d x %s", entry.Count, entry.Name)
	}
	return strings.Join(texts, "; ")
}
