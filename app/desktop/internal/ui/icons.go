package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Icons of the drawing tools.
var (
	PointerIcon  = icon("pointer", "M6 2.5v17l4.3-4.1 2.7 6.1 2.6-1.2-2.7-5.9H19z")
	SiteIcon     = icon("site", "M12 2a7 7 0 0 0-7 7c0 5 7 13 7 13s7-8 7-13a7 7 0 0 0-7-7zm0 4.3a2.7 2.7 0 0 1 0 5.4 2.7 2.7 0 0 1 0-5.4z")
	LinkIcon     = icon("link", "M5.5 15a3.5 3.5 0 0 0 0 7 3.5 3.5 0 0 0 0-7zM18.5 2a3.5 3.5 0 0 0 0 7 3.5 3.5 0 0 0 0-7zM5.2 17.2l1.6 1.6 12-12-1.6-1.6z")
	DemandIcon   = icon("demand", "M3 6.5h13V3l6 4.5-6 4.5V8.5H3zM21 15.5H8V12l-6 4.5L8 21v-3.5h13z")
	GenerateIcon = icon("generate", "M10 5l2.3 6.2L18.5 13.5l-6.2 2.3L10 22l-2.3-6.2L1.5 13.5l6.2-2.3zM18.5 1.5l1.1 2.9 2.9 1.1-2.9 1.1-1.1 2.9-1.1-2.9-2.9-1.1 2.9-1.1z")
	MapIcon      = icon("map", "M2.5 5.5L8 3.5v15l-5.5 2zM9.5 3.5l5 2v15l-5-2zM16 5.5l5.5-2v15l-5.5 2z")
)

func icon(name, path string) fyne.Resource {
	svg := `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"><path d="` + path + `"/></svg>`
	return theme.NewThemedResource(fyne.NewStaticResource(name+".svg", []byte(svg)))
}
