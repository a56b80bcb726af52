package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
	"trunkline/model"
)

// HopLimitsColumn is the column of an SNDlib file's demands that applies only on request.
const HopLimitsColumn = "SNDlib hop limit"

// sndlib gathers a network from either of SNDlib's notations.
type sndlib struct {
	sites, links, demands, catalog, settings exactSheet
	admissiblePaths, sunkCosts               bool
}

type sndlibLink struct {
	name, from, to                    string
	existing, sunk, perUnit, setupFee string
	modules                           []string // capacity, cost, capacity, cost...
}

func newSNDlib(budget *grid.Budget) *sndlib {
	return &sndlib{
		sites:    newExactSheet(model.SitesTable, budget, "Name", "X", "Y"),
		links:    newExactSheet(model.LinksTable, budget, "Name", "From", "To", "Catalog", "Fixed cost", "Cost per unit", "Existing capacity"),
		demands:  newExactSheet(model.DemandsTable, budget, "Name", "From", "To", "Demand", HopLimitsColumn),
		catalog:  newExactSheet(model.CatalogTable, budget, "Catalog", "Item", "Capacity", "Price"),
		settings: newExactSheet(model.SettingsTable, budget, "Capacity unit"),
	}
}

func isZero(number string) bool {
	value, err := strconv.ParseFloat(number, 64)
	return number == "" || err == nil && value == 0
}

func (s *sndlib) addLink(line int, link sndlibLink) error {
	catalog := model.NoCatalog
	repeats := map[string]int{}
	for module := range slices.Chunk(link.modules, 2) {
		catalog = link.name + " modules"
		name := "Module " + module[0]
		if size, err := strconv.ParseFloat(module[0], 64); err == nil {
			name = "Module " + model.Some(size).String()
		}
		if repeats[name]++; repeats[name] > 1 {
			name += " #" + strconv.Itoa(repeats[name])
		}
		if err := s.catalog.add(line, catalog, name, module[0], module[1]); err != nil {
			return err
		}
	}
	if isZero(link.existing) {
		link.existing = "" // a filled 0 would close a link that has no modules
	}
	s.sunkCosts = s.sunkCosts || !isZero(link.sunk)
	return s.links.add(line, link.name, link.from, link.to, catalog, cmp.Or(link.setupFee, "0"), cmp.Or(link.perUnit, "0"), link.existing)
}

func (s *sndlib) addDemand(line int, name, from, to, amount, hops string) error {
	if strings.EqualFold(hops, "UNLIMITED") {
		hops = ""
	}
	return s.demands.add(line, name, from, to, amount, hops)
}

var sndlibUnits = map[string]string{"BITSPERSEC": "bit/s", "KBITPERSEC": "kbit/s", "MBITPERSEC": "Mbit/s", "GBITPERSEC": "Gbit/s"}

func (s *sndlib) setUnit(line int, unit string) error {
	if name := sndlibUnits[strings.ToUpper(unit)]; name != "" && len(s.settings.Rows) == 1 {
		return s.settings.add(line, name)
	}
	return nil
}

func (s *sndlib) sheets() ([]*grid.Sheet, error) {
	if len(s.sites.Rows) == 1 {
		return nil, errors.New("it has no nodes. Import SNDlib's network file, not its model or solution")
	}
	if s.admissiblePaths {
		s.demands.Notify(model.Note, "admissible paths belong to SNDlib's model files, and are ignored: a demand may take any path.")
	}
	if s.sunkCosts {
		s.links.Notify(model.Note, "the cost of pre-installed capacity is already paid, and stays out of the total.")
	}
	return nonEmpty(s.settings, s.sites, s.links, s.demands, s.catalog), nil
}

var sndlibStart = lazy.Compile(`(?m)^\s*(?:\?SNDlib|NODES\s*\(\s*$)`)

func isSNDlibNative(c *content) bool {
	return strings.Contains(c.opening(), "(") && sndlibStart.MatchString(c.opening())
}

var parentheses = strings.NewReplacer("(", " ( ", ")", " ) ")

func readSNDlibNative(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	network := newSNDlib(budget)
	section, depth, number := "", 0, 0
	var entry []string
	for line := range strings.Lines(text) {
		number++
		if len(line) > maxLineBytes {
			return nil, errLongLine
		}
		if line, _, _ = strings.Cut(line, "#"); strings.HasPrefix(strings.TrimSpace(line), "?") {
			continue
		}
		for _, token := range strings.Fields(parentheses.Replace(line)) {
			switch {
			case token == "(":
				depth++
			case token == ")":
				if depth--; depth < 0 {
					return nil, fmt.Errorf("line %d has a \")\" that closes nothing", number)
				}
			case depth == 0:
				section = strings.ToUpper(token)
			default:
				if entry = append(entry, token); len(entry) > maxLineBytes && section != "ADMISSIBLE_PATHS" {
					return nil, errLongLine
				}
			}
		}
		if len(entry) > 0 && (depth <= 1 || section == "ADMISSIBLE_PATHS") {
			if err := network.addNative(section, number, entry); err != nil {
				return nil, err
			}
			entry = entry[:0]
		}
	}
	if depth > 0 {
		return nil, grid.Damaged("file", fmt.Errorf("its %s section is not closed", section))
	}
	return network.sheets()
}

func (s *sndlib) addNative(section string, line int, f []string) error {
	form := ""
	switch section {
	case "META":
		if len(f) == 3 && f[0] == "unit" {
			return s.setUnit(line, f[2])
		}
	case "NODES":
		if form = "name ( x y )"; len(f) == 1 || len(f) == 3 {
			return s.sites.add(line, f...)
		}
	case "LINKS":
		if form = "name ( from to ) capacity capacity_cost routing_cost setup_cost ( module_capacity module_cost ... )"; len(f) >= 7 && len(f)%2 == 1 {
			return s.addLink(line, sndlibLink{f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7:]})
		}
	case "DEMANDS":
		if form = "name ( from to ) routing_unit value max_path_length"; len(f) == 6 {
			return s.addDemand(line, f[0], f[1], f[2], f[4], f[5])
		}
	case "ADMISSIBLE_PATHS":
		s.admissiblePaths = true
	default:
		return fmt.Errorf("line %d is in a section %q, which an SNDlib network file does not have", line, section)
	}
	if form != "" {
		return fmt.Errorf("line %d is not in the form %q", line, form)
	}
	return nil
}

func readSNDlibXML(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	network := newSNDlib(budget)
	var modules []string
	fields := map[string]string{}
	end := func(e *grid.Element) (err error) {
		switch e.Name {
		case "unit":
			return network.setUnit(e.Line, strings.TrimSpace(e.Text()))
		case "admissiblePath":
			network.admissiblePaths = true
			return nil
		case "addModule":
			modules = append(modules, fields["addModule capacity"], fields["addModule cost"])
			delete(fields, "addModule capacity")
			delete(fields, "addModule cost")
			return budget.Reserve(grid.EntryBytes)
		case "node":
			err = network.sites.add(e.Line, e.Attr("id"), fields["coordinates x"], fields["coordinates y"])
		case "link":
			err = network.addLink(e.Line, sndlibLink{e.Attr("id"), fields["link source"], fields["link target"],
				fields["preInstalledModule capacity"], fields["preInstalledModule cost"], fields["link routingCost"], fields["link setupCost"], modules})
		case "demand":
			err = network.addDemand(e.Line, e.Attr("id"), fields["demand source"], fields["demand target"], fields["demand demandValue"], fields["demand maxPathLength"])
		default:
			if len(fields) < 100 {
				fields[e.Parent+" "+e.Name] = strings.TrimSpace(e.Text())
			}
			return nil
		}
		clear(fields)
		modules = nil
		return err
	}
	if err := grid.WalkXML(grid.Decoded(text), grid.Visitor{End: end}); err != nil {
		return nil, grid.Damaged("file", err)
	}
	return network.sheets()
}
