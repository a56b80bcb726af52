package importers

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Question is a point on which the input can be read in more than one way.
type Question struct {
	// ID is the key of its answer, such as "decimal" or "hub".
	ID string
	// Sheet indexes [Result.Sheets], and is -1 for a question on the whole import.
	Sheet   int
	Where   string
	Text    string
	Choices []Choice
	// Answer is the value of the choice in force: the user's, or else the one assumed.
	Answer string
	// Open means that no answer can be assumed, so the network is not to be trusted until there is one.
	Open bool
	// Unconfirmed means that Answer is only assumed and could change the total,
	// so it stays among the network's assumptions until the user gives it.
	Unconfirmed bool

	answered bool
	noted    bool // its assumed answer is reported outside the dialog too
}

// Choice is one answer to a question.
type Choice struct {
	Value string
	Label string
}

// query is a question before it is put.
type query struct {
	id, text string
	where    string // blank for the table as a whole
	choices  []Choice
	assumed  string // blank leaves it open
	// severity is that of an assumed answer. Blank says nothing outside the dialog.
	severity model.Severity
	// unsound marks an open question that leaves cells in doubt, and not only the choice among them.
	unsound bool
	accepts func(answer string) (string, bool) // answers beyond the choices
}

func (q *query) resolve(answer string) (string, bool) {
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, func(a, b string) bool { return values.Fold(a) == values.Fold(b) }} {
		if at := slices.IndexFunc(q.choices, func(c Choice) bool { return same(c.Value, answer) }); at >= 0 {
			return q.choices[at].Value, true
		}
	}
	if q.accepts != nil {
		return q.accepts(answer)
	}
	return "", false
}

func (q *query) howToAnswer() string {
	if len(q.choices) > 4 {
		var options []string
		for _, choice := range q.choices {
			options = append(options, choice.Value)
		}
		return fmt.Sprintf("--answer %s=VALUE, where VALUE is one of %s", q.id, quoteSome(options, 8))
	}
	var flags []string
	for _, choice := range q.choices {
		flag := "--answer " + q.id + "=" + choice.Value
		if strings.ContainsAny(choice.Value, " ()!&$'") {
			flag = fmt.Sprintf("--answer '%s=%s'", q.id, choice.Value)
		}
		if choice.Value != q.assumed {
			flags = append(flags, flag)
		}
	}
	return strings.Join(flags, " or ")
}

// ask returns the answer in force, or "" if the question is open. t is nil for a question on the whole import.
func (b *builder) ask(t *table, q query) string {
	question := Question{ID: q.id, Sheet: slices.Index(b.tables, t), Where: q.where, Text: q.text, Choices: q.choices, Answer: q.assumed}
	if at := slices.IndexFunc(b.questions, func(asked Question) bool { return asked.ID == q.id && asked.Sheet == question.Sheet }); at >= 0 {
		return b.questions[at].Answer
	}
	if t != nil && q.where == "" {
		question.Where = t.Where(-1, -1)
	}
	given := b.given(t, q.id)
	if answer, ok := q.resolve(given); ok && given != "" {
		question.Answer, question.answered = answer, true
	} else if given != "" && !b.Interactive {
		q.assumed = ""
		b.say(model.Error, question.Where, "%q is no answer to %q. Give %s.", given, q.id, q.howToAnswer())
		q.severity = ""
	}
	question.Open = question.Answer == ""
	question.noted = !question.answered && !question.Open && q.severity != ""
	question.Unconfirmed = question.noted && q.severity == model.Warning
	b.questions = append(b.questions, question)
	switch {
	case b.Interactive || given != "":
	case question.Open:
		b.problems = append(b.problems, model.Problem{
			Severity: model.Error, Where: question.Where, Row: -1, Incomplete: !q.unsound, Message: q.text + " Give " + q.howToAnswer() + ".",
		})
	case q.severity != "":
		at := slices.IndexFunc(q.choices, func(c Choice) bool { return c.Value == q.assumed })
		b.say(q.severity, question.Where, "%s Assumed: %s. To change that, give %s.", q.text, q.choices[at].Label, q.howToAnswer())
	}
	return question.Answer
}

func (b *builder) given(t *table, id string) string {
	answer := b.Answers[id]
	if answer == "" && t != nil && t.mapping != nil {
		answer = t.mapping.Answers[id]
	}
	if answer == "" {
		answer = b.Mapping.Answers[id]
	}
	return answer
}

func (b *builder) reportUnusedAnswers() {
	for _, id := range slices.Sorted(maps.Keys(b.Answers)) {
		if !slices.ContainsFunc(b.questions, func(q Question) bool { return q.ID == id }) {
			b.say(model.Warning, "--answer", "this input raises no question %q, so its answer is not used.", id)
		}
	}
}

// quoteSome lists the first few names, and counts the rest.
func quoteSome(names []string, most int) string {
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = fmt.Sprintf("%q", shorten(names[i], 60))
	}
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-most)
	}
	return strings.Join(quoted, ", ")
}

// counted writes "1 link" or "2 links".
func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
