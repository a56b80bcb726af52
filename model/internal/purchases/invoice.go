package purchases

// Invoice is an order's cost in the parts that a bill shows.
type Invoice struct {
	Fixed   Amount
	PerUnit float64 // paid once
	Lines   []InvoiceLine
}

// InvoiceLine is the cost of one line of an order.
type InvoiceLine struct {
	Item, Count int
	Amount      Amount
	ByFactor    float64 // the part of the total that the price factor adds; negative for a discount
}

// Amount is money paid once and each month, and the two together over the term.
type Amount struct {
	OneOff, Monthly, Total float64
}

// Itemize parts the cost of an order that was placed under these terms. It chooses nothing.
func (l *PriceList) Itemize(terms *Terms, order *Order) Invoice {
	invoice := Invoice{
		Fixed:   Amount{OneOff: terms.Fixed.OneOff, Monthly: terms.Fixed.Monthly, Total: order.Curve.Fixed},
		PerUnit: order.Curve.PerUnit * order.Load.Normal,
	}
	for _, line := range order.Lines {
		listed, count := l.Items[line.Offer.Item].listPrice(terms.Km), float64(line.Count)
		invoice.Lines = append(invoice.Lines, InvoiceLine{
			Item: line.Offer.Item, Count: line.Count,
			Amount:   Amount{OneOff: count * terms.Factor * listed.OneOff, Monthly: count * terms.Factor * listed.Monthly, Total: line.Amount()},
			ByFactor: (terms.Factor - 1) * count * l.overTerm(listed),
		})
	}
	return invoice
}
