// Package cli is Trunkline's command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"
)

// The exit statuses.
const (
	statusDone      = 0
	statusFailed    = 1
	statusBadInput  = 2
	statusShortfall = 3
)

// Environment is what the command line needs from the program around it.
type Environment struct {
	Version        string
	Stdout, Stderr io.Writer
	// OpenWindow shows the planner until it is closed, or says why it cannot.
	OpenWindow func(Window) error
}

// Window is what the planner is to open with.
type Window struct {
	Version string
	Inputs  []string
	Example bool
}

// program is one run of the command line.
type program struct {
	Environment
	started time.Time
}

// exit is an error with its exit status. Its cause is nil if all has been said.
type exit struct {
	status int
	cause  error
}

func (e *exit) Error() string { return fmt.Sprint(e.cause) }

func failed(cause error) error   { return &exit{statusFailed, cause} }
func badInput(cause error) error { return &exit{statusBadInput, cause} }

// Run carries out a command line, without the program's name, and returns the
// exit status: 0 done, 1 failed, 2 bad input or usage, 3 some demand could not be
// routed or protected. Cancelling ctx stops a solver as Ctrl-C does.
func Run(ctx context.Context, args []string, env Environment) int {
	p := &program{Environment: env, started: time.Now()}
	cobra.MousetrapHelpText = "" // or cobra refuses a double click in Windows Explorer
	root := p.rootCommand()
	root.AddCommand(p.solveCommand(), p.sweepCommand(), p.scenariosCommand(), p.loadsCommand(), p.inspectCommand(), p.convertCommand(), p.templateCommand(), p.licencesCommand())
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetOut(env.Stdout)
	root.SetErr(env.Stderr)
	command, err := root.ExecuteContextC(ctx)
	var known *exit
	switch {
	case err == nil:
		return statusDone
	case errors.As(err, &known):
		if known.cause != nil {
			p.say("error: %v", known.cause)
		}
		return known.status
	default: // whatever has no status of its own is a mistake in the arguments
		p.say("error: %v", err)
		p.say("Run \"%s --help\" to see how it is used.", command.CommandPath())
		return statusBadInput
	}
}

// say writes a line to standard error.
func (p *program) say(format string, values ...any) {
	fmt.Fprintln(p.Stderr, printable(fmt.Sprintf(format, values...)))
}

// print writes a result to standard output.
func (p *program) print(text string) error {
	if _, err := io.WriteString(p.Stdout, text); err != nil {
		return failed(fmt.Errorf("cannot write to standard output: %w", err))
	}
	return nil
}
