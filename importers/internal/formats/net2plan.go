package formats

import (
	"fmt"
	"slices"
	"strconv"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

var net2PlanMark = lazy.Compile(`<(?:physicalTopology|demandSet|layer)[\s>/]|\sxCoord\s*=`)

func isNet2Plan(c *content) bool { return c.root == "network" && net2PlanMark.MatchString(c.head) }

func readNet2Plan(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	design := &n2pDesign{network: newNetworkSheets(budget), budget: budget, riskGroups: map[n2pLinkID][]string{}, groupNames: map[string]int{}}
	if err := grid.WalkXML(grid.Decoded(text), grid.Visitor{Start: design.start, End: design.end}); err != nil {
		return nil, grid.Damaged("file", err)
	}
	if layer := design.chooseLayer(); layer != nil {
		design.setUnits(layer)
		if layer.routed {
			design.network.demands.Notify(model.Note, "the design's own routes are not read: a demand may take any path.")
		}
		if err := design.addLinks(layer); err != nil {
			return nil, err
		}
		for _, demand := range layer.demands {
			amounts := append([]attribute{design.network.traffic(demand.amount)}, demand.others...)
			if err := design.network.addDemand(demand.place, demand.name, demand.from, demand.to, amounts...); err != nil {
				return nil, err
			}
		}
	}
	return design.network.sheets()
}

// chooseLayer takes the default layer, or else the first with links. The others
// describe the same traffic again, as a lower layer's demands are an upper one's links.
func (d *n2pDesign) chooseLayer() *n2pLayer {
	layers := slices.DeleteFunc(d.layers, func(l *n2pLayer) bool { return len(l.links)+len(l.demands)+len(l.unread.causes) == 0 })
	if len(layers) == 0 {
		return nil
	}
	at := slices.IndexFunc(layers, func(l *n2pLayer) bool { return l.isDefault && len(l.links) > 0 })
	if at < 0 {
		at = max(0, slices.IndexFunc(layers, func(l *n2pLayer) bool { return len(l.links) > 0 }))
	}
	chosen := layers[at]
	for _, other := range layers {
		if other != chosen {
			d.network.unread.add(fmt.Sprintf("the links and demands of other layers are left out. Only %q is read, so make another the default in Net2Plan to plan that", chosen.name), strconv.Quote(other.name))
		}
	}
	d.network.unread.causes = append(d.network.unread.causes, chosen.unread.causes...)
	return chosen
}

// setUnits takes the layer's units where they are bit rates. Net2Plan lets them be anything.
func (d *n2pDesign) setUnits(layer *n2pLayer) {
	isRate := func(name string) bool {
		unit, ok := values.ParseUnit(name, values.Rate)
		return ok && unit.Gbps > 0
	}
	network := d.network
	if isRate(layer.trafficUnit) {
		network.trafficUnit = layer.trafficUnit
	} else if layer.trafficUnit != "" && len(layer.demands) > 0 {
		network.unread.add("the traffic's unit is no bit rate. Its figures are read as they stand, in the network's capacity unit", strconv.Quote(layer.trafficUnit))
	}
	switch {
	case isRate(layer.capacityUnit):
		network.capacityUnit = layer.capacityUnit
	case layer.capacityUnit == "":
		network.capacityUnit = network.trafficUnit
	case layer.capacityUnit != layer.trafficUnit && len(layer.links) > 0:
		network.unread.add("the unit of the links' capacity is no bit rate. That capacity is left out, so it may be bought again", strconv.Quote(layer.capacityUnit))
		for _, l := range layer.links {
			l.capacity = ""
		}
	}
	if layer.inErlangs && len(layer.demands) > 0 {
		network.demands.Notify(model.Note, "this layout of Net2Plan calls all traffic Erlangs. Its figures are read in the network's capacity unit.")
	}
}

func (d *n2pDesign) addLinks(layer *n2pLayer) error {
	byID := map[string]*n2pLink{}
	for _, l := range layer.links {
		byID[l.id] = l
		l.riskGroups = slices.Concat(d.riskGroups[n2pLinkID{layer.id, l.id}], d.riskGroups[n2pLinkID{"", l.id}])
	}
	added := map[*n2pLink]bool{}
	for _, l := range layer.links {
		if added[l] {
			continue
		}
		added[l] = true
		whole := l.link
		if back := byID[l.pair]; back != nil && !added[back] && back.from == l.to && back.to == l.from {
			whole, added[back] = d.network.join(whole, back.link), true
		}
		if err := d.network.addLink(whole); err != nil {
			return err
		}
	}
	return nil
}
