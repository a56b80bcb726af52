package importers

import (
	"slices"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/formats"
	"trunkline/model"
)

const encodingQuestion = "encoding"

// settleEncodings asks for the code page of each file in which it was guessed, and reads the file again if the answer is another.
func settleEncodings(inputs []input, matches []match, log *findings.Log) {
	var choices []findings.Choice
	for _, page := range formats.CodePages() {
		choices = append(choices, findings.Choice{Value: page.Name, Label: page.Label})
	}
	for _, in := range inputs {
		first := slices.IndexFunc(matches, func(m match) bool { return m.table.File == in.name })
		if in.CodePage == "" || first < 0 {
			continue
		}
		t := matches[first].table
		answer := log.For(t).Ask(findings.Query{
			ID: encodingQuestion, Where: in.name, Choices: choices, Assumed: in.CodePage, Severity: model.Note,
			Text: "The text is not UTF-8. Which code page is it in?",
		})
		if answer == in.CodePage {
			continue
		}
		again, err := in.WithCodePage(answer)
		if err != nil {
			log.For(t).At(model.Error, in.name, "it cannot be read as %s: %v.", answer, err)
			continue
		}
		// The tables keep their places, and with them their mapping and the question.
		for i, found := range findTables([]input{{in.name, again}}, &Mapping{}) {
			if at := first + i; at < len(matches) && matches[at].table.File == in.name {
				found.table.Answers = matches[at].table.Answers
				*matches[at].table = *found.table
			}
		}
	}
}
