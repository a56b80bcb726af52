// Package scenarios holds the commands that keep, restore, export, rename and delete scenarios.
package scenarios

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/scenario"
	"trunkline/model"
)

// Callbacks are what the commands ask of the window.
type Callbacks struct {
	Say     func(string)
	Compare func(name string)
	Export  func(kept model.NamedPlan, ending string)
}

// Actions are the commands.
type Actions struct {
	doc    document.Current
	canvas fyne.Canvas
	call   Callbacks
}

// New returns the actions.
func New(doc document.Current, canvas fyne.Canvas, call Callbacks) *Actions {
	return &Actions{doc: doc, canvas: canvas, call: call}
}

// AskKeepLatest asks for a name to keep the latest plan under, with its inputs.
func (a *Actions) AskKeepLatest() {
	latest, text := a.latest(), "The inputs and their plan are saved with the project, to compare with others, to export and to come back to."
	switch {
	case latest.Network == nil:
		text = "The plan is out of date, and the inputs that it was made for are not known, so it can only be compared. Solve first to keep a whole scenario."
	case a.doc().Outcome() == nil:
		text = "The plan is out of date. It is kept with the inputs that it was made for, without your edits since. Solve first to keep those."
	}
	a.askKeep(latest, text, func() {})
}

// AskKeep asks for a name to keep some inputs and their plan under. It suggests the name that they have.
func (a *Actions) AskKeep(kept model.NamedPlan) {
	kept.Name = scenario.FreeName(kept.Name, a.doc().Kept())
	a.askKeep(kept, "These inputs and their plan are saved with the project. Its own inputs stay as they are.", func() {})
}

func (a *Actions) latest() model.NamedPlan {
	return a.doc().Named(edit.NextScenarioName(a.doc().Kept()), a.doc().Plans.Latest())
}

func (a *Actions) askKeep(kept model.NamedPlan, text string, then func()) {
	name := ui.FieldWith(kept.Name)
	keep := func() error {
		kept.Name = name.Text
		return a.doc().Try(edit.KeepScenario(kept))
	}
	(&ui.Dialog{
		Title: "Keep as a scenario", Cancel: "Cancel", Fields: []*ui.Field{name},
		Body:    ui.Column(10, ui.Paragraph(text, ui.Quiet), ui.Labelled("Name", name)),
		Answers: []ui.Answer{{Text: "Keep", Check: keep, Then: func() { a.call.Say("Kept as the scenario “" + kept.Name + "”."); then() }}},
	}).Show(a.canvas)
}

// Items returns what can be done with the scenario at an index.
func (a *Actions) Items(index int) []*fyne.MenuItem {
	doc := a.doc()
	kept := doc.Kept()[index]
	whole := scenario.Verified(kept).Network != nil
	item := func(label string, possible bool, action func()) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Disabled: !possible, Action: action}
	}
	export := func(label, ending string) *fyne.MenuItem {
		return item(label, whole, func() { a.call.Export(kept, ending) })
	}
	idle, isLatest := !doc.Plans.Solving(), scenario.SamePlan(kept.Plan, doc.Plans.Latest())
	inView := isLatest && (kept.Network == nil || kept.Network.SameInputs(doc.Network()))
	restore := "Restore"
	if kept.Network == nil {
		restore = "Make it the latest plan"
	}
	return []*fyne.MenuItem{
		item(restore, idle && !inView, func() { a.askRestore(kept) }),
		item("Compare", true, func() { a.call.Compare(kept.Name) }), fyne.NewMenuItemSeparator(),
		export("Export its report…", ".xlsx"), export("Export as a project…", document.Extension), fyne.NewMenuItemSeparator(),
		item("Replace with the current plan", idle && !inView && doc.Outcome() != nil, func() {
			doc.Apply(edit.UpdateScenario(index, doc.Network(), doc.Plans.Latest()))
			a.call.Say("“" + kept.Name + "” now has the current inputs and plan. Undo takes that back.")
		}),
		item("Rename…", true, func() { a.askRename(index) }),
		item("Delete", true, func() {
			doc.Apply(edit.DeleteScenario(index))
			a.call.Say("Deleted “" + kept.Name + "”. Undo brings it back.")
		}),
	}
}

// askRestore asks first only if the project's own inputs are in no scenario.
func (a *Actions) askRestore(kept model.NamedPlan) {
	doc := a.doc()
	restore := func() {
		doc.Restore(kept)
		a.call.Say("Restored “" + kept.Name + "”.")
	}
	title := "Restore “" + kept.Name + "”"
	switch {
	case kept.Network == nil || scenario.HoldsInputs(doc.Kept(), doc.Network()):
		restore()
	case doc.Outcome() == nil:
		ui.Ask(a.canvas, title, "Its inputs replace the current ones, which no scenario holds. Undo brings those back until you close the project. To keep them, solve first.",
			ui.Answer{Text: "Restore", Then: restore})
	default:
		ui.Ask(a.canvas, title, "Its inputs and plan replace the current ones, which no scenario holds.",
			ui.Answer{Text: "Don't keep them", Then: restore},
			ui.Answer{Text: "Keep them first…", Then: func() {
				a.askKeep(a.latest(), "The current inputs and plan are kept, and then “"+kept.Name+"” is restored.", restore)
			}})
	}
}

func (a *Actions) askRename(index int) {
	name := ui.FieldWith(a.doc().Kept()[index].Name)
	(&ui.Dialog{
		Title: "Rename the scenario", Cancel: "Cancel", Fields: []*ui.Field{name}, Body: ui.Labelled("Name", name),
		Answers: []ui.Answer{{Text: "Rename", Check: func() error { return a.doc().Try(edit.RenameScenario(index, name.Text)) }}},
	}).Show(a.canvas)
}
