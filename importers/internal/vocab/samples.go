package vocab

import (
	"strings"

	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/values"
)

// The statistics that sum up samples of traffic.
const (
	Peak         = "peak"
	Percentile95 = "p95"
	Mean         = "mean"
	// OtherStatistic is one that no network is sized by, such as a minimum.
	OtherStatistic = "other"
)

var statistics = []struct {
	name    string
	pattern *lazy.Regexp
}{
	{Percentile95, lazy.Compile(`\b(?:p ?95|95 ?(?:th|e|eme|o|p)?|pct ?95)\b`)},
	{OtherStatistic, lazy.Compile(`\b(?:min|minimum|minimo|minimal|median|mediane|mediana|p \d\d|\d\dth|last|current|stddev|std)$`)},
	{Peak, lazy.Compile(`\b(?:peak|max|maximum|maximal|maxi|maximo|maxima|highest|spitze\w*|hochstwert|pointe|crete|pic|pico|punta)\b`)},
	{Mean, lazy.Compile(`\b(?:avg|average|mean|mittel\w*|durchschnitt\w*|moy|moyen|moyenne|media|medio|promedio)\b`)},
	{OtherStatistic, lazy.Compile(`^(?:min|minimum|median)\b`)},
}

// StatisticIn returns the statistic that a header or a cell names, or "".
func StatisticIn(text string) string {
	phrase := strings.Join(BareWords(text), " ")
	for _, candidate := range []string{phrase, values.Phrase(text)} {
		for _, statistic := range statistics {
			if len(candidate) < 50 && statistic.pattern.MatchString(candidate) {
				return statistic.name
			}
		}
	}
	return ""
}

var timeWords = values.Set("time, timestamp, ts, clock, epoch, datetime, date, hour, day, week, minute, interval, sample, slot, poll, polled, " +
	"zeit, zeitstempel, zeitpunkt, uhrzeit, datum, stunde, tag, woche, heure, horodatage, jour, semaine, hora, fecha, dia, semana, tiempo")

// SaysTime reports whether a header speaks of when something was measured.
func SaysTime(header string) bool { return HasAny(values.Words(header), timeWords) }

var (
	inboundWords  = values.Set("in, inbound, incoming, ingress, rx, down, downstream, download, downlink, dl, eingehend, entrant, descendant, entrada, entrante, bajada")
	outboundWords = values.Set("out, outbound, outgoing, egress, tx, up, upstream, upload, uplink, ul, ausgehend, sortant, montant, salida, saliente, subida")
)

// AreOpposite reports whether two headers name the two directions of the same traffic.
func AreOpposite(a, b string) bool {
	first, second := values.Words(a), values.Words(b)
	return HasAny(first, inboundWords) && HasAny(second, outboundWords) || HasAny(first, outboundWords) && HasAny(second, inboundWords)
}

var pieceWords = values.Set("each, ea, pc, pcs, pce, piece, unit, unite, unidad, stuck, stk, st, u, ud, item, port, card, link, circuit, set, pair, kit, lot, pieza")

// NamesPiece reports whether a unit of measure is one piece.
func NamesPiece(text string) bool { return pieceWords[strings.TrimPrefix(values.Phrase(text), "per ")] }
