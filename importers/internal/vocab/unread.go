package vocab

import (
	"slices"
	"strings"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// These words may stand in the header of a column that is used, and change nothing about its figures.
var (
	fillers = values.Set("of, the, in, for, to, at, and, or, as, a, d, l, de, du, des, del, la, le, les, el, en, der, die, das, fur, im, y, et, und, " +
		"value, values, figures, wert, werte, valeur, valeurs, valor, valores, details, column, field, data, est, estimated, estimate, approx, ca, new, planned, plan, geplant, geplante, prevu, prevue, previsto, prevista, " +
		"link, links, span, segment, section, route, path, circuit, line, site, node, edge, network, strecke, strecken, trasse, trassen, verbindung, leitung, leitungs, standort, " +
		"lien, liaison, troncon, trace, enlace, tramo, ruta, trazado, sitio, properties, attributes")
	neutralWords = map[values.Dimension]map[string]bool{
		values.Plain: values.Set("decimal, dec, dd, deg, degree, degrees, grad, dezimal, dezimalgrad, degres, decimaux, decimale, grados, decimales, wgs, 84, etrs, 89, 4326, epsg, gps, geo, " +
			"n, e, north, east, nord, ost, norte, este, coordinate, coord, koordinate, location, position, pos, geographic, geogr"),
		values.Distance: values.Set("fibre, fiber, cable, optical, physical, duct, trench, measured, actual, surveyed, otdr, total, max, maximum, sheath, ground, road, " +
			"faser, glasfaser, kabel, gesamt, maximale, optische, optique, totale, fibra, optica, maxima, utm, coordinate, coord, mileage, distance, length, band, zone, tier, tranche, nominal, supported"),
		values.Rate: values.Set("peak, max, maximum, busy, hour, bh, p, 95, 95th, th, percentile, avg, average, mean, total, required, requested, ordered, committed, commit, cir, contracted, offered, needed, " +
			"measured, actual, current, forecast, port, service, interface, nominal, usable, net, ip, ethernet, client, wave, rate, guaranteed, " +
			"spitze, spitzen, spitzenlast, last, maximale, maximal, gesamt, benotigte, benotigt, bestellte, ubertragungs, ubertragungsrate, daten, anschluss, hauptverkehrsstunde, hvst, " +
			"pointe, crete, heure, chargee, requis, requise, demande, demandee, souscrit, garanti, moyen, pico, punta, hora, cargada, maximo, maxima, requerido, requerida, contratado, solicitado, medio"),
		values.Money: values.Set("net, netto, neto, nette, unit, each, ea, piece, item, per, pro, je, par, por, ht, hors, taxe, taxes, ex, excl, excluding, exkl, zzgl, ohne, sin, before, vat, tax, mwst, ust, tva, iva, " +
			"our, your, purchase, buy, quoted, quote, offer, sale, sales, fixed, fix, fixe, fijo, up, set, upfront, once, onetime, build, construction, connection, service, rate, amount, standard, " +
			"hardware, equipment, trench, trenching, civil, works, fibre, fiber, cable, duct, room, housing, colocation, initial, " +
			"einzel, stuck, listen, einkaufs, kauf, anschaffungs, einmal, einmalige, einmaliges, einmaliger, bau, tiefbau, kabel, bereitstellungs, installations, einrichtungs, miet, grund, ek, " +
			"unitaire, achat, unique, acces, au, travaux, genie, pose, unitario, unidad, compra, unico, unica, obra, pago, lista, catalogue"),
	}
)

// UnreadWords returns the words of a header that neither name its field, nor give a unit, nor are known to change nothing.
func UnreadWords(header string, field model.Column) []string {
	header, dimension := recordPath.ReplaceAllString(values.Clean(header), ""), schema.DimensionOf(field)
	known := []map[string]bool{fillers, neutralWords[dimension]}
	switch {
	case field.Kind == model.MoneyKind:
		known = append(known, Money.words())
		if SideOfCharge(header) != "" {
			known = append(known, fromWords, toWords, endWords, SiteNouns)
		}
	case schema.IsCoordinate(field.Name):
		known = append(known, latitudeTerm.words(), longitudeTerm.words(), fromWords, toWords, endWords, SiteNouns)
	case Terms[field.Name] != nil:
		known = append(known, Terms[field.Name].words(), bandEnds[field.Name])
	}
	isKnown := func(word string) bool {
		return slices.ContainsFunc(known, func(set map[string]bool) bool { return set[word] })
	}
	_, words := values.SplitHeader(header, dimension)
	var unread []string
	for i, word := range words {
		// "Per" and a noun is a basis, however plain the noun is elsewhere.
		switch {
		case i > 0 && perWords[words[i-1]] && !plainBases[dimension][word] && !perWords[word]:
			unread = append(unread, words[i-1]+" "+word)
		case !IsYear(word) && !isKnown(word) && !perWords[word] && !isCompound(word, isKnown) && !isSlipOf(word, known[2:]):
			unread = append(unread, word)
		}
	}
	if strings.Contains(header, "%") && StatisticIn(header) != Percentile95 {
		unread = append(unread, "%")
	}
	if field.Kind == model.MoneyKind && HasAny(words, taxWords) && !HasAny(words, withoutWords) && len(unread) == 0 {
		return []string{"tax"}
	}
	return unread
}

var (
	perWords   = values.Set("per, pro, je, par, por")
	plainBases = map[values.Dimension]map[string]bool{
		values.Money: values.Set("unit, piece, item, each, link, circuit, line, service, stuck, einheit, strecke, leitung, verbindung, unite, lien, liaison, unidad, enlace, circuito"),
		values.Rate:  values.Set("link, circuit, service, site, direction, richtung, sens, sentido, standort, sitio, circuito, leitung, lien"),
	}
	taxWords     = values.Set("vat, tax, mwst, ust, tva, iva")
	withoutWords = values.Set("ex, excl, excluding, exkl, zzgl, ohne, sin, before, hors, ht, net, netto")
)

// isCompound reports whether a word is two known ones run together, as German writes them.
func isCompound(word string, isKnown func(string) bool) bool {
	for cut := 3; cut <= len(word)-4; cut++ {
		if isKnown(word[cut:]) && (isKnown(word[:cut]) || isKnown(strings.TrimRight(word[:cut], "sn"))) {
			return true
		}
	}
	return false
}

func isSlipOf(word string, known []map[string]bool) bool {
	for _, set := range known {
		for other := range set {
			if len(word) > 5 && len(other) > 5 && values.OneSlipApart(word, other) {
				return true
			}
		}
	}
	return false
}

var (
	netWords      = values.Set("net, netto, nettopreis, neto, nette, discounted, remise")
	discountWords = values.Set("discount, disc, rebate, rabatt, nachlass, remise, descuento, dto")
	cableWords    = values.Set("cable, drum, reel, spool, roll, duct, kabel, trommel, rolle, touret, bobine, bobina, carrete")
)

// SaysNet reports whether a header names a price with its discount taken off.
func SaysNet(header string) bool { return HasAny(values.Words(header), netWords) }

// SaysDiscount reports whether a header names a discount.
func SaysDiscount(header string) bool { return HasAny(values.Words(header), discountWords) }

// NamesCable reports whether an item is cable, which is sold by its length.
func NamesCable(name string) bool {
	return slices.ContainsFunc(values.Words(name), func(word string) bool {
		return cableWords[word] || strings.HasSuffix(word, "kabel") || strings.HasSuffix(word, "trommel")
	})
}
