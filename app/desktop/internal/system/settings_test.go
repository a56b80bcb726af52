//go:build !windows

package system

import "testing"

func TestTheDecimalMarkFollowsTheRegion(t *testing.T) {
	for locale, want := range map[string]string{
		"de_DE.UTF-8": ",", "fr_FR@euro": ",", "pt_BR": ",", "es_ES": ",", "de_CH.UTF-8": ".", "es_MX": ".", "en_GB.UTF-8": ".", "C.UTF-8": ".", "POSIX": ".", "": ".",
	} {
		if got := markOfLocale(locale); got != want {
			t.Errorf("%q has %q", locale, got)
		}
	}
	for settings, want := range map[[2]string]string{
		{"en_US\n"}: ".", {"fr_FR\n"}: ",", {"en_FR\n"}: ",", {"fr_CA\n"}: ",", {"en_CA\n"}: ".", {"en_US@rg=dezzzz\n"}: ",", {"de_DE@rg=uszzzz\n"}: ".", {}: ".",
		{"de_DE\n", "{\n    0 = \".\";\n    1 = \",\";\n    10 = \".\";\n}\n"}: ".", {"en_US\n", "{\n    10 = \",\";\n}\n"}: ".",
	} {
		if got := markOnMac(settings[0], settings[1]); got != want {
			t.Errorf("a Mac with %q has %q", settings, got)
		}
	}
}

func TestFoldersFollowTheDesktopsSettings(t *testing.T) {
	got := xdgFolders("/home/j", "# XDG_DESKTOP_DIR=\"/old\"\nXDG_DOCUMENTS_DIR=\"$HOME/Dokumente\"\nXDG_DOWNLOAD_DIR=\"/mnt/Téléchargements/\"\n")
	if want := (Folders{"/home/j/Desktop", "/home/j/Dokumente", "/mnt/Téléchargements"}); got != want {
		t.Errorf("got %+v", got)
	}
}
