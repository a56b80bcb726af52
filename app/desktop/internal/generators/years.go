package generators

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// usualYears is what the dialog proposes to a project that is for one term.
const usualYears = 5

// Years asks for the settings of a plan over several years, and sets them as one edit.
func (d *Dialogs) Years() {
	f := newForm(d.doc(), "Plan over several years", "The demands are the traffic of year 1. The plan then says what to buy in which year, and its total is a present value.")
	settings := d.doc().Network().Settings
	names := []string{heading.Years, heading.Growth, heading.DiscountRate, heading.PriceErosion}
	fields := []*ui.Field{f.field(heading.Years, wording.Number(settings.Years.Or(usualYears)))}
	for i, rate := range []model.Optional{settings.Growth, settings.DiscountRate, settings.PriceErosion} {
		field := f.field(names[i+1], percentage(rate))
		field.SetPlaceHolder([]string{"of traffic each year, such as 30%", "such as 8%", "fall in prices each year, such as 10%"}[i])
		fields = append(fields, field)
	}
	f.body.Add(ui.Paragraph("A demand can have a Growth or a Forecast of its own, in the Demands table. With 1 year, the plan is for one term.", ui.Small))
	f.dialog.Answers = []ui.Answer{{Text: "Apply", Check: func() error {
		var cells []edit.Cell
		for i, field := range fields {
			cells = append(cells, edit.Cell{Column: names[i], Text: strings.TrimSpace(field.Text)})
		}
		return d.doc().Try(setYears(cells))
	}}}
	f.dialog.Show(d.canvas)
}

// setYears fills settings, and refuses any that is wrong. A rate needs its % sign, or 30 would be taken for 3,000%.
func setYears(cells []edit.Cell) edit.Checked {
	return edit.Checked{Label: "Plan over several years", Change: func(draft *edit.Draft) error {
		for _, cell := range cells {
			if cell.Column != heading.Years && cell.Text != "" && cell.Text != "0" && !strings.HasSuffix(cell.Text, "%") {
				return fmt.Errorf("Write the %s as a percentage, with its %% sign.", cell.Column)
			}
			if err := edit.SetCells("", model.SettingsTable, []edit.Cell{cell}).Change(draft); err != nil {
				return fmt.Errorf("%s: %w", cell.Column, err)
			}
		}
		for _, problem := range draft.Network.Validate().Errors() {
			if problem.Table == model.SettingsTable && slices.ContainsFunc(cells, func(cell edit.Cell) bool { return cell.Column == problem.Column }) {
				return errors.New(problem.Message)
			}
		}
		return nil
	}}
}

// percentage writes a share without rounding it, since the dialog stores it again.
func percentage(share model.Optional) string {
	if !share.Filled {
		return ""
	}
	return model.Some(wording.Significant(100*share.Value, 14)).String() + "%"
}
