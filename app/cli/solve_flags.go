package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"trunkline/app/internal/output"
	"trunkline/solver"
)

// solveFlags say how to search and what to write.
type solveFlags struct {
	options       solver.Options
	time          duration
	serve         string
	outputs       []string
	resume, quiet bool
	assumptions   assumptionFlags
	keep          keepFlag
	inputs        output.Inputs // what the outputs must spare
}

func newSolveFlags() *solveFlags { return &solveFlags{time: duration(solver.DefaultTime)} }

func (f *solveFlags) register(command *cobra.Command) {
	flags, options := command.Flags(), &f.options
	flags.StringArrayVarP(&f.outputs, "output", "o", nil, "write this `FILE` (repeatable)")
	flags.StringVar(&options.Solver, "solver", solver.List()[0].Name, "the solver's `NAME`")
	flags.Var(&f.time, "time", "stop by then with the best plan so far, reading and writing included")
	flags.IntVar(&options.Iterations, "iterations", 0, "search for `N` iterations instead of a time; the plan then depends on the seed alone")
	flags.Uint64Var(&options.Seed, "seed", 0, "the seed `N` of the random choices")
	flags.IntVar(&options.Threads, "threads", 0, "use `N` threads (default every core)")
	flags.StringVar(&f.serve, "serve", "", "route only the `K` demands that are cheapest together, or with \"best\" the set that costs least per demand")
	flags.IntVar(&options.MostMetricChanges, "most-changes", 0, "with Tune metrics, change at most `N` metrics of running links")
	flags.Float64Var(&options.Epsilon, "epsilon", solver.DefaultEpsilon, "the precision `E` of the spider and junction solvers; smaller is slower")
	flags.BoolVar(&options.Polish, "polish", false, "improve another solver's plan with auto's local search")
	flags.BoolVar(&f.resume, "resume", false, "go on from the plan in a .trunkline input")
	flags.BoolVar(&options.Steady, "steady", false, "go on from that plan, and move only the routes that must move or that save money")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
	f.keep.register(command)
	f.assumptions.register(command)
	var solvers []string
	for _, info := range solver.List() {
		solvers = append(solvers, cobra.CompletionWithDesc(info.Name, info.Summary))
	}
	offer(command, "solver", solvers...)
	offer(command, "serve", "best")
	for _, flag := range []string{"time", "iterations", "seed", "threads", "most-changes", "epsilon"} {
		offer(command, flag)
	}
}

// goingOn names the flag that asks to start from the project's plan, or returns "".
func (f *solveFlags) goingOn() string {
	switch {
	case f.options.Steady:
		return "--steady"
	case f.resume:
		return "--resume"
	default:
		return ""
	}
}

func solverList() string {
	var lines []string
	for _, info := range solver.List() {
		lines = append(lines, fmt.Sprintf("  %-16s %s", info.Name, info.Summary))
	}
	return strings.Join(lines, "\n")
}

// check refuses values that the solver would take to mean "not given", and completes the options.
func (f *solveFlags) check(given func(flag string) bool) error {
	options := &f.options
	switch {
	case !slices.ContainsFunc(solver.List(), func(info solver.Info) bool { return info.Name == options.Solver }):
		return fmt.Errorf("there is no solver %q. Use one of these:\n%s", options.Solver, solverList())
	case given("most-changes") && options.MostMetricChanges < 1:
		return errors.New("--most-changes must be 1 or more. To change no metric, leave Tune metrics off")
	case !(options.Epsilon > 0):
		return fmt.Errorf("--epsilon must be more than 0, such as %v", solver.DefaultEpsilon)
	case f.goingOn() != "" && options.Solver != solver.List()[0].Name:
		return errors.New("only the solver auto can go on from a plan with " + f.goingOn())
	case f.serve == "best":
		options.ServeBest = true
	case given("serve"):
		count, err := strconv.Atoi(f.serve)
		if err != nil || count < 1 {
			return fmt.Errorf("--serve is %q. It must be a number of demands, 1 or more, or the word best", f.serve)
		}
		options.ServeCount = count
	}
	return cmp.Or(checkEffort(given("iterations"), options.Iterations, options.Threads), f.keep.check(f.outputs))
}

func checkEffort(byIterations bool, iterations, threads int) error {
	switch {
	case byIterations && iterations < 1:
		return errors.New("--iterations must be 1 or more")
	case threads < 0:
		return errors.New("--threads must be 1 or more, or 0 for every core")
	default:
		return nil
	}
}

// duration is a flag's positive time, in which a bare number is seconds.
type duration time.Duration

func (d *duration) String() string { return time.Duration(*d).String() }

func (d *duration) Type() string { return "TIME" }

func (d *duration) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	parsed, err := time.ParseDuration(text)
	if err != nil || parsed <= 0 {
		return errors.New("give a time above 0, such as 500ms, 30s or 2m")
	}
	*d = duration(parsed)
	return nil
}
