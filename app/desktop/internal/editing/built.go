package editing

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// CanMarkAsBuilt reports whether there is a current plan, and no solve that would replace it.
func (a *Actions) CanMarkAsBuilt() bool { return a.doc().Outcome() != nil && !a.doc().Plans.Solving() }

// AskMarkAsBuilt says what making the plan part of the network would change, and does it if the user agrees. CanMarkAsBuilt must hold.
func (a *Actions) AskMarkAsBuilt() {
	project, outcome := a.doc().Project(), a.doc().Outcome()
	built, notes, err := project.AsBuilt(model.BuildOptions{})
	if err != nil {
		ui.Fail(a.canvas, "The plan cannot be marked as built", err)
		return
	}
	title, body := "Mark the plan as built", ui.Column(6, ui.Paragraph(whatIsBuilt(project.Network, outcome), ui.Plain))
	if outcome.Years() > 1 {
		title = "Mark year 1 as built"
	}
	for _, change := range append(builtChanges(analysis.CompareBuilt(project.Network, built.Network)), notes...) {
		body.Add(bullet(change))
	}
	body.Add(ui.Paragraph("What is built leaves the bill of materials, so export the report first if you need the order. "+
		"The routes stay, kept as “"+a.doc().BuiltName()+"” to compare with. Undo takes all this back.", ui.Quiet))
	pin := widget.NewCheck("Pin each demand to its working path, so that no later plan moves it", nil)
	pin.Hidden = outcome.IGP() // routers choose the paths
	body.Add(pin)
	mark := func() error {
		said := ""
		if pin.Checked {
			pinned, more, err := project.AsBuilt(model.BuildOptions{PinRoutes: true})
			if err != nil {
				return err
			}
			built, said = pinned, " "+strings.Join(slices.DeleteFunc(more, func(note string) bool { return slices.Contains(notes, note) }), " ")
		}
		a.doc().MarkAsBuilt(built)
		a.call.Say("Marked as built. Add or change demands and solve to see what more must be bought." + said)
		return nil
	}
	(&ui.Dialog{Title: title, Width: 520, Body: body, Cancel: "Cancel", Answers: []ui.Answer{{Text: "Mark as built", Check: mark}}}).Show(a.canvas)
}

func bullet(text string) fyne.CanvasObject {
	return container.NewBorder(nil, nil, ui.Column(0, ui.Label(" • ", ui.Plain)), nil, ui.Paragraph(text, ui.Plain))
}

func whatIsBuilt(n *model.Network, outcome *analysis.Outcome) string {
	bill, pieces := outcome.Bill, 0
	for _, detail := range bill.Details {
		if detail.Year <= 1 {
			pieces += detail.Pieces
		}
	}
	money := "Its total cost is " + format.Money(n, bill.Total)
	if bill.Years != nil {
		money = "The money paid in that year is " + format.Money(n, bill.Years[0].Paid.Total())
	}
	return "The plan buys " + wording.Count(pieces, "piece") + wording.InYear(outcome.Plan, 1) + ". " + money + ". Once that is part of the network:"
}

func builtChanges(built analysis.Built) (changes []string) {
	for _, change := range []struct {
		what   string
		places []model.Place
	}{
		{"Existing capacity rises by what was bought, on ", built.Capacity},
		{"Spare parts lists what is left over, on ", built.SpareParts},
		{"Fixed cost is paid and becomes 0, on ", built.FixedCosts},
		{"Monthly cost takes over the monthly prices of what was bought, on ", built.MonthlyCosts},
		{"Metric becomes the plan's, on ", built.Metrics},
	} {
		if len(change.places) > 0 {
			changes = append(changes, change.what+format.Places(change.places)+".")
		}
	}
	if changes == nil {
		return []string{"No link or site changes."}
	}
	return changes
}
