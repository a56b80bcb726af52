package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"trunkline/app/internal/atomicfile"
)

const (
	workbookEnding = ".xlsx"
	projectEnding  = ".trunkline"
)

func ending(path string) string { return strings.ToLower(filepath.Ext(path)) }

// checkSpares refuses an output that would destroy one of the files read. A
// project may be saved over itself, since what is written holds what was read.
func checkSpares(output string, read []string) error {
	target, err := os.Stat(output)
	if err != nil || ending(output) == projectEnding {
		return nil
	}
	for _, path := range read {
		if inside := filepath.Join(path, filepath.Base(output)); ending(output) == ".csv" && exists(inside) {
			path = inside // a folder stands for its CSV files
		}
		if source, err := os.Stat(path); err == nil && os.SameFile(source, target) {
			return badInput(fmt.Errorf("%s is an input, and writing there would destroy it. Choose another name", output))
		}
	}
	return nil
}

// refusal gives the exit status for an output that is found unwritable before any work is done.
func refusal(err error) error {
	var inUse *atomicfile.InUseError
	switch {
	case err == nil:
		return nil
	case errors.As(err, &inUse):
		return failed(err)
	default:
		return badInput(err)
	}
}

// saveAll writes every output, so that one that fails does not cost the others.
func (p *program) saveAll(outputs []string, save func(path string) error) error {
	var status error
	for _, output := range outputs {
		if err := save(output); err != nil {
			p.say("error: %v", err)
			status = &exit{status: statusFailed}
			continue
		}
		p.say("Wrote %s", output)
	}
	return status
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
