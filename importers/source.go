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

// Open reads files, or folders and zip archives of CSV files.
func Open(paths ...string) (*Source, error) { return OpenFS(disk{}, paths...) }

// disk takes the system's own paths, which [os.DirFS] would refuse.
type disk struct{}

func (disk) Open(name string) (fs.File, error) { return os.Open(name) }

// OpenFS is [Open] for another file system, such as an embedded one.
func OpenFS(files fs.FS, paths ...string) (*Source, error) {
	if len(paths) == 0 {
		return nil, errors.New("no file was given")
	}
	reading := &opening{files: files, named: paths}
	for _, name := range paths {
		if err := reading.addPath(name); err != nil {
			return nil, err
		}
	}
	return reading.source(), nil
}

// OpenBytes is [Open] for one file's content. The name appears in messages, and may hint at what a table holds.
func OpenBytes(name string, data []byte) (*Source, error) {
	reading := &opening{}
	if err := reading.add(name, name, data, false); err != nil {
		return nil, err
	}
	return reading.source(), nil
}

// opening gathers the inputs of one import.
type opening struct {
	files  fs.FS
	named  []string // the paths that were given
	budget grid.Budget
	inputs []input
	paths  []string // of each input
}

// source names each input by its file's name, or by its path where two share that.
func (o *opening) source() *Source {
	uses := map[string]int{}
	for _, in := range o.inputs {
		uses[in.name]++
	}
	for i := range o.inputs {
		in := &o.inputs[i]
		if uses[in.name] > 1 {
			in.name = o.paths[i]
		}
		for _, sheet := range in.Sheets {
			sheet.File, sheet.Alone = in.name, len(in.Sheets) == 1
		}
	}
	return &Source{inputs: o.inputs}
}

func (o *opening) addPath(name string) error {
	tables, others, err := expand(o.files, name)
	if err != nil {
		return fmt.Errorf("%s: %w", name, plainly(err))
	}
	first := len(o.inputs)
	for _, table := range tables {
		data, err := readFile(o.files, table)
		if err != nil {
			return fmt.Errorf("%s: %w", table, plainly(err))
		}
		if err := o.add(table, filepath.Base(table), data, false); err != nil {
			return err
		}
	}
	var unread []string
	for _, other := range others {
		if slices.ContainsFunc(o.named, func(given string) bool { return filepath.Clean(given) == filepath.Clean(other) }) {
			continue
		}
		// People save their results beside the input.
		if data, err := readFile(o.files, other); err != nil || !formats.IsOutput(data) {
			unread = append(unread, path.Base(other))
		}
	}
	o.warnOfUnread(first, "the folder", unread)
	return nil
}

var errLargeFile = &grid.LimitError{What: fmt.Sprintf("the file is over %d MB", grid.MaxFileBytes>>20)}

// add reads a file, or the files of a zip archive.
func (o *opening) add(fullName, name string, data []byte, inArchive bool) error {
	if len(data) > grid.MaxFileBytes {
		return fmt.Errorf("%s: %w", fullName, errLargeFile)
	}
	file, err := formats.Read(data, &o.budget)
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", fullName, err)
	case file.Members == nil:
		o.inputs, o.paths = append(o.inputs, input{name: name, File: file}), append(o.paths, fullName)
		return nil
	case inArchive:
		return fmt.Errorf("%s: it is an archive inside an archive. Unpack it first", fullName)
	}
	first := len(o.inputs)
	for _, member := range file.Members {
		if err := o.add(fullName+"/"+member.Name, path.Base(member.Name), member.Data, true); err != nil {
			return err
		}
	}
	o.warnOfUnread(first, name, file.PassedOver)
	return nil
}

// warnOfUnread gives the warning to the first of a folder's or archive's inputs.
func (o *opening) warnOfUnread(first int, container string, names []string) {
	if len(names) > 0 {
		o.inputs[first].WarnOfUnread(container, names)
	}
}

// expand returns a folder's CSV files and its other files that may hold data, or else the path itself.
func expand(files fs.FS, name string) (tables, others []string, err error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err != nil || !info.IsDir() {
		return []string{name}, nil, err
	}
	entries, err := fs.ReadDir(files, name)
	for _, entry := range entries {
		switch full := path.Join(filepath.ToSlash(name), entry.Name()); {
		case entry.IsDir():
		case formats.IsTable(entry.Name()):
			tables = append(tables, full)
		case formats.MayHoldData(entry.Name()):
			others = append(others, full)
		}
	}
	if err == nil && len(tables) == 0 {
		err = errors.New("the folder has no CSV files. Name the files to read")
	}
	return tables, others, err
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

// WithScenario returns the source with a scenario of its first project in place of that project's own inputs and plan.
func (s *Source) WithScenario(name string) (*Source, error) {
	at := slices.IndexFunc(s.inputs, func(in input) bool { return in.Project != nil })
	if at < 0 {
		return nil, fmt.Errorf("there is no scenario %q: only a .trunkline project has scenarios", name)
	}
	restored, err := s.inputs[at].Project.Restored(name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.inputs[at].name, err)
	}
	inputs := slices.Clone(s.inputs)
	inputs[at].Project = restored
	return &Source{inputs: inputs}, nil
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
			network := in.Project.Network.Clone()
			for _, table := range model.Tables() {
				for _, name := range network.UnconfirmedColumns(table) {
					network.KeepOwnColumn(table, name) // or it would take effect
				}
			}
			inputs[i].Sheets = formats.NetworkSheets(in.name, network)
		}
	}
	return inputs
}
