package vocab

import (
	"slices"
	"strings"

	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/values"
)

// Subject is what an unread column is about, as far as its header tells.
type Subject int

// The subjects.
const (
	Unknown   Subject = iota
	Reference         // an ID, a contact or a record of editing, whose cells may be numbers or dates
	Prose             // a description, a name or a note, which is harmless as long as it is words
	Grouping          // a place, a type or a state, which matters if it tells rows apart that are otherwise alike
	Physical          // a trait of plant or of a building, which is harmless where there are no prices or traffic
)

var (
	referenceWords = values.Set("id, uid, uuid, guid, fid, gid, objectid, key, identifier, ref, reference, serial, pos, position, row, index, idx, seq, lfd, line, " +
		"zip, postcode, postal, plz, postleitzahl, cp, insee, phone, telephone, tel, telefon, telefono, fax, mobile, asn, vlan, vrf, ip, ipv, mac, loopback, subnet, clli, ean, gtin, upc, sku, ticket, " +
		"kennung, kurzel, identifiant, identificador, referencia, updated, modified, created, edited, geandert, erstellt, " +
		"kostenstelle, account, konto, compte, cuenta, center, centre, centro, " +
		"warranty, garantie, garantia, lead, delivery, lieferzeit, delai, livraison, entrega, stock, wavelength, wellenlange, weight, gewicht, poids, peso, power, watts, spacing")
	// A link's weight is its cost or its length as often as not.
	weightWords = values.Set("weight, gewicht, poids, peso")
	numberWords = values.Set("no, nr, num, number, nummer, numero, n, code, codigo")
	proseWords  = values.Set("name, label, title, description, desc, descr, details, text, note, notes, comment, comments, remark, remarks, info, memo, purpose, alias, " +
		"vendor, supplier, manufacturer, maker, brand, make, provider, providers, carrier, operator, owner, tenant, customer, client, account, department, project, company, organisation, organization, " +
		"address, street, building, room, rack, floor, contact, person, manager, engineer, author, by, email, mail, url, href, website, datasheet, photo, icon, color, colour, style, stroke, fill, marker, tags, " +
		"geocoded, landlord, requester, vermieter, bailleur, device, router, hostname, host, interface, intf, ifname, ifalias, port, model, part, product, geocode, " +
		"bezeichnung, beschreibung, bemerkung, bemerkungen, anmerkung, anmerkungen, kommentar, notiz, notizen, hinweis, hinweise, hersteller, lieferant, anbieter, betreiber, eigentumer, kunde, abteilung, projekt, " +
		"adresse, anschrift, strasse, hausnummer, gebaude, raum, kontakt, ansprechpartner, bearbeiter, verantwortlich, verantwortlicher, farbe, schnittstelle, " +
		"nom, libelle, designation, remarque, remarques, commentaire, commentaires, observation, observations, fabricant, constructeur, fournisseur, marque, operateur, proprietaire, rue, batiment, responsable, couleur, projet, " +
		"nombre, descripcion, nota, notas, comentario, comentarios, observaciones, fabricante, proveedor, marca, operador, propietario, titular, cliente, direccion, calle, edificio, contacto, correo, proyecto")
	groupingWords = values.Set("type, kind, category, class, family, group, role, function, layer, folder, medium, technology, status, state, lifecycle, phase, network, application, priority, prioritat, priorite, prioridad, handoff, construction, laying, terrain, surface, pose, tendido, form, factor, connector, " +
		"city, town, county, district, province, region, country, continent, municipality, location, " +
		"dienst, anwendung, typ, art, kategorie, klasse, gruppe, produktgruppe, warengruppe, rolle, funktion, zustand, stadt, ort, gemeinde, landkreis, bundesland, land, " +
		"service, servicio, usage, uso, categorie, famille, gamme, groupe, fonction, statut, etat, ville, commune, departement, pays, " +
		"tipo, categoria, clase, familia, grupo, funcion, estado, ciudad, localidad, municipio, poblacion, provincia, comunidad, pais")
	physicalWords = values.Set("altitude, elevation, height, hohe, altitud, altura, hauteur, z, ele, population, households, inhabitants, einwohner, habitants, habitantes, " +
		"attenuation, att, loss, db, dbm, pmd, gain, tilt, dispersion, osnr, con, dampfung, atenuacion, latency, delay, rtt, latenz, latence, latencia, mtu, " +
		"fibres, fibers, fibre, fiber, strands, cores, fasern, faseranzahl, fibras, installed, laid, built, commissioned, surveyed, baujahr, inbetriebnahme, internal, external, directed")
	namingWords = values.Set("name, nom, nombre, by, contact, owner, notes, comments, description")
	// What IDs and names may be of.
	entityWords = values.Set("site, node, link, span, segment, circuit, service, item, article, order, po, quote, contract, request, demand, flow, cable, route, asset, record, cost, centre, center, " +
		"date, time, last, on, weeks, days, years, months, nm, kg, w, e, dbm, system, input, output, channel, gl, poll, trx, transceiver, transponder, lsp, tunnel, leitung, liaison, enlace, standort, artikel, auftrag, auftrags, bestell, vertrag, vertrags, angebot, kunden, kostenstelle, commande, devis, contrat, pedido, contrato, circuito")
)

// SubjectOf tells what a header is about. With strict, every one of its words must be known.
func SubjectOf(header string, strict bool) Subject {
	words := values.Words(recordPath.ReplaceAllString(header, ""))
	if header == "#" {
		return Reference
	}
	sets := []map[string]bool{referenceWords, numberWords, proseWords, groupingWords, entityWords, fillers, fromWords, toWords, endWords}
	isKnown := func(word string) bool {
		return slices.ContainsFunc(sets, func(set map[string]bool) bool { return set[word] })
	}
	has := func(set map[string]bool) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			return set[word] || !strict && set[singular(word)] && !referenceWords[singular(word)] || endsIn(word, set)
		})
	}
	// "No. of ports" counts, where "Nº de pedido" identifies.
	counts := has(numberWords) && (slices.Contains(words, "of") || slices.Contains(words, "de") && strings.HasSuffix(words[len(words)-1], "s"))
	switch {
	case len(words) == 0 || counts || slices.Contains(words, "factor") && !slices.Contains(words, "form"):
		return Unknown
	case !strict && (has(weightWords) || statesUnit(header) && !has(physicalWords)):
		return Unknown
	case strict && slices.ContainsFunc(words, func(word string) bool { return !isKnown(word) && !isCompound(word, isKnown) }):
		if namingWords[words[len(words)-1]] || namingWords[words[0]] {
			return Grouping // of something unknown, so it is harmless only while it tells no rows apart
		}
		return Unknown
	case (has(referenceWords) || has(numberWords)) && (!strict || !has(groupingWords) || has(referenceWords)):
		return Reference
	case has(groupingWords):
		return Grouping
	case !strict && has(physicalWords):
		return Physical
	case has(proseWords):
		return Prose
	case strict && has(entityWords):
		return Grouping
	default:
		return Unknown
	}
}

func statesUnit(header string) bool {
	rate, _ := values.SplitHeader(header, values.Rate)
	length, words := values.SplitHeader(header, values.Distance)
	// "M-H code" is in no unit.
	return strings.ContainsAny(header, "([") && (rate.Gbps > 0 || length.Km > 0) || length.Km == 1 && len(words) > 0
}

func singular(word string) string {
	if stem, ok := strings.CutSuffix(word, "ies"); ok {
		return stem + "y"
	}
	return strings.TrimSuffix(word, "s")
}

// endsIn reports whether a word is a compound whose last part is in a set.
func endsIn(word string, set map[string]bool) bool {
	for cut := 3; cut <= len(word)-3; cut++ {
		if last := word[cut:]; set[last] && (len(last) > 3 || last == "typ" || last == "art") {
			return true
		}
	}
	return false
}

var (
	statusWords  = values.Set("status, state, lifecycle, availability, folder, layer, zustand, verfugbarkeit, statut, etat, disponibilite, estado, situacion, disponibilidad")
	retiredWords = lazy.Compile(`\b(?:decom\w*|deprovision\w*|retired|closed|geschlossen|ferme|cerrad\w|cancel\w*|ceased|disconnected|abandoned|inactive|terminated|expired|withdrawn|obsolete|discontinued|superseded|replaced|removed|deleted|rejected|never built|` +
		`eol|eos|end of (?:life|sale)|out of service|not available|unavailable|no longer|do not use|` +
		`stillgelegt|gekundigt|abgekundigt|storniert|ausser betrieb|inaktiv|abgebaut|zuruckgebaut|ersetzt|entfallt|nicht (?:mehr|verfugbar|lieferbar)|` +
		`resilie\w*|annule\w*|hors service|inactif|depose\w*|abandonne\w*|remplace\w*|fin de (?:vie|commercialisation)|baja|cancelad\w|anulad\w|fuera de servicio|inactiv\w|descatalogad\w|retirad\w|sustituid\w)\b`)
)

// SaysStatus reports whether a header names the state that a row is in.
func SaysStatus(header string) bool { return HasAny(values.Words(header), statusWords) }

// IsRetired reports whether text says that something is out of use.
func IsRetired(text string) bool { return retiredWords.MatchString(values.Phrase(text)) }

var partyWords = values.Set("vendor, supplier, manufacturer, brand, provider, providers, carrier, operator, owner, tenant, customer, client, company, address, street, contact, email, mail, url, href, " +
	"city, town, country, hersteller, lieferant, anbieter, betreiber, eigentumer, kunde, adresse, strasse, ansprechpartner, stadt, ort, " +
	"fabricant, constructeur, fournisseur, operateur, proprietaire, rue, ville, fabricante, proveedor, operador, propietario, cliente, direccion, calle, contacto, ciudad")

// NamesParty reports whether a header is of the names of firms, people or places, whose words state no conditions.
func NamesParty(header string) bool {
	words := values.Words(header)
	return HasAny(words, partyWords) && !NamesRemarks(header)
}

var remarkWords = values.Set("note, notes, comment, comments, remark, remarks, bemerkung, bemerkungen, anmerkung, anmerkungen, hinweis, hinweise, kommentar, " +
	"remarque, remarques, commentaire, commentaires, observation, observations, nota, notas, comentario, comentarios, observaciones")

// NamesRemarks reports whether a header is of remarks on a row, which unlike descriptions are written about exceptions.
func NamesRemarks(header string) bool { return HasAny(values.Words(header), remarkWords) }

var vendorWords = values.Set("vendor, supplier, manufacturer, brand, provider, carrier, hersteller, lieferant, anbieter, fabricant, constructeur, fournisseur, fabricante, proveedor")

// NamesVendor reports whether a header is of those who sell.
func NamesVendor(header string) bool { return HasAny(values.Words(header), vendorWords) }
