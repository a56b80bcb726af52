package layout

import (
	"strings"

	"trunkline/importers/internal/values"
)

// term is the trade's words for a field, in English, German, French and Spanish, best
// first, as [values.Words] spells them. A phrase after "=" must be the whole header.
// A header with a veto word matches only by being a whole phrase.
type term struct {
	phrases []string
	whole   map[string]int
	vetoes  map[string]bool
}

func newTerm(phrases, vetoes string) *term {
	t := &term{whole: map[string]int{}, vetoes: values.Set(vetoes)}
	for rank, phrase := range strings.Split(phrases, ", ") {
		t.phrases = append(t.phrases, phrase)
		t.whole[strings.TrimPrefix(phrase, "=")] = rank
	}
	return t
}

const (
	idPhrases      = "=id, =code, =identifier, =ref, =reference, =key, =kennung, =kurzel, =identifiant, =codigo, =no, =nr, =number, =nummer, =numero"
	notAName       = "type, typ, tipo, provider, owner, vendor, supplier, phase, network, customer, operator, country, region, port, interface, file, layer, point, a, b, z"
	rateWords      = "bandwidth, bandbreite, debit, bande passante, ancho de banda, =bw, bitrate, bit rate, data rate, datenrate, line rate, =rate, speed, geschwindigkeit, vitesse, velocidad, throughput, durchsatz, caudal"
	sizeWords      = "capacity, kapazitat, kapazitaet, capacite, capacidad, =cap"
	recurringWords = "rent, rental, lease, subscription, maintenance, opex, o m, miete, wartung, uberlassung, loyer, redevance, abonnement, alquiler, mantenimiento"
	unitWords      = "=unit, =units, =uom, =einheit, =unite, =unidad, =unit of measure"
	notAValue      = "unit, units, uom, einheit, unite, unidad, type, id, date, description, details, percent, growth, factor, ratio"
)

var (
	latitudeTerm  = newTerm("latitude, lat, breitengrad, =breite, geografische breite, geographische breite, latitud", "")
	longitudeTerm = newTerm("longitude, lon, lng, long, langengrad, laengengrad, =lange, geografische lange, geographische lange, longitud", "name, description, haul, term, distance")
	moneyTerm     = newTerm("net price, unit price, price, cost, costs, preis, kosten, prix, cout, couts, precio, coste, costo, list, capex, fee, charge, charges, "+
		recurringWords+", entgelt, gebuhr, frais, cuota, iru, =install, =fas, =bereitstellung, =alta, tarif, tariff, tarifa, msrp, nrc, otc, one off, one time, einmalig, =setup, =installation, =pu, =pu ht, =pvp",
		"factor, faktor, facteur, index, ospf, igp, isis, metric, routing, center, centre, code, id, type, unit of, basis, currency, date, term, discount, kostenstelle, window, hours, period, duration, expiry, start, end, no, number, level")
	rateTerm  = newTerm(rateWords, notAValue)
	totalTerm = newTerm("total, extended, ext, gesamt, summe, importe, montant", "")
)

var terms = map[string]*term{
	Latitude:  latitudeTerm,
	Longitude: longitudeTerm,
	"X":       newTerm("=x, =pos x, =x pos, =position x, =x coord, =coord x, =x coordinate, =x koordinate, =graphics x, =point x, easting, rechtswert", ""),
	"Y":       newTerm("=y, =pos y, =y pos, =position y, =y coord, =coord y, =y coordinate, =y koordinate, =graphics y, =point y, northing, hochwert", ""),
	Geometry:  newTerm("geometry, geom, wkt, coordinates, coords, koordinaten, coordonnees, coordenadas, geometrie, geometria, gps, lat lon, lat long, lat lng, lon lat, latlon, latlng, position, =location, =shape", ""),
	Length: newTerm("length, distance, lange, laenge, entfernung, distanz, longueur, longitud, distancia, len, dist, =strecke, mileage, lineaire",
		"max, maximum, shape, wave, loss, speed, cost, price, per, admin, administrative, "+notAValue),
	Risks: newTerm("risk groups, risk group, srlg, srlgs, srg, shared risk, =risks, =risk, =duct, =ducts, =duct id, =conduit, =conduit id, =shared duct, =shared conduit, =trench id, risikogruppe, risikogruppen, "+
		"groupe de risque, groupes de risque, groupes de risques, grupo de riesgo, grupos de riesgo", ""),
	"Catalog":      newTerm("=catalog, =catalogue, =katalog, =catalogo, =catalog name, =price list, =preisliste", ""),
	"Price factor": newTerm("price factor, cost factor, price multiplier, cost multiplier, preisfaktor, kostenfaktor, facteur de prix, factor de precio", ""),
	Existing: newTerm("existing capacity, spare capacity, free capacity, available capacity, =existing, =spare, spare bandwidth, available bandwidth, preinstalled capacity, pre installed capacity, "+
		"vorhandene kapazitat, freie kapazitat, bestehende kapazitat, capacite existante, capacite disponible, capacidad existente, capacidad disponible", notAValue),
	"Max load": newTerm("max load, maximum load, load limit, max capacity, maximum capacity, capacity limit, maximale last, max last, hochstlast, maximallast, charge max, charge maximale, carga maxima", notAValue),
	"Excluded": newTerm("=excluded, =exclude, =disabled, =ausgeschlossen, =exclu, =exclue, =excluido, =excluida, =avoid, =do not use, =gesperrt", ""),
	Demand: newTerm("demand, traffic, verkehr, bedarf, nachfrage, trafic, demande, trafico, demanda, "+rateWords+", volume, volumen, =load, =amount, =value, =size, =flow, =cir, =menge, =wert, =valeur, =valor, "+
		sizeWords+", =weight", "name, class, "+notAValue),
	Circuits: newTerm("=qty, =quantity, =count, =circuits, =number of circuits, =no of circuits, =circuit count, =anzahl, =quantite, =qte, =cantidad, "+
		"=number of links, =no of links, =number of waves, =no of waves, =number of wavelengths, =number of services, =of circuits, =of links, =of waves, =of wavelengths, "+ // as in "# of waves"
		"=waves, =wavelengths, =lambdas, =anzahl leitungen, =anzahl verbindungen, =nombre de circuits, =nombre de liens, =numero de circuitos", ""),
	"Direction": newTerm("=direction, =directionality, =richtung, =sens, =sentido, =direccion, =traffic direction, =bidirectional, =bi directional, =two way, =unidirectional, =one way, "+
		"=bidirektional, =bidirectionnel, =bidireccional", ""),
	"Protection": newTerm("protection, =protected, =resilience, =resiliency, =redundancy, =diversity, =schutz, =absicherung, =redundanz, =redondance, =securisation, proteccion, =redundancia, "+
		"=schutzart, =geschutzt, =protege, =protegido, =backup, =redundant, =diverse, =resilient",
		"path, route, group, id"),
	"Max hops": newTerm("max hops, maximum hops, hop limit, max hop count, max hop, =maxhops, max number of hops, maximum number of hops, max no of hops, "+
		"maximale hops, max anzahl hops, maximale anzahl hops, nombre max de sauts, nombre maximal de sauts, numero maximo de saltos, sauts max, max sauts, saltos max, max saltos, saltos maximos", ""),
	"Max length": newTerm("max length, maximum length, max distance, maximum distance, length limit, distance limit, max path length, =max, =maxlength, max route length, maximale lange, max lange, "+
		"maximale entfernung, max entfernung, distance maximale, "+
		"longueur max, longueur maximale, distance max, longitud maxima, distancia maxima", ""),
	Route: newTerm("=route, =pinned route, =fixed route, =explicit route, =pinned path, =explicit path, =ruta, =itineraire", ""),
	Item: newTerm("=item, item name, product name, =name, =product, description, =item description, bezeichnung, designation, descripcion, beschreibung, libelle, =artikel, =produkt, =article, =produit, "+
		"=articulo, =producto, =model, =modell, =modele, =modelo, =equipment, =module, =card, =service, =cable, =cable type, =material, =nom, =nombre, =interface, =type", ""),
	"Part number": newTerm("part number, part no, part nr, =part, =pn, =p n, sku, mpn, order code, order number, product code, product id, product number, item code, item number, item no, model number, catalog number, catalog no, "+
		"artikelnummer, artikelnr, art nr, artikel nr, bestellnummer, teilenummer, =reference, =ref, =referencia, numero de parte, code article, =code, =codigo", ""),
	Capacity:        newTerm(sizeWords+", "+rateWords+", =size", notAValue),
	"Reach":         newTerm("reach, range, max distance, max length, maximum distance, reichweite, portee, alcance, =distance", notAValue),
	"Example price": newTerm("=example price", ""),
	LengthUnit:      newTerm("length unit, length units, distance unit, distance units, unit of length, reach unit, langeneinheit, unite de longueur, unidad de longitud, "+unitWords, ""),
	CapacityUnit:    newTerm("capacity unit, bandwidth unit, demand unit, traffic unit, rate unit, speed unit, speed units, capacity units, bandwidth units, bw unit, unit of capacity, "+unitWords, ""),
	PriceUnit:       newTerm("price unit, unit of price, price basis, billing, =per, =basis, =period, =frequency, =charge type, preiseinheit, abrechnung, facturation, "+unitWords, ""),
	Currency:        newTerm("currency, =ccy, =curr, wahrung, waehrung, devise, moneda, divisa", ""),
	Setting:         newTerm("=setting, =settings, =parameter, =option, =key, =einstellung, =parametre, =parametro, =ajuste", ""),
	Value:           newTerm("=value, =wert, =valeur, =valor", ""),
}

var nameTerms = map[Role]*term{
	Sites: newTerm("=name, site name, node name, =label, =site, =node, =pop, =pop name, =location name, =standort, =standortname, =knoten, =nom, =nom du site, =noeud, =nœud, =nombre, =sitio, =nodo, "+
		"=emplazamiento, =sede, =hostname, =device, =router, =station, =office, =bezeichnung, =location, =city, =town, =stadt, =ort, =ville, =ciudad, =place, name, nom, nombre, label, =title, =sites, =nodes, =vertex", notAName),
	Links: newTerm("=name, link name, span name, cable name, segment name, =link, =span, =segment, =section, =cable, =edge, =label, =route name, =circuit, =strecke, =verbindung, =bezeichnung, =nom, =lien, =liaison, =troncon, "+
		"=nombre, =enlace, =tramo, =route, =title", notAName),
	Demands: newTerm("=name, demand name, service name, circuit name, =label, =circuit, =service, =flow, =bezeichnung, =nom, =nombre, =demand", notAName),
}

// A name can also be a noun of the table with a word for an identifier, such as "Link ID".
var (
	idTerm    = newTerm(idPhrases, "")
	idWords   = values.Set("id, code, identifier, ref, no, nr, number, nummer, kennung, kurzel, codigo, numero, clli, key")
	nameNouns = map[Role]map[string]bool{
		Sites:   siteNouns,
		Links:   values.Set("link, span, segment, section, edge, cable, circuit, route, strecke, strecken, verbindung, lien, liaison, troncon, enlace, tramo"),
		Demands: values.Set("demand, service, circuit, flow, route, request, order, bedarf, demande, demanda"),
	}
)

// The words that make a header one end of a link or demand.
var (
	fromWords = values.Set("from, source, src, origin, orig, origination, originating, start, begin, ingress, head, headend, near, local, a, 1, u, aend, enda, nodea, sitea, " +
		"von, quelle, anfang, ursprung, startknoten, startort, startpunkt, quellknoten, quellstandort, anfangsknoten, de, depuis, origine, depart, debut, amont, desde, origen, inicio, fuente, fromnode")
	toWords = values.Set("to, target, tgt, destination, dest, dst, sink, egress, terminating, far, remote, peer, neighbor, neighbour, tail, z, b, 2, v, zend, bend, endb, endz, nodeb, nodez, siteb, sitez, " +
		"nach, bis, ziel, senke, zielknoten, zielort, zielpunkt, zielstandort, endknoten, vers, arrivee, cible, fin, aval, hasta, hacia, destino, tonode")
	endWords  = values.Set("end, ende, endpoint, termination, term, endpunkt, side, seite, extremite, extremo, point, punkt, punto, du, del, the, of")
	siteNouns = values.Set("site, node, device, location, loc, city, pop, router, host, hostname, station, office, switch, town, vertex, ne, clli, facility, " +
		"standort, knoten, ort, stadt, noeud, nœud, ville, sitio, nodo, ciudad, sede, emplazamiento")
	deviceNouns = values.Set("device, router, host, hostname, switch, ne")
	labelWords  = values.Set("name, id, code, label, nom, nombre, codigo, nr, no, ref")
	notAnEnd    = values.Set("port, interface, intf, if, type, date, time, ip, address, slot, card, rack, country, state, region, status, vlan, length, distance, cost, price, coordinates, provider, providers, owner, valid, km")
)

// Words in a sheet's or file's name that tell its role.
var roleHints = map[Role]map[string]bool{
	Sites: values.Set("site, sites, node, nodes, location, locations, pop, pops, city, cities, vertices, points, stations, offices, devices, coordinates, " +
		"standort, standorte, knoten, orte, noeud, noeuds, nœuds, villes, sitios, nodo, nodos, sedes, emplazamientos, ciudades"),
	Links: values.Set("link, links, span, spans, edge, edges, cable, cables, fibre, fibres, fiber, fibers, segment, segments, trunks, topology, arcs, ducts, lines, sections, " +
		"strecke, strecken, verbindungen, kanten, leitungen, kabel, trassen, topologie, lien, liens, liaison, liaisons, troncons, enlace, enlaces, tramos, topologia"),
	Demands: values.Set("demand, demands, traffic, service, services, flows, forecast, requests, tm, od, commodities, " +
		"verkehr, bedarf, bedarfe, nachfrage, verkehrsmatrix, dienste, trafic, demande, demandes, flux, besoins, trafico, demanda, demandas, servicios"),
	Catalog: values.Set("catalog, catalogue, price, prices, pricelist, pricing, products, quote, items, tariff, tariffs, " +
		"katalog, preise, preisliste, angebot, prix, tarif, tarifs, catalogo, precios, tarifas"),
	Settings: values.Set("settings, setting, einstellungen, parametres, reglages, ajustes, configuracion"),
	DistanceMatrix: values.Set("distance, distances, length, lengths, km, miles, entfernung, entfernungen, entfernungsmatrix, distanzen, longueurs, distancia, distancias, " +
		"adjacency, connectivity"),
	Ignored: values.Set("notes, note, readme, read me, instructions, help, about, legend, cover, changelog, contents, " +
		"hinweise, notizen, anleitung, legende, lisez moi, remarques, notas, instrucciones, leeme"),
}

var totalWords = values.Set("total, totals, subtotal, sub total, grand total, sum, summe, gesamt, gesamtsumme, zwischensumme, insgesamt, gesamtergebnis, " +
	"totaux, sous total, total general, somme, suma, totales, average, mittelwert, moyenne, promedio")

// IsTotal reports whether a label is that of a row or column of sums.
func IsTotal(label string) bool {
	words := values.Words(label)
	return len(words) > 0 && len(words) <= 4 &&
		(totalWords[words[0]] || totalWords[words[len(words)-1]] || totalWords[strings.Join(words, " ")])
}

var settingTerms = map[string]*term{
	"Currency":        terms[Currency],
	"Capacity unit":   newTerm("=capacity unit, =capacity units, =bandwidth unit, =traffic unit, =kapazitatseinheit, =unite de capacite, =unidad de capacidad", ""),
	"Route factor":    newTerm("=route factor, =routing factor, =detour factor, =umwegfaktor", ""),
	"Km per X/Y unit": newTerm("=km per x y unit, =km per xy unit, =km per unit", ""),
	"Term":            newTerm("=term, =term months, =term years, =contract term, =laufzeit, =duree, =plazo", ""),
	"Max utilization": newTerm("=max utilization, =max utilisation, =maximum utilization, =maximum utilisation, =maximale auslastung, =utilisation max, =utilizacion maxima", ""),
	"Split":           newTerm("=split, =split demands, =allow split", ""),
	"Direction":       terms["Direction"],
	"Protection":      terms["Protection"],
}

// SettingNamed returns the setting that a label means, or "".
func SettingNamed(label string) string {
	label, _, _ = strings.Cut(label, "(")
	phrase := values.Phrase(label)
	for name, term := range settingTerms {
		if _, ok := term.whole[phrase]; ok {
			return name
		}
	}
	return ""
}
