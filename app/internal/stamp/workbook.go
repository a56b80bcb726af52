// Package stamp marks the workbooks and pictures that Trunkline writes, and tells
// them from those that another program has made or has saved since.
package stamp

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/xml"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
)

// Workbook is a kind of workbook.
type Workbook string

// The kinds of workbook.
const (
	Report     Workbook = "report"
	Template   Workbook = "template"
	Comparison Workbook = "comparison"
	Sweep      Workbook = "sweep"
)

// Placeholder must be a workbook's identifier property, for [Workbook.Write] to replace.
const Placeholder = "trunkline:unstamped"

const propertiesPart = "docProps/core.xml"

// Write copies a workbook to w, with its kind and a digest of its content as its identifier.
func (kind Workbook) Write(w io.Writer, workbook []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		return err
	}
	properties, err := fs.ReadFile(archive, propertiesPart)
	if err != nil {
		return err
	}
	// The match includes the tags, which a title cannot hold.
	properties = bytes.Replace(properties, []byte(">"+Placeholder+"</dc:identifier>"), []byte(">"+kind.identifier(archive)+"</dc:identifier>"), 1)
	stamped := zip.NewWriter(w)
	for _, part := range archive.File {
		if part.Name == propertiesPart {
			err = writePart(stamped, part.Name, properties)
		} else {
			err = stamped.Copy(part)
		}
		if err != nil {
			return err
		}
	}
	return stamped.Close()
}

func writePart(archive *zip.Writer, name string, content []byte) error {
	part, err := archive.Create(name)
	if err == nil {
		_, err = part.Write(content)
	}
	return err
}

// identifier digests the archive's own checksums, so that nothing has to be unpacked.
func (kind Workbook) identifier(archive *zip.Reader) string {
	var parts []string
	for _, part := range archive.File {
		if part.Name != propertiesPart {
			parts = append(parts, fmt.Sprint(part.Name, " ", part.UncompressedSize64, " ", part.CRC32))
		}
	}
	slices.Sort(parts)
	digest := sha256.Sum256([]byte(strings.Join(parts, "\n")))
	return fmt.Sprintf("trunkline:%s:%x", kind, digest[:16])
}

// properties are those of a workbook that say where it comes from.
type properties struct {
	Title       string `xml:"title"`
	Creator     string `xml:"creator"`
	Identifier  string `xml:"identifier"`
	Application string `xml:"Application"`
}

// Matches reports whether a file is a workbook of this kind, just as Trunkline wrote it.
func (kind Workbook) Matches(file []byte) bool {
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return false
	}
	var found properties
	if !found.read(archive, propertiesPart) {
		return false
	}
	if found.Identifier != "" {
		return found.Identifier == kind.identifier(archive)
	}
	return found.read(archive, "docProps/app.xml") && kind.matchesUnstamped(archive, found)
}

func (p *properties) read(archive *zip.Reader, name string) bool {
	const largest = 1 << 16
	part, err := archive.Open(name)
	if err != nil {
		return false
	}
	defer part.Close()
	return xml.NewDecoder(io.LimitReader(part, largest)).Decode(p) == nil
}

// matchesUnstamped knows the workbooks of Trunkline 1.0 by what saving them again would change.
// Spreadsheet programs put their own name as the application. A script keeps that, but packs
// the parts in another way, or with excelize in falling order, where streamed sheets stood first.
func (kind Workbook) matchesUnstamped(archive *zip.Reader, found properties) bool {
	const sizeFollowsData = 1 << 3
	repacked := slices.ContainsFunc(archive.File, func(part *zip.File) bool { return part.Flags&sizeFollowsData == 0 }) ||
		slices.IsSortedFunc(archive.File, func(a, b *zip.File) int { return strings.Compare(b.Name, a.Name) })
	if repacked || found.Application != "Go Excelize" || !strings.HasPrefix(found.Creator, "Trunkline") {
		return false
	}
	if kind == Report {
		return strings.HasPrefix(found.Title, "Network plan")
	}
	return kind == Template && found.Title == "Network"
}
