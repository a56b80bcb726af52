package values

import (
	"strconv"
	"strings"

	"trunkline/importers/internal/lazy"
)

const (
	ratePrefixes = `(?:kilo|m[eé]ga|giga|t[eé]ra|kibi|mebi|gibi|tebi|[kmgt]i?)`
	rateBases    = `(?:bits?|bytes?|octets?|octetos?|b|o)`
)

var (
	ratePattern = lazy.Compile(`^(` + ratePrefixes + `)?(` + rateBases + `|be|e|ig|igs|ige)?(/s|ps|s)?$`)
	// ratePrefix is in Gbit/s, by the short form of a prefix.
	ratePrefix = map[string]float64{
		"": 1e-9, "k": 1e-6, "m": 1e-3, "g": 1, "t": 1e3,
		"ki": (1 << 10) / 1e9, "mi": (1 << 20) / 1e9, "gi": (1 << 30) / 1e9, "ti": (1 << 40) / 1e9,
	}
	rateHump    = lazy.Compile(`([a-z]{2})((?:Kilo|Mega|Giga|Tera|[KMGT])?(?:Bits?|Bytes?|Octets?))`)
	loosePrefix = lazy.Compile(`(?i)\b(kilo|m[eé]ga|giga|t[eé]ra|[kmgt])[ _-](bit|byte|octet)`)
	perSecond   = lazy.Compile(`(?i)\b(` + ratePrefixes + `?` + rateBases + `)(?:[ ·]s(?:-1|⁻¹)|(?: ?/ ?|[ _]?(?:per|pro|par|por|je|a)[ _]?|[ _])(?:s[eé](?:c|k|g)\pL*|s)\b)`)
	packetRate  = lazy.Compile(`\b(?:[kmg]?pps|fps|pkts?|packets?|pakete?|paquets?|paquetes?|frames)\b`)
)

// respellRates writes every way of saying "bits per second" as "bits/s".
func respellRates(text string) string {
	if !strings.ContainsAny(text, "sS") || !strings.ContainsAny(text, "bBoO") || !strings.ContainsAny(text, " _/·-") && !strings.ContainsAny(text[1:], "BOPS") {
		return text
	}
	return perSecond.ReplaceAllString(loosePrefix.ReplaceAllString(rateHump.ReplaceAllString(text, "$1 $2"), "$1$2"), "$1/s")
}

// absorbRate reads one word such as "Mbit/s", "GE" or "MiB/s". Bytes count only with a time, as a volume is no rate.
func (u *Unit) absorbRate(token, word string) bool {
	match := ratePattern.FindStringSubmatch(word)
	if match == nil || word == "ms" {
		return false
	}
	prefix, base, timed := match[1], match[2], match[3] != ""
	binary := len(prefix) == 2 || strings.HasSuffix(prefix, "bi")
	bytes := strings.HasPrefix(base, "by") || strings.HasPrefix(base, "o") || binary && strings.Contains(token, "iB")
	bits := strings.HasPrefix(base, "b")
	if prefix == "" && (!timed || !bits && !bytes) || bytes && match[3] != "/s" && match[3] != "ps" || binary && !bits && !bytes || base == "o" && match[3] == "ps" {
		return false
	}
	if prefix = prefix[:min(1, len(prefix))]; binary {
		prefix += "i"
	}
	u.Gbps = ratePrefix[prefix]
	if bytes {
		u.Gbps *= 8
	}
	u.CapitalB = !bytes && base == "b" && strings.Contains(token, "B") && !strings.Contains(token, "BPS") && !strings.Contains(token, "B/S")
	return true
}

var rateNames = func() map[float64]string {
	names := map[float64]string{}
	for prefix, gbps := range ratePrefix {
		if prefix != "" && prefix != "k" {
			prefix = strings.ToUpper(prefix[:1]) + prefix[1:]
		}
		names[gbps], names[8*gbps] = prefix+"bit/s", prefix+"byte/s"
	}
	return names
}()

// CountsPackets reports whether a header or a unit speaks of packets, which are no measure of capacity.
func CountsPackets(text string) bool { return packetRate.MatchString(Phrase(text)) }

// Gbps returns the size of a unit of capacity, or 0 if it is no rate.
func Gbps(unit string) float64 {
	if parsed, ok := ParseUnit(Clean(unit), Rate); ok {
		return parsed.Gbps
	}
	return 0
}

var twoRates = lazy.Compile(`^(\d[\d.,]*) ?([\pL/]*?) ?/ ?(\d[\d.,]*) ?(\pL[\pL/ ]*)?$`)

// TwoRates cuts the downstream and upstream of "100/20 Mbps" apart, each with its unit.
func TwoRates(text string) ([2]string, bool) {
	if !strings.Contains(text, "/") {
		return [2]string{}, false
	}
	match := twoRates.FindStringSubmatch(Clean(text))
	if match == nil {
		return [2]string{}, false
	}
	if match[2] == "" {
		match[2] = match[4]
	}
	return [2]string{Clean(match[1] + " " + match[2]), Clean(match[3] + " " + match[4])}, match[2] == "" || Gbps(match[2]) > 0
}

const (
	countPattern = `(?:(\d+) ?[x×*] ?)?`
	lineRates    = `(STM|OC|STS|OTU|ODU) ?-?(\d+)c?|(E1|E3|T1|T3|DS1|DS3|FE|GE|GbE|GigE)`
)

var (
	namedRate   = lazy.Compile(`(?i)^` + countPattern + `(?:` + lineRates + `)$`)
	countedRate = lazy.Compile(`^(\d+) ?[xX×*] ?(\d.*)$`)
	rateInText  = lazy.Compile(`(?i)(?:^|[^\pL\d.,])` + countPattern + `(?:(\d+(?:[.,]\d{1,2})?) ?-?([MGT](?:bit/s|b/s|bps|bit|be|b|ige|e)?|gigabit)(?:base|[^\pL\d]|$)|(1000?)base|((?:STM|OC|OTU) ?-?\d+|E1|E3|DS3)\b)`)
	fixedRates  = map[string]float64{
		"e1": 0.002048, "e3": 0.034368, "t1": 0.001544, "ds1": 0.001544, "t3": 0.044736, "ds3": 0.044736, "fe": 0.1, "ge": 1, "gbe": 1, "gige": 1,
		"odu0": 1.25, "odu1": 2.5, "odu2": 10, "odu3": 40, "odu4": 100, "otu1": 2.5, "otu2": 10, "otu3": 40, "otu4": 100,
	}
	ratePerLevel = map[string]float64{"stm": 0.15552, "oc": 0.05184, "sts": 0.05184}
)

// NamedRate reads a rate that is a name or a product, such as STM-16 or 4x10G, in Gbit/s.
func NamedRate(text string) (float64, bool) {
	text = Clean(text)
	if match := namedRate.FindStringSubmatch(text); match != nil {
		family := strings.ToLower(match[2])
		level, _ := strconv.ParseFloat(match[3], 64)
		rate := fixedRates[family+match[3]+strings.ToLower(match[4])] + Scale(level, ratePerLevel[family])
		return Scale(rate, count(match[1])), rate > 0
	}
	if match := countedRate.FindStringSubmatch(text); match != nil {
		figure, _ := Cut(match[2])
		value, err := figure.Value(0)
		unit, ok := ParseUnit(figure.Unit, Rate)
		return Scale(value, unit.Gbps*count(match[1])), ok && err == nil && unit.Gbps > 0
	}
	return 0, false
}

func count(text string) float64 {
	if value, err := strconv.ParseFloat(text, 64); err == nil {
		return value
	}
	return 1
}

// RateIn finds the one rate that a description such as "QSFP28 100GBASE-LR4" states, in Gbit/s.
func RateIn(description string) (float64, bool) {
	found := 0.0
	for _, match := range rateInText.FindAllStringSubmatch(description, -1) {
		var rate float64
		switch {
		case match[3] == "m": // metres of cable
			continue
		case match[2] != "":
			rate = Scale(count(strings.Replace(match[2], ",", ".", 1)), ratePrefix[strings.ToLower(match[3][:1])])
		case match[4] != "":
			rate = count(match[4]) / 1000
		default:
			rate, _ = NamedRate(match[5])
		}
		if rate = Scale(rate, count(match[1])); found != 0 && rate != found {
			return 0, false
		}
		found = rate
	}
	return found, found > 0
}
