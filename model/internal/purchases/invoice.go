package purchases

// Invoice is an order's cost in the parts that a bill shows. Years count from 0.
type Invoice struct {
	Fixed     Amount
	FixedYear int
	PerUnit   []float64 // paid in each year
	Lines     []InvoiceLine
}

// InvoiceLine is the cost of one line of an order.
type InvoiceLine struct {
	Item, Count, Year int
	Amount            Amount
	ByFactor          float64 // the part of the total that the price factor adds; negative for a discount
}

// Amount is money paid once and each month, and the two together: over the term, or as a present value.
type Amount struct {
	OneOff, Monthly, Total float64
}

// Itemize parts the cost of an order that was placed under these terms. It chooses nothing.
func (l *PriceList) Itemize(terms *Terms, order *Order) Invoice {
	var invoice Invoice
	years, highest := order.ByYear(), 0.0
	if first := firstLoaded(years); first >= 0 {
		invoice.Fixed, invoice.FixedYear = Amount{OneOff: terms.Fixed.OneOff, Monthly: terms.Fixed.Monthly, Total: l.worth(terms.Fixed, first)}, first
	}
	for _, load := range years {
		invoice.PerUnit = append(invoice.PerUnit, order.Curve.PerUnit*max(0, load.Normal-highest))
		highest = max(highest, load.Normal)
	}
	for _, line := range order.Lines {
		listed, count := l.Items[line.Offer.Item].listPrice(terms.Km), float64(line.Count)*l.Horizon.PriceShare(line.Year)
		invoice.Lines = append(invoice.Lines, InvoiceLine{
			Item: line.Offer.Item, Count: line.Count, Year: line.Year,
			Amount:   Amount{OneOff: count * terms.Factor * listed.OneOff, Monthly: count * terms.Factor * listed.Monthly, Total: line.Amount()},
			ByFactor: (terms.Factor - 1) * count * l.worth(listed, line.Year),
		})
	}
	return invoice
}
