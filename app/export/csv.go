package export

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"trunkline/app/internal/stamp"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// CSV writes the bill of materials, with a row for each item and for each other kind of cost. The
// amounts add up to the plan's total. Over several years each year has its rows, and they are present values.
func CSV(w io.Writer, network *model.Network, plan *model.Plan) error {
	instance, bill, err := billOf(network, plan)
	if err != nil {
		return err
	}
	years := bill.Years
	if years == nil {
		years = []model.BillYear{{Lines: bill.Lines, LinkCharges: bill.LinkCharges, SiteCharges: bill.SiteCharges, Discount: 1}}
	}
	records := [][]string{stamp.BillHeader(bill.Years != nil)}
	for i := range years {
		year, months := &years[i], instance.Settings.Term.Value
		var lead []string
		if bill.Years != nil {
			lead, months = []string{strconv.Itoa(year.Year)}, 0
			for _, later := range years[i:] {
				months += monthsInYear * later.Discount
			}
		}
		for _, row := range billRows(network, year, months) {
			records = append(records, append(lead[:len(lead):len(lead)], row...))
		}
	}
	if _, err := io.WriteString(w, stamp.ByteOrderMark); err != nil {
		return err
	}
	writer := csv.NewWriter(w)
	writer.UseCRLF = true
	return writer.WriteAll(records)
}

// billRows lists what is ordered in one year or term. months is what 1 paid each month from then on adds to the total.
func billRows(network *model.Network, year *model.BillYear, months float64) [][]string {
	var rows [][]string
	add := func(item *model.Item, pieces, km string, line model.BillLine) {
		var notes []string
		if item.Example {
			notes = append(notes, "invented example price")
		}
		if open := wording.OpenAssumptions(network); open != "" {
			notes = append(notes, open)
		}
		rows = append(rows, []string{
			asText(item.Name), asText(item.PartNumber), asText(item.Catalog), pieces, km,
			asNumber(line.OneOff), asNumber(line.Monthly), asNumber(line.Amount), asText(network.Settings.Currency), strings.Join(notes, "; "),
		})
	}
	for _, line := range year.Lines {
		km := ""
		if line.Km > 0 {
			km = asNumber(line.Km)
		}
		add(&network.Catalog[line.Item], strconv.Itoa(line.Pieces), km, line)
	}
	addCharge := func(label string, oneOff, monthly float64) {
		if oneOff+monthly > 0 {
			add(&model.Item{Name: label}, "", "", model.BillLine{OneOff: oneOff, Monthly: monthly, Amount: year.Discount*oneOff + months*monthly})
		}
	}
	addCharge("Fixed costs of links", year.LinkCharges.OneOff, year.LinkCharges.Monthly)
	addCharge("Per-unit costs of links", year.LinkCharges.PerUnit, 0)
	addCharge("Fixed costs of sites", year.SiteCharges.OneOff, year.SiteCharges.Monthly)
	addCharge("Per-unit costs of sites", year.SiteCharges.PerUnit, 0)
	return rows
}

// asNumber drops only the noise of floating-point sums.
func asNumber(value float64) string { return model.Some(wording.Significant(value, 14)).String() }

// asText puts an apostrophe before text that a spreadsheet would run as a formula.
func asText(text string) string {
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@") {
		return "'" + text
	}
	return text
}
