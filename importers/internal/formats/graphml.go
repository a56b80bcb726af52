package formats

import (
	"cmp"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/model"
)

type graphKey struct {
	name, domain, fallback string
	numeric                bool
}

func (k *graphKey) attribute(text string) attribute {
	if text = strings.TrimSpace(text); k.numeric {
		return numberAttribute(k.name, text)
	}
	return textAttribute(k.name, text)
}

type graphML struct {
	nodes, edges *recordSheet
	keys         map[string]*graphKey
	defaulted    []*graphKey
	lastKey      *graphKey
	label        []byte        // yEd writes a label's text before its child elements
	open         [][]attribute // a node may hold a graph of its own
}

func readGraphML(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	g := &graphML{
		nodes: newRecordSheet("nodes", model.SitesTable, budget), edges: newRecordSheet("edges", model.LinksTable, budget),
		keys: map[string]*graphKey{},
	}
	if err := grid.WalkXML(grid.Decoded(text), grid.Visitor{Start: g.start, End: g.end, Text: g.text}); err != nil {
		return nil, grid.Damaged("file", err)
	}
	return recordSheets(g.nodes, g.edges), nil
}

func (g *graphML) add(attributes ...attribute) {
	if last := len(g.open) - 1; last >= 0 {
		g.open[last] = append(g.open[last], attributes...)
	}
}

// addLabel keeps a drawing's further labels apart from the first, which is the name.
func (g *graphML) addLabel(text string) {
	name := "label"
	if last := len(g.open) - 1; last >= 0 && slices.ContainsFunc(g.open[last], func(a attribute) bool { return a.name == name && a.cell.Text != "" }) {
		name = "label (2)"
	}
	g.add(textAttribute(name, text))
}

func (g *graphML) start(e *grid.Element) error {
	switch e.Name {
	case "key":
		g.lastKey = &graphKey{name: cmp.Or(e.Attr("attr.name"), e.Attr("id")), domain: e.Attr("for"),
			numeric: slices.Contains([]string{"int", "long", "float", "double"}, e.Attr("attr.type"))}
		g.keys[e.Attr("id")] = g.lastKey
		return g.nodes.budget.Reserve(4 * grid.EntryBytes)
	case "node":
		g.open = append(g.open, []attribute{textAttribute("id", e.Attr("id"))})
	case "edge":
		g.open = append(g.open, []attribute{
			textAttribute("source", e.Attr("source")), textAttribute("target", e.Attr("target")), textAttribute("id", e.Attr("id")),
		})
	case "Geometry": // yEd, whose Y grows downwards
		g.add(numberAttribute("x", e.Attr("x")), numberAttribute("y", negated(e.Attr("y"))))
	case "hyperedge":
		if len(g.edges.Notices) == 0 {
			g.edges.Notify(model.Warning, "hyperedges, such as on line %d, are left out: a link joins two sites.", e.Line)
		}
	}
	return nil
}

func (g *graphML) text(in *grid.Element, text []byte) error {
	if in.Name == "NodeLabel" || in.Name == "EdgeLabel" {
		g.label = append(g.label, text...)
	}
	return nil
}

func negated(number string) string {
	if positive, ok := strings.CutPrefix(number, "-"); ok || number == "" {
		return positive
	}
	return "-" + number
}

func (g *graphML) end(e *grid.Element) error {
	switch e.Name {
	case "default":
		if g.lastKey != nil {
			g.lastKey.fallback = e.Text()
			g.defaulted = append(g.defaulted, g.lastKey)
		}
	case "data":
		if e.Parent == "node" || e.Parent == "edge" {
			g.add(cmp.Or(g.keys[e.Attr("key")], &graphKey{name: e.Attr("key")}).attribute(e.Text()))
		}
	case "NodeLabel", "EdgeLabel":
		g.addLabel(strings.TrimSpace(string(g.label)))
		g.label = g.label[:0]
	case "node", "edge":
		record := g.open[len(g.open)-1]
		g.open = g.open[:len(g.open)-1]
		own := 1
		if e.Name == "edge" {
			own = 3
		}
		record = append(record[:own], splitPosition(joinRepeats(g.withDefaults(e.Name, record[own:])))...)
		if e.Name == "node" {
			return g.nodes.add(linePlace(e.Line), record)
		}
		return g.edges.add(linePlace(e.Line), record)
	}
	return nil
}

func (g *graphML) withDefaults(domain string, data []attribute) []attribute {
	if len(g.defaulted) == 0 {
		return data
	}
	given := map[string]bool{}
	for _, a := range data {
		given[a.name] = true
	}
	for _, key := range g.defaulted {
		if !given[key.name] && (key.domain == domain || key.domain == "all" || key.domain == "") {
			data = append(data, key.attribute(key.fallback))
		}
	}
	return data
}
