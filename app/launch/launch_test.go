package launch

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

const asProgram = "TRUNKLINE_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		metadata, _ := os.ReadFile("../../FyneApp.toml")
		os.Exit(Main(string(metadata)))
	}
	os.Exit(m.Run())
}

// program returns the whole program, with no display, as a process of its own.
func program(args ...string) *exec.Cmd {
	command := exec.Command(os.Args[0], args...)
	command.Env = append(os.Environ(), asProgram+"=1", "LC_ALL=C.UTF-8", "LANGUAGE=", "DISPLAY=", "WAYLAND_DISPLAY=")
	return command
}

func TestVersionIsAllThatIsPrinted(t *testing.T) {
	output, err := program("--version").CombinedOutput()
	if err != nil || !regexp.MustCompile(`^Trunkline \d+\.\d+\.\d+\n$`).Match(output) {
		t.Errorf("got %q, %v", output, err)
	}
}

func TestTheProgramTurnsItsTemplateIntoAReport(t *testing.T) {
	network, report := filepath.Join(t.TempDir(), "network.xlsx"), filepath.Join(t.TempDir(), "report.xlsx")
	if output, err := program("template", network).CombinedOutput(); err != nil {
		t.Fatalf("got %v and %s", err, output)
	}
	output, err := program("solve", network, "--threads", "2", "-o", report).CombinedOutput()
	if _, missing := os.Stat(report); err != nil || missing != nil || !bytes.Contains(output, []byte("118,600.00 EUR")) {
		t.Errorf("got %v, %v and %s", err, missing, output)
	}
}

func TestNoDisplayPointsToTheCommandLine(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("other systems always have a display")
	}
	command := program()
	output, _ := command.CombinedOutput()
	if command.ProcessState.ExitCode() != 1 || !bytes.Contains(output, []byte("trunkline solve")) {
		t.Errorf("got %v and %s", command.ProcessState, output)
	}
}

func TestCtrlCWritesTheBestPlan(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("one process cannot interrupt another")
	}
	path := filepath.Join(t.TempDir(), "plan.json")
	command := program("solve", "../../resources/examples/backbone", "--time", "2m", "-o", path)
	stderr, _ := command.StderrPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(stderr); lines.Scan() && !strings.Contains(lines.Text(), "best so far"); {
	}
	_ = command.Process.Signal(os.Interrupt)
	said, _ := io.ReadAll(stderr)
	err := command.Wait()
	if plan, _ := os.ReadFile(path); err != nil || !bytes.Contains(plan, []byte(`"stopped": "cancelled"`)) {
		t.Errorf("got %v and %s", err, said)
	}
}
