package export

import (
	"cmp"
	"slices"

	"trunkline/app/export/internal/sheet"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// packingRow is some pieces as one site sees them.
type packingRow struct {
	*model.BillDetail
	site     int
	purpose  string
	arriving bool // they are a link's, and are delivered to its other end
}

// packingRows come by site and year, a site's own equipment first. A link's pieces have a row at each end.
func (r *report) packingRows() []packingRow {
	var own, ofLinks []packingRow
	for i := range r.bill.Details {
		detail := &r.bill.Details[i]
		if detail.Table == model.SitesTable {
			own = append(own, packingRow{BillDetail: detail, site: detail.Row, purpose: "this site"})
			continue
		}
		link, edge := &r.Network.Links[detail.Row], &r.Edges[detail.Row]
		ofLinks = append(ofLinks,
			packingRow{BillDetail: detail, site: edge.From, purpose: "link " + link.Name + ", to " + link.To},
			packingRow{BillDetail: detail, site: edge.To, purpose: "link " + link.Name + ", from " + link.From, arriving: true})
	}
	rows := slices.Concat(own, ofLinks)
	slices.SortStableFunc(rows, func(a, b packingRow) int { return cmp.Or(cmp.Compare(a.site, b.site), cmp.Compare(a.Year, b.Year)) })
	return rows
}

func (r *report) layOutPacking() {
	t, rows := &r.packing, r.packingRows()
	*t = sheet.Table{Name: "Packing list", Rows: len(rows), Keys: 1, Checked: true,
		Subtitle: "What to deliver to each site. Spares belong to no site, and are not listed."}
	t.StartsGroup = func(row int) bool { return rows[row].site != rows[row-1].site }
	anyLinks := slices.ContainsFunc(rows, func(row packingRow) bool { return row.arriving })
	if anyLinks {
		t.Subtitle += " A link's pieces are delivered to its From, and are shown at its To as coming from the other end."
	}
	lineOf, names := r.lineNumbers(), wording.ItemNames(r.Network, r.bill)
	pieces := func(arriving bool) func(row int) model.Optional {
		return func(row int) model.Optional {
			if rows[row].arriving != arriving {
				return model.Optional{}
			}
			return model.Some(float64(rows[row].Pieces))
		}
	}
	year := wholeColumn(yearColumn, func(row int) int { return rows[row].Year })
	year.Omit = !r.phased()
	t.Add(
		sheet.Column{Name: "Site", Text: func(row int) string { return r.Network.Sites[rows[row].site].Name }},
		year,
		wholeColumn(lineColumn, func(row int) int { return lineOf[rows[row].Item] + 1 }),
		sheet.Column{Name: heading.Item, Text: func(row int) string { return names[lineOf[rows[row].Item]] }},
		sheet.Column{Name: heading.PartNumber, Text: func(row int) string { return r.Network.Catalog[rows[row].Item].PartNumber }},
		sheet.Column{Name: piecesColumn, Number: pieces(false)},
		sheet.Column{Name: "From the other end", Omit: !anyLinks, Number: pieces(true)},
		sheet.Column{Name: lengthColumn, Unit: "km", Kind: sheet.Distance, Omit: !r.purchases.Has(lengthColumn), Number: func(row int) model.Optional { return kmOf(rows[row].Length) }},
		sheet.Column{Name: forColumn, Text: func(row int) string { return rows[row].purpose }},
	)
	t.AddTotal("All sites", piecesColumn)
}
