package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/gazetteer"
	"trunkline/app/internal/locate"
	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/model/heading"
)

// locateFlags place sites by their names.
type locateFlags struct {
	on     bool
	places []string
}

func (f *locateFlags) register(command *cobra.Command) {
	command.Flags().BoolVar(&f.on, "locate", false, "give sites without coordinates those of the cities in their names")
	command.Flags().StringArrayVar(&f.places, "place", nil, "with --locate, say where a site is, as `SITE=CITY` or \"SITE=CITY, REGION, COUNTRY\" (repeatable)")
	offer(command, "place")
}

// chosen returns the places that the flags name, by the rows of their sites.
func (f *locateFlags) chosen(n *model.Network) (map[int]*gazetteer.Place, error) {
	rows, chosen := naming.Index(n, model.SitesTable), map[int]*gazetteer.Place{}
	for _, given := range f.places {
		equals := strings.LastIndex(given, "=")
		if equals < 0 {
			return nil, fmt.Errorf("--place is %q. Write it as SITE=CITY, such as \"Depot=Brest, France\"", given)
		}
		site := strings.TrimSpace(given[:equals])
		row, known := rows[site]
		if !known {
			return nil, badInput(fmt.Errorf("--place %q: there is no site %q. Write its name as the input does", given, site))
		}
		place, err := locate.Place(given[equals+1:])
		if err != nil {
			return nil, badInput(fmt.Errorf("--place %q: %w", given, err))
		}
		chosen[row] = place
	}
	return chosen, nil
}

// locate applies the sure matches and lists all. What it leaves undone joins the input's warnings.
func (p *program) locate(input *importers.Result, flags locateFlags) error {
	if !flags.on {
		if len(flags.places) > 0 {
			return errors.New("--place needs --locate")
		}
		return nil
	}
	n := input.Network
	places, err := flags.chosen(n)
	if err != nil {
		return err
	}
	rows := slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(locate.Unplaced(n), maps.Keys(places)))))
	if len(rows) == 0 {
		p.say("note: every site has a latitude and longitude, so --locate changed nothing.")
		return nil
	}
	matches := locate.Sites(n, rows, places)
	for _, match := range matches {
		if match.Sure {
			places[match.Row] = match.Places[0]
		}
	}
	before := n.Fingerprint()
	effect := locate.Apply(n, places)
	input.Problems = input.Validate()
	add := func(severity model.Severity, message string) {
		input.Problems = append(input.Problems, model.Problem{Severity: severity, Where: locate.Where, Message: message, Row: -1})
	}
	if left := len(rows) - len(places); left > 0 {
		add(model.Warning, "no coordinates were given to "+wording.Count(left, "site")+`. Name the city with --place "SITE=CITY, COUNTRY", or type them in.`)
	}
	if warning := effect.Warning(); warning != "" {
		add(model.Warning, warning)
	}
	if plan := input.Project.Plan; plan != nil && plan.Fingerprint == before && n.Fingerprint() != before {
		add(model.Note, "the new lengths put the plan out of date. Solve again.")
	}
	return p.print(matchList(n, matches) + effectLine(effect, n))
}

func matchList(n *model.Network, matches []locate.Match) string {
	var sure, doubted, unknown [][]string
	for _, match := range matches {
		switch name := n.Sites[match.Row].Name; {
		case match.Sure:
			sure = append(sure, []string{name, match.Places[0].String(), match.Remark})
		case len(match.Places) > 0:
			doubted = append(doubted, []string{name, match.Places[0].String() + "?", match.Remark})
		default:
			unknown = append(unknown, []string{name, "", match.Remark})
		}
	}
	var out strings.Builder
	section := func(title string, rows [][]string) {
		if len(rows) > 0 {
			fmt.Fprintf(&out, "%s: %d of %s\n", title, len(rows), wording.Count(len(matches), "site"))
			writeColumns(&out, "  ", 3, append([][]string{{"Site", "Place", "Remark"}}, rows...))
			out.WriteString("\n")
		}
	}
	section("Located", sure)
	section("In doubt, and not located", doubted)
	section("Not found", unknown)
	return out.String()
}

func effectLine(effect locate.Effect, n *model.Network) string {
	return strings.TrimSpace(effect.Lengths(n.Settings)+" Places are from "+gazetteer.Credit+".") + "\n"
}

// suggestLocate points out the way to lengths, for an input that was refused or taken without them.
func (p *program) suggestLocate(input *importers.Result) {
	lacksLength := slices.ContainsFunc(input.Problems, func(p model.Problem) bool { return p.Incomplete && p.Column == heading.Length })
	if lacksLength && locate.Promising(input.Network) {
		p.say(`The sites are named after cities. "trunkline convert INPUT... --locate -o network.xlsx" places them, which gives estimated lengths.`)
	}
}
