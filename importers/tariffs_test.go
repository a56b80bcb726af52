package importers_test

import (
	"fmt"
	"testing"
)

// tariff is a price list for a term of 24 months, which must give the catalog with no warning but those said.
func tariff(text, catalog string, said ...string) scenario {
	return scenario{name: text, files: files{"settings.csv", "Setting,Value\nTerm,24\n", "offer.csv", text}, want: outcome{catalog: catalog, says: said, quiet: true}}
}

func TestDistanceBands(t *testing.T) {
	const banded = "Lambda (0-40 km),10,Price=700,Reach=40 | Lambda (40-200 km),10,Price=900,Reach=200 | Lambda (over 200 km),10,Price=1500"
	var scenarios []scenario
	for _, c := range [][4]string{
		{"Product;Speed;Distance;Price", "0-40 km", "40–200 km", "200+ km"},
		{"Product;Speed;Band;Price", "up to 40 km", "40 to 200 km", "over 200 km"},
		{"Product;Speed;Length band (km);Price", "<=40", "40-200", ">200"},
		{"Produkt;Bandbreite;Entfernungszone;Preis", "bis 40 km", "über 40 bis 200 km", "über 200 km"},
		{"Produit;Débit;Tranche;Prix", "jusqu'à 40 km", "de 40 à 200 km", "plus de 200 km"},
		{"Producto;Velocidad;Tramo;Precio", "hasta 40 km", "de 40 a 200 km", "más de 200 km"},
		{"Product;Speed;From km;To km;Price", "0;40", "40;200", "200;"},
		{"Produkt;Bandbreite;von km;bis km;Preis", "0;40", "40;200", "200;"},
	} {
		scenarios = append(scenarios, tariff(fmt.Sprintf("%s\nLambda;10G;%s;700\nLambda;10G;%s;900\nLambda;10G;%s;1500\n", c[0], c[1], c[2], c[3]), banded))
	}
	run(t, append(scenarios,
		tariff("Product;Speed;0-40 km;40-200 km;over 200 km\nLambda;10G;700;900;1500\n", banded),
		tariff("Product;Speed;Price up to 40 km;Price 40-200 km;Price > 200 km\nLambda;10G;700;900;1500\n", banded),
		tariff("Product;Speed;NRC;MRC 0-10 miles;MRC 10-50 miles\nL;1G;5;70;90\n", "L (0-16.1 km),1,Price=5,Monthly price=70,Reach=16.09344 | L (16.1-80.5 km),1,Price=5,Monthly price=90,Reach=80.4672"),
		tariff("Product;Speed;Mileage band;Price\nNear;1G;0-10;70\nFar;1G;10-50;90\n", "Near,1,Price=70,Reach=16.09344 | Far,1,Price=90,Reach=80.4672"),
		tariff("Product;Speed;Band;Price per km\nNear;1G;0-50 km;9\nFar;1G;50-300 km;6\n", "Near,1,Price per km=9,Reach=50 | Far,1,Price per km=6,Reach=300",
			`may be bought on links below their band, for less than the tariff: "Far (50-300 km)"`),
	))
}

func TestReachInDescriptions(t *testing.T) {
	run(t, []scenario{
		tariff("Description;Speed;Price\nOptic, 500m;10G;9\nOptic 40 km;10G;20\nOptik bis 80km;10G;50\n",
			"Optic, 500m,10,Price=9,Reach=0.5 | Optic 40 km,10,Price=20,Reach=40 | Optik bis 80km,10,Price=50,Reach=80"),
		tariff("Product;Details;Speed;Price\nA;portée 2,5 km;10G;9\nB;alcance 25 miles;10G;20\n", "A,10,Price=9,Reach=2.5 | B,10,Price=20,Reach=40.2336"),
		tariff("Product;Speed;Price\nAccess 100M;100 Mbps;9\n", "Access 100M,0.1,Price=9"),
		tariff("Product;Speed;Price\nCable drum 2 km;100G;9\n", "Cable drum 2 km,100,Price=9,Reach=2", "warning offer.csv: Items name a distance"),
		{name: "the template says that a blank Reach is none", files: files{"catalog.csv", "Item,Capacity,Price\nOptic 10 km,10,9\n"},
			want: outcome{catalog: "Optic 10 km,10,Price=9", says: says("--answer reach=use")}},
		{name: "an optic's kind", files: files{"l.csv", triangleCSV, "offer.csv", "Product,Speed,Price\nSFP+ LR,10G,9\n"}, want: outcome{says: says(`these optics have no reach`)}},
	})
}

func TestContractTerms(t *testing.T) {
	var scenarios []scenario
	for _, c := range [][4]string{
		{"Product;Speed;Term;MRC", "12 months", "24 months", "36 months"},
		{"Product;Speed;Commitment (years);Monthly fee", "1", "2", "3"},
		{"Product;Speed;Contract length;MRC", "1 yr", "2 yr", "3 yr"},
		{"Produkt;Bandbreite;Mindestlaufzeit;Monatspreis", "12 Monate", "24 Monate", "36 Monate"},
		{"Produit;Débit;Durée d'engagement;Redevance mensuelle", "1 an", "2 ans", "3 ans"},
		{"Producto;Velocidad;Permanencia (meses);Cuota mensual", "12", "24", "36"},
	} {
		scenarios = append(scenarios, tariff(fmt.Sprintf("%s\nL;10G;%s;90\nL;10G;%s;80\nL;10G;%s;70\n", c[0], c[1], c[2], c[3]), "L,10,Monthly price=80"))
	}
	const twoTerms = "Product,Speed,Term,MRC\nL,10G,12,90\nL,10G,36,70\n"
	run(t, append(scenarios,
		tariff("Product;Speed;MRC\nL 12 months;10G;90\nL 24 months;10G;80\n", "L 24 months,10,Monthly price=80"),
		tariff("Product;Speed;MRC 1Y;MRC 2Y;MRC 3Y\nL;10G;90;80;70\n", "L,10,Monthly price=80"),
		tariff("Produit;Débit;Mensuel 12 mois;Mensuel 24 mois\nL;10G;90;80\n", "L,10,Monthly price=80"),
		tariff("Product;Speed;Monthly charge (2 year term)\nL;10G;80\n", "L,10,Monthly price=80"),
		tariff("Product;Speed;MRC 5 years\nL;10G;60\n", "L,10,Monthly price=60", "for a contract term of 60 months, and the plan's Term is 24"),
		tariff("Product;Speed;Term;MRC\nL;10G;60 months;60\n", "L,10,Monthly price=60", "for a contract term of 60 months, and the plan's Term is 24"),
		tariff(twoTerms, "L,10,Monthly price=90", "--answer term=36"),
		scenario{name: "the default term is in doubt", files: files{"offer.csv", twoTerms}, want: outcome{catalog: "L,10,Monthly price=70", says: says("warning offer.csv!C1")}},
		scenario{name: "quotes for links", files: files{"settings.csv", "Setting,Value\nTerm,12\n", "q.csv", "A End,Z End,Term,MRC\nA,B,12,90\nA,B,36,70\nB,C,12,50\n"},
			want: outcome{links: "A-B,A,B,Monthly cost=90 | B-C,B,C,Monthly cost=50", quiet: true}},
	))
}

func TestBillingPeriods(t *testing.T) {
	const links = "A-B,A,B,Fixed cost=5,Monthly cost=10 | B-C,B,C,Fixed cost=5,Monthly cost=20 | C-D,C,D,Fixed cost=5,Monthly cost=30"
	var scenarios []scenario
	for _, c := range [][4]string{
		{"From;To;Install;Recurring charge;Billing period", "Monthly", "Quarterly", "Annually"},
		{"From;To;One-off;Rental;Paid", "per month", "per quarter", "p.a."},
		{"Von;Nach;Einmalig;Miete;Zahlweise", "monatlich", "vierteljährlich", "jährlich"},
		{"Origine;Destination;FAS;Redevance;Périodicité", "mensuelle", "trimestrielle", "annuelle"},
		{"Origen;Destino;Alta;Cuota recurrente;Periodicidad", "mensual", "trimestral", "anual"},
	} {
		text := fmt.Sprintf("%s\nA;B;5;10;%s\nB;C;5;60;%s\nC;D;5;360;%s\n", c[0], c[1], c[2], c[3])
		scenarios = append(scenarios, scenario{name: c[0], files: files{"links.csv", text}, want: outcome{links: links, quiet: true}})
	}
	for header, monthly := range map[string]string{
		"Annual Recurring Charge": "10", "ARC": "10", "QRC": "40", "Jahresmiete": "10", "Price per 6 months": "20", "Half-yearly fee": "20", "Loyer annuel": "10", "Cuota semestral": "20",
	} {
		scenarios = append(scenarios, tariff("Product;Speed;Non-recurring charge;"+header+"\nL;10G;7;120\n", "L,10,Price=7,Monthly price="+monthly))
	}
	run(t, append(scenarios,
		tariff("Produit;Débit;Frais non récurrents;Frais mensuels\nL;10G;7;3\n", "L,10,Price=7,Monthly price=3"),
		tariff("Producto;Velocidad;Coste no recurrente;Coste mensual\nL;10G;7;3\n", "L,10,Price=7,Monthly price=3"),
		tariff("Product;Speed;MRC;Annual charge\nL;10G;3;36\nM;100G;9;108\n", "L,10,Monthly price=3 | M,100,Monthly price=9"),
		tariff("Product;Speed;MRC;Annual fee\nL;10G;3;12\n", "", `to be paid as well?`),
		tariff("Product;Speed;MRC;Billing\nL;10G;3;Annual\n", "L,10,Monthly price=3", `"Billing" names other periods than "MRC" does`),
		tariff("Product;Speed;Recurring cost\nL;10G;3\n", "L,10,Monthly price=3", `How often is "Recurring cost" paid?`),
		scenario{name: "a row for each charge of a link", files: files{"q.csv", "Circuit,A End,Z End,Charge type,Cost\nK,A,B,One-time,50\nK,A,B,Monthly,4\n"},
			want: outcome{links: "K,A,B,Fixed cost=50,Monthly cost=4", quiet: true}},
	))
}

func TestWhatAChargeIsFor(t *testing.T) {
	var scenarios []scenario
	for _, header := range []string{"Install per end", "NRC (each end)", "Setup fee/end", "Bereitstellung je Endpunkt", "FAS par extrémité", "Alta por extremo"} {
		scenarios = append(scenarios, tariff("Product;Speed;MRC;"+header+"\nL;10G;3;20\n", "L,10,Price=40,Monthly price=3"))
	}
	for header, unit := range map[string]string{"UoM": "m", "Unit of measure": "Metre", "Mengeneinheit": "lfm", "Unité de vente": "mètre", "Unidad de medida": "metro"} {
		scenarios = append(scenarios, tariff("Product;Speed;Price;"+header+"\nL;10G;3;"+unit+"\n", "L,10,Price per km=3000"))
	}
	run(t, append(scenarios,
		tariff("Product;Speed;A-End install;B-End install\nL;10G;20;30\n", "L,10,Price=50"),
		tariff("Product;Speed;Price;UoM\nL;10G;3;EA\nM;100G;0.3048;FT\n", "L,10,Price=3 | M,100,Price per km=1000", "out of line"),
		tariff("Product;Speed;Price per Mbps\nL;10G;0.5\n", "L,10,Price=5000"),
		tariff("Produkt;Bandbreite;Monatspreis je Mbit/s\nL;1G;2\n", "L,1,Monthly price=2000"),
		tariff("Product;Speed;Price;Price per Gbit/s\nL;10G;50;5\nM;100G;300;3\n", "L,10,Price=50 | M,100,Price=300"),
		tariff("Product;Speed;Price per port\nL;10G;5\n", "L,10,Price=5", "port"),
		tariff("Product;Speed;Price incl. VAT\nL;10G;5\n", "L,10,Price=5", "incl"),
		tariff("Produkt;Bandbreite;Bruttopreis\nL;10G;5\n", "L,10,Price=5", "Bruttopreis"),
		tariff("Produit;Débit;Prix unitaire HT\nL;10G;5\n", "L,10,Price=5"),
		scenario{name: "a link's monthly rate", files: files{"l.csv", "From,To,km,MRC per Mbps\nA,B,1,2\n"}, want: outcome{links: "A-B,A,B,1,Cost per unit=72000", says: says("Import it again if the Term changes")}},
	))
}

func TestQuantities(t *testing.T) {
	const breaks = "there are quantity breaks"
	run(t, []scenario{
		tariff("Product;Speed;Qty;Price\nL;10G;1-4;90\nL;10G;5-19;80\nL;10G;20+;60\n", "L,10,Price=90", breaks),
		tariff("Artikel;Bandbreite;Ab Menge;Preis\nL;10G;10;80\nL;10G;1;90\n", "L,10,Price=90", breaks),
		tariff("Article;Débit;Quantité;Prix unitaire\nL;10G;1;90\nL;10G;25;80\n", "L,10,Price=90", breaks),
		tariff("Product;Speed;Price\nL (1-4);10G;90\nL (5+ pcs);10G;80\n", "L (1-4),10,Price=90", breaks),
		tariff("Product;Speed;Price 1-4;Price 5-19;Price 20+\nL;10G;90;80;60\n", "L,10,Price=90", "Several columns could be the price"),
		tariff("Producto;Velocidad;Pedido mínimo;Precio\nL;10G;6;90\n", "L,10,Price=90", "there is a minimum order"),
		tariff("Product;Speed;MOQ;Price\nL;10G;1;90\n", "L,10,Price=90"),
		tariff("Product;Speed;Quantity;Extended price\nL;10G;3;270\n", "L,10,Price=90"),
		tariff("Artikel;Bandbreite;Menge;Gesamtpreis\nL;10G;3;270\n", "L,10,Price=90"),
		tariff("Article;Débit;Qté;Montant HT\nL;10G;3;270\n", "L,10,Price=90"),
		tariff("Producto;Velocidad;Cantidad;Importe\nL;10G;3;270\n", "L,10,Price=90"),
		tariff("Product;Speed;Qty;Unit price;Total\nL;10G;3;90;270\n", "L,10,Price=90"),
		tariff("Product;Speed;Qty;Price\nL;10G;3;270\n", "L,10,Price=270", "--answer quantity-price=all"),
		tariff("Product;Speed;Total price\nL;10G;270\n", "L,10,Price=270", `"Total price"`),
		tariff("Product;Speed;List price;Discount;Net price\nL;10G;100;10%;90\n", "L,10,Price=90"),
		{name: "a discount, applied", files: files{"offer.csv", "Product,Speed,Price,Discount %\nL,10G,100,10\nM,100G,500,1\n"}, answers: says("discount=apply"),
			want: outcome{catalog: "L,10,Price=90 | M,100,Price=495", quiet: true}},
	})
}

func TestAColumnForEachContractTerm(t *testing.T) {
	const monthly = "Wave,10,Monthly price=90"
	answered := func(s scenario, answers ...string) scenario {
		s.answers = answers
		return s
	}
	offer := func(headers, cells string) string { return "Item,Capacity," + headers + "\nWave,10," + cells + "\n" }
	run(t, []scenario{
		tariff(offer("MRC 12 months,MRC 24 months,MRC 36 months", "100,90,80"), monthly),
		tariff(offer("MRC 12 months,24 months,36 months", "100,90,80"), monthly),
		tariff(offer("Annual price 1 yr,2 yr", "1200,1080"), monthly),
		tariff(",,MRC,MRC\n"+offer("12 months,24 months", "100,90"), monthly),
		tariff(offer("12 months,24 months,36 months", "100,90,80"), "", `error offer.csv!D1: How often are the sums under "24 months" paid?`),
		answered(tariff(offer("12 months,24 months,36 months", "100,90,80"), monthly), "term-basis=month"),
		answered(tariff(offer("12-month term,24-month term", "100,90"), monthly), "term-basis=month"),
		answered(tariff(offer("Price 1 year,Price 2 years", "1200,2160"), "Wave,10,Price=2160"), "term-basis=once"),
		answered(tariff(offer("NRC,1 yr,2 yr", "500,1200,1080"), "Wave,10,Price=500,Monthly price=90"), "term-basis=year"),
		answered(tariff(offer("1 yr,3 yr", "100,80"), "Wave,10,Monthly price=100", "Assumed: 1 yr", "a contract term of 12 months"), "term-basis=month"),
		answered(tariff(offer("1 yr,3 yr", "100,80"), "Wave,10,Monthly price=80", "a contract term of 36 months"), "term-basis=month", "term-column=3 yr"),
		answered(tariff(offer("Monthly price,Monthly price 24 months", "100,90"), monthly), "monthly-price-column=Monthly price 24 months"),
	})
}
