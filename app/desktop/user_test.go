package desktop

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"trunkline/app/desktop/internal/form"
)

// patience is how long anything may take on a slow, busy machine.
const patience = 3 * time.Minute

// user works the real window on a display of its own, with a real pointer and keyboard.
type user struct {
	*testing.T
	home        string
	environment []string

	planner   *exec.Cmd
	questions io.Writer
	sights    chan sight
	window    string
}

func newUser(t *testing.T, environment ...string) *user {
	for _, tool := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("the real window needs %s", tool)
		}
	}
	u := &user{T: t, home: t.TempDir()}
	u.must(os.Mkdir(u.document(""), 0o700))
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset")
	output, err := server.StdoutPipe()
	u.must(err)
	u.must(server.Start())
	t.Cleanup(func() {
		_ = server.Process.Signal(os.Interrupt) // it may have failed to start
		_ = server.Wait()
	})
	display, err := bufio.NewReader(output).ReadString('\n')
	u.must(err)
	u.environment = slices.Concat(os.Environ(), []string{
		"DISPLAY=:" + strings.TrimSpace(display), "WAYLAND_DISPLAY=", "DBUS_SESSION_BUS_ADDRESS=disabled:", "LANG=C.UTF-8",
		"HOME=" + u.home, "XDG_CONFIG_HOME=" + filepath.Join(u.home, ".config"), "FYNE_SCALE=1", "FYNE_THEME=light",
	}, environment)
	return u
}

func (u *user) must(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

// document returns the path of a file in the folder where the chooser starts.
func (u *user) document(name string) string { return filepath.Join(u.home, "Documents", name) }

func (u *user) launch(inputs ...string) {
	u.Helper()
	planner := exec.Command(os.Args[0], inputs...)
	planner.Env, planner.Stderr = append(slices.Clip(u.environment), asPlanner+"=1"), os.Stderr
	questions, err := planner.StdinPipe()
	u.must(err)
	output, err := planner.StdoutPipe()
	u.must(err)
	u.must(planner.Start())
	u.Cleanup(func() { _, _ = planner.Process.Kill(), planner.Wait() }) // it may have ended
	sights := make(chan sight, 1)
	go func() {
		defer close(sights)
		for decoder := json.NewDecoder(output); ; {
			var s sight
			if decoder.Decode(&s) != nil {
				return
			}
			sights <- s
		}
	}()
	u.planner, u.questions, u.sights = planner, questions, sights
	u.look()
	u.window = strings.Fields(u.xdotool("search", "--sync", "--onlyvisible", "--name", "Trunkline$"))[0]
	u.xdotool("windowfocus", "--sync", u.window)
}

func (u *user) xdotool(arguments ...string) string {
	u.Helper()
	command := exec.Command("xdotool", arguments...)
	command.Env, command.Stderr = u.environment, os.Stderr
	output, err := command.Output()
	u.must(err)
	return string(output)
}

func (u *user) look() sight {
	u.Helper()
	_, err := fmt.Fprintln(u.questions)
	u.must(err)
	select {
	case s, running := <-u.sights:
		if !running {
			u.Fatal("the planner has ended")
		}
		return s
	case <-time.After(patience):
		u.Fatal("the window is frozen")
		return sight{}
	}
}

// waitFor looks until something holds.
func (u *user) waitFor(what string, holds func(sight) bool) {
	u.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(30 * time.Millisecond) {
		s := u.look()
		if holds(s) {
			return
		}
		if time.Now().After(deadline) {
			var texts []string
			for _, w := range s.Words {
				texts = append(texts, w.Text)
			}
			u.Fatalf("waited in vain for %s; the window %q shows %q", what, s.Title, texts)
		}
	}
}

// see waits for text, and returns where it last appears. A "*" at its end stands for any more.
func (u *user) see(text string) (at box) {
	u.Helper()
	start, open := strings.CutSuffix(text, "*")
	u.waitFor(strconv.Quote(text), func(s sight) (found bool) {
		for _, w := range s.Words {
			if w.Text == text || open && strings.HasPrefix(w.Text, start) {
				at, found = w.box, true
			}
		}
		return found
	})
	return at
}

func (u *user) point(x, y float32, then ...string) {
	u.Helper()
	u.xdotool(append([]string{"mousemove", "--window", u.window, strconv.Itoa(int(x)), strconv.Itoa(int(y))}, then...)...)
	u.look()
}

// click clicks each text in turn.
func (u *user) click(texts ...string) {
	u.Helper()
	for _, text := range texts {
		at := u.see(text)
		u.point(at.X+at.Width/2, at.Y+at.Height/2, "click", "1")
	}
}

// clickBeside clicks the control to the right of a label in the side panel.
func (u *user) clickBeside(label string) {
	u.Helper()
	side := u.see("Selection")
	for _, wheel := range []string{"4", "5"} { // to the top, and then to the bottom
		if !slices.ContainsFunc(u.look().Words, func(w words) bool { return w.Text == label && w.Width == form.LabelWidth && w.Height > 15 }) {
			u.point(side.X, side.Y+60, "click", "--repeat", "12", "--delay", "1", wheel)
		}
	}
	at := u.see(label)
	u.point(at.X+at.Width+18, at.Y+at.Height/2, "click", "1")
}

// fill types over the field beside a label in the side panel.
func (u *user) fill(label, text string) {
	u.Helper()
	u.clickBeside(label)
	u.press("ctrl+a")
	u.write(text + "\n")
}

// place is a point of the drawing, in pixels from its middle.
type place [2]float32

func (u *user) pointAt(p place, then ...string) {
	u.Helper()
	area := u.look().Drawing
	u.point(area.X+area.Width/2+p[0], area.Y+area.Height/2+p[1], then...)
}

func (u *user) drag(from, to place) {
	u.Helper()
	u.pointAt(from, "mousedown", "1")
	u.pointAt(place{(from[0] + to[0]) / 2, (from[1] + to[1]) / 2})
	u.pointAt(to, "mouseup", "1")
}

func (u *user) write(text string) {
	u.Helper()
	u.xdotool("type", "--", strings.ReplaceAll(text, "\n", "\r"))
	u.look()
}

func (u *user) press(keys ...string) {
	u.Helper()
	u.xdotool(append([]string{"key"}, keys...)...)
	u.look()
}

// solve presses Solve and waits for the plan.
func (u *user) solve() {
	u.Helper()
	u.click("Solve")
	u.see("Solved in*")
}
