package generators

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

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
		return d.doc().Try(edit.Checked{Label: "Plan over several years", Change: func(draft *edit.Draft) error {
			for i, field := range fields {
				err := edit.SetCells("", model.SettingsTable, edit.Fill([]int{0}, names[i], field.Text)).Change(draft)
				if err != nil {
					return fmt.Errorf("%s: %w", names[i], cmp.Or(errors.Unwrap(err), err))
				}
			}
			for _, problem := range draft.Network.Validate().Errors() {
				if problem.Table == model.SettingsTable && slices.Contains(names, problem.Column) {
					return fmt.Errorf("%s: %s", problem.Column, problem.Message)
				}
			}
			return nil
		}})
	}}}
	f.dialog.Show(d.canvas)
}

// percentage writes a share without rounding it, since the dialog stores it again.
func percentage(share model.Optional) string {
	if !share.Filled {
		return ""
	}
	return model.Some(wording.Significant(100*share.Value, 14)).String() + "%"
}
