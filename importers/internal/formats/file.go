package formats

import (
	"errors"
	"fmt"
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/grid/codepage"
	"trunkline/model"
)

// File is what one input holds: sheets, a project, or other files.
type File struct {
	Sheets  []*grid.Sheet
	Project *model.Project
	// CodePage names the one that the text was read in. It is blank unless it had to be guessed.
	CodePage string
	// Members are the files of a zip archive that are to be read, and PassedOver names the others that may matter.
	Members    []Member
	PassedOver []string
	// Warnings are about its folder or archive.
	Warnings []string

	data []byte // kept while another code page may be chosen
}

// CodePage is an encoding that the user may choose.
type CodePage struct {
	Name  string // such as "windows-1250"
	Label string // such as "Central European (Windows-1250)"
}

// CodePages returns the choices, the likeliest first.
func CodePages() []CodePage {
	var pages []CodePage
	for _, page := range codepage.Pages {
		pages = append(pages, CodePage{page.Name, page.Label})
	}
	return pages
}

// Read tells a file's format from its content, and reads it.
func Read(data []byte, budget *grid.Budget) (File, error) {
	return readGuarded(data, &grid.Decoder{}, budget)
}

// WithCodePage reads the file again in one of [CodePages]. A file whose encoding was not guessed comes back as it is.
func (f File) WithCodePage(name string) (File, error) {
	page, err := codepage.Named(name)
	if err != nil || f.CodePage == "" {
		return f, err
	}
	again, err := readGuarded(f.data, &grid.Decoder{Page: &page}, &grid.Budget{})
	if err != nil {
		return f, err
	}
	if len(f.Sheets) > 0 {
		for _, sheet := range again.Sheets {
			sheet.File, sheet.Alone = f.Sheets[0].File, f.Sheets[0].Alone
		}
	}
	again.Warnings = f.Warnings
	return again, nil
}

// WarnOfUnread says that other files of its folder or archive are not read.
func (f *File) WarnOfUnread(container string, names []string) {
	f.Warnings = append(f.Warnings, unreadFiles(container, names))
}

// readGuarded keeps a fault in a reader or its libraries from taking the open project down with it.
func readGuarded(data []byte, decoder *grid.Decoder, budget *grid.Budget) (file File, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			file, err = File{}, grid.Damaged("file", fmt.Errorf("%v", cause))
		}
	}()
	file, err = read(data, decoder, budget)
	var other otherKindError
	if errors.As(err, &other) {
		err = fmt.Errorf("%w. %s", err, supported())
	}
	if decoder.Used {
		file.CodePage, file.data = decoder.Page.Name, data
	}
	return file, err
}

func read(data []byte, decoder *grid.Decoder, budget *grid.Budget) (File, error) {
	c, err := newContent(data, decoder, budget)
	if err != nil {
		return File{}, err
	}
	at := slices.IndexFunc(known, func(f format) bool { return f.test(c) })
	if at < 0 {
		return File{}, c.refusal()
	}
	return known[at].read(c)
}
