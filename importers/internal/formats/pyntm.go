package formats

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
)

// pyNTM reads its columns by position, so files head them in several ways.
const (
	pyntmNode     = "node_object_name|node_object|node_name|node|source"
	pyntmRemote   = "remote_node_object_name|remote_node_object|remote_node_name|remote_node|remote|dest"
	pyntmCost     = "cost|metric|igp_cost|igp_metric"
	pyntmCircuit  = "circuit_id|address"
	pyntmSource   = "source|source_node_name|src"
	pyntmDest     = "dest|dest_node_name|destination|dst"
	pyntmLon      = "lon|longitude"
	pyntmLat      = "lat|latitude"
	pyntmNodeName = "name|node|node_name"
)

var (
	pyntmTitle = titleLine(`((?i:[a-z][a-z_ ]*[_ ]table))`)
	pyntmStart = titleLine(`(?:(?:NODES|DEMANDS)_TABLE|(?i:interfaces_table))`)
	// pyntmCrowdedTitle has more on its line, as when a column was added to every line of the file.
	pyntmCrowdedTitle = lazy.Compile(`(?m)^"?((?:INTERFACES|NODES|DEMANDS)_TABLE)"?[\t,;][ \t,;"]*[^\s,;"].*$`)

	// The settings of RSVP act only on LSPs, which have a warning of their own.
	pyntmColumns = map[string]*lazy.Regexp{
		"INTERFACES_TABLE": anyOf(pyntmNode, pyntmRemote, pyntmCost, pyntmCircuit, "name interface interface_name capacity rsvp_enabled percent_reservable_bandwidth"),
		"NODES_TABLE":      anyOf(pyntmNodeName, pyntmLon, pyntmLat, "igp_shortcuts.*"),
		"DEMANDS_TABLE":    anyOf(pyntmSource, pyntmDest, "traffic name"),
	}
)

func isPyNTM(c *content) bool {
	return pyntmStart.MatchString(c.opening()) || pyntmCrowdedTitle.MatchString(c.opening())
}

func readPyNTM(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	if at := pyntmCrowdedTitle.FindStringSubmatchIndex(text); at != nil {
		return nil, fmt.Errorf("line %d has more than the title %s, as if a column had been added to every line. Leave each title alone on its line, and part the columns of a table all in one way",
			1+strings.Count(text[:at[0]], "\n"), text[at[2]:at[3]])
	}
	network := newNetworkSheets(budget)
	network.links.Routed = true
	tables, err := readTitledTables(text, pyntmTitle, network)
	if err != nil {
		return nil, err
	}
	for _, table := range tables {
		table.title = strings.ToUpper(strings.ReplaceAll(table.title, " ", "_"))
	}
	for _, step := range []func(*networkSheets, titledTables) error{addPyNTMNodes, addPyNTMLinks, addPyNTMDemands} {
		if err := step(network, tables); err != nil {
			return nil, err
		}
	}
	for _, table := range tables {
		switch columns := pyntmColumns[table.title]; {
		case columns != nil:
			table.noteUnreadColumns(&network.unread, columns)
		case len(table.rows) == 0:
		case table.title == "RSVP_LSP_TABLE":
			network.unread.add("LSPs are not read, so traffic may be planned on other paths than their tunnels take", table.title)
		default:
			network.unread.add(unreadTables, table.title)
		}
	}
	return network.sheets()
}

const unreadTables = "some tables are not read, and may hold traffic, risks or rules for routing"

// addPyNTMNodes also adds the nodes that only interfaces name, as pyNTM does.
func addPyNTMNodes(network *networkSheets, tables titledTables) error {
	if err := tables.require("NODES_TABLE", pyntmNodeName); err != nil {
		return err
	}
	nodes := tables.rows("NODES_TABLE")
	xHeader, yHeader := "Longitude", "Latitude"
	if slices.ContainsFunc(nodes, func(row titledRow) bool { return exceeds(row.get(pyntmLon), 180) || exceeds(row.get(pyntmLat), 90) }) {
		xHeader, yHeader = "X", "Y" // pyNTM lets them be a plain grid
	}
	listed := map[string]bool{}
	for _, row := range nodes {
		listed[row.get(pyntmNodeName)] = true
		attributes := append([]attribute{textAttribute("Name", row.get(pyntmNodeName))}, position(xHeader, yHeader, row.get(pyntmLon), row.get(pyntmLat))...)
		if err := network.nodes.add(row.place(), attributes); err != nil {
			return err
		}
	}
	for _, row := range tables.rows("INTERFACES_TABLE") {
		for _, name := range []string{row.get(pyntmNode), row.get(pyntmRemote)} {
			if listed[name] || name == "" {
				continue
			}
			listed[name] = true
			if err := network.nodes.add(row.place(), []attribute{textAttribute("Name", name)}); err != nil {
				return err
			}
		}
	}
	return nil
}

func exceeds(number string, limit float64) bool {
	value, _ := strconv.ParseFloat(number, 64)
	return math.Abs(value) > limit
}

// addPyNTMLinks matches interfaces into circuits by their circuit_id or, as pyNTM does without one, by their nodes.
func addPyNTMLinks(network *networkSheets, tables titledTables) error {
	if err := tables.require("INTERFACES_TABLE", pyntmNode, pyntmRemote); err != nil {
		return err
	}
	var links []link
	var paired []bool
	waiting := map[[3]string][]int{}
	for _, row := range tables.rows("INTERFACES_TABLE") {
		half := link{place: row.place(), from: row.get(pyntmNode), to: row.get(pyntmRemote), metric: row.get(pyntmCost), capacity: row.get("capacity")}
		own, reverse := [3]string{half.from, half.to, row.get(pyntmCircuit)}, [3]string{half.to, half.from, row.get(pyntmCircuit)}
		if earlier := waiting[reverse]; len(earlier) > 0 {
			links[earlier[0]], paired[earlier[0]], waiting[reverse] = network.join(links[earlier[0]], half), true, earlier[1:]
			continue
		}
		waiting[own] = append(waiting[own], len(links))
		links, paired = append(links, half), append(paired, false)
	}
	for i, l := range links {
		if !paired[i] {
			network.unread.add("an interface that no other matches is read as a link of its own, which carries both directions", fmt.Sprintf("%s-%s on %s", l.from, l.to, l.place))
		}
		if err := network.addLink(l); err != nil {
			return err
		}
	}
	return nil
}

func addPyNTMDemands(network *networkSheets, tables titledTables) error {
	if err := tables.require("DEMANDS_TABLE", pyntmSource, pyntmDest, "traffic"); err != nil {
		return err
	}
	for _, row := range tables.rows("DEMANDS_TABLE") {
		name := strings.Trim(row.get("name"), "'") // an unnamed demand is ''
		if err := network.addDemand(row.place(), name, row.get(pyntmSource), row.get(pyntmDest), network.traffic(row.get("traffic"))); err != nil {
			return err
		}
	}
	return nil
}
