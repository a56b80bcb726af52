package formats

import (
	"cmp"
	"fmt"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
)

const waeRemarks = "name description tags netint.* .*::.*comment.*"

var (
	waeTitle = titleLine(`<([A-Za-z][\w:]*)>`)
	waeStart = lazy.Compile(`(?m)^"?<(?:Network|Sites|Nodes|Circuits|Interfaces|Demands|DemandTraffic)>"?[ \t,;"]*\n(?:\s|#.*\n)*"?(?:Property|Name|Node[AB]?|Source)\b`)

	// waeColumns holds the columns that are read, and those that only describe.
	waeColumns = map[string]*lazy.Regexp{
		"Sites":         anyOf(waeRemarks, "longitude latitude location.* displayname parentsite x y"),
		"Nodes":         anyOf(waeRemarks, "site longitude latitude active function type protected as bgpid ipaddress ipv6.* ipmanage vendor model os x y"),
		"Circuits":      anyOf(waeRemarks, "nodea interfacea nodeb interfaceb capacity distance delay active protected"),
		"Interfaces":    anyOf(waeRemarks, "node interface igpmetric capacity ip.* index area isislevel"),
		"Demands":       anyOf(waeRemarks, "source destination serviceclass active"),
		"DemandTraffic": anyOf(waeRemarks, "source destination serviceclass trafficlevel traffic"),
		"SRLGCircuits":  anyOf(waeRemarks, "srlg srlgname nodea interfacea nodeb interfaceb"),
	}
	// waeHarmless holds the tables that only name things, draw them, or record their discovery.
	waeHarmless = anyOf("network serviceclasses trafficlevels srlgs tags .*layout.* plot.* netint.* report.* interfaceipaddresses ports portcircuits")

	waeInterfaceEnd = lazy.Compile(`^if\{([^|}]+)\|`)
)

func isWAE(c *content) bool {
	return c.isText && !c.isJSON && strings.Contains(c.head, ">") && waeStart.MatchString(c.head)
}

// waePlan joins the tables of a Cisco WAE plan file in its text form.
type waePlan struct {
	tables  titledTables
	network *networkSheets
}

func readWAE(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	network := newNetworkSheets(budget)
	network.links.Routed = true
	network.capacityUnit, network.trafficUnit = "Mbit/s", "Mbit/s"
	tables, err := readTitledTables(text, waeTitle, network)
	if err != nil {
		return nil, err
	}
	err = cmp.Or(tables.require("Nodes", "Name"), tables.require("Circuits", "NodeA", "NodeB"), tables.require("Interfaces", "Node", "Interface"),
		tables.require("SRLGCircuits", "SRLG|SRLGName|Name", "NodeA", "InterfaceA"), tables.require("Demands", "Source", "Destination"),
		tables.require("DemandTraffic", "Source", "Destination", "Traffic"))
	if err != nil {
		return nil, err
	}
	plan := waePlan{tables, network}
	for _, step := range []func() error{plan.addNodes, plan.addCircuits, plan.addDemands} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	for _, table := range tables {
		if columns := waeColumns[table.title]; columns != nil {
			table.noteUnreadColumns(&plan.network.unread, columns)
		} else if len(table.rows) > 0 && !waeHarmless.MatchString(strings.ToLower(table.title)) {
			plan.network.unread.add(unreadTables, "<"+table.title+">")
		}
	}
	return plan.network.sheets()
}

// waeValue returns a value, which is "na" where there is none.
func waeValue(row titledRow, column string) string {
	if row.table == nil || row.get(column) == "na" {
		return ""
	}
	return row.get(column)
}

func isInactive(row titledRow) bool {
	active := strings.ToLower(waeValue(row, "Active"))
	return active == "f" || active == "false"
}

func waeExcluded(row titledRow) []attribute {
	if isInactive(row) {
		return []attribute{textAttribute("Excluded", "yes")}
	}
	return nil
}

func (p waePlan) addNodes() error {
	sites := map[string]titledRow{}
	for _, row := range p.tables.rows("Sites") {
		sites[row.get("Name")] = row
	}
	for _, row := range p.tables.rows("Nodes") {
		located := row
		if waeValue(row, "Longitude") == "" {
			located = sites[row.get("Site")]
		}
		attributes := []attribute{textAttribute("Name", row.get("Name"))}
		attributes = append(attributes, position("Longitude", "Latitude", waeValue(located, "Longitude"), waeValue(located, "Latitude"))...)
		if err := p.network.nodes.add(row.place(), append(attributes, waeExcluded(row)...)); err != nil {
			return err
		}
	}
	return nil
}

// waeInterface is a node and the name of one of its interfaces.
type waeInterface [2]string

func (p waePlan) addCircuits() error {
	interfaces, groups := map[waeInterface]titledRow{}, map[waeInterface][]string{}
	for _, row := range p.tables.rows("Interfaces") {
		interfaces[waeInterface{row.get("Node"), row.get("Interface")}] = row
	}
	for _, row := range p.tables.rows("SRLGCircuits") {
		end := waeInterface{row.get("NodeA"), row.get("InterfaceA")}
		groups[end] = append(groups[end], row.get("SRLG|SRLGName|Name"))
	}
	joined := map[waeInterface]bool{}
	for _, row := range p.tables.rows("Circuits") {
		direction := func(own, other string) link {
			end := waeInterface{row.get("Node" + own), row.get("Interface" + own)}
			joined[end] = true
			return link{from: end[0], to: row.get("Node" + other), riskGroups: groups[end], metric: waeValue(interfaces[end], "IGPMetric"),
				capacity: cmp.Or(waeValue(row, "Capacity"), waeValue(interfaces[end], "Capacity"))}
		}
		circuit := p.network.join(direction("A", "B"), direction("B", "A"))
		circuit.place, circuit.name, circuit.km, circuit.others = row.place(), row.get("Name"), waeValue(row, "Distance"), waeExcluded(row)
		if err := p.network.addLink(circuit); err != nil {
			return err
		}
	}
	for _, row := range p.tables.rows("SRLGCircuits") {
		if !joined[waeInterface{row.get("NodeA"), row.get("InterfaceA")}] {
			p.network.unread.add("rows of <SRLGCircuits> that name no circuit are left out, so a backup may share their risk", row.place())
		}
	}
	return nil
}

// waeDemand has the traffic of each level that it is in.
type waeDemand struct {
	row     titledRow
	traffic []attribute
}

// demands joins <DemandTraffic> to <Demands>. Each traffic level becomes a column, for the user to choose from.
func (p waePlan) demands() ([]*waeDemand, error) {
	var demands []*waeDemand
	byKey := map[[4]string]*waeDemand{}
	find := func(row titledRow) *waeDemand {
		key := [4]string{row.get("Name"), row.get("Source"), row.get("Destination"), cmp.Or(row.get("ServiceClass"), "Default")}
		if byKey[key] == nil {
			byKey[key] = &waeDemand{row: row}
			demands = append(demands, byKey[key])
		}
		return byKey[key]
	}
	for _, row := range p.tables.rows("Demands") {
		find(row)
	}
	rows, levels := p.tables.rows("DemandTraffic"), map[string]bool{}
	levelOf := func(row titledRow) string { return cmp.Or(row.get("TrafficLevel"), "Default") }
	for _, row := range rows {
		levels[levelOf(row)] = true
	}
	type measurement struct {
		demand *waeDemand
		level  string
	}
	lines := map[measurement]int{}
	for _, row := range rows {
		demand, level := find(row), levelOf(row)
		if earlier := lines[measurement{demand, level}]; earlier > 0 {
			return nil, fmt.Errorf("lines %d and %d give traffic for the same demand and level. Delete one of them", earlier, row.line)
		}
		lines[measurement{demand, level}] = row.line
		traffic := p.network.traffic(waeValue(row, "Traffic"))
		if len(levels) > 1 {
			traffic.name = withUnit("Traffic "+level, p.network.trafficUnit)
		}
		if traffic.cell.Text != "" {
			demand.traffic = append(demand.traffic, traffic)
		}
	}
	return demands, nil
}

func (p waePlan) addDemands() error {
	demands, err := p.demands()
	if err != nil {
		return err
	}
	for _, demand := range demands {
		row := demand.row
		from, to := waeNode(row.get("Source")), waeNode(row.get("Destination"))
		switch {
		case isInactive(row):
			p.network.unread.add("demands that are not active are left out. Set Active to T if they should count", row.place())
		case len(demand.traffic) == 0:
			p.network.unread.add("demands with no figure in <DemandTraffic> are left out, so traffic may be missing", row.place())
		case strings.Contains(from+to, "{"):
			p.network.unread.add("demands that end at an AS, an external endpoint or a multicast group are left out, so traffic is missing. Give them a node instead", row.place())
		default:
			if err := p.network.addDemand(row.place(), row.get("Name"), from, to, demand.traffic...); err != nil {
				return err
			}
		}
	}
	return nil
}

// waeNode returns the node of an end that is written as if{node|interface}.
func waeNode(end string) string {
	if match := waeInterfaceEnd.FindStringSubmatch(end); match != nil {
		return match[1]
	}
	return end
}
