package desktop

import (
	"bytes"
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/chooser"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/export"
	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/output"
)

const reportFile = ".xlsx"

func (p *planner) exportPlan(ending string) {
	if p.doc.Outcome() == nil {
		ui.Ask(p.canvas(), "The plan is out of date", "The network has changed since this plan was made, so its figures no longer hold. Solve again, or undo the changes.",
			ui.Answer{Text: "Solve again", Then: p.commands.solve.run})
		return
	}
	title, name := "Export the plan", p.doc.Name()+" plan"
	if ending == reportFile {
		title, name = "Export the report", p.doc.Name()+" report"
	}
	project, about := p.doc.Project(), export.About{Title: p.doc.Name(), Version: p.version}
	p.exportTo(title, name, ending, output.KindOf(ending), func(path string) error { return export.Save(path, project, about) })
}

func (p *planner) exportTemplate() {
	network := p.network()
	p.exportTo("Export the network as a template", p.doc.Name()+" network", ".xlsx", output.Template, func(path string) error {
		return export.SaveTemplate(path, network)
	})
}

// exportDrawing writes the drawing as it is framed and coloured on the screen.
func (p *planner) exportDrawing(ending string) {
	draw := p.drawing.view.WritePNG
	if ending == ".svg" {
		draw = p.drawing.view.WriteSVG
	}
	var picture bytes.Buffer
	if err := draw(&picture); err != nil {
		p.fail("The drawing cannot be exported", err)
		return
	}
	p.exportTo("Export the drawing", p.doc.Name(), ending, output.KindOf(ending), func(path string) error {
		return atomicfile.Write(path, func(w io.Writer) error {
			_, err := w.Write(picture.Bytes())
			return err
		})
	})
}

func (p *planner) exportTo(title, name, ending string, kind output.Kind, save func(path string) error) {
	target := chooser.Target{Name: name, Kind: kind, Inputs: p.doc.Inputs()}
	chooser.Save(p.canvas(), p.request(title, "Export", ending), target, func(path string) {
		p.write(path, kind, func() error { return save(path) }, func(backup output.Backup) {
			p.preferences.setFolder(filepath.Dir(path))
			p.say("Exported " + path + ".")
			body := ui.Column(10, ui.Paragraph(path, ui.Plain))
			if backup.Path != "" {
				body.Add(ui.Notice(ui.Warning, backup.Warning()))
			}
			(&ui.Dialog{
				Title: "Exported", Body: body,
				Answers: []ui.Answer{
					{Text: "Show the folder", Check: func() error { return launch(filepath.Dir(path)) }},
					{Text: "Open it", Check: func() error { return launch(path) }},
					{Text: "Done"},
				},
			}).Show(p.canvas())
		})
	})
}

// launch opens a file or folder in the program that the system has for it.
func launch(path string) error {
	return fyne.CurrentApp().OpenURL(&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")})
}
