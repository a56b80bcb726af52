package findings

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Choice is one answer to a question.
type Choice struct{ Value, Label string }

// Choices makes choices of values and labels in turn.
func Choices(pairs ...string) []Choice {
	var choices []Choice
	for pair := range slices.Chunk(pairs, 2) {
		choices = append(choices, Choice{pair[0], pair[1]})
	}
	return choices
}

// Named makes choices that are their own labels.
func Named(names ...string) []Choice {
	choices := make([]Choice, len(names))
	for i, name := range names {
		choices[i] = Choice{name, name}
	}
	return choices
}

// Query is a question before it is put.
type Query struct {
	ID, Text string
	Where    string // blank for the table as a whole
	Choices  []Choice
	Assumed  string // blank leaves it open
	// Severity is that of an assumed answer. Blank says nothing outside the dialog.
	Severity model.Severity
	// Unsound marks an open question that leaves cells in doubt, and not only the choice among them.
	Unsound bool
	// Passing marks a question on how to import, and not on what the data means.
	Passing bool
	Accepts func(answer string) (string, bool) // answers beyond the choices
}

// Question is a query that has been put.
type Question struct {
	Query
	Table    *table.Table // nil for a question on the whole import
	Answer   string       // the one in force, or "" if it is open
	Answered bool
}

// Unconfirmed reports whether an answer that could change the total is only assumed.
func (q *Question) Unconfirmed() bool {
	return !q.Answered && q.Answer != "" && q.Severity == model.Warning && !q.Passing
}

func (q *Query) assumption() string {
	at := slices.IndexFunc(q.Choices, func(c Choice) bool { return c.Value == q.Assumed })
	return q.Text + " Assumed: " + q.Choices[at].Label + "."
}

func (q *Query) resolve(answer string) (string, bool) {
	at := slices.IndexFunc(q.Choices, func(c Choice) bool { return c.Value == answer })
	if at < 0 {
		at = slices.IndexFunc(q.Choices, func(c Choice) bool { return values.Fold(c.Value) == values.Fold(answer) })
	}
	switch {
	case answer == "":
		return "", false
	case at >= 0:
		return q.Choices[at].Value, true
	case q.Accepts != nil:
		return q.Accepts(answer)
	default:
		return "", false
	}
}

// howToAnswer lists the flags that give any answer but one.
func (q *Query) howToAnswer(except string) string {
	var options, flags []string
	for _, choice := range q.Choices {
		options = append(options, choice.Value)
		flag := "--answer " + q.ID + "=" + choice.Value
		if strings.ContainsAny(choice.Value, " ()!&$'") {
			flag = fmt.Sprintf("--answer '%s=%s'", q.ID, choice.Value)
		}
		if choice.Value != except {
			flags = append(flags, flag)
		}
	}
	if len(options) > 4 {
		return fmt.Sprintf("--answer %s=VALUE, where VALUE is one of %s", q.ID, values.QuoteSome(options, 8))
	}
	return strings.Join(flags, " or ")
}

// Ask returns the answer in force, or "" if the question is open. A table is asked each question once.
func (s Scope) Ask(q Query) string {
	if at := s.indexOf(q.ID); at >= 0 {
		return s.Questions[at].Answer
	}
	if s.t != nil && q.Where == "" {
		q.Where = s.t.Where(-1, -1)
	}
	question, given := Question{Query: q, Table: s.t, Answer: q.Assumed}, s.Given(q.ID)
	if answer, ok := q.resolve(given); ok {
		question.Answer, question.Answered = answer, true
	}
	s.Questions = append(s.Questions, question)
	switch {
	case s.Interactive || question.Answered:
	case given != "":
		s.SayOfRun(model.Error, q.Where, "%q is no answer to %q. Give %s.", given, q.ID, q.howToAnswer(""))
	case question.Answer == "":
		open := problem(model.Error, q.Where, "%s Give %s.", q.Text, q.howToAnswer(""))
		open.Incomplete = !q.Unsound
		s.Add(Finding{Problem: open})
	case q.Severity != "":
		s.SayOfRun(q.Severity, q.Where, "%s To change that, give %s.", q.assumption(), q.howToAnswer(q.Assumed))
	}
	return question.Answer
}

func (s Scope) indexOf(id string) int {
	return slices.IndexFunc(s.Questions, func(asked Question) bool { return asked.ID == id && asked.Table == s.t })
}

// Asked reports whether the table has been asked a question.
func (s Scope) Asked(id string) bool { return s.indexOf(id) >= 0 }

// Given returns the user's answer to a question, or "".
func (s Scope) Given(id string) string {
	own := ""
	if s.t != nil {
		own = s.t.Answers[id]
	}
	return cmp.Or(s.Answers[id], own, s.Fallback[id])
}

// ReportUnusedAnswers warns of answers to questions that were not asked.
func (l *Log) ReportUnusedAnswers() {
	for _, id := range slices.Sorted(maps.Keys(l.Answers)) {
		if !slices.ContainsFunc(l.Questions, func(q Question) bool { return q.ID == id }) {
			l.SayOfRun(model.Warning, "--answer", "this input raises no question %q, so its answer is not used.", id)
		}
	}
}

// IDFor returns the ID of a question about one column, such as "add-setup-fee".
func IDFor(verb, header string) string { return verb + "-" + strings.Join(values.Words(header), "-") }
