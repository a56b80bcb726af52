package drawing

import (
	"io"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/stamp"
)

// pictureScale is the pixels to a point of a PNG, enough for print.
const pictureScale = 2

// WritePNG writes what a viewport shows, in the light palette.
func (s *Scene) WritePNG(w io.Writer, v Viewport) error {
	var raster paint.Raster
	raster.Resize(int(v.Size.X*pictureScale), int(v.Size.Y*pictureScale), pictureScale)
	s.Draw(&raster, Frame{Viewport: v, Palette: Light})
	return stamp.WritePNG(w, raster.Image())
}

// WriteSVG is like [Scene.WritePNG].
func (s *Scene) WriteSVG(w io.Writer, v Viewport) error {
	svg := paint.NewSVG(v.Size)
	s.Draw(svg, Frame{Viewport: v, Palette: Light})
	_, err := svg.WriteTo(w)
	return err
}
