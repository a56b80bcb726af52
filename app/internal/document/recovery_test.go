package document

import (
	"bufio"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"trunkline/model"
)

// victimFolder, in the environment, makes the test program edit and save until it is killed.
const victimFolder = "TRUNKLINE_TEST_VICTIM"

func TestMain(m *testing.M) {
	if folder := os.Getenv(victimFolder); folder != "" {
		fmt.Fprintln(os.Stderr, editAndSave(folder))
		os.Exit(1)
	}
	if err := flag.Set("rapid.seed", "1"); err != nil { // the command line can still choose another
		panic(err)
	}
	os.Exit(m.Run())
}

// editAndSave keeps every demand of a mesh the same size, so that a file that mixes two saves shows.
// Its edits are always one ahead of its saves. It says "ready" once a save and a copy are on disk.
func editAndSave(folder string) error {
	recovery, err := StartRecovery(filepath.Join(folder, "recovery"), func(err error) { panic(err) })
	if err != nil {
		return err
	}
	d := square()
	for range 56 {
		d.AddSite(model.Site{}, nil)
	}
	for size, deadline := 1.0, time.Now().Add(time.Minute); err == nil && time.Now().Before(deadline); size++ {
		save := d.BeginSave(filepath.Join(folder, "work"+Extension))
		if _, err := d.FullMesh(Traffic{Amount: size, Replace: true}); err != nil {
			return err
		}
		recovery.Track(d)
		err = save.Write()
		save.Finish()
		if _, missing := os.Stat(recovery.stem + copyEnding); missing == nil && size > 3 {
			fmt.Println("ready")
		}
	}
	return err
}

func wantWholeMesh(t *testing.T, d *Document) {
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
		must(t, err)
		must(t, victim.Start())
		ready := bufio.NewScanner(output).Scan()
		recovery, err := StartRecovery(filepath.Join(folder, "recovery"), func(err error) { t.Error(err) })
		must(t, err)
		if orphans := recovery.Orphans(); !ready || len(orphans) > 0 {
			t.Errorf("a running planner (ready: %t) left %v to recover", ready, orphans)
		}
		time.Sleep(time.Duration(random.IntN(30_000)) * time.Microsecond)
		must(t, victim.Process.Kill())
		_ = victim.Wait() // it reports the kill

		saved, err := Open(filepath.Join(folder, "work"+Extension))
		must(t, err)
		wantWholeMesh(t, saved)
		orphans := recovery.Orphans()
		if len(orphans) != 1 {
			t.Fatalf("got %v to recover", orphans)
		}
		recovered, err := recovery.Recover(orphans[0])
		must(t, err)
		wantWholeMesh(t, recovered)
		if !recovered.Unsaved() {
			t.Error("recovered work counts as saved")
		}
		must(t, recovery.Close(false))
	}
}

func TestRecoveryOffersJustWhatWasUnsaved(t *testing.T) {
	folder := t.TempDir()
	session := func(work func(*Recovery), keep bool) {
		recovery, err := StartRecovery(folder, func(err error) { t.Error(err) })
		must(t, err)
		work(recovery)
		must(t, recovery.Close(keep))
	}
	wantOrphans := func(r *Recovery, count int) []Orphan {
		orphans := r.Orphans()
		if len(orphans) != count {
			t.Fatalf("got %v, want %d", orphans, count)
		}
		return orphans
	}
	d := square()
	d.BeginSave("/projects/ring" + Extension).Finish()
	d.AddLink(0, 2)
	session(func(r *Recovery) { r.Track(d) }, true)
	session(func(r *Recovery) { // recovered, and lost again at once
		recovered, err := r.Recover(wantOrphans(r, 1)[0])
		must(t, err)
		if encoded(t, recovered.Project()) != encoded(t, d.Project()) || recovered.Path() != d.Path() || recovered.Name() != "ring" {
			t.Errorf("recovered %+v", recovered)
		}
	}, true)
	session(func(r *Recovery) {
		must(t, wantOrphans(r, 1)[0].Discard())
		r.Track(d)
		d.Undo()
		r.Track(d)
	}, true)
	session(func(r *Recovery) { wantOrphans(r, 0); d.Redo(); r.Track(d) }, false)
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}
