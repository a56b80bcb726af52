package system

import (
	"image"
	"math"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
)

// Screen is a monitor, as GLFW describes it. Its zero value is one that is not known.
type Screen struct {
	Free         image.Point // the pixels beside docks and task bars
	Width        int         // all its pixels across
	Millimetres  image.Point
	ContentScale float32
}

// Scale returns the pixels that Fyne draws for one of its units. Fyne tells that only once a window
// is shown, so this repeats its rule. setting is the scale in Fyne's settings, or 0.
func (s Screen) Scale(goos string, setting float32, getenv func(string) string) float32 {
	user, typed := float32(1), getenv("FYNE_SCALE")
	if scale, err := strconv.ParseFloat(typed, 32); err == nil && scale > 0 {
		user = float32(scale)
	} else if typed != "auto" && setting > 0 {
		user = setting
	}
	own := float32(1)
	switch undetected := slices.Contains([]string{"true", "t", "1"}, strings.ToLower(getenv("FYNE_DISABLE_DPI_DETECTION"))); {
	case goos == "windows":
		own = max(1, s.ContentScale)
	case goos != "darwin" && !undetected:
		own = s.scaleByDensity()
	}
	return max(0.1, float32(math.Round(float64(10*user*own)))/10)
}

func (s Screen) scaleByDensity() float32 {
	const usualDPI, mostDPI = 120, 1000
	dpi := 25.4 * float32(s.Width) / float32(max(1, s.Millimetres.X))
	if dpi > mostDPI || s.Millimetres == image.Pt(60, 60) { // sizes that a monitor makes up
		return 1
	}
	return max(1, dpi/usualDPI)
}

// FirstSize fills a small screen, leaving room for a title bar, and most of a large one.
func (s Screen) FirstSize(scale float32) fyne.Size {
	const titleBar = 36
	free := s.Free
	if free.X == 0 {
		free, scale = image.Pt(1366, 728), 1
	}
	units := func(pixels int) float32 { return float32(int(float32(pixels) / scale)) }
	return fyne.NewSize(min(units(free.X), 1600), min(units(free.Y)-titleBar, 960))
}
