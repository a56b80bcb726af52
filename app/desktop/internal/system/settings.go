//go:build !windows

package system

import (
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// xdgFolders reads lines such as XDG_DOCUMENTS_DIR="$HOME/Dokumente".
func xdgFolders(home, settings string) Folders {
	folders := usualFolders(home)
	byName := map[string]*string{"XDG_DESKTOP_DIR": &folders.Desktop, "XDG_DOCUMENTS_DIR": &folders.Documents, "XDG_DOWNLOAD_DIR": &folders.Downloads}
	for line := range strings.Lines(settings) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		path := strings.Replace(strings.Trim(value, `"`), "$HOME", home, 1)
		if folder := byName[name]; folder != nil && filepath.IsAbs(path) {
			*folder = filepath.Clean(path)
		}
	}
	return folders
}

// markOfLocale returns the decimal mark of a locale such as de_DE.UTF-8.
func markOfLocale(locale string) string {
	if end := strings.IndexAny(locale, ".@"); end >= 0 {
		locale = locale[:end]
	}
	tag, err := language.Parse(locale)
	if err == nil && strings.Contains(message.NewPrinter(tag).Sprintf("%.1f", 0.5), ",") {
		return ","
	}
	return "."
}

// markOnMac prefers a mark that the user has chosen, which is symbol 0, to that of the region.
// That may differ from the language's, as in en_US@rg=dezzzz.
func markOnMac(locale, symbols string) string {
	if chosen := regexp.MustCompile(`\b0 = "([.,])"`).FindStringSubmatch(symbols); chosen != nil {
		return chosen[1]
	}
	parts := regexp.MustCompile(`_([A-Z]{2})\b(?:.*rg=([a-z]{2}))?`).FindStringSubmatch(locale)
	if parts == nil {
		return markOfLocale(strings.TrimSpace(locale))
	}
	region := parts[1]
	if parts[2] != "" {
		region = strings.ToUpper(parts[2])
	} else if !strings.HasPrefix(locale, "en_") {
		return markOfLocale(strings.TrimSpace(locale))
	}
	// English is offered with every region, and takes the numbers of the language that is spoken there.
	spoken, _ := language.Make("und-" + region).Base()
	return markOfLocale(spoken.String() + "-" + region)
}
