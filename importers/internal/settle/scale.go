package settle

import (
	"fmt"
	"slices"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// RateUnits are the usual units of traffic.
var RateUnits = []string{"bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s"}

// usualGbps is more than the usual demand of all but the largest networks.
const usualGbps = 400

// settleTrafficUnit asks for the unit of traffic that states none, where the network's own makes it implausible.
func (s *settler) settleTrafficUnit() {
	t, own := s.t, s.context.OwnUnit()
	if t.Verbatim || t.Origin == grid.Exact || t.Has(schema.CapacityUnit) || s.context.DeclaredUnit(t) != "" || values.Gbps(own) == 0 {
		return
	}
	var columns []int
	var figures []float64
	for i := range t.Columns {
		c := &t.Columns[i]
		if c.Field != heading.Demand && c.Field != schema.Figure || c.Unit != "" {
			continue
		}
		columns = append(columns, i)
		for _, text := range c.Sample {
			figure, _ := values.Cut(text)
			if value, err := figure.Decimal(); err == nil && value > 0 && figure.Unit == "" {
				figures = append(figures, value)
			}
		}
	}
	if len(figures) == 0 {
		return
	}
	doubt := s.doubtOfScale(figures, t.Columns[columns[0]].HeadedAsTemplate())
	if doubt == "" && s.log.Given(unitQuestion) == "" {
		return
	}
	what := fmt.Sprintf("%q", t.Columns[columns[0]].Header)
	if t.Has(schema.Figure) {
		what = "The traffic"
	}
	q := findings.Query{
		ID: unitQuestion, Where: t.HeaderPlace(columns[0]), Assumed: own, Severity: model.Warning, Choices: findings.Named(RateUnits...),
		Text: values.Clean(fmt.Sprintf("%s states no unit. %s Which unit is it in?", what, doubt)),
	}
	if !slices.Contains(RateUnits, own) {
		q.Choices = append(q.Choices, findings.Named(own)...)
	}
	answer := s.log.Ask(q)
	for _, i := range columns {
		t.Columns[i].UnitQuestioned = true
		if s.log.Given(unitQuestion) != "" {
			t.Columns[i].Unit = answer
		}
	}
}

const unitQuestion = "demand-unit"

// doubtOfScale says why figures seem not to be in the network's unit, or returns "". The template's header says that they are, so it takes more.
func (s *settler) doubtOfScale(figures []float64, template bool) string {
	own, usual, largest := s.context.OwnUnit(), values.Median(figures), 0.0
	for _, item := range s.network.Catalog {
		largest = max(largest, item.Capacity.Value)
	}
	leeway := 1.0
	if template {
		leeway = 20
	}
	switch {
	case largest > 0 && (usual > leeway*largest || slices.Max(figures) > 4*leeway*largest):
		return fmt.Sprintf("In %s it is unusually large: up to %s, where the largest item carries %s.", own, values.Rough(slices.Max(figures)), values.Rough(largest))
	case largest == 0 && usual*values.Gbps(own) > leeway*usualGbps:
		return fmt.Sprintf("In %s it is unusually large: about %s for each demand.", own, values.Rough(usual))
	default:
		return ""
	}
}
