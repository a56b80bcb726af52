package audit

import (
	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/vocab"
)

// concern is a kind of column that changes a plan, and what to do about one that is not read.
type concern struct {
	words  *vocab.Term
	advice string
}

var (
	protectionConcern = concern{
		vocab.NewTerm("protection, protected, backup, restoration, sbpp, disjoint, diverse, diversity, redundant, redundancy, resilience, schutz, geschutzt, ersatzweg, protege, secours, protegido, proteccion, respaldo", ""),
		"To protect demands, give them a Protection column of link, site or none, and for the kind of backup a Backup column of dedicated or shared",
	}
	excludedConcern = concern{
		vocab.NewTerm("=include, =included, =enabled, =active, =use, =usable, =available, =in scope, =aktiv, =actif, =activo, exclude, excluded, avoid", ""),
		"Every row counts. Delete those that should not, or mark sites and links in an Excluded column",
	}
	utilizationConcern = concern{
		vocab.NewTerm("max utilization, max utilisation, maximum utilization, maximum utilisation, target utilization, failure utilization, failure utilisation, max fill, headroom, maximale auslastung, max auslastung", ""),
		"Max utilization and Failure utilization are settings for the whole network, and Max load limits one row",
	}
	concerns = map[schema.Role][]concern{
		schema.Sites: {protectionConcern, excludedConcern, utilizationConcern, {
			vocab.NewTerm("free ports, spare ports, free slots, spare slots", ""),
			"To have them used, list them under Spare parts by their names in the catalog, as in 2 x 100G port; slot",
		}},
		schema.SiteTraffic: {protectionConcern},
		schema.Links: {excludedConcern, utilizationConcern, {
			vocab.NewTerm("srlg, risk, duct, trench, conduit, leerrohr, fourreau, canalizacion", "length, type, size, diameter, depth, owner, cost, price, km, m"),
			"If links that share a value fail together, head the column Risk groups",
		}},
		schema.Demands: {protectionConcern, excludedConcern, utilizationConcern,
			{vocab.NewTerm("hops, hop, sauts, saltos", ""), "If it is a limit, head the column Max hops"},
			{vocab.NewTerm("latency, delay, rtt, latenz, latence, latencia, retardo", ""), "To bound delay, give a Max length: light takes 1 ms for about 200 km of fibre"},
			{vocab.NewTerm("=path, =via, routing path, working path, primary path, =weg, =chemin, =camino", ""), `To pin a path, list its links in a Route column, with ";" between them`},
			{vocab.NewTerm("=split, splittable, bifurcated", ""), "Split is one setting for all demands"},
			{vocab.NewTerm("growth, forecast, prognose, cagr, wachstum, croissance, crecimiento", ""),
				"To plan ahead, set Years, and give demands a yearly Growth or a Forecast, or a column of traffic for each year"},
			{vocab.NewTerm("overbooking, oversubscription, contention", ""), "Work it into the demands if it should count"},
		},
		schema.Catalog: {{
			vocab.NewTerm("=ports, port count, number of ports, no of ports, =channels, anzahl ports, nombre de ports, =puertos", ""),
			"Capacity is that of the whole item, so multiply it if it is per port. To have ports counted, list them under Provides, as in 8 x 100G port",
		}, {
			vocab.NewTerm("slots, slot, steckplatze, emplacements, ranuras", ""),
			"To have slots counted, list those of a chassis under Provides, as in 4 x slot, and those that a card takes under Needs",
		}},
	}
)

// adviceOn returns the known cure for an unread column that looks like a rule or a price, and otherwise "".
func adviceOn(t *table.Table, c *table.Column) string {
	words := vocab.BareWords(c.Header)
	for _, concern := range concerns[t.Role] {
		if concern.words.Score(words) > vocab.Faint {
			return concern.advice
		}
	}
	priced := c.Mostly(isSum) || c.Numeric() && vocab.Money.Score(words) > vocab.Faint
	if priced && t.Role.Lists() && t.Role != schema.Demands && !classify.HoldsResults(t) {
		return "It looks like a price. If it should count, give it the header of one of the template's price columns"
	}
	return ""
}
