package networkview

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
	"trunkline/model"
)

// Tool is what the left mouse button does.
type Tool int

// The tools.
const (
	Select Tool = iota
	AddSite
	AddLink
	AddDemand
)

// joins returns the table that the tool adds to by joining two sites, or "".
func (t Tool) joins() model.Table {
	return [...]model.Table{AddLink: model.LinksTable, AddDemand: model.DemandsTable}[t]
}

// ToolInfo is how a tool is offered to the user.
type ToolInfo struct {
	Tool                 Tool
	Button, Command, Tip string
	Icon                 fyne.Resource
	Key                  fyne.KeyName
	Adds                 model.Table // "" if it adds no rows
}

// Tools describes each tool, at its own index.
var Tools = [...]ToolInfo{
	{Select, "Select", "Select and move", "Select and move. Shift-drag draws a box.", ui.PointerIcon, fyne.Key1, ""},
	{AddSite, "Site", "Draw sites", "Click to add sites.", ui.SiteIcon, fyne.Key2, model.SitesTable},
	{AddLink, "Link", "Draw links", "Drag from site to site to add a link that could be built.", ui.LinkIcon, fyne.Key3, model.LinksTable},
	{AddDemand, "Demand", "Draw demands", "Drag from site to site to add traffic.", ui.DemandIcon, fyne.Key4, model.DemandsTable},
}
