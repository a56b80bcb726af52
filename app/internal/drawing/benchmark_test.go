package drawing

import (
	"math"
	"path/filepath"
	"testing"

	"trunkline/app/internal/drawing/paint"
	"trunkline/importers"
)

// BenchmarkFrame pans and zooms a planned network of 1,000 sites and 10,000
// demands that fills a laptop's screen. One operation is one whole frame.
func BenchmarkFrame(b *testing.B) {
	for _, setting := range []struct {
		name    string
		on      surface
		scale   float64
		options Options
	}{
		{"plain", plane, 1, Options{}},
		{"map", worldMap, 1, Options{}},
		{"map-with-demands-and-labels", worldMap, 1, Options{Demands: true, Labels: LoadLabels}},
		{"map-at-double-density", worldMap, 2, Options{}},
	} {
		b.Run(setting.name, func(b *testing.B) {
			s := planned(b, mesh(1000, 10_000, setting.on))
			s.SetOptions(setting.options)
			panAndZoom(b, s, setting.scale)
		})
	}
}

// BenchmarkFrameOfLargeCases does the same for the large benchmark networks, where they are at hand.
func BenchmarkFrameOfLargeCases(b *testing.B) {
	folders, _ := filepath.Glob("../../../../shared/bench/cases/large/*")
	if len(folders) == 0 {
		b.Skip("there is no shared folder beside the repository")
	}
	for _, folder := range folders {
		b.Run(filepath.Base(folder), func(b *testing.B) {
			read, err := importers.Read([]string{folder}, importers.Options{})
			if err != nil {
				b.Fatal(err)
			}
			s := planned(b, read.Network)
			b.Run("whole", func(b *testing.B) { panAndZoom(b, s, 1) })
			s.SetSelection(Selection{Sites: []int{0}})
			b.Run("selection", func(b *testing.B) { panAndZoom(b, s, 1) })
		})
	}
}

func panAndZoom(b *testing.B, s *Scene, scale float64) {
	var raster paint.Raster
	raster.Resize(int(laptop.X*scale), int(laptop.Y*scale), scale)
	fit, turn := s.Framer().Fit(laptop), 0.0
	for b.Loop() {
		turn += 0.1
		v := s.Framer().Zoomed(fit, laptop.Times(0.5), math.Pow(6, math.Abs(math.Sin(turn))))
		s.Draw(&raster, Frame{Viewport: s.Framer().Panned(v, paint.Polar(60, 3*turn)), Palette: Light})
		raster.Image()
	}
}

// BenchmarkUpdate is the work, before the next frame, for a new plan or an edit of the same network.
func BenchmarkUpdate(b *testing.B) {
	n := mesh(1000, 10_000, worldMap)
	s := planned(b, n)
	b.Run("plan", func(b *testing.B) {
		for b.Loop() {
			next := *s.state.plan
			s.SetPlan(&next, false)
			s.lookIn(Light)
		}
	})
	b.Run("edit", func(b *testing.B) {
		for b.Loop() {
			s.SetNetwork(n)
			s.lookIn(Light)
		}
	})
}
