package vocab

import (
	"strings"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/model/heading"
)

const (
	idPhrases      = "=id, =code, =identifier, =ref, =reference, =key, =kennung, =kurzel, =identifiant, =codigo, =no, =nr, =number, =nummer, =numero"
	notAName       = "type, typ, tipo, provider, owner, vendor, supplier, phase, network, customer, operator, country, region, port, interface, file, layer, point, a, b, z"
	rateWords      = "bandwidth, bandbreite, debit, bande passante, ancho de banda, =bw, bitrate, bit rate, data rate, datenrate, line rate, =rate, speed, geschwindigkeit, vitesse, velocidad, throughput, durchsatz, caudal"
	sizeWords      = "capacity, kapazitat, kapazitaet, capacite, capacidad, =cap"
	recurringWords = "rent, rental, lease, subscription, maintenance, opex, o m, miete, wartung, uberlassung, loyer, redevance, abonnement, alquiler, mantenimiento"
	unitWords      = "=unit, =units, =uom, =uo m, =einheit, =unite, =unidad, =unit of measure"
	notAValue      = "unit, units, uom, einheit, unite, unidad, type, id, date, description, details, percent, growth, factor, ratio"
)

// The terms that several fields share.
var (
	latitudeTerm  = NewTerm("latitude, lat, breitengrad, =breite, geografische breite, geographische breite, latitud", "altitude, altitud")
	longitudeTerm = NewTerm("longitude, lon, lng, long, langengrad, laengengrad, =lange, geografische lange, geographische lange, longitud", "name, description, haul, term, distance")
	Money         = NewTerm("net price, unit price, price, cost, costs, preis, kosten, prix, cout, couts, precio, coste, costo, list, capex, fee, charge, charges, "+
		recurringWords+", entgelt, gebuhr, frais, cuota, iru, =install, =fas, =bereitstellung, =alta, tarif, tariff, tarifa, msrp, nrc, otc, one off, one time, einmalig, =setup, =installation, =pu, =pu ht, =pvp, =activation, =einrichtung, =instalacion, =mise en service, =montant, =importe, =betrag, =line total, =total",
		"factor, faktor, facteur, index, ospf, igp, isis, metric, routing, center, centre, code, id, type, unit of, basis, currency, date, term, discount, kostenstelle, window, hours, period, duration, expiry, start, end, no, number, level")
	Rate  = NewTerm(rateWords, notAValue)
	Total = NewTerm("total, extended, ext, gesamt, gesamtpreis, gesamtbetrag, summe, importe, montant", "")
)

// Terms holds the words for each field that is not a name, an end or a sum.
var Terms = map[string]*Term{
	heading.Latitude:  latitudeTerm,
	heading.Longitude: longitudeTerm,
	heading.X:         NewTerm("=x, =pos x, =x pos, =position x, =x coord, =coord x, =x coordinate, =x koordinate, =graphics x, =point x, =x utm, =utm x, =utm e, =coordenada x, easting, rechtswert", ""),
	heading.Y:         NewTerm("=y, =pos y, =y pos, =position y, =y coord, =coord y, =y coordinate, =y koordinate, =graphics y, =point y, =y utm, =utm y, =utm n, =coordenada y, northing, hochwert", ""),
	schema.Geometry:   NewTerm("geometry, geom, wkt, coordinates, coords, koordinaten, coordonnees, coordenadas, geometrie, geometria, gps, lat lon, lat long, lat lng, lon lat, latlon, latlng, position, =location, =shape", ""),
	heading.Length: NewTerm("length, distance, lange, laenge, entfernung, distanz, longueur, longitud, distancia, len, dist, =strecke, mileage, lineaire, footage, meterage, metrage, metraje, kilometrage, kilometraje",
		"max, maximum, shape, wave, loss, speed, cost, price, per, admin, administrative, "+notAValue),
	heading.RiskGroups: NewTerm("risk groups, risk group, srlg, srlgs, srg, shared risk, =risks, =risk, =duct, =ducts, =duct id, =conduit, =conduit id, =shared duct, =shared conduit, =trench id, risikogruppe, risikogruppen, "+
		"groupe de risque, groupes de risque, groupes de risques, grupo de riesgo, grupos de riesgo", ""),
	heading.Metric: NewTerm("metric, igp, ospf, isis, is is, routing cost, routing weight, metrik, metrique, metrica", "area, te, type, process, level, id, state, name, unit, system"),
	schema.ContractTerm: NewTerm("contract term, =term, contract length, contract duration, contract period, commitment, minimum term, min term, term length, =contract, =duration, =commit, =tenure, "+
		"laufzeit, vertragsdauer, bindung, engagement, duree, permanencia, plazo, compromiso, duracion", "start, end, date, delivery, lead, entrega, livraison, warranty, garantie, garantia, paiement, pago, no, number, id, rate"),
	schema.LeastQuantity: NewTerm("min qty, min quantity, minimum quantity, minimum qty, moq, minimum order, min order, qty from, from qty, quantity from, from quantity, qty min, "+
		"qty break, quantity break, break qty, price break, qty tier, quantity tier, volume tier, mindestmenge, mindestbestellmenge, mindestabnahme, ab menge, menge ab, ab stuck, staffel, staffelmenge, "+
		"quantite minimale, quantite minimum, quantite min, qte min, minimum de commande, commande minimale, cantidad minima, pedido minimo, cantidad desde", "value, price, wert"),
	schema.Quantity: NewTerm("=qty, =quantity, =order qty, =order quantity, =qty ordered, =quantity ordered, =quoted qty, =units, =pcs, =pieces, "+
		"=menge, =anzahl, =stuck, =stuckzahl, =quantite, =qte, =cantidad, =unidades, =uds, =cant", ""),
	schema.BandStart:    NewTerm("min distance, minimum distance, distance from, from distance, distance min, min length, entfernung von, entfernung ab, distancia desde, distancia minima, distance minimale", ""),
	heading.Catalog:     NewTerm("=catalog, =catalogue, =katalog, =catalogo, =catalog name, =price list, =preisliste", ""),
	heading.PriceFactor: NewTerm("price factor, cost factor, price multiplier, cost multiplier, preisfaktor, kostenfaktor, facteur de prix, factor de precio", ""),
	heading.ExistingCapacity: NewTerm("existing capacity, spare capacity, free capacity, available capacity, =existing, =spare, spare bandwidth, available bandwidth, preinstalled capacity, pre installed capacity, "+
		"vorhandene kapazitat, freie kapazitat, bestehende kapazitat, capacite existante, capacite disponible, capacidad existente, capacidad disponible", notAValue),
	heading.MaxLoad:  NewTerm("max load, maximum load, load limit, max capacity, maximum capacity, capacity limit, maximale last, max last, hochstlast, maximallast, charge max, charge maximale, carga maxima", notAValue),
	heading.Excluded: NewTerm("=excluded, =exclude, =disabled, =ausgeschlossen, =exclu, =exclue, =excluido, =excluida, =avoid, =do not use, =gesperrt", ""),
	heading.Demand: NewTerm("demand, traffic, verkehr, bedarf, nachfrage, trafic, demande, trafico, demanda, "+rateWords+", volume, volumen, =load, =amount, =value, =size, =flow, =cir, =menge, =wert, =valeur, =valor, "+
		sizeWords+", =weight", "name, class, "+notAValue),
	schema.Circuits: NewTerm("=qty, =quantity, =count, =circuits, =number of circuits, =no of circuits, =circuit count, =anzahl, =quantite, =qte, =cantidad, "+
		"=number of links, =no of links, =number of waves, =no of waves, =number of wavelengths, =number of services, =of circuits, =of links, =of waves, =of wavelengths, "+ // as in "# of waves"
		"=waves, =wavelengths, =lambdas, =anzahl leitungen, =anzahl verbindungen, =nombre de circuits, =nombre de liens, =numero de circuitos, =nº de circuitos, =n de circuitos, =no de circuitos, =nb de circuits, =nb circuits, =circuitos", ""),
	heading.Direction: NewTerm("=direction, =directionality, =richtung, =sens, =sentido, =direccion, =traffic direction, =bidirectional, =bi directional, =two way, =unidirectional, =one way, "+
		"=bidirektional, =bidirectionnel, =bidireccional", ""),
	heading.Protection: NewTerm("protection, =protected, =resilience, =resiliency, =redundancy, =diversity, =schutz, =absicherung, =redundanz, =redondance, =securisation, proteccion, =redundancia, "+
		"=schutzart, =geschutzt, =protege, =protegido, =redundant, =diverse, =resilient",
		"path, route, group, id"),
	heading.Backup: NewTerm("=backup, =backup type, =backup mode, =backup kind, =backup scheme, =type of backup, =kind of backup, =backup art, =backup typ, "+
		"=type de secours, =mode de secours, =tipo de respaldo, =modo de respaldo", ""),
	heading.MaxHops: NewTerm("max hops, maximum hops, hop limit, max hop count, max hop, =maxhops, max number of hops, maximum number of hops, max no of hops, "+
		"maximale hops, max anzahl hops, maximale anzahl hops, nombre max de sauts, nombre maximal de sauts, numero maximo de saltos, sauts max, max sauts, saltos max, max saltos, saltos maximos", ""),
	heading.MaxLength: NewTerm("max length, maximum length, max distance, maximum distance, length limit, distance limit, max path length, =max, =maxlength, max route length, maximale lange, max lange, "+
		"maximale entfernung, max entfernung, distance maximale, "+
		"longueur max, longueur maximale, distance max, longitud maxima, distancia maxima", ""),
	heading.Growth: NewTerm("=growth, =growth rate, =traffic growth, =demand growth, =annual growth, =annual growth rate, =annual traffic growth, =yearly growth, =growth per year, =growth pa, =growth p a, "+
		"=growth yoy, =growth yo y, =yoy growth, =yo y growth, =cagr, =traffic cagr, =wachstum, =wachstumsrate, =jahrliches wachstum, =wachstum pro jahr, =wachstum p a, "+
		"=croissance, =croissance annuelle, =taux de croissance, =tcac, =crecimiento, =crecimiento anual, =tasa de crecimiento", ""),
	heading.Provides:    NewTerm("=provides, =parts provided, =provided parts, =provides parts, =stellt bereit, =fournit, =proporciona", ""),
	heading.Needs:       NewTerm("=needs, =requires, =consumes, =occupies, =parts needed, =needed parts, =parts required, =required parts, =benotigt, =necessite, =requiere", ""),
	heading.NeedsAtEnds: NewTerm("=needs at ends, =needs at each end, =needs at both ends, =needs per end, =requires at ends, =requires at each end, =requires at both ends, =requires per end", ""),
	heading.SpareParts:  NewTerm("=spare parts, =free parts, =unused parts", ""),
	heading.Route:       NewTerm("=route, =pinned route, =fixed route, =explicit route, =pinned path, =explicit path, =ruta, =itineraire", ""),
	heading.Item: NewTerm("=item, item name, product name, =name, =product, description, =item description, bezeichnung, designation, descripcion, beschreibung, libelle, =artikel, =produkt, =article, =produit, "+
		"=articulo, =producto, =model, =modell, =modele, =modelo, =equipment, =module, =card, =service, =cable, =cable type, =material, =nom, =nombre, =interface, =type", ""),
	heading.PartNumber: NewTerm("part number, part no, part nr, =part, =pn, =p n, sku, mpn, order code, order number, product code, product id, product number, item code, item number, item no, model number, catalog number, catalog no, "+
		"artikelnummer, artikelnr, art nr, artikel nr, bestellnummer, teilenummer, =reference, =ref, =referencia, numero de parte, code article, =code, =codigo", ""),
	heading.Capacity:     NewTerm(sizeWords+", "+rateWords+", =size", notAValue),
	heading.Reach:        NewTerm("reach, range, max distance, max length, maximum distance, reichweite, portee, alcance, =distance, distance to, to distance, distance max, distance maximale, entfernung bis, max entfernung, distancia hasta, distancia maxima", notAValue),
	heading.ExamplePrice: NewTerm("=example price", ""),
	schema.LengthUnit:    NewTerm("length unit, length units, distance unit, distance units, unit of length, reach unit, langeneinheit, unite de longueur, unidad de longitud, "+unitWords, ""),
	schema.CapacityUnit:  NewTerm("capacity unit, bandwidth unit, demand unit, traffic unit, rate unit, speed unit, speed units, capacity units, bandwidth units, bw unit, unit of capacity, "+unitWords, ""),
	schema.PriceUnit: NewTerm("price unit, unit of price, price basis, billing, =per, =basis, =period, =frequency, =charge type, preiseinheit, abrechnung, facturation, "+
		"frequency, periodicity, =recurrence, =billed, =payment, =interval, =cost type, zahlweise, zahlungsweise, abrechnungszeitraum, abrechnungsintervall, =turnus, =intervall, =kostenart, "+
		"periodicite, frequence, periodicidad, frecuencia, facturacion, mengeneinheit, unite de mesure, unite de vente, unidad de medida, "+unitWords, ""),
	schema.Currency: NewTerm("currency, =ccy, =curr, wahrung, waehrung, devise, moneda, divisa", ""),
	schema.Setting:  NewTerm("=setting, =settings, =parameter, =option, =key, =einstellung, =parametre, =parametro, =ajuste", ""),
	schema.Value:    NewTerm("=value, =wert, =valeur, =valor", ""),
}

var nameTerms = map[schema.Role]*Term{
	schema.Sites: NewTerm("=name, site name, node name, =label, =site, =node, =pop, =pop name, =location name, =standort, =standortname, =knoten, =nom, =nom du site, =noeud, =nœud, =nombre, =sitio, =nodo, "+
		"=emplazamiento, =sede, =hostname, =device, =router, =station, =office, =bezeichnung, =location, =city, =town, =stadt, =ort, =ville, =ciudad, =place, name, nom, nombre, label, =title, =sites, =nodes, =vertex", notAName),
	schema.Links: NewTerm("=name, link name, span name, cable name, segment name, =link, =span, =segment, =section, =cable, =edge, =label, =route name, =circuit, =strecke, =verbindung, =leitung, =bezeichnung, =nom, =lien, =liaison, =troncon, =circuito, "+
		"=nombre, =enlace, =tramo, =route, =title", notAName),
	schema.Demands: NewTerm("=name, demand name, service name, circuit name, lsp name, tunnel name, flow name, =lsp, =tunnel, =label, =circuit, =service, =flow, =bezeichnung, =nom, =nombre, =demand", notAName),
}

// A name can also be a noun of the table with a word for an identifier, such as "Link ID".
var (
	idTerm    = NewTerm(idPhrases, "")
	IDWords   = values.Set("id, code, identifier, ref, no, nr, number, nummer, kennung, kurzel, codigo, numero, clli, key")
	nameNouns = map[schema.Role]map[string]bool{
		schema.Sites:   SiteNouns,
		schema.Links:   values.Set("link, span, segment, section, edge, cable, circuit, route, strecke, strecken, verbindung, lien, liaison, troncon, enlace, tramo"),
		schema.Demands: values.Set("demand, service, circuit, flow, route, request, order, bedarf, demande, demanda"),
	}
)

// SaysIdentifier reports whether a header names an ID or a code.
func SaysIdentifier(header string) bool { return HasAny(values.Words(header), IDWords) }

var settingTerms = map[string]*Term{
	heading.Currency:           Terms[schema.Currency],
	heading.CapacityUnit:       NewTerm("=capacity unit, =capacity units, =bandwidth unit, =traffic unit, =kapazitatseinheit, =unite de capacite, =unidad de capacidad", ""),
	heading.RouteFactor:        NewTerm("=route factor, =routing factor, =detour factor, =umwegfaktor", ""),
	heading.KmPerUnit:          NewTerm("=km per x y unit, =km per xy unit, =km per unit", ""),
	heading.Term:               NewTerm("=term, =term months, =term years, =contract term, =laufzeit, =duree, =plazo", ""),
	heading.MaxUtilization:     NewTerm("=max utilization, =max utilisation, =maximum utilization, =maximum utilisation, =maximale auslastung, =utilisation max, =utilizacion maxima", ""),
	heading.Split:              NewTerm("=split, =split demands, =allow split", ""),
	heading.Direction:          Terms[heading.Direction],
	heading.Protection:         Terms[heading.Protection],
	heading.Backup:             Terms[heading.Backup],
	heading.FailureUtilization: NewTerm(failureUtilization(), ""),
	heading.Routing:            NewTerm("=routing, =routing mode, =routing model, =routing protocol, =routingprotokoll, =routage, =protocole de routage, =enrutamiento, =protocolo de enrutamiento", ""),
	heading.Years: NewTerm("=years, =number of years, =no of years, =horizon, =horizon years, =planning horizon, =planning horizon years, =planning years, =planning period, =study period, "+
		"=jahre, =planungshorizont, =planungszeitraum, =annees, =nombre d annees, =horizon de planification, =anos, =horizonte, =horizonte de planificacion", ""),
	heading.Growth: Terms[heading.Growth],
	heading.DiscountRate: NewTerm("=discount rate, =annual discount rate, =wacc, =cost of capital, =weighted average cost of capital, =hurdle rate, "+
		"=kalkulationszins, =kalkulationszinssatz, =diskontsatz, =abzinsungssatz, =taux d actualisation, =cmpc, =tasa de descuento, =coste de capital", ""),
	heading.PriceErosion: NewTerm("=price erosion, =annual price erosion, =price erosion per year, =cost erosion, =price decline, =annual price decline, =price decline per year, "+
		"=preisverfall, =preiserosion, =erosion des prix, =baisse annuelle des prix, =erosion de precios", ""),
	heading.TuneMetrics: NewTerm("=tune metrics, =tune metric, =metric tuning, =tune igp metrics, =optimize metrics, =optimise metrics, =metric optimization, =metric optimisation, "+
		"=metriken optimieren, =optimiser les metriques, =optimizar metricas", ""),
}

// failureUtilization lists the ways to join a word for utilization with one for a failure.
func failureUtilization() string {
	phrases := []string{"ausfallauslastung", "fehlerauslastung"}
	for _, language := range []struct{ utilization, before, after string }{
		{"utilization, utilisation, max utilization, max utilisation, maximum utilization, maximum utilisation", "failure, failover, worst case",
			"failure, in failure, in failures, in a failure, on failure, under failure, after failure, after a failure, during failure, during a failure, failover, worst case"},
		{"auslastung, max auslastung, maximale auslastung", "ausfall", "ausfall, bei ausfall, im fehlerfall, fehlerfall, im storfall, bei storung"},
		{"utilisation, utilisation max, utilisation maximale, taux d utilisation", "", "panne, en panne, en cas de panne, sur panne"},
		{"utilizacion, utilizacion maxima", "", "fallo, en fallo, en caso de fallo, ante fallos, en falla, en caso de falla"},
	} {
		for utilization := range strings.SplitSeq(language.utilization, ", ") {
			for failure := range strings.SplitSeq(language.after, ", ") {
				phrases = append(phrases, utilization+" "+failure)
			}
			for failure := range strings.SplitSeq(language.before, ", ") {
				if failure != "" {
					phrases = append(phrases, failure+" "+utilization, "max "+failure+" "+utilization, "maximum "+failure+" "+utilization)
				}
			}
		}
	}
	return "=" + strings.Join(phrases, ", =")
}

// SettingNamed returns the setting that a label means, or "". Brackets count only as in "Max utilization (failure)".
func SettingNamed(label string) string {
	bare, _, bracketed := strings.Cut(label, "(")
	if whole, _, _ := strings.Cut(label, ")"); bracketed && settingOf(whole) == heading.FailureUtilization {
		return heading.FailureUtilization
	}
	return settingOf(bare)
}

func settingOf(label string) string {
	phrase := values.Phrase(label)
	for name, term := range settingTerms {
		if _, ok := term.exact[phrase]; ok {
			return name
		}
	}
	return ""
}
