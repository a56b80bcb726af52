package model

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// NamedPlan is a plan that the user chose to keep. With its network it is a scenario.
type NamedPlan struct {
	Name string `json:"name"`
	Plan *Plan  `json:"plan"`
	// Network is the inputs that the plan was made for. Scenarios may share them, so clone them before any change.
	// It is nil for a plan that was kept without them, which can only be compared.
	Network *Network `json:"network,omitempty"`
}

// FindKept returns the kept plan of a name, in any letter case unless several match so.
func (p *Project) FindKept(name string) (NamedPlan, error) {
	var names []string
	var alike []NamedPlan
	for _, kept := range p.Kept {
		if kept.Name == name {
			return kept, nil
		}
		if strings.EqualFold(kept.Name, name) {
			alike = append(alike, kept)
		}
		names = append(names, strconv.Quote(kept.Name))
	}
	switch {
	case len(alike) == 1:
		return alike[0], nil
	case len(names) == 0:
		return NamedPlan{}, fmt.Errorf("there is no scenario %q: the project has none", name)
	default:
		return NamedPlan{}, fmt.Errorf("there is no scenario %q. The project has %s", name, strings.Join(names, ", "))
	}
}

// Restored returns the project with a scenario's inputs and plan in place of its own, and still its own utilization bands. It leaves p as it is.
func (p *Project) Restored(name string) (*Project, error) {
	kept, err := p.FindKept(name)
	if err != nil {
		return nil, err
	}
	if kept.Network == nil {
		return nil, fmt.Errorf("%q was kept without its inputs, so it can only be compared", kept.Name)
	}
	network := kept.Network.Clone()
	if p.Network != nil {
		network.Settings.UtilizationBands = p.Network.Settings.UtilizationBands
	}
	return &Project{Network: network, Plan: kept.Plan, Kept: slices.Clone(p.Kept)}, nil
}

// storedPlan is a [NamedPlan] in a file. Without inputs, it is a scenario
// of the project's own network if it is up to date there, as in format 1.
type storedPlan struct {
	Name   string        `json:"name"`
	Inputs *storedInputs `json:"inputs,omitempty"`
	Plan   *Plan         `json:"plan"`
}

// storedInputs is a network whose tables refer to the project's own for the rows that both have.
type storedInputs struct {
	Network
	Sites   []rowRun[Site]   `json:"sites,omitempty"`
	Links   []rowRun[Link]   `json:"links,omitempty"`
	Demands []rowRun[Demand] `json:"demands,omitempty"`
	Catalog []rowRun[Item]   `json:"catalog,omitempty"`
}

// rowRun is Count of the project's rows from index From on, and then some rows of its own.
type rowRun[Row Site | Link | Demand | Item] struct {
	From  int   `json:"from,omitempty"`
	Count int   `json:"count,omitempty"`
	Rows  []Row `json:"rows,omitempty"`
}

// SameInputs reports whether two networks would be saved alike, down to what no plan depends on.
// Utilization bands do not count: they belong to the project, and not to a scenario.
func (n *Network) SameInputs(other *Network) bool {
	if n == other {
		return true
	}
	if n == nil || other == nil {
		return false
	}
	alike := *other
	alike.Settings.UtilizationBands = n.Settings.UtilizationBands
	first, firstErr := json.Marshal(n)
	second, secondErr := json.Marshal(&alike)
	return firstErr == nil && secondErr == nil && bytes.Equal(first, second)
}

func (p *Project) storedPlans() (stored []storedPlan) {
	for _, kept := range p.Kept {
		entry := storedPlan{Name: kept.Name, Plan: kept.Plan}
		if n, own := kept.Network, p.Network; n != nil && own != nil && !n.SameInputs(own) {
			entry.Inputs = &storedInputs{*n, runsOf(n.Sites, own.Sites), runsOf(n.Links, own.Links), runsOf(n.Demands, own.Demands), runsOf(n.Catalog, own.Catalog)}
		}
		stored = append(stored, entry)
	}
	return stored
}

// runsOf refers to each of the project's rows at most once.
func runsOf[Row Site | Link | Demand | Item](rows, own []Row) (runs []rowRun[Row]) {
	unused := make(map[string][]int, len(own))
	for i := range own {
		if text, err := json.Marshal(&own[i]); err == nil {
			unused[string(text)] = append(unused[string(text)], i)
		}
	}
	var run rowRun[Row]
	for i := range rows {
		text, _ := json.Marshal(&rows[i]) // a row that fails here matches none, and fails again when it is written
		alike := unused[string(text)]
		if len(alike) == 0 {
			run.Rows = append(run.Rows, rows[i])
			continue
		}
		unused[string(text)] = alike[1:]
		if len(run.Rows) > 0 || alike[0] != run.From+run.Count {
			if run.Count+len(run.Rows) > 0 {
				runs = append(runs, run)
			}
			run = rowRun[Row]{From: alike[0]}
		}
		run.Count++
	}
	if run.Count+len(run.Rows) > 0 {
		runs = append(runs, run)
	}
	return runs
}

// scenarioReader rebuilds the kept plans of a file.
type scenarioReader struct {
	own      *Network // a copy of the project's, for scenarios to share
	rowsLeft int      // a few bytes can stand for many rows, so a damaged file could exhaust the memory
	damaged  bool
}

func keptPlansOf(file *projectFile, fileSize int) (plans []NamedPlan, err error) {
	if len(file.Kept) == 0 {
		return nil, nil
	}
	r := &scenarioReader{own: file.Network.Clone(), rowsLeft: 1<<21 + fileSize/16}
	fingerprint := r.own.Fingerprint()
	for _, stored := range file.Kept {
		kept := NamedPlan{Name: stored.Name, Plan: stored.Plan}
		switch {
		case stored.Plan == nil:
			return nil, fmt.Errorf("the project is damaged: the kept plan %q is empty; restore a backup", stored.Name)
		case stored.Inputs != nil:
			kept.Network = r.network(stored.Inputs)
		case stored.Plan.Fingerprint == fingerprint:
			kept.Network = r.own
		}
		if r.damaged {
			return nil, fmt.Errorf(`the project is damaged: the scenario %q does not fit the rows of the network; restore a backup, or delete its "inputs" in a text editor`, stored.Name)
		}
		plans = append(plans, kept)
	}
	return plans, nil
}

func (r *scenarioReader) network(inputs *storedInputs) *Network {
	n := inputs.Network
	n.Sites, n.Links = rowsOf(r, inputs.Sites, r.own.Sites), rowsOf(r, inputs.Links, r.own.Links)
	n.Demands, n.Catalog = rowsOf(r, inputs.Demands, r.own.Demands), rowsOf(r, inputs.Catalog, r.own.Catalog)
	n.listNamesakes()
	return &n
}

func rowsOf[Row Site | Link | Demand | Item](r *scenarioReader, runs []rowRun[Row], own []Row) (rows []Row) {
	if len(runs) == 1 && runs[0].From == 0 && runs[0].Count == len(own) && len(runs[0].Rows) == 0 {
		return slices.Clip(own)
	}
	for _, run := range runs {
		if run.From < 0 || run.Count < 0 || run.Count > len(own)-run.From || run.Count > r.rowsLeft {
			r.damaged = true
			return nil
		}
		r.rowsLeft -= run.Count
		rows = append(append(rows, own[run.From:run.From+run.Count]...), run.Rows...)
	}
	return rows
}
