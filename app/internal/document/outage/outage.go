// Package outage holds the links, sites and risk groups that the user has failed.
// It goes by names, so that it outlives edits and plans.
package outage

import (
	"slices"
	"strings"

	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Failure is one link, site or risk group that is down.
type Failure struct {
	Kind model.FailureKind
	Name string
}

func (f Failure) String() string { return wording.Failure(f.Kind, f.Name) }

// Table returns the table of a link or site, and "" for a risk group.
func (f Failure) Table() model.Table {
	switch f.Kind {
	case model.LinkFailure:
		return model.LinksTable
	case model.SiteFailure:
		return model.SitesTable
	default:
		return ""
	}
}

// Set is what is down together, in the order in which it was failed. It is never changed in place.
type Set []Failure

// Worst returns the failure that brings a link or site its peak load. It is empty if none raises the load.
func Worst(usage *model.Usage) Set {
	if usage.WorstFailure == nil {
		return nil
	}
	return Set{{usage.WorstFailure.Kind, usage.WorstFailure.Name}}
}

// Of returns the selected sites and links.
func Of(n *model.Network, selected selection.Set) (s Set) {
	for _, row := range selected.Sites {
		s = append(s, Failure{model.SiteFailure, n.Sites[row].Name})
	}
	for _, row := range selected.Links {
		s = append(s, Failure{model.LinkFailure, n.Links[row].Name})
	}
	return s
}

// RiskGroupsOf returns the risk groups that some links are in.
func RiskGroupsOf(n *model.Network, links []int) Set {
	var groups Set
	for _, row := range links {
		for _, name := range n.Links[row].RiskGroups {
			groups = append(groups, Failure{model.RiskGroupFailure, name})
		}
	}
	return Set{}.With(groups)
}

// Members returns the set for looking up many failures in.
func (s Set) Members() map[Failure]bool {
	members := make(map[Failure]bool, len(s))
	for _, failure := range s {
		members[failure] = true
	}
	return members
}

// With returns the set with more failures, each of them once.
func (s Set) With(more Set) Set {
	s, members := slices.Clip(s), s.Members()
	for _, failure := range more {
		if !members[failure] {
			s, members[failure] = append(s, failure), true
		}
	}
	return s
}

// Without returns the set with some failures restored.
func (s Set) Without(restored Set) Set {
	members := restored.Members()
	return slices.DeleteFunc(slices.Clone(s), func(failure Failure) bool { return members[failure] })
}

// After returns the set once a network has been edited: it follows renames, and drops what is gone.
func (s Set) After(before, now *model.Network) (kept Set) {
	if len(s) == 0 {
		return nil
	}
	groups := RiskGroupsOf(now, selection.Span(0, len(now.Links))).Members()
	renamed := map[model.Table]map[string]string{
		model.LinksTable: namesAfter(before, now, model.LinksTable), model.SitesTable: namesAfter(before, now, model.SitesTable),
	}
	for _, failure := range s {
		if name, found := renamed[failure.Table()][failure.Name]; found {
			kept = append(kept, Failure{failure.Kind, name})
		} else if groups[failure] {
			kept = append(kept, failure)
		}
	}
	return Set{}.With(kept)
}

// namesAfter maps the old name of each row that is still there to its name now.
func namesAfter(before, now *model.Network, table model.Table) map[string]string {
	oldRows, rows, names := naming.Index(before, table), naming.Index(now, table), map[string]string{}
	for name, row := range oldRows {
		if _, stays := rows[name]; stays {
			names[name] = name
		} else if before.Rows(table) == now.Rows(table) {
			names[name] = naming.Of(now, table, row)
		}
	}
	return names
}

// String names one or two failures, and counts more: "3 links and 1 site".
func (s Set) String() string {
	var parts []string
	if len(s) <= 2 {
		for _, failure := range s {
			parts = append(parts, failure.String())
		}
		return strings.Join(parts, " and ")
	}
	counts := map[model.FailureKind]int{}
	for _, failure := range s {
		counts[failure.Kind]++
	}
	for _, kind := range []model.FailureKind{model.LinkFailure, model.SiteFailure, model.RiskGroupFailure} {
		if counts[kind] > 0 {
			parts = append(parts, wording.Count(counts[kind], string(kind)))
		}
	}
	return strings.Replace(strings.Join(parts, " and "), " and ", ", ", max(0, len(parts)-2))
}

// Title says that the set is down: "Link A-B is down".
func (s Set) Title() string {
	text := s.String() + " are down"
	if len(s) == 1 {
		text = s.String() + " is down"
	}
	return strings.ToUpper(text[:1]) + text[1:] // it starts with a kind or a count
}
