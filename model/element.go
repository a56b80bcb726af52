package model

import (
	"fmt"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
)

// tableOf says in which table each kind of element has its rows.
var tableOf = [...]Table{loads.Link: LinksTable, loads.Site: SitesTable}

func (p Place) element() loads.Element {
	if p.Table == SitesTable {
		return loads.Element{Kind: loads.Site, Row: p.Row}
	}
	return loads.Element{Kind: loads.Link, Row: p.Row}
}

func (in *Instance) nameOf(element loads.Element) string {
	return in.Network.rowName(tableOf[element.Kind], element.Row)
}

// describe names a link or site in an error.
func (in *Instance) describe(element loads.Element) string {
	return in.Network.describe(Place{tableOf[element.Kind], element.Row})
}

func (n *Network) describe(at Place) string {
	return fmt.Sprintf("%s %q", rowNouns[at.Table], n.rowName(at.Table, at.Row))
}

func (in *Instance) curveOf(element loads.Element) purchases.Curve {
	if element.Kind == loads.Site {
		return *in.SiteCurves[element.Row].inner()
	}
	return *in.LinkCurves[element.Row].inner()
}

// lengthOf returns a link's length. A site has none.
func (in *Instance) lengthOf(element loads.Element) Length {
	if element.Kind == loads.Site {
		return Length{}
	}
	return in.Edges[element.Row].Length
}
