package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
)

// content is a file opened as far as the formats' tests need.
type content struct {
	data    []byte
	decoder *grid.Decoder
	budget  *grid.Budget

	archive    *grid.Archive // of a zip file
	bundled    []string      // the archive's files to read, if it is not itself a document
	isText     bool
	text, head string
	root       string // of XML or HTML, in lower case
	isJSON     bool
	members    map[string]json.RawMessage // of a JSON object that is not Trunkline's own
}

const headBytes = 64 << 10

// otherKindError says what a file is instead of one that can be read.
type otherKindError string

func (e otherKindError) Error() string { return "it is " + string(e) }

const shapefile otherKindError = "a shapefile, which must be exported as GeoJSON"

var otherKinds = []struct {
	magic string
	kind  otherKindError
}{
	{"%PDF", "a PDF"}, {"\x89PNG", "a picture"}, {"\xff\xd8\xff", "a picture"}, {"GIF8", "a picture"},
	{"\x1f\x8b", "a gzip archive, which must be unpacked first"}, {"7z\xbc\xaf", "a 7-Zip archive, which must be unpacked first"},
	{"SQLite format", "a database or GeoPackage, whose layers must be exported as GeoJSON"},
	{"\x00\x00\x27\x0a", shapefile}, {"{\\rtf", "a text document"},
}

var (
	xmlRoot   = lazy.Compile(`(?s)^\s*(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!(?i:DOCTYPE)(?:[^>\[]|\[.*?\])*>\s*)*<(?:[\w.-]+:)?([\w.-]+)[\s>/]`)
	jsonStart = lazy.Compile(`^\s*(?:\{\s*(?:["}]|$)|\[\s*[{\[])`)
)

func newContent(data []byte, decoder *grid.Decoder, budget *grid.Budget) (*content, error) {
	for _, other := range otherKinds {
		if bytes.HasPrefix(data, []byte(other.magic)) {
			return nil, other.kind
		}
	}
	c := &content{data: data, decoder: decoder, budget: budget}
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("PK\x05\x06")):
		c.archive, err = grid.OpenArchive(data)
		if err == nil {
			c.bundled = membersToRead(c.archive.Names)
		}
	case !grid.IsXLS(data):
		err = c.openText()
	}
	return c, err
}

func (c *content) openText() error {
	text, err := c.decoder.Text(c.data)
	if errors.Is(err, grid.ErrBinary) {
		return otherKindError("not a kind of file that can be imported")
	} else if err != nil {
		return err
	}
	c.isText, c.text, c.head = true, text, text[:min(len(text), headBytes)]
	if root := xmlRoot.FindStringSubmatch(c.head); root != nil {
		c.root = strings.ToLower(root[1])
	}
	if jsonStart.MatchString(c.head) {
		c.isJSON = true
		c.members, err = jsonMembers(text)
	}
	return err
}

func hasRoot(name string) func(*content) bool {
	return func(c *content) bool { return c.root == name }
}

// isPlainText reports whether the file is text in no markup.
func (c *content) isPlainText() bool {
	return c.isText && !c.isJSON && c.root == "" && !strings.HasPrefix(strings.TrimSpace(c.head), "<?xml")
}

// opening returns the first few lines of plain text, where a format shows what it is.
func (c *content) opening() string {
	if !c.isPlainText() {
		return ""
	}
	return c.head[:min(len(c.head), 8<<10)]
}

// refusal says what a file is that no format's test accepts.
func (c *content) refusal() error {
	switch {
	case c.archive != nil && slices.ContainsFunc(c.archive.Names, func(name string) bool { return ending(name) == ".shp" }):
		return shapefile
	case c.archive != nil:
		return otherKindError("a zip archive or a document, with no workbook or map in it and no CSV files")
	case c.isJSON:
		return otherKindError("JSON, but neither GeoJSON nor a node-link graph nor a Trunkline project")
	case c.root != "":
		return otherKindError(fmt.Sprintf("XML of an unknown kind (<%s>)", c.root))
	default:
		return grid.Damaged("file", errors.New("it has no XML element"))
	}
}
