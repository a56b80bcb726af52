package export_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"slices"
	"testing"

	"trunkline/app/export"
	"trunkline/model"
)

func picturedPlan(t *testing.T) (*model.Network, *model.Plan) {
	t.Helper()
	n := &model.Network{
		Sites: []model.Site{
			{Name: "Αθήνα", Latitude: model.Some(38), Longitude: model.Some(23.7)},
			{Name: "<София> & Łódź", Latitude: model.Some(42.7), Longitude: model.Some(23.3)},
		},
		Links:   []model.Link{{Name: "L", From: "Αθήνα", To: "<София> & Łódź"}},
		Demands: []model.Demand{{Name: "D", From: "Αθήνα", To: "<София> & Łódź", Amount: model.Some(4)}},
		Catalog: []model.Item{{Name: "10G", Capacity: model.Some(10), Price: model.Some(1000)}},
	}
	instance, err := model.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := instance.Price(model.Routing{{Flows: []model.Flow{{Role: model.Working, Amount: 4, Links: []int{0}}}}})
	if err != nil {
		t.Fatal(err)
	}
	return n, plan
}

func TestSVGHasNamesLegendAndCreditAsText(t *testing.T) {
	n, plan := picturedPlan(t)
	var file bytes.Buffer
	if err := export.SVG(&file, n, plan); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal(file.Bytes(), &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{n.Sites[0].Name, n.Sites[1].Name, "Utilization", "Made with Natural Earth"} {
		if !slices.Contains(svg.Texts, want) {
			t.Errorf("%q is not among %q", want, svg.Texts)
		}
	}
}

func TestPNGHasItsPromisedSizeEvenForAnEmptyNetwork(t *testing.T) {
	var file bytes.Buffer
	if err := export.PNG(&file, &model.Network{}, nil); err != nil {
		t.Fatal(err)
	}
	if size, err := png.DecodeConfig(&file); err != nil || size.Width != 2400 || size.Height != 1600 {
		t.Errorf("got %d × %d, %v", size.Width, size.Height, err)
	}
}

func TestPicturesRefuseAPlanThatIsOutOfDate(t *testing.T) {
	n, plan := picturedPlan(t)
	n.Demands[0].Amount = model.Some(40)
	for _, write := range []func(io.Writer, *model.Network, *model.Plan) error{export.PNG, export.SVG} {
		if err := write(io.Discard, n, plan); !errors.Is(err, model.ErrOutOfDate) {
			t.Errorf("got %v", err)
		}
	}
}
