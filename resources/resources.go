// Package resources holds what is built into the program: the icon, the
// examples, the starter catalog and the licence notices. Networks and catalogs
// are folders of the template's CSV files, and all their prices are invented.
package resources

import (
	"embed"
	"io/fs"
	"slices"
)

//go:embed icon/trunkline.png
var icon []byte

//go:embed notices.txt
var notices string

//go:embed examples starter template
var tables embed.FS

// Icon returns the program's icon as a PNG of 256 × 256 pixels.
func Icon() []byte { return slices.Clone(icon) }

// Notices returns Trunkline's licence, and those of the code, fonts and map data in it.
func Notices() string { return notices }

// Example is a network that is ready to solve.
type Example struct {
	Name        string // one word
	Title       string
	Description string // one line
	Files       fs.FS
}

// Examples returns the examples, with the one to show a newcomer first.
func Examples() []Example {
	example := func(name, title, description string) Example {
		return Example{name, title, description, folder("examples/" + name)}
	}
	return []Example{
		example("backbone", "National backbone", "26 French cities, where sharing big wavelengths beats the shortest paths."),
		example("access", "Access network", "37 Irish towns reach one hub in Dublin, by leased line or microwave."),
		example("metro", "Greenfield metro", "28 districts of Berlin, where every trench has yet to be dug."),
		example("protected", "Protected backbone", "18 Italian cities with backup paths that avoid shared ducts."),
		example("ip", "Running IP network", "15 routers in Spain and Portugal, where a few new metrics save buying links."),
		example("budget", "Five-year budget", "13 Polish cities whose traffic grows: what to buy in which year."),
		example("hardware", "Hardware order", "13 British cities, down to each optic, line card and chassis."),
	}
}

// StarterSiteCatalog is the name of the starter catalog's equipment for sites.
const StarterSiteCatalog = "Routers"

// StarterCatalog returns a catalog.csv in Gbit/s, with default cables and [StarterSiteCatalog].
func StarterCatalog() fs.FS { return folder("starter/plain") }

// StarterHardwareSiteCatalog is the name of the equipment for sites in [StarterHardware].
const StarterHardwareSiteCatalog = "Modular routers"

// StarterHardware is [StarterCatalog] with parts: its cables need optics at their ends, which need ports of line
// cards, which need slots of a chassis. Those have no Capacity, and are in [StarterHardwareSiteCatalog].
func StarterHardware() fs.FS { return folder("starter/hardware") }

// TemplateExample returns the small network that a new template holds.
func TemplateExample() fs.FS { return folder("template") }

func folder(name string) fs.FS {
	files, _ := fs.Sub(tables, name) // fails only for a malformed name
	return files
}
