package export

import (
	"io"

	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// pictureSize is in points. A PNG has two pixels to each.
var pictureSize = paint.Pt(1200, 800)

// PNG draws the whole network with a legend, 2400 by 1600 pixels large, in the window's
// colours. Of several years it shows the last. The plan may be nil.
// The error is [model.ErrOutOfDate] if it was made for another network.
func PNG(w io.Writer, n *model.Network, plan *model.Plan) error {
	scene, err := pictureScene(n, plan)
	if err != nil {
		return err
	}
	return scene.WritePNG(w, scene.Framer().Fit(pictureSize))
}

// SVG draws the same picture as [PNG], with names that stay text.
func SVG(w io.Writer, n *model.Network, plan *model.Plan) error {
	scene, err := pictureScene(n, plan)
	if err != nil {
		return err
	}
	return scene.WriteSVG(w, scene.Framer().Fit(pictureSize))
}

func pictureScene(n *model.Network, plan *model.Plan) (*drawing.Scene, error) {
	if plan != nil && plan.Fingerprint != n.Fingerprint() {
		return nil, model.ErrOutOfDate
	}
	scene := drawing.NewScene(n)
	scene.SetPlan(plan, false)
	scene.ShowLastYear()
	return scene, nil
}
