package layout

import (
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// concern is a kind of column that changes a plan, and what to do about one that is not read.
type concern struct {
	words  *term
	advice string
}

var (
	protectionConcern = concern{
		newTerm("protection, protected, backup, disjoint, diverse, diversity, redundant, redundancy, resilience, schutz, geschutzt, ersatzweg, protege, secours, protegido, proteccion, respaldo", ""),
		"To protect demands, give them a Protection column of link, site or none",
	}
	excludedConcern = concern{
		newTerm("=include, =included, =enabled, =active, =use, =usable, =available, =in scope, =aktiv, =actif, =activo, exclude, excluded, avoid", ""),
		"Every row counts. Delete those that should not, or mark sites and links in an Excluded column",
	}
	utilizationConcern = concern{
		newTerm("max utilization, max utilisation, maximum utilization, maximum utilisation, target utilization, max fill, headroom, maximale auslastung, max auslastung", ""),
		"Max utilization is one setting for the whole network, and Max load limits one row",
	}
	concerns = map[Role][]concern{
		Sites:       {protectionConcern, excludedConcern, utilizationConcern},
		SiteTraffic: {protectionConcern},
		Links: {excludedConcern, utilizationConcern, {
			newTerm("srlg, risk, duct, trench, conduit, leerrohr, fourreau, canalizacion", "length, type, size, diameter, depth, owner"),
			"If links that share a value fail together, head the column Risk groups",
		}},
		Demands: {protectionConcern, excludedConcern, utilizationConcern,
			{newTerm("hops, hop, sauts, saltos", ""), "If it is a limit, head the column Max hops"},
			{newTerm("latency, delay, rtt, latenz, latence, latencia, retardo", ""), "To bound delay, give a Max length: light takes 1 ms for about 200 km of fibre"},
			{newTerm("=path, =via, routing path, working path, primary path, =weg, =chemin, =camino", ""), `To pin a path, list its links in a Route column, with ";" between them`},
			{newTerm("=split, splittable, bifurcated", ""), "Split is one setting for all demands"},
			{newTerm("growth, forecast, prognose, cagr, overbooking, oversubscription, contention, wachstum, croissance, crecimiento", ""), "Work it into the demands if it should count"},
		},
		Catalog: {{
			newTerm("=ports, port count, number of ports, no of ports, =channels, anzahl ports, nombre de ports, =puertos", ""),
			"Capacity is that of the whole item, so multiply it if it is per port",
		}},
	}
	statusWords  = values.Set("status, state, lifecycle, zustand, statut, etat, estado")
	retiredWords = values.Set("decommissioned, decommissioning, deprovisioning, retired, cancelled, canceled, ceased, disconnected, abandoned, inactive, out of service, " +
		"stillgelegt, gekundigt, ausser betrieb, inaktiv, resilie, hors service, inactif, de baja, fuera de servicio, inactivo")
)

// Overlooked returns advice if a column that is not read looks as if it should change the plan, and otherwise "".
func (t *Table) Overlooked(column int) string {
	c := &t.Columns[column]
	if c.Field != "" || len(c.sample) == 0 {
		return ""
	}
	words := values.Words(aside.ReplaceAllString(c.Header, " "))
	for _, concern := range concerns[t.Role] {
		if concern.words.score(words) > faint {
			return concern.advice
		}
	}
	if concerns[t.Role] == nil || c.Rival != "" {
		return ""
	}
	if hasAny(words, statusWords) {
		for _, row := range t.Body {
			if text := t.At(row, column).Text; retiredWords[values.Phrase(text)] {
				return "Rows that say " + values.Clean(text) + " count like the others. Delete them if they should not"
			}
		}
	}
	if t.Role.Table() != model.DemandsTable && (c.share(isMoney) > 0.5 || c.Numeric() && moneyTerm.score(words) > faint && !t.HoldsResults()) {
		return "It looks like a price. If it should count, give it the header of one of the template's price columns"
	}
	return ""
}

var caseWords = values.Set("year, scenario, period, month, quarter, week, day, date, time, timestamp, hour, horizon, " +
	"jahr, szenario, monat, datum, annee, periode, mois, ano, escenario, periodo, mes, fecha")

// NamesCases reports whether a column's header says that it tells years or scenarios apart.
func (c *Column) NamesCases() bool { return hasAny(values.Words(c.Label), caseWords) }
