// Package features turns on what few projects need, and says first what each thing means.
package features

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/model"
	"trunkline/model/heading"
)

// Callbacks are what the dialogs ask of the window.
type Callbacks struct {
	Say func(string)
	// UseIGP sets Routing to igp, and TypeMetrics leads to the links' column Metric.
	UseIGP, TypeMetrics func()
	// AddHardware offers the starter catalog with parts, and TypeParts leads to the catalog's columns for them.
	AddHardware, TypeParts func()
}

// Dialogs each turn one feature on.
type Dialogs struct {
	doc    document.Current
	canvas fyne.Canvas
	call   Callbacks
}

// New returns the dialogs.
func New(doc document.Current, canvas fyne.Canvas, call Callbacks) *Dialogs {
	return &Dialogs{doc: doc, canvas: canvas, call: call}
}

var (
	protections      = []model.Protection{model.NoProtection, model.LinkProtection, model.SiteProtection}
	protectionLabels = []string{"Nothing", "The cut of any one link or risk group", "That, or the failure of any one site"}
	backupLabels     = []string{"Dedicated (1+1): each backup has capacity of its own", "Shared: cheaper, as it is bought for the worst failure"}
)

// Failures asks what the demands must survive.
func (d *Dialogs) Failures() {
	settings := d.doc().Network().Settings
	survive := &widget.RadioGroup{Options: protectionLabels, Required: true, Selected: protectionLabels[max(1, slices.Index(protections, settings.Protection))]}
	backup := &widget.RadioGroup{Options: backupLabels, Required: true, Selected: backupLabels[0]}
	if settings.Backup == model.SharedBackup {
		backup.Selected = backupLabels[1]
	}
	body := ui.Column(6, ui.Paragraph("This holds for every demand that has no Protection or Backup of its own.", ui.Quiet), ui.SectionTitle("Traffic must survive"), survive)
	if !settings.IGP() { // routers find their own way round
		body.Objects = append(body.Objects, ui.SectionTitle("Backup paths"), backup)
	}
	apply := func() error {
		return d.protect(protections[slices.Index(protectionLabels, survive.Selected)], backup.Selected == backupLabels[1])
	}
	(&ui.Dialog{Title: "Survive failures", Width: 480, Cancel: "Cancel", Body: body, Answers: []ui.Answer{{Text: "Apply", Check: apply}}}).Show(d.canvas)
}

func (d *Dialogs) protect(protection model.Protection, shared bool) error {
	cells := edit.Fill([]int{0}, heading.Protection, string(protection))
	if now := d.doc().Network().Settings.Backup == model.SharedBackup; shared != now {
		backup := ""
		if shared {
			backup = string(model.SharedBackup)
		}
		cells = append(cells, edit.Fill([]int{0}, heading.Backup, backup)...)
	}
	err := d.doc().Try(edit.SetCells("Survive failures", model.SettingsTable, cells))
	if err == nil {
		d.call.Say("Protection is now " + string(protection) + ". Solve afresh to see what it costs.")
	}
	return err
}

// Metrics offers to plan an IP network.
func (d *Dialogs) Metrics() {
	ui.Ask(d.canvas, "Route by IGP metrics",
		"Traffic then goes where OSPF or IS-IS would send it. A link with a Metric is up already. The others are candidates, which the plan may bring up with a metric of its choice.",
		ui.Answer{Text: "Type today's metrics first", Then: d.call.TypeMetrics}, ui.Answer{Text: "Route by metrics", Then: d.call.UseIGP})
}

// Hardware offers to plan slots, ports and other parts.
func (d *Dialogs) Hardware() {
	ui.Ask(d.canvas, "Order hardware",
		"Items of the catalog can provide and need parts: a chassis provides slots, a card takes one and provides ports, and a link takes a port at each end. The bill then has them all.",
		ui.Answer{Text: "Add the columns for parts", Then: d.call.TypeParts}, ui.Answer{Text: "Start from an example…", Then: d.call.AddHardware})
}
