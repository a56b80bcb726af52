package importers

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"trunkline/importers/internal/formats"
	"trunkline/importers/internal/grid"
	"trunkline/model"
)

// Source is input that has been read into memory, and not yet interpreted. It is safe for concurrent use.
type Source struct {
	inputs []input
}

type input struct {
	name string
	formats.File
}

// Extensions returns the usual endings of files that can be imported, for file dialogs.
// The format itself is told from the content.
func Extensions() []string {
	return formats.Extensions()
}

// Read opens files, or folders of CSV files, and combines them into one network.
func Read(paths []string, options Options) (*Result, error) {
	source, err := Open(paths...)
	if err != nil {
		return nil, err
	}
	return source.Read(options), nil
}

// Open reads files, or folders of CSV files.
func Open(paths ...string) (*Source, error) { return OpenFS(disk{}, paths...) }

// disk takes the system's own paths, which [os.DirFS] would refuse.
type disk struct{}

func (disk) Open(name string) (fs.File, error) { return os.Open(name) }

// OpenFS is [Open] for another file system, such as an embedded one.
func OpenFS(files fs.FS, paths ...string) (*Source, error) {
	if len(paths) == 0 {
		return nil, errors.New("no file was given")
	}
	var all []string
	for _, name := range paths {
		found, err := expand(files, name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, plainly(err))
		}
		all = append(all, found...)
	}
	uses := map[string]int{}
	for _, name := range all {
		uses[filepath.Base(name)]++
	}
	source, budget := &Source{}, &grid.Budget{}
	for _, name := range all {
		shown := filepath.Base(name)
		if uses[shown] > 1 {
			shown = name
		}
		data, err := readFile(files, name)
		if err == nil {
			err = source.add(shown, data, budget)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, plainly(err))
		}
	}
	return source, nil
}

// OpenBytes is [Open] for one file's content. The name appears in messages, and may hint at what a table holds.
func OpenBytes(name string, data []byte) (*Source, error) {
	source := &Source{}
	if err := source.add(name, data, &grid.Budget{}); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return source, nil
}

var errLargeFile = &grid.LimitError{What: fmt.Sprintf("the file is over %d MB", grid.MaxFileBytes>>20)}

func (s *Source) add(name string, data []byte, budget *grid.Budget) error {
	if len(data) > grid.MaxFileBytes {
		return errLargeFile
	}
	file, err := formats.Read(data, budget)
	if err != nil {
		return err
	}
	for _, sheet := range file.Sheets {
		sheet.File, sheet.Alone = name, len(file.Sheets) == 1
	}
	s.inputs = append(s.inputs, input{name, file})
	return nil
}

// expand returns a folder's CSV files, or else the path itself.
func expand(files fs.FS, name string) ([]string, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err != nil || !info.IsDir() {
		return []string{name}, err
	}
	entries, err := fs.ReadDir(files, name)
	var found []string
	for _, entry := range entries {
		ending := strings.ToLower(path.Ext(entry.Name()))
		if !entry.IsDir() && slices.Contains([]string{".csv", ".tsv"}, ending) && !strings.ContainsAny(entry.Name()[:1], ".~") {
			found = append(found, path.Join(filepath.ToSlash(name), entry.Name()))
		}
	}
	if err == nil && len(found) == 0 {
		err = errors.New("the folder has no CSV files. Name the files to read")
	}
	return found, err
}

func readFile(files fs.FS, name string) ([]byte, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() > grid.MaxFileBytes {
		return nil, errLargeFile
	}
	return io.ReadAll(io.LimitReader(file, grid.MaxFileBytes+1))
}

type missingError struct{}

func (missingError) Error() string { return "there is no such file or folder" }

func (missingError) Unwrap() error { return fs.ErrNotExist }

// plainly drops the system call and the path, which the caller says in its own way.
func plainly(err error) error {
	var failure *fs.PathError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return missingError{}
	case errors.As(err, &failure):
		return failure.Err
	default:
		return err
	}
}

// base returns the network that the other inputs join: the caller's, or else the first project among them.
func (s *Source) base(current *model.Network) (project *model.Project, name string, rest []input) {
	at := slices.IndexFunc(s.inputs, func(in input) bool { return in.Project != nil })
	switch {
	case current != nil && (at < 0 || len(current.Sites)+len(current.Links)+len(current.Demands)+len(current.Catalog) > 0):
		return &model.Project{Network: current.Clone()}, "", asSheets(s.inputs)
	case at < 0:
		return &model.Project{Network: &model.Network{}}, "", s.inputs
	}
	copied := *s.inputs[at].Project
	copied.Network = copied.Network.Clone()
	return &copied, s.inputs[at].name, asSheets(slices.Delete(slices.Clone(s.inputs), at, at+1))
}

// asSheets lays out the projects that are merged into another network.
func asSheets(inputs []input) []input {
	inputs = slices.Clone(inputs)
	for i, in := range inputs {
		if in.Project != nil {
			inputs[i].Sheets = formats.NetworkSheets(in.name, in.Project.Network)
		}
	}
	return inputs
}
