//go:build unix

package cli

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"trunkline/model"
)

const childLine = "TRUNKLINE_TEST_LINE"

// process is a command line that runs in a copy of the test program, so that it can be sent signals.
type process struct {
	command *exec.Cmd
	stderr  *bufio.Reader
}

// actAsChild runs the command line and exits, if this is the copy that start made.
func actAsChild() {
	if line := os.Getenv(childLine); line != "" {
		os.Exit(Run(context.Background(), strings.Fields(line), Environment{Stdout: os.Stdout, Stderr: os.Stderr}))
	}
}

func start(t *testing.T, line string) *process {
	t.Helper()
	self, err := os.Executable()
	check(t, err)
	command := exec.CommandContext(t.Context(), self, "-test.run=^"+t.Name()+"$")
	command.Env = append(os.Environ(), childLine+"="+line)
	stderr, err := command.StderrPipe()
	check(t, err)
	check(t, command.Start())
	return &process{command, bufio.NewReader(stderr)}
}

func (p *process) interrupt(t *testing.T) (status int, said string) {
	t.Helper()
	check(t, p.command.Process.Signal(os.Interrupt))
	rest, err := io.ReadAll(p.stderr)
	check(t, err)
	_ = p.command.Wait() // the status tells
	return p.command.ProcessState.ExitCode(), string(rest)
}

func TestCtrlCBeforeAPlanWritesNothing(t *testing.T) {
	actAsChild()
	inFolder(t, nil)
	check(t, syscall.Mkfifo("mapping.json", 0o600))
	child := start(t, "solve net --mapping mapping.json -o plan.json")
	// Opening a pipe waits for its reader, which then waits for text that never comes.
	pipe, err := os.OpenFile("mapping.json", os.O_WRONLY, 0)
	check(t, err)
	defer pipe.Close()
	status, said := child.interrupt(t)
	if _, err := os.Stat("plan.json"); status != statusFailed || !strings.Contains(said, "nothing was written") || err == nil {
		t.Errorf("got status %d and %q, and looking for the plan gives %v", status, said, err)
	}
}

func TestCtrlCAfterAPlanWritesIt(t *testing.T) {
	actAsChild()
	// The bound ignores Max hops, so it cannot end this search.
	inFolder(t, map[string]string{"demands.csv": "From,To,Demand,Max hops\nA,B,4,1\nB,C,4,1\nA,C,5,1\n"})
	child := start(t, "solve net --time 1h -o plan.json")
	for line := ""; !strings.Contains(line, "best so far"); {
		var err error
		line, err = child.stderr.ReadString('\n')
		check(t, err)
	}
	status, said := child.interrupt(t)
	data, err := os.ReadFile("plan.json")
	check(t, err)
	var plan model.Plan
	check(t, json.Unmarshal(data, &plan))
	if status != statusDone || plan.Stopped != model.Cancelled || plan.TotalCost != 300 {
		t.Errorf("got status %d and %q, and a plan of %v that stopped for %q", status, said, plan.TotalCost, plan.Stopped)
	}
}
