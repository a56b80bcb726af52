package model

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

const (
	projectFormat  = "trunkline"
	projectVersion = 2
)

// Errors of [DecodeProject].
var (
	ErrNotProject   = errors.New("this is not a Trunkline project")
	ErrNewerProject = errors.New("the project was saved by a newer Trunkline; update Trunkline to open it")
)

// Project is what a .trunkline file holds.
type Project struct {
	Network *Network    `json:"network"`
	Plan    *Plan       `json:"plan,omitempty"`       // the latest, which may be out of date
	Kept    []NamedPlan `json:"kept_plans,omitempty"` // the scenarios
}

type projectHeader struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type projectFile struct {
	projectHeader
	Network *Network     `json:"network"`
	Plan    *Plan        `json:"plan,omitempty"`
	Kept    []storedPlan `json:"kept_plans,omitempty"`
}

// Encode writes the project as versioned, indented JSON. It takes the oldest
// format version that holds the project, so that older releases can open it.
func (p *Project) Encode(w io.Writer) error {
	file := projectFile{Network: p.Network, Plan: p.Plan, Kept: p.storedPlans()}
	file.projectHeader = projectHeader{projectFormat, file.version()}
	var compact []storedPlan
	if file.Version > 1 {
		compact, file.Kept = file.Kept, nil
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(file); err != nil {
		return err
	}
	if err := appendKept(&text, encoder, compact); err != nil {
		return err
	}
	_, err := text.WriteTo(w)
	return err
}

// appendKept adds the kept plans to the object that encoder has written to text. Each takes
// one line, since the indents would be more than half of its size.
func appendKept(text *bytes.Buffer, encoder *json.Encoder, kept []storedPlan) error {
	if len(kept) == 0 {
		return nil
	}
	encoder.SetIndent("", "")
	text.Truncate(text.Len() - len("\n}\n"))
	before := ",\n  \"kept_plans\": [\n    "
	for _, plan := range kept {
		text.WriteString(before)
		if err := encoder.Encode(plan); err != nil {
			return err
		}
		text.Truncate(text.Len() - len("\n"))
		before = ",\n    "
	}
	text.WriteString("\n  ]\n}\n")
	return nil
}

func (p *projectFile) version() int {
	n := p.Network
	if n == nil {
		return 1
	}
	version := 1
	needsVersion2 := func(kept storedPlan) bool { return kept.Inputs != nil || kept.Plan.needsVersion2() }
	if len(n.Assumptions) > 0 || p.Plan.needsVersion2() || slices.ContainsFunc(p.Kept, needsVersion2) {
		version = 2
	}
	if n.Settings.UtilizationBands != [3]float64{} {
		version = 2
	}
	for table, columns := range knownColumns {
		for _, column := range columns {
			for row := 0; column.Since > version && row < n.Rows(table); row++ {
				if column.cell(n, row).text() != "" {
					version = column.Since
				}
			}
		}
	}
	return version
}

// DecodeProject reads what [Project.Encode] wrote. It refuses fields that it does
// not know, because saving again would lose them. A plan that was kept without its
// inputs gets the project's, if it is up to date there.
func DecodeProject(data []byte) (*Project, error) {
	data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))
	var header projectHeader
	var syntax *json.SyntaxError
	switch err := json.Unmarshal(data, &header); {
	case errors.As(err, &syntax):
		return nil, damaged(data, syntax.Offset, err)
	case err != nil || header.Format != projectFormat || header.Version < 1:
		return nil, ErrNotProject
	case header.Version > projectVersion:
		return nil, fmt.Errorf("%w (it has format version %d, and this one reads up to %d)", ErrNewerProject, header.Version, projectVersion)
	}
	var file projectFile
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&file); err != nil {
		return nil, fmt.Errorf("the project is damaged (%w); correct it in a text editor, or restore a backup", err)
	}
	if file.Network == nil {
		return nil, errors.New("the project is damaged: it has no network; restore a backup")
	}
	file.Network.listNamesakes()
	kept, err := keptPlansOf(&file, len(data))
	if err != nil {
		return nil, err
	}
	return &Project{Network: file.Network, Plan: file.Plan, Kept: kept}, nil
}

func damaged(data []byte, offset int64, cause error) error {
	line := 1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n"))
	return fmt.Errorf("the project is damaged at line %d (%w); correct it in a text editor, or restore a backup", line, cause)
}

// Fingerprint digests everything that a plan's routes, costs and report depend
// on. Moving a site changes it only if that changes an estimated length.
func (n *Network) Fingerprint() string {
	essence := n.Clone()
	essence.ExtraColumns, essence.Assumptions = nil, nil
	essence.Settings = n.Settings.WithDefaults()
	essence.Settings.UtilizationBands = [3]float64{}
	// Settings that came after format 1 are left out at their defaults, or older plans would be out of date.
	if essence.Settings.Backup == DedicatedBackup {
		essence.Settings.Backup = ""
	}
	if essence.Settings.FailureUtilization == essence.Settings.MaxUtilization {
		essence.Settings.FailureUtilization = Optional{}
	}
	if !n.Settings.IGP() {
		essence.Settings.Routing, essence.Settings.TuneMetrics = "", false
	}
	essence.dropIdleYearCells()
	for i := range essence.Sites {
		site := &essence.Sites[i]
		*site = Site{Name: site.Name, Pricing: site.Pricing}
	}
	for i, length := range n.Lengths() {
		if length.Estimated {
			// Processors differ in the last bits of a sine, and projects travel between them.
			length.Km = math.Round(length.Km*1e6) / 1e6
		}
		essence.Links[i].Length, essence.Links[i].Extra = Optional{length.Km, length.Known}, nil
		if !n.Settings.IGP() {
			essence.Links[i].Metric = Optional{}
		}
	}
	for i := range essence.Demands {
		demand := &essence.Demands[i]
		demand.Extra = nil
		if demand.Backup == DedicatedBackup && essence.Settings.Backup == "" {
			demand.Backup = ""
		}
	}
	for i := range essence.Catalog {
		essence.Catalog[i].Extra = nil
	}
	digest := sha256.New()
	if err := json.NewEncoder(digest).Encode(essence); err != nil {
		return "" // a cell is not a finite number, so no plan can match
	}
	return hex.EncodeToString(digest.Sum(nil)[:16])
}
