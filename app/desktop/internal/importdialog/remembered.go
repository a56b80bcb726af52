package importdialog

import (
	"os"
	"path/filepath"

	"trunkline/app/internal/atomicfile"
	"trunkline/importers"
)

// loadRemembered returns the earlier corrections. Without them the dialog only guesses afresh, so a missing or damaged file is no error.
func loadRemembered(path string) *importers.Mapping {
	if data, err := os.ReadFile(path); err == nil {
		if mapping, err := importers.DecodeMapping(data); err == nil {
			return mapping
		}
	}
	return &importers.Mapping{}
}

// remember stores an import's corrections. An entry that the user has emptied takes the stored one away.
func remember(path string, corrections *importers.Mapping) error {
	if path == "" || len(corrections.Sheets) == 0 {
		return nil
	}
	remembered := loadRemembered(path)
	remembered.Remember(corrections)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return atomicfile.Write(path, remembered.Encode)
}
