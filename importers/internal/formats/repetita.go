package formats

import (
	"fmt"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
)

var (
	repetitaTitle = lazy.Compile(`^\s*((?:NODES|EDGES|DEMANDS)(?:[ \t]+\d+)?)\s*$`)
	repetitaStart = lazy.Compile(`(?m)^[ \t]*(?:NODES|DEMANDS)(?:[ \t]+\d+)?[ \t]*\n(?:\s|#.*\n)*label[ \t]+(?:x|src)\s`)

	// A plan has no limits on delay, so that column changes nothing.
	repetitaColumns = map[string]string{"NODES": "label x y", "EDGES": "label src dest weight bw delay", "DEMANDS": "label src dest bw"}
)

func isRepetita(c *content) bool {
	return strings.Contains(c.opening(), "label") && repetitaStart.MatchString(c.opening())
}

// readRepetita reads a .graph or a .demands file. Edges and demands name nodes
// by their place in the list, which becomes each node's id.
func readRepetita(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	network := newNetworkSheets(budget)
	network.links.Routed, network.links.Directed = true, true
	tables, err := readTitledTables(text, repetitaTitle, network)
	if err != nil {
		return nil, err
	}
	network.capacityUnit, network.trafficUnit = "kbit/s", "kbit/s"
	for _, table := range tables {
		words := strings.Fields(table.title)
		table.title = words[0]
		if len(words) > 1 && words[1] != strconv.Itoa(len(table.rows)) {
			return nil, grid.Damaged("file", fmt.Errorf("line %d promises %s %s, and %d follow", table.line, words[1], strings.ToLower(table.title), len(table.rows)))
		}
		table.noteUnreadColumns(&network.unread, anyOf(repetitaColumns[table.title]))
		for index, row := range table.rows {
			if len(row.fields) < len(table.headers) {
				return nil, fmt.Errorf("line %d is not in the form %q. Add the missing values", row.line, strings.Join(table.headers, " "))
			}
			if err := addRepetitaRow(network, index, row); err != nil {
				return nil, err
			}
		}
	}
	return network.sheets()
}

func addRepetitaRow(network *networkSheets, index int, row titledRow) error {
	switch row.table.title {
	case "NODES":
		attributes := []attribute{textAttribute("id", strconv.Itoa(index)), textAttribute("Name", row.get("label"))}
		return network.nodes.add(row.place(), append(attributes, position("X", "Y", row.get("x"), row.get("y"))...))
	case "EDGES":
		return network.addLink(link{place: row.place(), name: row.get("label"), from: row.get("src"), to: row.get("dest"), metric: row.get("weight"), capacity: row.get("bw")})
	default:
		return network.addDemand(row.place(), row.get("label"), row.get("src"), row.get("dest"), network.traffic(row.get("bw")))
	}
}
