// Package recovery keeps a copy of unsaved work on disk, and offers it back after a crash.
package recovery

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/document"
	"trunkline/model"
)

const (
	copyEnding = ".unsaved"
	lockEnding = ".lock"
)

// origin is the first line of a recovery copy. The project follows it.
type origin struct {
	Name   string   `json:"name"`
	Path   string   `json:"path"`
	Inputs []string `json:"inputs,omitempty"`
}

// Keeper keeps a copy of a document's unsaved work, to offer back after a crash.
// A lock that ends with the process tells a crashed planner's copy from a running one's.
type Keeper struct {
	stem    string
	lock    *flock.Flock
	latest  chan *unsaved // holds at most the newest request
	stopped chan struct{}
}

// unsaved is a state to keep. With no project, it says that there is none.
type unsaved struct {
	origin  origin
	project *model.Project
}

// Start keeps copies in folder. It calls failed, on its own goroutine,
// for each copy that it cannot write.
func Start(folder string, failed func(error)) (*Keeper, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, err
	}
	k := &Keeper{stem: filepath.Join(folder, rand.Text()), latest: make(chan *unsaved, 1), stopped: make(chan struct{})}
	k.lock = flock.New(k.stem + lockEnding)
	if err := k.lock.Lock(); err != nil {
		return nil, err
	}
	go k.work(failed)
	return k, nil
}

// Track notes the document's state, and returns before the copy is written.
func (k *Keeper) Track(d *document.Document) {
	state := &unsaved{origin: origin{d.File.Name, d.File.Path, d.File.Sources}}
	if d.Unsaved() {
		state.project = d.Project()
	}
	select {
	case <-k.latest:
	default:
	}
	k.latest <- state
}

func (k *Keeper) work(failed func(error)) {
	defer close(k.stopped)
	for state := range k.latest {
		started := time.Now()
		if err := k.write(state); err != nil {
			failed(err)
		}
		time.Sleep(min(time.Since(started), time.Second)) // so that a large project leaves time for the user
	}
}

func (k *Keeper) write(state *unsaved) error {
	if state.project == nil {
		return removeIfThere(k.stem + copyEnding)
	}
	return atomicfile.Write(k.stem+copyEnding, func(w io.Writer) error {
		if err := json.NewEncoder(w).Encode(state.origin); err != nil {
			return err
		}
		return state.project.Encode(w)
	})
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

// Close ends recovery. It deletes the copy, unless keep says that the user was never asked about it.
func (k *Keeper) Close(keep bool) error {
	close(k.latest)
	<-k.stopped
	if keep {
		return release(k.lock)
	}
	return errors.Join(removeIfThere(k.stem+copyEnding), release(k.lock))
}

func release(lock *flock.Flock) error { return errors.Join(lock.Unlock(), removeIfThere(lock.Path())) }
