package files

import (
	"bytes"
	"io"
	"path/filepath"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/chooser"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/preferences"
	"trunkline/app/desktop/internal/system"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/export"
	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/document"
	"trunkline/app/internal/output"
	"trunkline/app/internal/scenario"
	"trunkline/app/internal/sweep"
	"trunkline/model"
)

// The endings of the report, and of its bill of materials alone.
const (
	Report = ".xlsx"
	Bill   = ".csv"
)

// ExportCallbacks are what exporting asks of the window.
type ExportCallbacks struct {
	Say   func(string)
	Solve func()
	// WritePNG and WriteSVG write the drawing as it is on the screen.
	WritePNG, WriteSVG func(io.Writer) error
}

// Exporter writes the plan, the network or the drawing to a file that the user chooses.
type Exporter struct {
	doc     document.Current
	canvas  fyne.Canvas
	prefs   preferences.Preferences
	version string
	call    ExportCallbacks
}

// NewExporter returns an exporter, whose reports name this version of the program.
func NewExporter(doc document.Current, canvas fyne.Canvas, prefs preferences.Preferences, version string, call ExportCallbacks) *Exporter {
	return &Exporter{doc: doc, canvas: canvas, prefs: prefs, version: version, call: call}
}

// Plan exports the current plan, in the format that a file's ending stands for.
func (e *Exporter) Plan(ending string) {
	if e.doc().Outcome() == nil {
		ui.Ask(e.canvas, "The plan is out of date", "The network has changed since this plan was made, so its figures no longer hold. Solve again"+format.OrUndo(e.doc())+".",
			ui.Answer{Text: "Solve again", Then: e.call.Solve})
		return
	}
	title, name := "Export the plan", e.doc().File.Name+" plan"
	switch ending {
	case Report:
		title, name = "Export the report", e.doc().File.Name+" report"
	case Bill:
		title, name = "Export the bill of materials", e.doc().File.Name+" bill"
	}
	project, about := e.doc().Project(), export.About{Title: e.doc().File.Name, Version: e.version}
	e.exportTo(title, name, ending, output.KindOf(ending), func(path string) error { return export.Save(path, project, about) })
}

// Scenario exports a scenario as [Exporter.Plan] does the current plan, or as a project of its own. It must have its inputs.
func (e *Exporter) Scenario(kept model.NamedPlan, ending string) {
	title := scenario.Title(e.doc().File.Name, kept.Name)
	project, about := scenario.Project(kept, e.doc().Network()), export.About{Title: title, Version: e.version}
	inputs := e.doc().File.Inputs()
	inputs.Paths, inputs.Project = append([]string{inputs.Project}, inputs.Paths...), "" // it is not the project, so it may not replace it
	e.exportSparing(inputs, "Export the scenario", title, ending, output.KindOf(ending), func(path string) error { return export.Save(path, project, about) })
}

// Comparison exports plans side by side, as a workbook.
func (e *Exporter) Comparison(c *scenario.Comparison) {
	name := e.doc().File.Name
	e.exportTo("Export the comparison", name+" comparison", ".xlsx", output.Comparison, func(path string) error {
		return atomicfile.Write(path, func(w io.Writer) error { return c.WriteWorkbook(w, name) })
	})
}

// Sweep exports a sweep, as a workbook or a CSV file.
func (e *Exporter) Sweep(result *sweep.Result, ending string) {
	name := e.doc().File.Name
	e.exportTo("Export the sweep", name+" sweep", ending, output.Sweep, func(path string) error { return result.Save(path, name) })
}

// Template exports the network as a workbook that can be imported again.
func (e *Exporter) Template() {
	network := e.doc().Network()
	e.exportTo("Export the network as a template", e.doc().File.Name+" network", ".xlsx", output.Template, func(path string) error {
		return export.SaveTemplate(path, network)
	})
}

// Drawing writes the drawing as it is framed and coloured on the screen.
func (e *Exporter) Drawing(ending string) {
	draw := e.call.WritePNG
	if ending == ".svg" {
		draw = e.call.WriteSVG
	}
	var picture bytes.Buffer
	if err := draw(&picture); err != nil {
		ui.Fail(e.canvas, "The drawing cannot be exported", err)
		return
	}
	e.exportTo("Export the drawing", e.doc().File.Name, ending, output.KindOf(ending), func(path string) error {
		return atomicfile.Write(path, func(w io.Writer) error {
			_, err := w.Write(picture.Bytes())
			return err
		})
	})
}

func (e *Exporter) exportTo(title, name, ending string, kind output.Kind, save func(path string) error) {
	e.exportSparing(e.doc().File.Inputs(), title, name, ending, kind, save)
}

func (e *Exporter) exportSparing(inputs output.Inputs, title, name, ending string, kind output.Kind, save func(path string) error) {
	target := chooser.Target{Name: name, Kind: kind, Inputs: inputs}
	chooser.Save(e.canvas, request(e.prefs, title, "Export", ending), target, func(path string) {
		write(e.canvas, path, kind, func() error { return save(path) }, func(backup output.Backup) {
			e.prefs.SetFolder(filepath.Dir(path))
			e.call.Say("Exported " + path + ".")
			body := ui.Column(10, ui.Paragraph(path, ui.Plain))
			if backup.Path != "" {
				body.Add(ui.Notice(ui.Warning, backup.Warning()))
			}
			(&ui.Dialog{
				Title: "Exported", Body: body,
				Answers: []ui.Answer{
					{Text: "Show the folder", Check: func() error { return system.Open(filepath.Dir(path)) }},
					{Text: "Open it", Check: func() error { return system.Open(path) }},
					{Text: "Done"},
				},
			}).Show(e.canvas)
		})
	})
}
