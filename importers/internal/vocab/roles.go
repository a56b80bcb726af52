package vocab

import (
	"strconv"
	"strings"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
)

// RoleHints are the words in a sheet's or file's name that tell its role.
var RoleHints = map[schema.Role]map[string]bool{
	schema.Sites: values.Set("site, sites, node, nodes, location, locations, pop, pops, city, cities, vertices, points, stations, offices, devices, coordinates, " +
		"standort, standorte, knoten, orte, noeud, noeuds, nœuds, villes, sitios, nodo, nodos, sedes, emplazamientos, ciudades"),
	schema.Links: values.Set("link, links, span, spans, edge, edges, cable, cables, fibre, fibres, fiber, fibers, segment, segments, trunks, topology, arcs, ducts, lines, sections, " +
		"strecke, strecken, verbindungen, kanten, leitungen, kabel, trassen, topologie, lien, liens, liaison, liaisons, troncons, enlace, enlaces, tramos, topologia"),
	schema.Demands: values.Set("demand, demands, traffic, service, services, flows, forecast, requests, tm, od, commodities, " +
		"verkehr, bedarf, bedarfe, nachfrage, verkehrsmatrix, dienste, trafic, demande, demandes, flux, besoins, trafico, demanda, demandas, servicios"),
	schema.Catalog: values.Set("catalog, catalogue, price, prices, pricelist, pricing, products, quote, ratecard, items, tariff, tariffs, " +
		"katalog, preise, preisliste, angebot, prix, tarif, tarifs, catalogo, precios, tarifas"),
	schema.Settings: values.Set("settings, setting, einstellungen, parametres, reglages, ajustes, configuracion"),
	schema.DistanceMatrix: values.Set("distance, distances, length, lengths, km, miles, entfernung, entfernungen, entfernungsmatrix, distanzen, longueurs, distancia, distancias, " +
		"adjacency, connectivity"),
	schema.Ignored: values.Set("notes, note, readme, read me, instructions, help, about, legend, cover, changelog, contents, " +
		"hinweise, notizen, anleitung, legende, lisez moi, remarques, notas, instrucciones, leeme"),
}

// NeutralAmounts could size a link as well as a demand.
var NeutralAmounts = values.Set(sizeWords + ", weight, speed")

var totalWords = values.Set("total, totals, subtotal, sub total, grand total, sum, summe, gesamt, gesamtsumme, zwischensumme, insgesamt, gesamtergebnis, " +
	"totaux, sous total, total general, somme, suma, totales, average, mittelwert, moyenne, promedio")

// IsTotal reports whether a label is that of a row or column of sums.
func IsTotal(label string) bool {
	words := values.Words(label)
	return len(words) > 0 && len(words) <= 4 &&
		(totalWords[words[0]] || totalWords[words[len(words)-1]] || totalWords[strings.Join(words, " ")])
}

// IsRate reports whether text is a rate and little else, such as "10GE".
func IsRate(text string) bool {
	_, ok := values.RateIn(text)
	return ok && (values.LooksNumeric(text) || len(text) < 8)
}

// IsYear reports whether text is the number of a recent or coming year.
func IsYear(text string) bool {
	year, err := strconv.Atoi(text)
	return err == nil && year >= 1990 && year <= 2100
}

var caseWords = values.Set("year, scenario, case, variant, variante, hypothese, period, month, quarter, week, day, date, time, timestamp, hour, horizon, " +
	"jahr, szenario, monat, datum, annee, periode, mois, ano, escenario, periodo, mes, fecha")

// NamesCases reports whether a header says that its column tells years or scenarios apart.
func NamesCases(header string) bool { return HasAny(values.Words(header), caseWords) }

var interfaceWords = values.Set("interface, interfaces, intf, ifname, ifindex, ifdescr, if, schnittstelle, schnittstellen, interfaz, subnet, subnetz, subred")

// SaysInterface reports whether a header or a title speaks of a router's interfaces.
func SaysInterface(text string) bool { return HasAny(values.Words(text), interfaceWords) }
