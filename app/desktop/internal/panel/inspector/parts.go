package inspector

import (
	"regexp"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// parts says how many of each part a link or site uses, and has free.
func (r results) parts(row int) (lines []fyne.CanvasObject) {
	for i, stock := range r.outcome.Stocks(model.Place{Table: r.table, Row: row}) {
		if i == 0 {
			lines = append(lines, ui.SectionTitle("Parts"+format.InYear(r.outcome)))
		}
		lines = append(lines, ui.StyledFact(stock.Part, format.PartUse(&stock, r.outcome.Year), ui.Plain, ui.Plain))
	}
	return lines
}

// endNeeds says what a link takes up at its two sites, and leads to them.
func (r results) endNeeds(row int) []fyne.CanvasObject {
	if r.table != model.LinksTable {
		return nil
	}
	needs := r.outcome.EndNeeds(row)
	if len(needs) == 0 {
		return nil
	}
	lines := []fyne.CanvasObject{ui.SectionTitle("Takes at each end" + format.InYear(r.outcome))}
	for _, need := range needs {
		lines = append(lines, ui.Paragraph(needText(need), ui.Plain))
	}
	link, ends := &r.network.Links[row], ui.Row(6, ui.Label("Priced at", ui.Quiet))
	for _, site := range r.facts.FindAll(model.SitesTable, []string{link.From, link.To}) {
		name := ui.Label(ui.Plain.Clip(r.network.Sites[site].Name, ui.SideWidth/3), ui.Plain.In(ui.Accent))
		ends.Add(ui.NewTile(name, func() { r.reveal(selection.Only(model.SitesTable, site)) }))
	}
	return append(lines, ends)
}

// needText leaves a list or a count as the user wrote it.
func needText(need analysis.EndNeed) string {
	if strings.ContainsAny(need.Parts, ";×") || counted.MatchString(need.Parts) {
		return format.Whole(need.Pieces) + " × (" + need.Parts + ")"
	}
	return format.Whole(need.Pieces) + " × " + need.Parts
}

// counted matches a part with a count before it.
var counted = regexp.MustCompile(`^\s*\d+\s*[xX]`)
