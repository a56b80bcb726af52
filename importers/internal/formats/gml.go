package formats

import (
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
	"trunkline/model"
)

// gmlScanner cuts Graph Modelling Language into words, strings and brackets.
type gmlScanner struct {
	rest string
	line int
}

func (s *gmlScanner) skip(n int) string {
	token := s.rest[:n]
	s.rest, s.line = s.rest[n:], s.line+strings.Count(token, "\n")
	return token
}

// next returns a token, with a string still in its quotes, or "" at the end.
func (s *gmlScanner) next() (string, error) {
	for {
		s.skip(len(s.rest) - len(strings.TrimLeft(s.rest, " \t\n")))
		if !strings.HasPrefix(s.rest, "#") {
			break
		}
		comment, _, _ := strings.Cut(s.rest, "\n")
		s.skip(len(comment))
	}
	switch {
	case s.rest == "":
		return "", nil
	case s.rest[0] == '[' || s.rest[0] == ']':
		return s.skip(1), nil
	case s.rest[0] == '"':
		length := strings.IndexByte(s.rest[1:], '"')
		if length < 0 {
			return "", fmt.Errorf("the text that starts on line %d is not closed", s.line)
		}
		return s.skip(length + 2), nil
	}
	if length := strings.IndexAny(s.rest, " \t\n[]\""); length >= 0 {
		return s.skip(length), nil
	}
	return s.skip(len(s.rest)), nil
}

var gmlStart = lazy.Compile(`(?im)^\s*(?:Creator\s+"[^"]*"\s+)?graph\s*\[`)

func isGML(c *content) bool {
	return strings.Contains(c.opening(), "[") && gmlStart.MatchString(c.opening())
}

func readGML(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	nodes, edges := newRecordSheet("nodes", model.SitesTable, budget), newRecordSheet("edges", model.LinksTable, budget)
	if err := walkGML(&gmlScanner{text, 1}, map[string]*recordSheet{"node": nodes, "edge": edges}); err != nil {
		return nil, grid.Damaged("file", err)
	}
	return recordSheets(nodes, edges), nil
}

func walkGML(scanner *gmlScanner, sheets map[string]*recordSheet) error {
	var path []string
	var record []attribute
	start := 0
	for {
		key, err := scanner.next()
		switch {
		case err != nil:
			return err
		case key == "" && len(path) == 0:
			return nil
		case key == "":
			return errors.New(`it ends before its last "]"`)
		case key == "[" || key == "]" && len(path) == 0:
			return fmt.Errorf("line %d has a stray %q", scanner.line, key)
		case key == "]":
			if sheet := sheets[strings.ToLower(path[len(path)-1])]; len(path) == 2 && sheet != nil {
				// The ends come first, whatever other attributes are called.
				slices.SortStableFunc(record, func(a, b attribute) int { return endRank(a.name) - endRank(b.name) })
				if err := sheet.add(linePlace(start), splitPosition(joinRepeats(record))); err != nil {
					return err
				}
			}
			path = path[:len(path)-1]
			continue
		}
		value, err := scanner.next()
		switch {
		case err != nil:
			return err
		case value == "" || value == "]":
			return fmt.Errorf("%q on line %d has no value", key, scanner.line)
		case value == "[":
			path = append(path, key)
			if len(path) > grid.MaxNesting {
				return grid.ErrTooDeep
			}
			if len(path) == 2 {
				record, start = nil, scanner.line
			}
		case len(record) > grid.MaxCells:
			return errLongRecord
		case len(path) >= 2 && value != `"_networkx_list_start"`: // which marks a list of one
			record = append(record, gmlAttribute(gmlName(path[2:], key), value))
		}
	}
}

// gmlName names a nested attribute as "cost/setup". Of what is only drawn it keeps the position, and names the rest "".
func gmlName(path []string, key string) string {
	switch {
	case len(path) == 0:
		return key
	case !strings.Contains(strings.ToLower(path[0]), "graphics") && path[0] != "edgeAnchor":
		return fmt.Sprintf("%.200s/%s", strings.Join(path, "/"), key)
	case len(path) == 1 && path[0] == "graphics" && (key == "x" || key == "y"):
		return key
	default:
		return ""
	}
}

func gmlAttribute(name, value string) attribute {
	if value[0] == '"' {
		return textAttribute(name, html.UnescapeString(value[1:len(value)-1]))
	}
	return numberAttribute(name, value)
}

func endRank(name string) int {
	switch name {
	case "source":
		return 0
	case "target":
		return 1
	default:
		return 2
	}
}
