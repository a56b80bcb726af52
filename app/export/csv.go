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
	notes := shortfallCaveats(instance, plan)
	if open := wording.OpenAssumptions(network); open != "" {
		notes = append(notes, open)
	}
	for i := range years {
		year, months := &years[i], instance.Settings.Term.Value
		paidFor := months
		var lead []string
		if bill.Years != nil {
			lead, months = []string{strconv.Itoa(year.Year)}, 0
			paidFor = float64(monthsInYear * len(years[i:]))
			for _, later := range years[i:] {
				months += monthsInYear * later.Discount
			}
		}
		for _, row := range billRows(network, year, months, paidFor, notes) {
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

// billRows lists what is ordered in one year or term. A monthly amount is paid paidFor times, and
// months is what 1 paid so adds to the total. The notes stand on every row, since rows get parted.
func billRows(network *model.Network, year *model.BillYear, months, paidFor float64, notes []string) [][]string {
	var rows [][]string
	add := func(item *model.Item, pieces, km string, line model.BillLine) {
		note := notes
		if item.Example {
			note = append([]string{"invented example price"}, notes...)
		}
		var oneOffEach, monthlyEach, term string
		if line.Pieces > 0 {
			oneOffEach, monthlyEach = asNumber(line.OneOff/float64(line.Pieces)), asNumber(line.Monthly/float64(line.Pieces))
		}
		if line.Monthly > 0 {
			term = asNumber(paidFor)
		}
		rows = append(rows, []string{
			wording.Inert(item.Name), wording.Inert(item.PartNumber), wording.Inert(item.Catalog), pieces, km, oneOffEach, monthlyEach,
			asNumber(line.OneOff), asNumber(line.Monthly), term, asNumber(line.Amount), wording.Inert(network.Settings.Currency), strings.Join(note, "; "),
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
