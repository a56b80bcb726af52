package formats

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/model"
)

func isNodeLink(c *content) bool {
	return isList(c.members["nodes"]) && (isList(c.members["links"]) || isList(c.members["edges"]))
}

// nodeLinkGraph reads the JSON of NetworkX, D3 and TopoHub.
type nodeLinkGraph struct {
	network  *networkSheets
	directed bool
	ids      []string
}

func readNodeLink(c *content) ([]*grid.Sheet, error) {
	g := &nodeLinkGraph{network: newNetworkSheets(c.budget), directed: string(c.members["directed"]) == "true"}
	if err := eachMember(c.members["nodes"], g.addNode); err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(c.members)) {
		if err := g.addMember(name, c.members[name]); err != nil {
			return nil, err
		}
	}
	g.resolveIndexes()
	return g.network.sheets()
}

// addMember takes a member of the file, or of its "graph".
func (g *nodeLinkGraph) addMember(name string, value json.RawMessage) error {
	switch {
	case !isList(value) && !isObject(value), name == "nodes", name == "stats", strings.Trim(string(value), "[]{} \t\n") == "":
		return nil
	case name == "graph" && isObject(value):
		return eachMember(value, g.addMember)
	case name == "links", name == "edges":
		return eachMember(value, func(number string, record json.RawMessage) error {
			return addPair(g.network.links, "link "+number, record)
		})
	case name == "demands" && isList(value):
		return eachMember(value, func(number string, record json.RawMessage) error {
			return addPair(g.network.demands, "demand "+number, record, g.direction())
		})
	case name == "demands":
		return eachMember(value, g.addDemandsFrom)
	}
	g.network.unread.add("some members are not read, and may hold traffic, prices or rules", strconv.Quote(name))
	return nil
}

func (g *nodeLinkGraph) addNode(number string, record json.RawMessage) error {
	attributes, err := jsonAttributes("", record)
	if err != nil {
		return err
	}
	if !isObject(record) && len(attributes) == 1 { // a bare name
		attributes[0].name = "id"
	}
	id := strconv.Itoa(len(g.ids)) // D3 names a node with no id by its place in the list
	if at := slices.IndexFunc(attributes, func(a attribute) bool { return a.name == "id" }); at >= 0 {
		id = attributes[at].cell.Text
		attributes = slices.Delete(attributes, at, at+1)
	}
	g.ids = append(g.ids, id)
	return g.network.nodes.add("node "+number, append([]attribute{textAttribute("id", id)}, splitPosition(attributes)...))
}

// addPair adds a link or a demand, with its ends first.
func addPair(sheet *recordSheet, place string, record json.RawMessage, defaults ...attribute) error {
	if !isObject(record) {
		return fmt.Errorf(`%s is not an object. Write it as {"source": ..., "target": ...}`, place)
	}
	attributes, err := jsonAttributes("", record)
	if err != nil {
		return err
	}
	// A multigraph's key only numbers parallel links, and TopoHub's ECMP loads are results.
	attributes = slices.DeleteFunc(attributes, func(a attribute) bool {
		return a.name == "key" && a.cell.Kind == grid.Number || strings.HasPrefix(a.name, "ecmp_fwd/") || strings.HasPrefix(a.name, "ecmp_bwd/")
	})
	for i, a := range attributes {
		if end := strings.TrimSuffix(a.name, "/id"); endRank(end) < 2 {
			attributes[i] = textAttribute(end, a.cell.Text)
		}
	}
	slices.SortStableFunc(attributes, func(a, b attribute) int { return endRank(a.name) - endRank(b.name) })
	for _, fallback := range defaults {
		if !slices.ContainsFunc(attributes, func(a attribute) bool { return strings.EqualFold(a.name, fallback.name) }) {
			attributes = append(attributes, fallback)
		}
	}
	return sheet.add(place, attributes)
}

// direction is blank in an undirected graph, which does not say how its traffic flows.
func (g *nodeLinkGraph) direction() attribute {
	if g.directed {
		return textAttribute("Direction", string(model.OneWay))
	}
	return attribute{}
}

// addDemandsFrom takes one row of a matrix in the form {"source": {"target": amount}}.
func (g *nodeLinkGraph) addDemandsFrom(source string, row json.RawMessage) error {
	if !isObject(row) {
		return fmt.Errorf(`the demands from %.40q are not an object. Write them as {"target": amount}`, source)
	}
	return eachMember(row, func(target string, amount json.RawMessage) error {
		amounts, err := jsonAttributes("Traffic", amount)
		if err != nil || len(amounts) == 0 {
			return err
		}
		ends := []attribute{textAttribute("source", source), textAttribute("target", target), g.direction()}
		return g.network.demands.add(fmt.Sprintf("demand from %s to %s", source, target), append(ends, amounts...))
	})
}

// resolveIndexes names the ends of links by id where all are places in the list of nodes instead, as in NetworkX 1.
func (g *nodeLinkGraph) resolveIndexes() {
	links := g.network.links
	source, hasSource := links.columns["source"]
	target, hasTarget := links.columns["target"]
	if !hasSource || !hasTarget {
		return
	}
	isID := map[string]bool{}
	for _, id := range g.ids {
		isID[id] = true
	}
	indexes := map[*grid.Cell]int{}
	for row := 1; row < len(links.Rows); row++ {
		for _, column := range []int{source, target} {
			text := links.At(row, column).Text
			index, err := strconv.Atoi(text)
			if err != nil || index < 0 || index >= len(g.ids) || isID[text] {
				return
			}
			indexes[&links.Rows[row][column]] = index
		}
	}
	for cell, index := range indexes {
		cell.Text = g.ids[index]
	}
}
