package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"trunkline/app/internal/wording"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/model/heading"
)

// inputFlags say how to read the inputs, and which of their settings to override.
type inputFlags struct {
	mapping   string
	scenario  string
	answers   []string
	hopLimits bool

	split, oneWay      bool
	maxUtilization     string
	failureUtilization string
	protection         string
	backup             string
	routing            string
	tuneMetrics        bool
	noNewLinks         bool
	yearly             map[string]*string // by the name of the setting
	given              func(flag string) bool
}

var (
	protections = []string{string(model.LinkProtection), string(model.SiteProtection), string(model.NoProtection)}
	backupModes = []string{string(model.SharedBackup), string(model.DedicatedBackup)}
	routings    = []string{string(model.PathRouting), string(model.IGPRouting)}
)

// yearFlags override the settings about years.
var yearFlags = []struct {
	name, setting, usage, want string
	allows                     func(float64) bool
}{
	{"years", heading.Years, "plan what to buy in each of `N` years; the total is then a present value",
		"a whole number of years, such as 5", func(v float64) bool { return v >= 1 && v == math.Trunc(v) }},
	{"growth", heading.Growth, "let traffic grow by this `SHARE` each year, such as 0.3 or 30%",
		"-100% or more, such as 30%", func(v float64) bool { return v >= -1 }},
	{"discount-rate", heading.DiscountRate, "discount later payments at this yearly `SHARE`, such as 8%",
		"0 or more and below 1, such as 0.08 or 8%", func(v float64) bool { return v >= 0 && v < 1 }},
	{"price-erosion", heading.PriceErosion, "let the prices of items fall by this `SHARE` each year, such as 10%",
		"0 or more and below 1, such as 0.1 or 10%", func(v float64) bool { return v >= 0 && v < 1 }},
}

func (f *inputFlags) register(command *cobra.Command) {
	f.registerTraffic(command)
	f.registerPlanning(command)
	f.registerReading(command)
}

// registerTraffic adds the flags that decide what must be carried.
func (f *inputFlags) registerTraffic(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	f.given = flags.Changed
	flags.StringVar(&f.protection, "protection", "", "carry each demand through the failure of any one `link|site`, on a backup path or as IGP routes converge")
	flags.StringVar(&f.maxUtilization, "max-utilization", "", "fill capacity only up to this `SHARE`, such as 0.8 or 80%")
	flags.StringVar(&f.failureUtilization, "failure-utilization", "", "during a failure, fill capacity up to this `SHARE` (default: the max utilization)")
	flags.BoolVar(&f.oneWay, "one-way", false, "take demands as measured traffic in one direction, not as two-way circuits")
	offer(command, "protection", protections...)
	offer(command, "max-utilization")
	offer(command, "failure-utilization")
}

// registerPlanning adds the flags that decide what a plan may choose.
func (f *inputFlags) registerPlanning(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.backup, "backup", "", "let backups share spare capacity, or give each its own as in 1+1: `shared|dedicated`")
	flags.StringVar(&f.routing, "routing", "", "choose each demand's path, or forward by link metrics as OSPF and IS-IS do: `paths|igp`")
	flags.BoolVar(&f.tuneMetrics, "tune-metrics", false, "under IGP routing, let the plan change the metrics that links have")
	flags.BoolVar(&f.noNewLinks, "no-new-links", false, "under IGP routing, exclude every link that has no Metric")
	f.yearly = map[string]*string{}
	for _, flag := range yearFlags {
		f.yearly[flag.setting] = flags.String(flag.name, "", flag.usage)
		offer(command, flag.name)
	}
	flags.BoolVar(&f.split, "split", false, "let an unprotected demand be divided over several paths")
	flags.BoolVar(&f.hopLimits, "hop-limits", false, "apply the hop limits of an SNDlib file")
	offer(command, "backup", backupModes...)
	offer(command, "routing", routings...)
}

func (f *inputFlags) registerReading(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.scenario, "scenario", "", "read a project's scenario `NAME` in place of its own inputs and plan")
	offer(command, "scenario")
	flags.StringVar(&f.mapping, "mapping", "", "read sheets and columns as this `FILE` of saved corrections says")
	flags.StringArrayVar(&f.answers, "answer", nil, "answer a question about the input, as `ID=VALUE` (repeatable)")
	offer(command, "answer")
}

// offer makes a flag complete to these words, and not to file names.
func offer(command *cobra.Command, flag string, words ...string) {
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func needInputs(_ *cobra.Command, inputs []string) error {
	if len(inputs) == 0 {
		return errors.New("name at least one input: a file, or a folder of CSV files")
	}
	return nil
}

// options checks the flags, and returns those that steer reading.
func (f *inputFlags) options() (importers.Options, error) {
	options := importers.Options{HopLimits: f.hopLimits, Answers: map[string]string{}}
	f.protection = strings.ToLower(f.protection)
	if f.given("protection") && !slices.Contains(protections, f.protection) {
		return options, fmt.Errorf("--protection is %q. It must be link, site or none", f.protection)
	}
	options.Protection = model.Protection(f.protection)
	f.backup = strings.ToLower(f.backup)
	if f.given("backup") && !slices.Contains(backupModes, f.backup) {
		return options, fmt.Errorf("--backup is %q. It must be shared or dedicated", f.backup)
	}
	f.routing = strings.ToLower(f.routing)
	if f.given("routing") && !slices.Contains(routings, f.routing) {
		return options, fmt.Errorf("--routing is %q. It must be paths or igp", f.routing)
	}
	options.Routing = model.RoutingMode(f.routing)
	if err := cmp.Or(f.checkShare("max-utilization", f.maxUtilization), f.checkShare("failure-utilization", f.failureUtilization)); err != nil {
		return options, err
	}
	for _, flag := range yearFlags {
		if !f.given(flag.name) {
			continue
		}
		text := *f.yearly[flag.setting]
		if value := parseNumber(text); !value.Filled || !flag.allows(value.Value) {
			return options, fmt.Errorf("--%s is %q. It must be %s", flag.name, text, flag.want)
		}
	}
	for _, answer := range f.answers {
		key, value, ok := strings.Cut(answer, "=")
		if !ok {
			return options, fmt.Errorf("--answer is %q. Write it as ID=VALUE, as the question shows", answer)
		}
		options.Answers[key] = value
	}
	if f.mapping == "" {
		return options, nil
	}
	data, err := os.ReadFile(f.mapping)
	if err == nil {
		options.Mapping, err = importers.DecodeMapping(data)
	}
	if err != nil {
		return options, badInput(fmt.Errorf("--mapping %s: %w", f.mapping, err))
	}
	return options, nil
}

func (f *inputFlags) checkShare(flag, value string) error {
	if share := parseNumber(value).Value; !f.given(flag) || share > 0 && share <= 1 {
		return nil
	}
	return fmt.Errorf("--%s is %q. It must be more than 0 and at most 1, such as 0.8 for 80%%", flag, value)
}

// parseNumber reads a number or a percentage as a cell would be read, and gives a blank for what is neither.
func parseNumber(value string) model.Optional {
	text, _ := importers.ParseCell(model.Settings{}, model.Column{Kind: model.NumberKind}, value)
	number, err := strconv.ParseFloat(text, 64)
	return model.Optional{Value: number, Filled: err == nil}
}

// read imports the inputs and applies the flags. The result's problems are those that remain then.
func (f *inputFlags) read(inputs []string) (*importers.Result, error) {
	options, err := f.options()
	if err != nil {
		return nil, err
	}
	source, err := importers.Open(inputs...)
	if err == nil && f.given("scenario") {
		source, err = source.WithScenario(f.scenario)
	}
	if err != nil {
		return nil, badInput(err)
	}
	input := source.Read(options)
	before := input.Network.Settings
	f.override(&input.Network.Settings)
	if f.noNewLinks {
		if err := excludeCandidates(input.Network); err != nil {
			return nil, badInput(err)
		}
	}
	if input.Network.Settings != before || f.noNewLinks {
		input.Problems = input.Validate()
	}
	return input, nil
}

// excludeCandidates leaves a plan only the links that are running.
func excludeCandidates(network *model.Network) error {
	if !network.Settings.IGP() || !slices.ContainsFunc(network.Links, func(l model.Link) bool { return l.Metric.Filled }) {
		return errors.New("--no-new-links needs Routing igp, and a Metric on each link that is running")
	}
	for i := range network.Links {
		link := &network.Links[i]
		link.Excluded = link.Excluded || !link.Metric.Filled
	}
	return nil
}

func (f *inputFlags) override(settings *model.Settings) {
	if f.given("max-utilization") {
		settings.MaxUtilization = parseNumber(f.maxUtilization)
	}
	if f.given("backup") {
		settings.Backup = model.BackupMode(f.backup)
	}
	if f.given("failure-utilization") {
		settings.FailureUtilization = parseNumber(f.failureUtilization)
	}
	if f.given("tune-metrics") {
		settings.TuneMetrics = f.tuneMetrics
	}
	overridden := model.Network{Settings: *settings}
	for _, flag := range yearFlags {
		if f.given(flag.name) {
			_ = overridden.SetCell(model.SettingsTable, 0, flag.setting, parseNumber(*f.yearly[flag.setting]).String()) // any number suits the cell
		}
	}
	*settings = overridden.Settings
	if f.given("split") {
		settings.Split = f.split
	}
	if f.given("one-way") {
		settings.Direction = model.TwoWay
		if f.oneWay {
			settings.Direction = model.OneWay
		}
	}
}

func readBundled(files fs.FS) (*importers.Result, error) {
	source, err := importers.OpenFS(files, ".")
	if err != nil {
		return nil, err
	}
	return source.Read(importers.Options{}), nil
}

// titleOf names a project after its first input.
func titleOf(inputs []string) string {
	path, _ := filepath.Abs(inputs[0])
	name := filepath.Base(path)
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return name
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// excusingOmissions turns errors of omission into warnings, for commands that need no complete network.
func excusingOmissions(problems model.Problems) model.Problems {
	excused := append(model.Problems{}, problems...)
	for i := range excused {
		if excused[i].Incomplete {
			excused[i].Severity = model.Warning
		}
	}
	return excused
}

// fewAlike is how many problems of one kind are listed.
const fewAlike = 5

// problemLines lists problems with the errors last, where the eye falls.
func problemLines(problems model.Problems, fold bool) string {
	listed := slices.Clone(problems)
	if fold {
		listed = wording.Fold(problems, fewAlike)
	}
	order := []model.Severity{model.Note, model.Warning, model.Error}
	slices.SortStableFunc(listed, func(a, b model.Problem) int { return slices.Index(order, a.Severity) - slices.Index(order, b.Severity) })
	var lines strings.Builder
	for _, problem := range listed {
		fmt.Fprintf(&lines, "%s: %s\n", problem.Severity, printable(problem.String()))
	}
	return lines.String()
}

// admit shows the input's problems, and refuses it if any is an error.
func (p *program) admit(problems model.Problems) error {
	fmt.Fprint(p.Stderr, problemLines(problems, true))
	errorCount := len(problems.Errors())
	if errorCount == 0 {
		return nil
	}
	p.say("Nothing was done: the input has %s.", wording.Count(errorCount, "error"))
	if errorCount > fewAlike {
		p.say(`"trunkline inspect --all" lists every one.`)
	}
	return &exit{status: statusBadInput}
}
