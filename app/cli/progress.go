package cli

import (
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"trunkline/app/internal/wording"
	"trunkline/solver"
)

// showProgress returns a solver's progress callback, and a function that ends the display.
func (p *program) showProgress() (report func(solver.Progress), finish func()) {
	if file, ok := p.Stderr.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return progressBar(file)
	}
	return p.progressLog(), func() {}
}

func progressBar(terminal *os.File) (report func(solver.Progress), finish func()) {
	const steps, barColumns = 1000, 30
	columns, _, err := term.GetSize(int(terminal.Fd()))
	if err != nil || columns <= 0 {
		columns = 80
	}
	bar := progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(terminal),
		progressbar.OptionSetWidth(20),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd(),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
	best := ""
	return func(progress solver.Progress) {
		if progress.Plan != nil {
			best = "best " + wording.Money(progress.Plan.TotalCost) + ", "
		}
		// A line that wraps could not be redrawn.
		bar.Describe(fmt.Sprintf("%.*s", max(0, columns-barColumns), best+progress.Stage))
		_ = bar.Set(min(steps-1, max(0, int(progress.Done*steps)))) // a full bar stops drawing
	}, func() { _ = bar.Finish() }
}

// progressLog writes a better plan's cost at most once a second, for a log file.
func (p *program) progressLog() func(solver.Progress) {
	var next time.Duration
	var unsaid string
	return func(progress solver.Progress) {
		if progress.Plan != nil {
			unsaid = fmt.Sprintf("%5.1f s  best so far %s", progress.Elapsed.Seconds(), wording.Money(progress.Plan.TotalCost))
		}
		if unsaid != "" && progress.Elapsed >= next {
			p.say("%s", unsaid)
			unsaid, next = "", progress.Elapsed+time.Second
		}
	}
}
