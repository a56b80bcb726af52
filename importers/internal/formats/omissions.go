package formats

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/model"
)

// omissions gathers what a reader passes over or assumes, so that each cause earns one warning.
type omissions struct{ causes []*omission }

type omission struct {
	cause string
	names []string
	seen  map[string]bool
}

// add notes one case of a cause, which says what was done and what it could change.
// The cases are named after its first sentence.
func (o *omissions) add(cause, name string) {
	at := slices.IndexFunc(o.causes, func(known *omission) bool { return known.cause == cause })
	if at < 0 {
		at = len(o.causes)
		o.causes = append(o.causes, &omission{cause: cause, seen: map[string]bool{}})
	}
	if known := o.causes[at]; !known.seen[name] {
		known.seen[name], known.names = true, append(known.names, name)
	}
}

func (o *omissions) report(sheet *grid.Sheet) {
	for _, known := range o.causes {
		what, advice, _ := strings.Cut(known.cause+". ", ". ")
		sheet.Notify(model.Warning, "%s", strings.TrimSpace(fmt.Sprintf("%s (%s). %s", what, listSome(known.names), advice)))
	}
}

func listSome(names []string) string {
	const shown = 8
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}
