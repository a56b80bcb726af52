package formats

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
	"trunkline/model"
)

const maxLineBytes = 1 << 20

var errLongLine = &grid.LimitError{What: "a line is longer than 1 MB"}

// steiner gathers a SteinLib or PACE instance.
type steiner struct {
	sites, links, demands exactSheet
	root                  string
	terminals             map[string]bool
	promised              map[string]int // the counts that the file states
	listed                map[string]int
}

var steinerStart = lazy.Compile(`(?im)^\s*(?:33D32945|SECTION\s+(?:Graph|Comment)\s*$)`)

func isSteiner(c *content) bool { return steinerStart.MatchString(c.opening()) }

func readSteiner(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	s := &steiner{
		sites:     newExactSheet(model.SitesTable, budget, "Name", "X", "Y"),
		links:     newExactSheet(model.LinksTable, budget, "Name", "From", "To", "Fixed cost"),
		demands:   newExactSheet(model.DemandsTable, budget, "Name", "From", "To", "Demand"),
		terminals: map[string]bool{}, promised: map[string]int{}, listed: map[string]int{},
	}
	section, number := "", 0
	for line := range strings.Lines(text) {
		number++
		if len(line) > maxLineBytes {
			return nil, errLongLine
		}
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0][0] == '#' {
			continue
		}
		switch keyword := strings.ToLower(fields[0]); {
		case keyword == "section" && len(fields) > 1:
			section = strings.ToLower(fields[1])
		case keyword == "end":
			section = ""
		case section == "graph", section == "terminals", section == "coordinates", section == "nodeweights", section == "maximumdegrees":
			if err := s.add(number, keyword, fields[1:]); err != nil {
				return nil, fmt.Errorf("line %d: %w", number, err)
			}
		}
	}
	for _, what := range []string{"edges", "terminals"} {
		if promised, ok := s.promised[what]; ok && promised != s.listed[what] {
			return nil, grid.Damaged("file", fmt.Errorf("it promises %d %s and lists %d", promised, what, s.listed[what]))
		}
	}
	if section != "" || len(s.sites.Rows) == 1 {
		return nil, grid.Damaged("file", errors.New("a section has no END, or there are no nodes"))
	}
	return nonEmpty(s.sites, s.links, s.demands), nil
}

func (s *steiner) add(line int, keyword string, f []string) error {
	switch {
	case (keyword == "nodes" || keyword == "edges" || keyword == "terminals") && len(f) == 1:
		count, err := strconv.Atoi(f[0])
		if err != nil || count < 0 {
			return fmt.Errorf("%q is not a count", f[0])
		}
		s.promised[keyword] = count
		for node := len(s.sites.Rows); keyword == "nodes" && node <= count && err == nil; node++ {
			err = s.sites.add(0, strconv.Itoa(node), "", "")
		}
		return err
	case keyword == "e" && len(f) == 3:
		s.listed["edges"]++
		return s.links.add(line, "E"+strconv.Itoa(s.listed["edges"]), f[0], f[1], f[2])
	case keyword == "t" && len(f) == 1:
		s.listed["terminals"]++
		repeated := s.terminals[f[0]]
		s.terminals[f[0]] = true
		if s.root == "" {
			s.root = f[0]
		} else if !repeated {
			return s.demands.add(line, "T"+f[0], f[0], s.root, "1")
		}
	case strings.Trim(keyword, "d") == "":
		if len(f) < 3 {
			break
		}
		if node, err := strconv.Atoi(f[0]); err == nil && node >= 1 && node < len(s.sites.Rows) {
			s.sites.Rows[node][1].Text, s.sites.Rows[node][2].Text = f[1], f[2]
		}
	case keyword == "root", keyword == "obstacles": // an undirected tree is the same from any terminal
	case keyword == "a", keyword == "arcs", keyword == "tp", keyword == "rootp", keyword == "nw", keyword == "md":
		return errors.New("directed arcs, prizes, node weights and degree limits are not supported. Use an undirected instance with edge weights")
	default:
		return fmt.Errorf(`%q is not understood. Edges are "E from to weight", and terminals are "T node"`, strings.Join(append([]string{keyword}, f...), " "))
	}
	return nil
}
