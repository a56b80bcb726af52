package system

import (
	"image"
	"os"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
)

func TestInputsSurviveAChangeOfTheWorkingFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("links.csv", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	paths, err := Absolute([]string{"links.csv"})
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	if _, err := os.Stat(paths[0]); err != nil {
		t.Error(err)
	}
}

func TestDrivesComeFromTheirMask(t *testing.T) {
	if got := driveRoots(1<<25 | 0b10101); !slices.Equal(got, []string{`C:\`, `E:\`, `Z:\`}) {
		t.Errorf("got %q", got)
	}
}

func TestTheFirstWindowFitsTheScreenAtFynesScale(t *testing.T) {
	laptop := Screen{Free: image.Pt(1920, 1040), Width: 1920, Millimetres: image.Pt(294, 165), ContentScale: 1.5} // 13.3 inches, 166 dpi
	unmeasured := Screen{Free: image.Pt(1366, 768), Width: 1366}
	for _, c := range []struct {
		screen  Screen
		goos    string
		setting float32
		env     map[string]string
		want    fyne.Size
	}{
		{laptop, "linux", 0, nil, fyne.NewSize(1371, 706)},
		{laptop, "linux", 0, map[string]string{"FYNE_DISABLE_DPI_DETECTION": "TRUE"}, fyne.NewSize(1600, 960)},
		{laptop, "windows", 0, nil, fyne.NewSize(1280, 657)},
		{laptop, "darwin", 2, nil, fyne.NewSize(960, 484)},
		{unmeasured, "linux", 2, map[string]string{"FYNE_SCALE": "1.2"}, fyne.NewSize(1138, 604)},
		{unmeasured, "linux", 2, map[string]string{"FYNE_SCALE": "auto"}, fyne.NewSize(1366, 732)},
		{Screen{}, "linux", 0, nil, fyne.NewSize(1366, 692)},
	} {
		scale := c.screen.Scale(c.goos, c.setting, func(name string) string { return c.env[name] })
		if got := c.screen.FirstSize(scale); got != c.want {
			t.Errorf("%+v: got %v at a scale of %g", c, got, scale)
		}
	}
}
