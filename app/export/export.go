// Package export writes networks and plans as workbooks, CSV, JSON, maps and pictures.
//
// Each format has a function that takes an [io.Writer]. [Save] picks one by a
// file's ending, and replaces the file whole or not at all. A plan is exported
// only with the network that it was made for; otherwise the error is
// [model.ErrOutOfDate].
package export

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"trunkline/app/internal/atomicfile"
	"trunkline/model"
)

// About is what a report says of its origin. Both fields may be blank.
type About struct {
	Title   string // the project's name
	Version string // Trunkline's
}

var errNoPlan = errors.New("there is no plan to export; solve first")

// Save writes a project to path in the format that its ending names:
//
//	.xlsx           the report
//	.json           the plan
//	.csv            the bill of materials
//	.trunkline      the project, whether or not it has a current plan
//	.geojson, .kml  the plan as a map
//	.png, .svg      a picture of the plan, or of the bare network if there is none
//
// If it fails, a file that was there stays as it was.
func Save(path string, project *model.Project, about About) error {
	write, err := writerFor(path, project, about)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, write)
}

// Check says whether [Save] could write a plan of this network to path, so that
// a mistake shows before the solving and not after it.
func Check(path string, network *model.Network) error {
	if _, err := writerFor(path, &model.Project{Network: network}, About{}); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

// SaveTemplate writes a network to path as a template workbook. If it fails, a
// file that was there stays as it was.
func SaveTemplate(path string, network *model.Network) error {
	return atomicfile.Write(path, func(w io.Writer) error { return Template(w, network) })
}

func writerFor(path string, project *model.Project, about About) (func(io.Writer) error, error) {
	network, plan := project.Network, project.Plan
	ofPlan := func(write func(io.Writer, *model.Network, *model.Plan) error) func(io.Writer) error {
		return func(w io.Writer) error { return write(w, network, plan) }
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case ".xlsx":
		return func(w io.Writer) error { return Report(w, network, plan, about) }, nil
	case ".trunkline":
		return project.Encode, nil
	case ".json":
		return ofPlan(JSON), nil
	case ".csv":
		return ofPlan(CSV), nil
	case ".geojson":
		return ofPlan(GeoJSON), checkOnMap(network)
	case ".kml":
		return ofPlan(KML), checkOnMap(network)
	case ".png":
		return ofPlan(PNG), nil
	case ".svg":
		return ofPlan(SVG), nil
	default:
		return nil, fmt.Errorf("the ending of %s names no format. Use .xlsx for the report, .csv, .json, .trunkline, .geojson, .kml, .png or .svg", path)
	}
}

// JSON writes a plan for other programs; see [model.Plan]. The network's open
// assumptions follow its members, as "open_assumptions".
func JSON(w io.Writer, network *model.Network, plan *model.Plan) error {
	if err := checkCurrent(network, plan); err != nil {
		return err
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		*model.Plan
		Open []model.Assumption `json:"open_assumptions,omitempty"`
	}{plan, network.OpenAssumptions()})
}

// billOf itemizes a plan that is current.
func billOf(network *model.Network, plan *model.Plan) (*model.Instance, *model.Bill, error) {
	if err := checkCurrent(network, plan); err != nil {
		return nil, nil, err
	}
	instance, err := model.Compile(network)
	if err != nil {
		return nil, nil, err
	}
	bill, err := instance.Bill(plan)
	return instance, bill, err
}

func checkCurrent(network *model.Network, plan *model.Plan) error {
	switch {
	case plan == nil:
		return errNoPlan
	case plan.Fingerprint != network.Fingerprint():
		return model.ErrOutOfDate
	default:
		return nil
	}
}
