package formats

import (
	"errors"
	"strings"

	"trunkline/importers/internal/lazy"
	"trunkline/model"
)

var ownMark = lazy.Compile(`"format"\s*:\s*"(trunkline(?:-mapping)?)"`)

// ownFormat returns the name that marks JSON as a project or a mapping, or "".
func ownFormat(text string) string {
	if !strings.Contains(text, `"trunkline`) {
		return ""
	}
	if mark := ownMark.FindStringSubmatch(text); mark != nil {
		return mark[1]
	}
	return ""
}

func isProject(c *content) bool { return c.isJSON && ownFormat(c.text) != "" }

func readProject(c *content) (File, error) {
	if ownFormat(c.text) != "trunkline" {
		return File{}, errors.New("it is a mapping, not a network. Give it with --mapping")
	}
	// Each row of a project is an object, and far larger in memory than "{}" is here.
	const rowBytes = 200
	if err := c.budget.Reserve(strings.Count(c.text, "{") * rowBytes); err != nil {
		return File{}, err
	}
	project, err := model.DecodeProject([]byte(c.text))
	return File{Project: project}, err
}
