package importers

import (
	"slices"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/rows"
	"trunkline/importers/internal/table"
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
	noted    bool // its assumed answer is reported as a note
}

// Choice is one answer to a question.
type Choice struct {
	Value string
	Label string
}

// TrafficQuestion is the ID of the question which column holds each site's traffic
// towards a hub. Its first choice is none, and the others are those of [Column.Traffic].
const TrafficQuestion = rows.TrafficQuestion

func questionOf(asked findings.Question, tables []*table.Table) Question {
	question := Question{
		ID: asked.ID, Sheet: slices.Index(tables, asked.Table), Where: asked.Where, Text: asked.Text,
		Answer: asked.Answer, Open: asked.Answer == "", Unconfirmed: asked.Unconfirmed(), answered: asked.Answered,
	}
	question.noted = !question.answered && !question.Open && asked.Severity == model.Note
	for _, choice := range asked.Choices {
		question.Choices = append(question.Choices, Choice(choice))
	}
	return question
}
