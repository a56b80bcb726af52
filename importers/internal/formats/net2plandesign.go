package formats

import (
	"cmp"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
)

// n2pDesign follows a Net2Plan file as it streams by. In the first layout there
// is one layer with no element of its own, and a place in a list stands for an id.
type n2pDesign struct {
	network    *networkSheets
	budget     *grid.Budget
	layers     []*n2pLayer
	riskGroups map[n2pLinkID][]string

	nodeCount, groupCount int
	node                  []attribute
	groupNames            map[string]int
	group                 string // the name of the open risk group
}

// n2pLinkID has no layer where ids are unique in the whole file.
type n2pLinkID struct{ layer, link string }

type n2pLayer struct {
	id, name                  string
	capacityUnit, trafficUnit string
	routed                    bool
	isDefault, inErlangs      bool
	links                     []*n2pLink
	demands                   []*n2pDemand
	unread                    omissions
}

type n2pLink struct {
	link
	id, pair string
}

type n2pDemand struct {
	place, name, from, to, amount string
	others                        []attribute
}

func (d *n2pDesign) layer() *n2pLayer {
	if len(d.layers) == 0 {
		d.layers = []*n2pLayer{{inErlangs: true}}
	}
	return d.layers[len(d.layers)-1]
}

const n2pFailed = "nodes and links that are marked as failed are read as working. Exclude them if they should carry nothing"

func (d *n2pDesign) start(e *grid.Element) error {
	place := linePlace(e.Line)
	switch {
	case d.group != "":
		d.addToGroup(e)
	case e.Name == "srg":
		d.groupCount++
		d.group = numbered(cmp.Or(e.Attr("name"), "SRG "+strconv.Itoa(d.groupCount)), d.groupNames)
		d.addToGroup(e)
	case e.Name == "node":
		id := cmp.Or(e.Attr("id"), strconv.Itoa(d.nodeCount))
		d.nodeCount++
		d.node = append([]attribute{textAttribute("id", id), textAttribute("Name", cmp.Or(e.Attr("name"), "Node "+id))}, position("X", "Y", e.Attr("xCoord"), e.Attr("yCoord"))...)
		if e.Attr("isUp") == "false" {
			d.network.unread.add(n2pFailed, place)
		}
	case e.Name == "layer":
		d.layers = append(d.layers, &n2pLayer{id: e.Attr("id"), name: cmp.Or(e.Attr("name"), "Layer "+e.Attr("id")), isDefault: e.Attr("isDefaultLayer") == "true",
			capacityUnit: e.Attr("linkCapacityUnitsName"), trafficUnit: e.Attr("demandTrafficUnitsName")})
	case e.Name == "link" && e.Attr("originNodeId") != "":
		d.layer().addLink(e)
	case e.Name == "demand", e.Name == "demandEntry":
		d.layer().addDemand(e)
	case e.Name == "attribute":
		d.addAttribute(e.Parent, e.Attr("key"), e.Attr("value"))
	case e.Name == "route", e.Name == "forwardingRule", e.Name == "protectionSegment":
		d.layer().routed = true
		return nil
	case e.Name == "multicastDemand":
		d.layer().unread.add("multicast demands are left out, so their traffic is missing", place)
	case e.Name == "serviceChainResourceTypeOfSequence":
		d.layer().unread.add("service chains are not read, so their demands may take shorter paths", place)
	default:
		return nil
	}
	return d.budget.Reserve(4 * grid.EntryBytes)
}

func (d *n2pDesign) end(e *grid.Element) error {
	switch {
	case e.Name == "srg":
		d.group = ""
	case e.Name == "node" && d.group == "":
		return d.network.nodes.add(linePlace(e.Line), d.node)
	}
	return nil
}

// addToGroup takes a risk group's members, which are lists in its own element or children of it.
func (d *n2pDesign) addToGroup(e *grid.Element) {
	links := strings.Fields(e.Attr("links"))
	if strings.HasPrefix(e.Name, "link") {
		links = []string{cmp.Or(e.Attr("linkId"), e.Attr("id"))}
	}
	for _, link := range links {
		id := n2pLinkID{e.Attr("layerId"), link}
		d.riskGroups[id] = append(d.riskGroups[id], d.group)
	}
	if strings.HasPrefix(e.Name, "node") || e.Attr("nodes") != "" || e.Attr("isDynamic") == "true" {
		d.network.unread.add("risk groups are read only as far as they list links, so a backup may share the risk of their nodes or rules", strconv.Quote(d.group))
	}
}

// addAttribute takes a key and a value that the user or an algorithm gave to the open element.
func (d *n2pDesign) addAttribute(owner, key, value string) {
	switch {
	case owner == "node" && key != "name":
		d.node = append(d.node, numberAttribute(key, value))
	case owner == "link" && len(d.layer().links) > 0:
		l := d.layer().links[len(d.layer().links)-1]
		switch key {
		case "linkWeight":
			l.metric = value
		case "bidirectionalCouple":
			l.pair = value
		default:
			l.others = append(l.others, numberAttribute(key, value))
		}
	case (owner == "demand" || owner == "demandEntry") && key != "bidirectionalCouple" && len(d.layer().demands) > 0:
		demand := d.layer().demands[len(d.layer().demands)-1]
		demand.others = append(demand.others, numberAttribute(key, value))
	}
}

func (l *n2pLayer) addLink(e *grid.Element) {
	place := linePlace(e.Line)
	l.links = append(l.links, &n2pLink{id: cmp.Or(e.Attr("id"), strconv.Itoa(len(l.links))), pair: e.Attr("bidirectionalPairId"), link: link{
		place: place, name: e.Attr("name"), from: e.Attr("originNodeId"), to: e.Attr("destinationNodeId"),
		km: cmp.Or(e.Attr("lengthInKm"), e.Attr("linkLengthInKm")), capacity: cmp.Or(e.Attr("capacity"), e.Attr("linkCapacityInErlangs")),
	}})
	if e.Attr("isUp") == "false" {
		l.unread.add(n2pFailed, place)
	}
}

func (l *n2pLayer) addDemand(e *grid.Element) {
	place := linePlace(e.Line)
	l.demands = append(l.demands, &n2pDemand{place: place, name: e.Attr("name"), from: e.Attr("ingressNodeId"), to: e.Attr("egressNodeId"),
		amount: cmp.Or(e.Attr("offeredTraffic"), e.Attr("offeredTrafficInErlangs"))})
	if recovery := e.Attr("intendedRecoveryType"); strings.HasPrefix(recovery, "PROTECTION") || recovery == "RESTORATION" {
		l.unread.add("the recovery that demands ask for is not read. Set their Protection, or no capacity is bought for backups", place)
	}
	if !isZero(e.Attr("offeredTrafficGrowthFactorPerPeriodZeroIsNoGrowth")) {
		l.unread.add("the growth of demands is not read, so only today's traffic is planned", place)
	}
	if limit, _ := strconv.ParseFloat(e.Attr("maximumAcceptableE2EWorstCaseLatencyInMs"), 64); limit > 0 && limit < 1e300 {
		l.unread.add("limits on latency are not read, so paths may be longer. Give the demands a Max length", place)
	}
}
