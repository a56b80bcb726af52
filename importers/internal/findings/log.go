// Package findings collects what one reading has to tell the user, and the questions that it puts.
package findings

import (
	"fmt"

	"trunkline/importers/internal/table"
	"trunkline/model"
)

// Finding is a problem, with what decides whether it stays with the project as an assumption.
type Finding struct {
	model.Problem
	Concerns model.Table
	// Passing marks a remark on this run alone, and not on the data.
	Passing bool
	// UnlessDirected marks a warning that holds only while the settings name no direction.
	UnlessDirected bool
}

// Log is the findings and questions of one reading.
type Log struct {
	// Interactive says that the caller shows the questions, which are otherwise repeated as findings.
	Interactive bool
	// Answers go before a table's own, and Fallback after them.
	Answers, Fallback map[string]string

	Findings  []Finding
	Questions []Question
	said      map[[2]string]bool
}

// Add records a finding, unless it is there already: many rows may give cause for it.
func (l *Log) Add(finding Finding) {
	key := [2]string{finding.Where, finding.Message}
	if l.said[key] {
		return
	}
	if l.said == nil {
		l.said = map[[2]string]bool{}
	}
	l.said[key] = true
	l.Findings = append(l.Findings, finding)
}

// SayOfRun reports on the flags or the mapping.
func (l *Log) SayOfRun(severity model.Severity, where, format string, args ...any) {
	l.Add(Finding{Problem: problem(severity, where, format, args...), Passing: true})
}

func problem(severity model.Severity, where, format string, args ...any) model.Problem {
	return model.Problem{Severity: severity, Where: where, Message: fmt.Sprintf(format, args...), Row: -1}
}

// Assumptions returns what should stay with the network: each warning about the data, and each doubtful answer that was assumed.
func (l *Log) Assumptions() []model.Assumption {
	var assumptions []model.Assumption
	for _, f := range l.Findings {
		if f.Severity == model.Warning && !f.Passing {
			assumptions = append(assumptions, model.Assumption{Table: f.Concerns, Where: f.Where, Message: f.Message})
		}
	}
	for _, q := range l.Questions {
		if q.Unconfirmed() {
			assumptions = append(assumptions, model.Assumption{Table: concerns(q.Table), Where: q.Where, Message: q.assumption()})
		}
	}
	return assumptions
}

func concerns(t *table.Table) model.Table {
	if t == nil {
		return ""
	}
	return t.Role.Table()
}

// Scope is a log as the reader of one table uses it.
type Scope struct {
	*Log
	t *table.Table
}

// For returns the scope of a table, or with nil that of the whole import.
func (l *Log) For(t *table.Table) Scope { return Scope{l, t} }

// At reports on any place.
func (s Scope) At(severity model.Severity, where, format string, args ...any) {
	s.Add(Finding{Problem: problem(severity, where, format, args...), Concerns: concerns(s.t)})
}

// OfTable reports on the table as a whole.
func (s Scope) OfTable(severity model.Severity, format string, args ...any) {
	s.At(severity, s.t.Place(), format, args...)
}

// OfColumn reports at a column's header.
func (s Scope) OfColumn(severity model.Severity, column int, format string, args ...any) {
	s.At(severity, s.t.HeaderPlace(column), format, args...)
}

// OfCell reports on one of many cells that may be wrong for a column of the network. Long runs of these are summed up.
func (s Scope) OfCell(severity model.Severity, where string, target model.Table, column, message string) {
	found := model.Problem{Severity: severity, Where: where, Message: message, Table: target, Row: -1, Column: column}
	s.Findings = append(s.Findings, Finding{Problem: found, Concerns: target})
}
