package features

import (
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/model"
)

func TestProtectingIsOneEdit(t *testing.T) {
	d := documenttest.Square()
	dialogs, before := New(func() *document.Document { return d }, nil, Callbacks{Say: func(string) {}}), d.Network().Fingerprint()
	documenttest.Must(t, dialogs.protect(model.SiteProtection, true))
	if got := d.Network().Settings; got.Protection != model.SiteProtection || got.Backup != model.SharedBackup {
		t.Errorf("got %+v", got)
	}
	d.Undo()
	if d.Network().Fingerprint() != before {
		t.Error("one undo leaves a part of it")
	}
}
