package drawing_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

func TestAYearIsDrawnWithItsOwnFiguresAndNamed(t *testing.T) {
	d := documenttest.Growing(t)
	o, scene := d.Outcome().In(2), drawing.NewScene(d.Network())
	scene.SetPlan(o.Plan, false)
	scene.SetYear(&drawing.Year{Number: 2, Links: o.Links, Sites: o.Sites, Amount: o.Amount, Flows: o.Flows})
	scene.SetOptions(drawing.Options{ColorBy: drawing.ByLoss, Labels: drawing.PurchaseLabels})
	lines := slices.Concat(scene.Describe(drawing.Item{Table: model.LinksTable, Row: 1}), scene.Describe(drawing.Item{Table: model.SitesTable}))
	for _, want := range []string{
		"Load 30 of 30 Gbit/s (100.0%)", "Bought so far: year 1: 2 × 10G; year 2: 1 × 10G", "Present value of all years 566.4",
		"If it fails, 30 Gbit/s is lost", "30 Gbit/s starts or ends here",
	} {
		if !slices.Contains(lines, want) {
			t.Errorf("%q is not among %q", want, lines)
		}
	}
	var picture bytes.Buffer
	documenttest.Must(t, scene.WriteSVG(&picture, scene.Framer().Fit(paint.Pt(800, 600))))
	for _, want := range []string{"Year 2", "3 × 10G"} {
		if !strings.Contains(picture.String(), want) {
			t.Errorf("the picture lacks %q", want)
		}
	}
}

func TestAPictureOfAWholePlanIsItsLastYearAsTheWindowShowsIt(t *testing.T) {
	d := documenttest.Growing(t)
	o := d.Outcome().In(d.Outcome().Years())
	pictures := [2]bytes.Buffer{}
	for i, show := range []func(*drawing.Scene){
		(*drawing.Scene).ShowLastYear,
		func(s *drawing.Scene) {
			s.SetYear(&drawing.Year{Number: o.Year, Links: o.Links, Sites: o.Sites, Amount: o.Amount, Flows: o.Flows})
		},
	} {
		scene := drawing.NewScene(d.Network())
		scene.SetPlan(o.Plan, false)
		show(scene)
		documenttest.Must(t, scene.WriteSVG(&pictures[i], scene.Framer().Fit(paint.Pt(800, 600))))
	}
	if pictures[0].String() != pictures[1].String() {
		t.Error("the pictures differ")
	}
}
