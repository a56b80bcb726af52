package wording

import (
	"regexp"

	"trunkline/model"
)

// particulars are the quoted names and the numbers in which like messages differ.
var particulars = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[0-9][0-9.,e+]*`)

// Fold keeps the first few of each kind of problem, and says how many more there
// are. Kinds keep the order in which they first appear.
func Fold(problems model.Problems, few int) model.Problems {
	type kind struct {
		severity model.Severity
		pattern  string
	}
	var groups []model.Problems
	index := map[kind]int{}
	for _, problem := range problems {
		key := kind{problem.Severity, particulars.ReplaceAllLiteralString(problem.Message, "")}
		if _, seen := index[key]; !seen {
			index[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], problem)
	}
	var folded model.Problems
	for _, group := range groups {
		if len(group) <= few+1 { // a line about one more is no shorter than that one
			folded = append(folded, group...)
			continue
		}
		folded = append(append(folded, group[:few]...), model.Problem{
			Severity: group[0].Severity, Incomplete: group[0].Incomplete,
			Message: "and " + Fixed(float64(len(group)-few), 0) + " more like these.",
		})
	}
	return folded
}
