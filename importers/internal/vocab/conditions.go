package vocab

import (
	"cmp"
	"slices"
	"strings"

	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/values"
	"trunkline/model/heading"
)

// Each pattern finds, in lower-case words without accents, a condition that would change what figures mean.
var (
	anyCondition = anyOf(`duplicates?|doppelt|doublon|duplicado|ignore\w*|ignorieren|multipl\w+|divided?|factor|faktor|facteur|` +
		`(?:in|en) (?:hundreds|thousands|millions|cents?|pence|tausend|centimes|centimos|milliers|miles de)|cents?|pence`)
	moneyCondition = anyOf(`discount\w*|rebate|surcharges?|uplift|extra|additional|plus|on top|add on|not includ\w+|exclud\w+|excl|minimum|min order|moq|deposit|free|promo\w*|introductory|` +
		`requires?|required|needs?|mandatory|packs?|box of|bundle of|sold in|pairs?|at both ends|each end|per end|two|simplex|one direction|half circuit|only|thereafter|first \d+|after \d+|` +
		`indexed|indexation|cpi|rpi|escalat\w+|increases?|incl\w* (?:vat|tax)|gross|starting|subject to|` +
		`rabatt\w*|nachlass|\w*zuschlag|aufpreis|zzgl|zuzuglich|zusatzlich\w*|nicht enthalten|mindest\w+|erfordert|erforderlich|benotigt|paar\w*|\d+ er pack|zwei|nur|danach|brutto|inkl\w* (?:\d+ )?(?:mwst|ust)|` +
		`remises?|majoration|supplement\w*|en sus|non (?:inclus|compris)\w*|necessite|obligatoires?|lots? de|paires?|deux|uniquement|seulement|offerts?|ttc|` +
		`descuentos?|recargos?|adicional\w*|no inclu\w+|minimo|requiere|obligatori\w+|paquete de|caja de|dos|solo|solamente|gratis|iva incluido`)
	trafficCondition = anyOf(`both directions|in (?:and )?out|sum of|summed|combined|aggregated?|cumulative|counters?|sampl\w+|overbook\w*|oversubscri\w+|contention|growth|` +
		`standby|backup|protect\w*|1 1|redundant|diverse|included in|includes|part of|member of|of which|subtotal|bytes?|octets?|packets?|pps|erlangs?|multicast|` +
		`beide richtungen|summe|kumuliert|zahlerstand|wachstum|ersatz\w*|davon|enthalten|deux sens|somme|cumul\w*|echantillon\w*|croissance|secours|dont|inclus|` +
		`ambos sentidos|suma|acumulad\w+|muestre\w+|crecimiento|respaldo|incluid\w+`)
	lengthCondition = anyOf(`slack|round trip|both ways|out and back|straight line|crow flies|same duct|shared duct|shares? (?:a |the )?(?:duct|trench)|` +
		`hin und zuruck|luftlinie|uberlange|aller retour|vol d oiseau|ida y vuelta|linea recta`)
	// itemCondition is for names, which speak more freely than notes do.
	itemCondition = anyOf(`install\w*|set ?up|activation|licen[cs]es?|support|maintenance|warranty|surcharge|upgrade|add on|cross connect|spares?|deposit|discount|packs?|box of|bundle of|` +
		`simplex|half circuit|tx only|rx only|einrichtung\w*|bereitstellung\w*|lizenz\w*|wartung\w*|\w*zuschlag|\w*pauschale|\d+ er pack|frais|mise en service|lots? de|licencia|mantenimiento|instalacion|alta|paquete de|caja de`)
	basisPhrase = lazy.Compile(`\b(?:per|pro|je|par|por) (?:\d+ )?[a-z]+`)
	// In the text as written: a percentage, a factor, a ratio or a sum of money.
	figureCondition = lazy.Compile(`(?i)\d ?%|(?:^|[\s(])[x×*] ?\d+(?:$|[\s),.])|\d ?[x×](?:$|[),.])|\b1 ?(?::|in) ?\d{2,}\b|\p{Sc} ?\d|\d ?(?:\p{Sc}|eur\b|usd\b|gbp\b|chf\b)`)
	taxExcluded     = lazy.Compile(`(?i)\b(?:excl\w*|ex|zzgl|zuzüglich|plus|subject to|ohne|hors|sin|más)\.? (?:of )?(?:\d+ ?% )?(?:gesetzl\w*\.? )?(?:vat|tax(?:es)?|mwst|ust|tva|iva)\b|\b(?:vat|iva|tva) (?:not included|excluded|no incluido|non comprise|en sus)`)
	harmlessBases   = values.Set("as, the, our, your, cent, direction, richtung, sens, sentido, la, le, les, l, el, los, las, favor, e, mail, email, telefon, second, sekunde, seconde, segundo, s, sec")
)

func anyOf(pattern string) *lazy.Regexp { return lazy.Compile(`\b(?:` + pattern + `)\b`) }

// Figures says what a table's figures are, and so which conditions bear on them.
type Figures struct {
	Money, Traffic, Lengths bool
	// BareRates says that some traffic or capacity states no unit, so that any rate may be meant as one.
	BareRates bool
	// DrawnLengths says that lengths are measured on the map, so that any in a note may be the true ones.
	DrawnLengths bool
	// Units are those that its columns are read in.
	Units []values.Unit
}

// ConditionIn returns the words by which a note or a caption may change what the figures mean, or "".
func (f Figures) ConditionIn(text string) string {
	text = taxExcluded.ReplaceAllString(values.Shorten(text, 400), " ")
	phrase := values.Phrase(text)
	found := cmp.Or(retiredWords.FindString(phrase), anyCondition.FindString(phrase), f.UnappliedUnit(text))
	if f.Money {
		found = cmp.Or(found, moneyCondition.FindString(phrase))
		if term, _ := values.CutTerm(text); term > 0 && found == "" && !strings.Contains(phrase, "arant") {
			found = values.Format(term) + " months"
		}
	}
	if f.Traffic {
		found = cmp.Or(found, trafficCondition.FindString(phrase))
	}
	if f.Lengths {
		found = cmp.Or(found, lengthCondition.FindString(phrase))
		if band, stated := values.DistanceIn(text); stated && f.DrawnLengths {
			found = cmp.Or(found, values.Format(band.High)+" km")
		}
	}
	if f.Money || f.Traffic {
		found = cmp.Or(found, f.unappliedBasis(phrase))
	}
	if f.Money || f.Traffic || f.Lengths {
		found = cmp.Or(found, strings.TrimSpace(figureCondition.FindString(text)))
	}
	return found
}

// ConditionInItem is [Figures.ConditionIn] for an item's name, which may turn out to be a fee, a pack or a rate.
func (f Figures) ConditionInItem(name string) string {
	phrase := values.Phrase(name)
	f.BareRates = false // its rate is checked against its capacity
	return cmp.Or(itemCondition.FindString(phrase), retiredWords.FindString(phrase), f.unappliedBasis(phrase), f.UnappliedUnit(name))
}

var restatedTraffic = anyOf(`duplicate|copy of|totals?|subtotal|of which|standby|protect(?:ion)? (?:leg|path)|backup (?:leg|path|of|for)|davon|summe|ersatzweg|dont|secours`)

// DisownsRow reports whether the name of a link, or of some traffic, calls it out of use or part of another row.
func DisownsRow(name string, traffic bool) bool {
	phrase := values.Phrase(name)
	return retiredWords.MatchString(phrase) || traffic && restatedTraffic.MatchString(phrase)
}

// unappliedBasis finds "per port", and "per month" where no column is.
func (f Figures) unappliedBasis(phrase string) string {
	for _, basis := range basisPhrase.FindAllString(phrase, -1) {
		noun := basis[strings.LastIndex(basis, " ")+1:]
		unit, isUnit := values.ParseUnit(basis, values.Money)
		switch {
		case !isUnit && strings.HasPrefix(basis, "p") && !strings.HasPrefix(basis, "per ") && !speaksOfFigures(phrase): // "par" and "por" also mean "by"
		case harmlessBases[noun] || plainBases[values.Money][noun] || f.Traffic && plainBases[values.Rate][noun]:
		case !isUnit || !f.applies(unit):
			return basis
		}
	}
	return ""
}

func speaksOfFigures(phrase string) bool {
	words := strings.Fields(phrase)
	return strings.ContainsAny(phrase, "0123456789") || len(words) <= 2 || slices.ContainsFunc(words, func(word string) bool {
		return len(word) > 3 && (Money.words()[singular(word)] || Money.words()[word] || Terms[heading.Demand].words()[singular(word)])
	})
}

var unitWord = lazy.Compile(`(\d[ -]?)?([\pL/]{3,})`)

// UnappliedUnit finds a unit that stands on its own, and is not that of any column.
func (f Figures) UnappliedUnit(text string) string {
	for _, match := range unitWord.FindAllStringSubmatch(text, -1) {
		word := strings.Trim(match[2], "/")
		rate, _ := values.ParseUnit(word, values.Rate)
		if match[1] != "" && (!f.BareRates || rate.Gbps == 0 || f.applies(values.Unit{Gbps: rate.Gbps})) {
			continue // "10 Gbit/s" is a figure
		}
		length, _ := values.ParseUnit(word, values.Distance)
		money, _ := values.ParseUnit(word, values.Money)
		switch {
		case rate.Gbps > 0 && (f.Traffic || f.Money) && strings.ContainsAny(word, "/pP") && !f.applies(values.Unit{Gbps: rate.Gbps}),
			length.Km > 0 && f.Lengths && !ambiguousLengths[strings.ToLower(word)] && !f.applies(values.Unit{Km: length.Km}),
			money.Months > 0 && f.Money && !values.IsPeriodNoun(word) && !f.applies(values.Unit{Months: money.Months}):
			return word
		}
	}
	return ""
}

var ambiguousLengths = values.Set("mile, metro, foot, yard, meter") // as in "last mile" and "metro ring"

func (f Figures) applies(unit values.Unit) bool {
	return unit == values.Unit{} || slices.ContainsFunc(f.Units, func(own values.Unit) bool {
		return unit.Gbps > 0 && unit.Gbps == own.Gbps || unit.Km > 0 && unit.Km == own.Km || unit.Months > 0 && unit.Months == own.Months || unit.PerEnd && own.PerEnd
	})
}
