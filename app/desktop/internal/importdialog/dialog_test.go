package importdialog

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/model"
)

// rig runs imports in a laptop's window, with the background work done at once.
type rig struct {
	*testing.T
	window    fyne.Window
	folder    string
	imported  *model.Network
	cancelled bool
}

func newRig(t *testing.T) *rig {
	test.NewTempApp(t).Settings().SetTheme(ui.NewTheme(ui.Light))
	window := test.NewTempWindow(t, ui.Column(0))
	window.Resize(fyne.NewSize(1366, 700))
	return &rig{T: t, window: window, folder: t.TempDir()}
}

// start imports files, given as names and contents in turn.
func (r *rig) start(current *model.Network, files ...string) *importDialog {
	request := Request{
		Window: r.window, Current: current, RememberedMappings: filepath.Join(r.folder, "data", "mappings.json"),
		OnImport: func(merged *model.Network) { r.imported = merged }, OnCancel: func() { r.cancelled = true },
	}
	for file := range slices.Chunk(files, 2) {
		request.Paths = append(request.Paths, filepath.Join(r.folder, file[0]))
		if err := os.WriteFile(filepath.Join(r.folder, file[0]), []byte(file[1]), 0o600); err != nil {
			r.Fatal(err)
		}
	}
	r.imported = nil
	d := newImport(request, func(work, done func()) { work(); done() })
	d.open()
	return d
}

// press taps a button, or picks a choice, of the topmost dialog by its text.
func (r *rig) press(text string) {
	r.Helper()
	for _, object := range test.LaidOutObjects(r.window.Canvas().Overlays().Top()) {
		switch control := object.(type) {
		case *widget.Button:
			if control.Text == text {
				test.Tap(control)
				return
			}
		case *widget.RadioGroup:
			if slices.Contains(control.Options, text) {
				control.SetSelected(text)
				return
			}
		case *ui.Button:
			if control.Text == text {
				test.Tap(control)
				return
			}
		}
	}
	r.Fatalf("nothing is labelled %q", text)
}

// change picks from the first drop-down that shows a text and offers the choice.
func (r *rig) change(shown, choice string) {
	r.Helper()
	for _, object := range test.LaidOutObjects(r.window.Canvas().Overlays().Top()) {
		if button, ok := object.(*ui.Button); ok && button.Text == shown && button.Menu != nil {
			for _, item := range button.Menu() {
				if item.Label == choice {
					item.Action()
					return
				}
			}
		}
	}
	r.Fatalf("no %q offers %q", shown, choice)
}

// words returns the text of the topmost dialog.
func (r *rig) words() string {
	var texts []string
	for _, object := range test.LaidOutObjects(r.window.Canvas().Overlays().Top()) {
		if text, ok := object.(*canvas.Text); ok {
			texts = append(texts, text.Text)
		}
	}
	return strings.Join(texts, " ")
}

func (r *rig) wantWords(shown bool, texts ...string) {
	r.Helper()
	for _, text := range texts {
		if words := r.words(); strings.Contains(words, text) != shown {
			r.Errorf("%q should be shown: %v. The dialog says: %s", text, shown, words)
		}
	}
}

const allRead = "Everything was read"

func TestAnAssumedAnswerStaysOpenUnlessItIsAccepted(t *testing.T) {
	r := newRig(t)
	const links = "From,To,Length\nA,B,5\nB,A,5\nB,C,7\nC,B,7\n"
	r.start(nil, "links.csv", links)
	r.wantWords(true, "NOT CONFIRMED", "stays under Problems")
	r.press("Import")
	if len(r.imported.OpenAssumptions()) != 1 {
		t.Errorf("unanswered, the assumptions are %+v", r.imported.Assumptions)
	}
	r.start(nil, "links.csv", links)
	r.wantWords(false, "Assumed:") // as the question would be among the problems too
	r.press("Accept")
	r.wantWords(false, "NOT CONFIRMED", "stays under Problems")
	r.press("Import")
	if open := r.imported.OpenAssumptions(); len(open) > 0 {
		t.Errorf("accepted, the assumptions are %+v", open)
	}
}

func TestOnlyAFileThatIsUsedWholeIsSaidToBeRead(t *testing.T) {
	r := newRig(t)
	r.start(nil, "links.csv", "From,To,Length,Fixed cost\nA,B,5,100\n", "demands.csv", "From,To,Demand\nA,B,1\n")
	current := r.imported
	d := r.start(current, "catalog.csv", "Item,Capacity,Price,Vendor\n10G,10,100,Acme\n")
	d.result.Problems, d.result.Questions = nil, nil // whatever the importer makes of the column
	d.refresh()
	r.wantWords(true, `"Vendor"`)
	r.wantWords(false, allRead)
	r.press("Cancel")

	d = r.start(current, "catalog.csv", "Item,Capacity,Price\n10G,10,100\n")
	r.wantWords(true, allRead)
	d.result.Network.Assumptions = []model.Assumption{{Where: "catalog.csv", Message: "Prices are taken as one-off."}}
	d.refresh()
	r.wantWords(true, "Prices are taken as one-off.")
	r.wantWords(false, allRead)
}

func TestACellThatWasNotReadStaysOnRecord(t *testing.T) {
	r := newRig(t)
	r.start(nil, "links.csv", "From,To,Length,Fixed cost\nA,B,5,100\nB,C,5,ask Anna\n")
	r.press("Import")
	r.press("Import anyway")
	if !slices.ContainsFunc(r.imported.OpenAssumptions(), func(a model.Assumption) bool { return strings.Contains(a.Message, "ask Anna") }) {
		t.Errorf("the assumptions are %+v", r.imported.Assumptions)
	}
}

func TestACleanFileOpensAtOnce(t *testing.T) {
	r := newRig(t)
	r.start(nil, "links.csv", "From,To,Length\nA,B,5\n", "demands.csv", "From,To,Demand\nA,B,1\n")
	if r.imported == nil || r.window.Canvas().Overlays().Top() != nil {
		t.Error("the dialog was shown")
	}
}

func TestABadFileImportsNothing(t *testing.T) {
	r := newRig(t)
	r.start(nil, "plan.xlsx", "PK\x03\x04 cut")
	if r.imported != nil || !r.cancelled {
		t.Errorf("imported %v, cancelled %v", r.imported, r.cancelled)
	}
	r.press("OK")
}

func TestAnOpenQuestionHoldsTheImport(t *testing.T) {
	r := newRig(t)
	d := r.start(nil, "x.csv", "Von;Nach;Länge\nA;B;1,250\n")
	if err := d.confirm(); err == nil || !strings.Contains(err.Error(), "1,250") || r.imported != nil {
		t.Fatalf("got %v", err)
	}
	r.press("1.25, as decimals follow a comma")
	r.press("Import")
	if got := r.imported.Links[0].Length.Value; got != 1.25 {
		t.Errorf("length %v", got)
	}
}

func TestCorrectionsAreRememberedUntilTakenBack(t *testing.T) {
	r := newRig(t)
	const links = "A-End,Z-End,Distance\nA,B,500\n"
	lengthOf := func(name string, steps func()) float64 {
		r.start(nil, name, links)
		steps()
		r.press("Import")
		return r.imported.Links[0].Length.Value
	}
	got := []float64{
		lengthOf("may.csv", func() { r.change("km", "m") }),
		lengthOf("june.csv", func() {}),
		lengthOf("july.csv", func() { r.press("Guess again") }),
		lengthOf("august.csv", func() {}),
	}
	if want := []float64{0.5, 0.5, 500, 500}; !slices.Equal(got, want) {
		t.Errorf("lengths %v, want %v", got, want)
	}
}

func TestTrafficToAHub(t *testing.T) {
	r := newRig(t)
	r.start(nil, "sites.csv", "Name,2030\nA,1\nB,2\nC,3\n", "links.csv", "From,To\nA,B\nB,C\n")
	r.change("Not used", "Traffic to a hub")
	r.press("B")
	r.press("Import")
	if got := r.imported.Demands; len(got) != 2 || got[1].Name != "C-B" || got[1].Amount.Value != 3 {
		t.Errorf("demands %+v", got)
	}
}

func TestMergingAndMistakes(t *testing.T) {
	r := newRig(t)
	current := &model.Network{Sites: []model.Site{{Name: "A"}, {Name: "B"}}, Demands: []model.Demand{{Name: "old", From: "B", To: "A", Amount: model.Some(9)}}}
	r.start(current, "t.csv", "From,To,Demand\nA,B,1\nA,Q,2\n")
	r.press("Replace the old ones")
	r.press("One-way traffic, as measured")
	r.press("Import")
	if r.imported != nil {
		t.Fatal("a mistake was imported unasked")
	}
	r.press("Import anyway")
	if got := r.imported.Demands; len(got) != 2 || got[0].Direction != model.OneWay || current.Demands[0].Name != "old" {
		t.Errorf("demands %+v, and before %+v", got, current.Demands)
	}
	if r.window.Canvas().Overlays().Top() != nil {
		t.Error("a dialog is still open")
	}
}

func TestChangesDuringAReadingAreAllApplied(t *testing.T) {
	r := newRig(t)
	d := r.start(nil, "x.csv", "A-End,Z-End,Distance,Trench\nA,B,500,7\n")
	var waiting []func()
	d.background = func(work, done func()) { work(); waiting = append(waiting, done) }
	r.change("km", "m")
	r.change("Not used", "Fixed cost")
	if d.confirm() == nil {
		t.Fatal("an outdated reading was imported")
	}
	for i := 0; i < len(waiting); i++ {
		waiting[i]()
	}
	r.press("Import")
	if link := r.imported.Links[0]; link.Length.Value != 0.5 || link.FixedCost.Value != 7 {
		t.Errorf("link %+v", link)
	}
}
