package vocab

import (
	"strings"
	"testing"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestUnreadWords(t *testing.T) {
	price, demand := schema.Catalog.Field(heading.Price), schema.Demands.Field(heading.Demand)
	for _, c := range []struct {
		field model.Column
		want  map[string]string
	}{
		{price, map[string]string{"Net unit price (EUR, excl. VAT)": "", "Einzelpreis": "", "Paarpreis": "paarpreis", "Price per port": "per port", "Price with tax": "with", "Price (VAT)": "tax"}},
		{demand, map[string]string{"Peak traffic 2030 (Mbit/s)": "", "Traffic per site": "", "Traffic per rack": "per rack", "Traffic (%)": "%", "Bandwith": ""}},
	} {
		for header, want := range c.want {
			if got := strings.Join(UnreadWords(header, c.field), " "); got != want {
				t.Errorf("%q leaves %q, want %q", header, got, want)
			}
		}
	}
}

func TestSubjects(t *testing.T) {
	// Among prices and traffic, and elsewhere.
	for header, want := range map[string][2]Subject{
		"Order no.": {Reference, Reference}, "Vendor": {Prose, Prose}, "Vendor margin": {Unknown, Prose}, "No. of ports": {Unknown, Unknown},
		"Region": {Grouping, Grouping}, "Zone code": {Unknown, Reference}, "Elevation (m)": {Unknown, Physical}, "Kabeltyp": {Unknown, Grouping},
	} {
		if got := [2]Subject{SubjectOf(header, true), SubjectOf(header, false)}; got != want {
			t.Errorf("%q: %v, want %v", header, got, want)
		}
	}
}

func TestOnlyPlainCaptionsPass(t *testing.T) {
	monthly := Figures{Money: true, Units: []values.Unit{{Months: 1}}}
	for caption, want := range map[string]bool{
		"100G price list, March 2026": false, "Prices are monthly, excl. VAT": false, "Prepared by the sales team on 2026-03-01": false, "Valid for 30 days": false,
		"Prices are annual": true, "Add 40 for delivery": true, "Gilt nicht in Städten": true, "Sauf accord contraire": true, "Precios por puerto": true,
	} {
		if got := monthly.Doubts(caption); got != want {
			t.Errorf("%q is doubted: %v", caption, got)
		}
	}
}
