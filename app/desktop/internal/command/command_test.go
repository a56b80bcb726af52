package command

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/desktop/internal/ui"
)

func TestACommandCommitsTypingAndWaitsForDialogs(t *testing.T) {
	test.NewTempApp(t)
	var events []string
	field := ui.NewField("")
	field.OnCommit = func(text string) { events = append(events, text) }
	canvas, possible := test.NewTempWindow(t, field).Canvas(), false
	c := New(canvas, "Solve", func() bool { return possible }, func() { events = append(events, "ran") })
	c.Run()
	possible = true
	canvas.Focus(field)
	test.Type(field, "typed")
	c.Run()
	ui.Tell(canvas, "Wait", "A dialog is open.")
	c.Run()
	if want := []string{"typed", "ran"}; !slices.Equal(events, want) {
		t.Errorf("got %q, want %q", events, want)
	}
}

func TestASetReportsOnlyChanges(t *testing.T) {
	set, on := NewSet(nil), true
	item := set.Add("Tables", func() bool { return on }, nil).Ticked(func() bool { return on }).Item
	if !set.Update() || !item.Checked || item.Disabled || set.Update() {
		t.Errorf("while on, the item is %+v", item)
	}
	on = false
	if !set.Update() || item.Checked || !item.Disabled {
		t.Errorf("while off, the item is %+v", item)
	}
}

func TestACommandCanHideWhileItIsImpossible(t *testing.T) {
	for possible, want := range map[bool]int{false: 1, true: 2} {
		can := func() bool { return possible }
		if got := len(Items(New(nil, "Usual", can, nil), New(nil, "Rare", can, nil).HiddenUnlessPossible())); got != want {
			t.Errorf("possible: %t, and the menu has %d items", possible, got)
		}
	}
}

func TestNativeMenusLeaveTheKeysOfTextFieldsEnabled(t *testing.T) {
	set, never := &Set{native: true}, func() bool { return false }
	paste, save := set.Add("Paste", never, nil).LeftToField(func(*ui.Field) bool { return true }), set.Add("Save", never, nil)
	set.Update()
	if paste.Item.Disabled || !save.Item.Disabled {
		t.Errorf("Paste is disabled: %t, and Save: %t", paste.Item.Disabled, save.Item.Disabled)
	}
}
