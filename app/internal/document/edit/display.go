package edit

import "trunkline/app/internal/drawing"

// SetBands sets where the colours of utilization change. The plan stays current.
func SetBands(bands drawing.Bands) Edit {
	if bands == drawing.UsualBands {
		bands = drawing.Bands{}
	}
	return Edit{"Utilization bands", func(d *Draft) { d.Network.Settings.UtilizationBands = bands }}
}
