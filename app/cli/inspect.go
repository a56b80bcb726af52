package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/output"
	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
)

// inspection is what "inspect --json" prints.
type inspection struct {
	Sites        int            `json:"sites"`
	Links        int            `json:"links"`
	Demands      int            `json:"demands"`
	Items        int            `json:"items"`
	TotalDemand  float64        `json:"total_demand"`
	TotalLength  float64        `json:"total_length"`
	CapacityUnit string         `json:"capacity_unit,omitempty"`
	Solvable     bool           `json:"solvable"`
	Problems     model.Problems `json:"problems"`
	Questions    []question     `json:"questions,omitempty"`

	estimated, unknown int // links by their length
	years              int
	lastDemand         float64 // the traffic of the last year
}

// question is a point on which the input can be read in more than one way.
type question struct {
	Key     string   `json:"key"`
	Where   string   `json:"where"`
	Text    string   `json:"text"`
	Answer  string   `json:"answer"`
	Choices []string `json:"choices"`
}

type inspectFlags struct {
	inputFlags
	assumptions assumptionFlags
	json, all   bool
	saveMapping string
}

func (p *program) inspectCommand() *cobra.Command {
	var flags inspectFlags
	command := &cobra.Command{
		Use:   "inspect INPUT...",
		Short: "Say what was read, and what is wrong with it",
		Long: `Say what was read, and what is wrong with it.

The exit status is 0 for input that was read whole, even if it still lacks
demands or prices, and 2 if it has errors, or with --strict warnings.`,
		Example: `  trunkline inspect network.xlsx
  trunkline inspect links.xlsx traffic.csv --json
  trunkline inspect network.xlsx --save-mapping layout.json`,
		Args: needInputs,
		RunE: func(_ *cobra.Command, inputs []string) error { return p.inspect(inputs, &flags) },
	}
	command.Flags().BoolVar(&flags.json, "json", false, "print JSON, with every problem in it")
	command.Flags().BoolVar(&flags.all, "all", false, "list every problem, and every answer to each question")
	command.Flags().StringVar(&flags.saveMapping, "save-mapping", "", "write how sheets and columns were read to this `FILE`, to correct and give to --mapping")
	flags.assumptions.registerStrict(command)
	flags.register(command)
	return command
}

func (p *program) inspect(inputs []string, flags *inspectFlags) error {
	// The mapping that was read may be saved over, with the answers given since.
	if err := (output.Inputs{Paths: inputs}).Check(flags.saveMapping, output.Mapping); err != nil {
		return badInput(err)
	}
	input, err := flags.read(inputs)
	if unreadable := (*exit)(nil); errors.As(err, &unreadable) && flags.json {
		// A script gets JSON whatever the input is. The status and the error stay those of reading.
		_ = printJSON(p.Stdout, inspection{Problems: problemsOf(unreadable.cause)})
	}
	if err != nil {
		return err
	}
	if flags.saveMapping != "" && len(flags.assumptions.unsettled(input, inputs)) == 0 {
		if err := refusal(atomicfile.Check(flags.saveMapping)); err != nil {
			return err
		}
		save := func(path string) error { return atomicfile.Write(path, input.Mapping().Encode) }
		if err := p.saveAll([]string{flags.saveMapping}, func(string) output.Kind { return output.Mapping }, save); err != nil {
			return err
		}
	}
	found := inspectionOf(input)
	if flags.json {
		err = printJSON(p.Stdout, found)
	} else {
		err = p.print(describeSheets(input.Sheets) + found.describe(!flags.all))
	}
	if err != nil {
		return err
	}
	if len(found.Problems.Errors()) > 0 {
		return &exit{status: statusBadInput}
	}
	return p.settle(input, inputs, flags.assumptions)
}

func problemsOf(err error) model.Problems {
	var problems model.Problems
	if errors.As(err, &problems) {
		return problems
	}
	return model.Problems{{Severity: model.Error, Message: err.Error()}}
}

func inspectionOf(input *importers.Result) inspection {
	network := input.Network
	found := inspection{
		Sites: len(network.Sites), Links: len(network.Links), Demands: len(network.Demands), Items: len(network.Catalog),
		CapacityUnit: network.Settings.WithDefaults().CapacityUnit, years: network.Settings.YearCount(),
		Solvable: len(input.Problems.Errors()) == 0, Problems: excusingOmissions(input.Problems),
	}
	for _, asked := range input.Questions {
		q := question{Key: asked.ID, Where: asked.Where, Text: asked.Text, Answer: asked.Answer}
		for _, choice := range asked.Choices {
			q.Choices = append(q.Choices, choice.Value)
		}
		found.Questions = append(found.Questions, q)
	}
	for i := range network.Demands {
		found.TotalDemand += network.Demands[i].Amount.Value
		found.lastDemand += network.Demands[i].Amounts(network.Settings)[found.years-1]
	}
	for _, length := range network.Lengths() {
		found.TotalLength += length.Km
		if length.Estimated {
			found.estimated++
		} else if !length.Known {
			found.unknown++
		}
	}
	const digits = 12 // the others are the noise of adding
	found.TotalDemand, found.TotalLength = wording.Significant(found.TotalDemand, digits), wording.Significant(found.TotalLength, digits)
	return found
}

func printJSON[T inspection | todaysLoads](out io.Writer, found T) error {
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(found); err != nil {
		return badInput(fmt.Errorf("cannot print the JSON (%w); run it without --json", err))
	}
	return nil
}

// describeSheets says what each sheet was taken for. The notes say the same of its columns.
func describeSheets(sheets []importers.Sheet) string {
	var out strings.Builder
	for _, sheet := range sheets {
		name, role := sheet.File, string(sheet.Role)+", "+wording.Count(sheet.Rows, "row")
		if sheet.Name != sheet.File {
			name += ", " + sheet.Name
		}
		if sheet.Role == importers.Ignored {
			role = "not read"
		}
		fmt.Fprintf(&out, "%s: %s\n", name, role)
	}
	if len(sheets) > 0 {
		out.WriteString("\n")
	}
	return printable(out.String())
}

// describeQuestions lists every answer, of which a problem names only the first few.
func describeQuestions(out *strings.Builder, questions []question) {
	for _, q := range questions {
		fmt.Fprintf(out, "\n%s\n", printable(model.Problem{Where: q.Where, Message: q.Text}.String()))
		for _, choice := range q.Choices {
			fmt.Fprintf(out, "  --answer %q\n", q.Key+"="+choice)
		}
	}
}

func (found inspection) describe(fold bool) string {
	count := func(n int) string { return wording.Number(float64(n)) }
	links, demands := count(found.Links), count(found.Demands)
	if found.unknown < found.Links {
		links += ", " + wording.Fixed(found.TotalLength, 1) + " km in all"
	}
	if found.estimated > 0 {
		links += ", " + count(found.estimated) + " estimated from coordinates"
	}
	if found.unknown > 0 {
		links += ", " + count(found.unknown) + " without a length"
	}
	if found.Demands > 0 {
		demands += ", " + wording.Number(found.TotalDemand) + " " + found.CapacityUnit + " in all"
	}
	if found.Demands > 0 && found.years > 1 {
		demands += " in year 1, and " + wording.Number(found.lastDemand) + " in year " + count(found.years)
	}
	var out strings.Builder
	writeColumns(&out, "", 2, [][]string{
		{"Sites", count(found.Sites)}, {"Links", links}, {"Demands", demands}, {"Catalog", wording.Count(found.Items, "item")},
	})
	if len(found.Problems) > 0 {
		out.WriteString("\n" + problemLines(found.Problems, fold))
	}
	if !fold {
		describeQuestions(&out, found.Questions)
	}
	switch errorCount := len(found.Problems.Errors()); {
	case errorCount > 0:
		fmt.Fprintf(&out, "\nThe input has %s.\n", wording.Count(errorCount, "error"))
	case found.Solvable:
		out.WriteString("\nReady to solve.\n")
	default:
		out.WriteString("\nRead whole, but not ready to solve: the warnings say what is missing.\n")
	}
	return out.String()
}
