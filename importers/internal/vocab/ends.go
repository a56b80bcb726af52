package vocab

import (
	"slices"
	"strings"

	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/values"
	"trunkline/model/heading"
)

// The words that make a header one end of a link or demand.
var (
	fromWords = values.Set("from, source, src, origin, orig, origination, originating, start, begin, ingress, head, headend, near, local, a, 1, u, aend, enda, nodea, sitea, " +
		"von, quelle, anfang, ursprung, startknoten, startort, startpunkt, quellknoten, quellstandort, anfangsknoten, de, depuis, origine, depart, debut, amont, desde, origen, inicio, fuente, fromnode")
	toWords = values.Set("to, target, tgt, destination, dest, dst, sink, egress, terminating, far, remote, peer, neighbor, neighbour, tail, z, b, 2, v, zend, bend, endb, endz, nodeb, nodez, siteb, sitez, " +
		"nach, bis, ziel, senke, zielknoten, zielort, zielpunkt, zielstandort, endknoten, nachbar, gegenstelle, voisin, distant, vecino, remoto, vers, arrivee, cible, fin, aval, hasta, hacia, destino, tonode")
	endWords  = values.Set("end, ende, endpoint, termination, term, endpunkt, side, seite, extremite, extremo, point, punkt, punto, du, del, the, of")
	SiteNouns = values.Set("site, node, device, location, loc, city, pop, router, host, hostname, station, office, switch, town, vertex, ne, clli, facility, " +
		"standort, knoten, ort, stadt, noeud, nœud, ville, sitio, nodo, ciudad, sede, emplazamiento")
	DeviceNouns = values.Set("device, router, host, hostname, switch, ne")
	LabelWords  = values.Set("name, id, code, label, nom, nombre, codigo, nr, no, ref")
	notAnEnd    = values.Set("port, interface, intf, if, type, date, time, ip, address, slot, card, rack, country, state, region, status, vlan, length, distance, cost, price, coordinates, provider, providers, owner, valid, km")
)

// SideOf returns From, To or "", and the words that said nothing about the side.
func SideOf(words []string) (side string, others []string) {
	from, to, end := false, false, false
	for i, word := range words {
		switch {
		case word == "de" && i > 0: // "of", as in "nodo de destino"
		case fromWords[word]:
			from = true
		case toWords[word]:
			to = true
		case endWords[word]:
			end = end || word == "end" || word == "ende"
		default:
			others = append(others, word)
		}
	}
	switch {
	case from && !to:
		return heading.From, others
	case !from && (to || end):
		return heading.To, others
	default:
		return "", others
	}
}

func scoreEnd(words []string, field string) int {
	side, others := SideOf(words)
	if side != field || HasAny(words, notAnEnd) || latitudeTerm.Score(others) > 0 || longitudeTerm.Score(others) > 0 {
		return 0
	}
	score := Whole - 5
	if HasAny(others, SiteNouns) {
		score = Whole
	} else if len(others) > 0 {
		score = Whole - 10
	}
	if slices.ContainsFunc(others, func(word string) bool { return !SiteNouns[word] && !LabelWords[word] }) {
		if !HasAny(others, SiteNouns) {
			return Faint
		}
		return Partial
	}
	return score
}

func scoreEndCoordinate(words []string, field string) int {
	wanted, axis, _ := strings.Cut(field, " ")
	side, others := SideOf(words)
	term := latitudeTerm
	if axis == "longitude" {
		term = longitudeTerm
	}
	if side != wanted {
		return 0
	}
	return term.Score(others)
}

// Joiners stand between two ends in one cell. A bare hyphen comes last, as names may hold one.
var Joiners = []*lazy.Regexp{
	lazy.Compile(` ?(?:<[-=]*>|[-=]*>|[→↔⇔]) ?| (?:[-–—/]+|to|nach|vers) |_to_`),
	lazy.Compile(`[-–—]`),
}

// CutEnds cuts text such as "Oslo - Bergen" in two.
func CutEnds(text string, joiner *lazy.Regexp) (from, to string, ok bool) {
	parts := joiner.Split(values.Clean(text), 3)
	if len(parts) != 2 || parts[0] == "" || parts[1] == "" {
		return "", "", false
	}
	return parts[0], parts[1], true
}

var trailingUnit = lazy.Compile(` ?[(\[]([^()\[\]]*)[)\]]$| (\pL{1,8}(?:/s|ps))$`)

// cutPairUnit parts a header such as "Oslo - Bergen (Mbps)" into the pair and the unit.
func cutPairUnit(header string) (string, values.Unit) {
	if match := trailingUnit.FindStringSubmatch(header); match != nil {
		if unit, ok := values.ParseUnit(match[1]+match[2], values.Rate); ok {
			return strings.TrimSuffix(header, match[0]), unit
		}
	}
	return header, values.Unit{}
}

// PairUnit returns the unit of a column that is headed by a pair of sites.
func PairUnit(header string) values.Unit {
	_, unit := cutPairUnit(header)
	return unit
}

// PairIn returns the pair of sites that heads a column.
func PairIn(header string) (from, to string, ok bool) {
	pair, _ := cutPairUnit(header)
	for _, joiner := range Joiners {
		if from, to, ok = CutEnds(pair, joiner); ok {
			break
		}
	}
	return from, to, ok
}

var (
	dittos   = values.Set(`", '', “, ”, „, 〃, -"-, ditto, do., same, same as above, as above, idem, id., dito, dto., s.o., siehe oben, wie oben, ídem, igual`)
	standIns = values.Set("tbd, tbc, tba, unknown, ?, ??, ???, -, n/a, null, various, other, others, unbekannt, offen, diverse, sonstige, inconnu, à définir, divers, autres, desconocido, pendiente, varios, otros")
)

// IsDitto reports whether a cell says that it is the same as the one above.
func IsDitto(text string) bool { return len(text) < 16 && dittos[values.Fold(text)] }

// IsStandIn reports whether a cell stands in for a name that is not known.
func IsStandIn(text string) bool { return len(text) < 16 && standIns[values.Fold(text)] }
