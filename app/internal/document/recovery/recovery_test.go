package recovery

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/generate"
	"trunkline/model"
)

// victimFolder, in the environment, makes the test program edit and save until it is killed.
const victimFolder = "TRUNKLINE_TEST_VICTIM"

func TestMain(m *testing.M) {
	if folder := os.Getenv(victimFolder); folder != "" {
		fmt.Fprintln(os.Stderr, editAndSave(folder))
		os.Exit(1)
	}
	os.Exit(m.Run())
}

// editAndSave keeps every demand of a mesh the same size, so that a file that mixes two saves shows.
// Its edits are always one ahead of its saves. It says "ready" once a save and a copy are on disk.
func editAndSave(folder string) error {
	keeper, err := Start(filepath.Join(folder, "recovery"), func(err error) { panic(err) })
	if err != nil {
		return err
	}
	d := documenttest.Square()
	for range 56 {
		d.Apply(edit.AddSite(model.Site{}, nil))
	}
	for size, deadline := 1.0, time.Now().Add(time.Minute); err == nil && time.Now().Before(deadline); size++ {
		save := d.BeginSave(filepath.Join(folder, "work"+document.Extension))
		if _, err := documenttest.Adder(d)(generate.Traffic{Amount: size, Replace: true}.FullMesh(d.Network())); err != nil {
			return err
		}
		keeper.Track(d)
		err = save.Write()
		save.Finish()
		if _, missing := os.Stat(keeper.stem + copyEnding); missing == nil && size > 3 {
			fmt.Println("ready")
		}
	}
	return err
}

func wantWholeMesh(t *testing.T, d *document.Document) {
	t.Helper()
	demands := d.Network().Demands
	if len(demands) != 60*59/2 || demands[0].Amount != demands[len(demands)-1].Amount {
		t.Fatalf("the project is not one whole state: %d demands", len(demands))
	}
}

func TestKillingDuringSavesDamagesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 12 {
		folder := t.TempDir()
		victim := exec.Command(os.Args[0])
		victim.Env, victim.Stderr = append(os.Environ(), victimFolder+"="+folder), os.Stderr
		output, err := victim.StdoutPipe()
		documenttest.Must(t, err)
		documenttest.Must(t, victim.Start())
		ready := bufio.NewScanner(output).Scan()
		keeper, err := Start(filepath.Join(folder, "recovery"), func(err error) { t.Error(err) })
		documenttest.Must(t, err)
		if leftovers := keeper.Leftovers(); !ready || len(leftovers) > 0 {
			t.Errorf("a running planner (ready: %t) left %v to recover", ready, leftovers)
		}
		time.Sleep(time.Duration(random.IntN(30_000)) * time.Microsecond)
		documenttest.Must(t, victim.Process.Kill())
		_ = victim.Wait() // it reports the kill

		saved, err := document.Open(filepath.Join(folder, "work"+document.Extension))
		documenttest.Must(t, err)
		wantWholeMesh(t, saved)
		leftovers := keeper.Leftovers()
		if len(leftovers) != 1 {
			t.Fatalf("got %v to recover", leftovers)
		}
		recovered, err := keeper.Recover(leftovers[0])
		documenttest.Must(t, err)
		wantWholeMesh(t, recovered)
		if !recovered.Unsaved() {
			t.Error("recovered work counts as saved")
		}
		documenttest.Must(t, keeper.Close(false))
	}
}

func TestRecoveryOffersJustWhatWasUnsaved(t *testing.T) {
	folder := t.TempDir()
	session := func(work func(*Keeper), keep bool) {
		keeper, err := Start(folder, func(err error) { t.Error(err) })
		documenttest.Must(t, err)
		work(keeper)
		documenttest.Must(t, keeper.Close(keep))
	}
	wantLeftovers := func(r *Keeper, count int) []Leftover {
		leftovers := r.Leftovers()
		if len(leftovers) != count {
			t.Fatalf("got %v, want %d", leftovers, count)
		}
		return leftovers
	}
	d := documenttest.Square()
	d.BeginSave("/projects/ring" + document.Extension).Finish()
	d.Apply(edit.AddLink(0, 2))
	session(func(r *Keeper) { r.Track(d) }, true)
	session(func(r *Keeper) { // recovered, and lost again at once
		recovered, err := r.Recover(wantLeftovers(r, 1)[0])
		documenttest.Must(t, err)
		if documenttest.Encoded(t, recovered.Project()) != documenttest.Encoded(t, d.Project()) || recovered.File.Path != d.File.Path || recovered.File.Name != "ring" {
			t.Errorf("recovered %+v", recovered)
		}
	}, true)
	session(func(r *Keeper) {
		documenttest.Must(t, wantLeftovers(r, 1)[0].Discard())
		r.Track(d)
		d.Undo()
		r.Track(d)
	}, true)
	session(func(r *Keeper) { wantLeftovers(r, 0); d.Redo(); r.Track(d) }, false)
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}
