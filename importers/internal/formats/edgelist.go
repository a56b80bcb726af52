package formats

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
)

// edgeLines yields the fields of each line that is neither blank nor a comment, by its number.
func edgeLines(text string) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			line, _, _ = strings.Cut(line[:min(len(line), maxLineBytes)], "#")
			fields := strings.Fields(line)
			if len(fields) == 0 || strings.HasPrefix(fields[0], "%") || strings.HasPrefix(fields[0], "//") {
				continue
			}
			if !yield(number, fields) {
				return
			}
		}
	}
}

// edgeCounts is what a counted edge list states before its edges.
type edgeCounts struct {
	nodes, edges int
	line         int  // the last one that they take
	likeAnEdge   bool // they share a line, and each edge has two fields too
}

// findEdgeCounts reads two counts on one line or two, if an edge follows them.
func findEdgeCounts(text string) (edgeCounts, bool) {
	var counts []int
	lines, last := 0, 0
	for number, fields := range edgeLines(text) {
		if len(counts) == 2 {
			_, err := strconv.ParseFloat(fields[len(fields)-1], 64)
			isEdge := len(fields) == 2 || len(fields) > 2 && (err == nil || strings.Trim(fields[len(fields)-1], "0123456789,") == "")
			return edgeCounts{counts[0], counts[1], last, lines == 1 && len(fields) == 2}, isEdge && !strings.ContainsAny(fields[0], ",;|")
		}
		for _, field := range fields {
			count, err := strconv.Atoi(field)
			if err != nil || count < 0 || len(counts) == 2 {
				return edgeCounts{}, false
			}
			counts = append(counts, count)
		}
		lines, last = lines+1, number
	}
	return edgeCounts{}, false
}

// isEdgeList takes a first line that looks like an edge for counts only if both of them are right.
func isEdgeList(c *content) bool {
	counts, found := findEdgeCounts(c.opening())
	if !found || !counts.likeAnEdge {
		return found
	}
	edges, nodes := 0, map[string]bool{}
	for number, fields := range edgeLines(c.text) {
		if number > counts.line {
			edges++
			nodes[fields[0]], nodes[fields[len(fields)-1]] = true, true
		}
		if edges > min(counts.edges, grid.MaxRows) {
			return false
		}
	}
	return edges == counts.edges && len(nodes) == counts.nodes
}

// readEdgeList reads the number of nodes, the number of edges, and then lines of "from to km".
func readEdgeList(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	counts, _ := findEdgeCounts(text)
	network := newNetworkSheets(budget)
	if counts.likeAnEdge {
		network.unread.add("the first line is read as the numbers of nodes and edges, and not as a link. If it is one, put the header \"From To\" above it", linePlace(counts.line))
	}
	var nodes []string
	named, edges, width := map[string]bool{}, 0, 0
	for number, fields := range edgeLines(text) {
		if number <= counts.line {
			continue
		}
		if edges >= counts.edges && len(fields) != width {
			network.unread.add("what follows the edges is not read, and may be traffic or terminals", "from "+linePlace(number))
			break
		}
		if len(fields) < 2 || width > 0 && len(fields) != width {
			return nil, fmt.Errorf("line %d has %d values, and the edges before it have %d. Write each as \"from to km\"", number, len(fields), width)
		}
		edges, width = edges+1, len(fields)
		for _, name := range fields[:2] {
			if !named[name] {
				named[name], nodes = true, append(nodes, name)
			}
		}
		if err := network.addLink(link{place: linePlace(number), from: fields[0], to: fields[1], km: append(fields, "")[2]}); err != nil {
			return nil, err
		}
	}
	// Some lists count each link once, and give both of its directions.
	if edges != counts.edges && edges != 2*counts.edges || len(nodes) > counts.nodes {
		return nil, fmt.Errorf("it promises %d nodes and %d edges, and lists %d and %d. Correct the counts at its top, or download it again", counts.nodes, counts.edges, len(nodes), edges)
	}
	if width > 2 {
		network.unread.add("with no header, the first figure of each edge is taken for its length in km. If it is a price or a metric, replace the counts with a header", "column 3")
	}
	for column := 4; column <= min(width, grid.MaxColumns); column++ {
		network.unread.add("further figures of the edges are not read, and may be capacities or prices. Replace the counts with a header", "column "+strconv.Itoa(column))
	}
	if err := addCountedNodes(network, nodes, counts.nodes); err != nil {
		return nil, err
	}
	return network.sheets()
}

// addCountedNodes lists the nodes. Where they are numbered from 0 or from 1, that includes those with no edge.
func addCountedNodes(network *networkSheets, named []string, count int) error {
	if count > grid.MaxRows {
		return grid.ErrTooManyRows
	}
	first := 1
	if slices.Contains(named, "0") {
		first = 0
	}
	isNumbered := !slices.ContainsFunc(named, func(name string) bool {
		number, _ := strconv.Atoi(name)
		return strconv.Itoa(number) != name || number < first || number >= first+count
	})
	if isNumbered {
		named = nil
		for number := range count {
			named = append(named, strconv.Itoa(first+number))
		}
	}
	for _, name := range named {
		if err := network.nodes.add("", []attribute{textAttribute("id", name)}); err != nil {
			return err
		}
	}
	return nil
}
