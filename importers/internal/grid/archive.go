package grid

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"unicode/utf8"

	"trunkline/importers/internal/grid/codepage"
)

// Archive is a zip file whose unpacked size is within the limit.
type Archive struct {
	Names  []string // of its files, without the folders
	files  map[string]*zip.File
	opened map[*zip.File]bool
	reread uint64
}

// OpenArchive reads a zip file's directory.
func OpenArchive(data []byte) (*Archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is unpacked to disk
		return nil, Damaged("file", err)
	}
	archive := &Archive{files: map[string]*zip.File{}, opened: map[*zip.File]bool{}}
	var size uint64
	for _, file := range reader.File {
		// archive/zip fails a part that is longer than it claims, so the claims can be trusted.
		size += min(file.UncompressedSize64, MaxUnpackedBytes+1)
		if size > MaxUnpackedBytes {
			return nil, errUnpacked
		}
		if file.Flags&1 != 0 {
			return nil, ErrPassword
		}
		name := strings.ReplaceAll(file.Name, `\`, "/")
		if !utf8.ValidString(name) {
			name = codepage.Decode(codepage.Guess(name).Encoding, name)
		}
		if !strings.HasSuffix(name, "/") {
			archive.Names = append(archive.Names, name)
			archive.files[partKey(name)], archive.files[name] = file, file
		}
	}
	return archive, nil
}

func partKey(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

// Has reports whether the archive holds a part.
func (a *Archive) Has(name string) bool { return a.files[partKey(name)] != nil }

// Open unpacks a part as it is read.
func (a *Archive) Open(name string) (io.ReadCloser, error) {
	file := cmp.Or(a.files[name], a.files[partKey(name)]) // two names may differ only in case
	if file == nil {
		return nil, fmt.Errorf("its part %s is missing", name)
	}
	// Many sheets may name the same part.
	if a.opened[file] {
		a.reread += file.UncompressedSize64
	}
	a.opened[file] = true
	if a.reread > MaxUnpackedBytes {
		return nil, errUnpacked
	}
	return file.Open()
}

// ReadAll unpacks a part.
func (a *Archive) ReadAll(name string) ([]byte, error) {
	part, err := a.Open(name)
	if err != nil {
		return nil, Damaged("file", err)
	}
	defer part.Close()
	data, err := io.ReadAll(part)
	return data, Damaged("file", err)
}

func (a *Archive) walk(name string, visitor Visitor) error {
	part, err := a.Open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return WalkXML(part, visitor)
}
