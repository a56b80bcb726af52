package stamp

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"slices"
)

const (
	// pngHeaderSize covers a PNG's signature and its IHDR chunk.
	pngHeaderSize = 33
	// chunkFrame is a chunk's length, type and checksum.
	chunkFrame = 12
)

func softwareChunk() []byte {
	const kind, text = "tEXt", "Software\x00Trunkline"
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(text))), kind+text...)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE([]byte(kind+text)))
}

// WritePNG writes a picture that names Trunkline as its software.
func WritePNG(w io.Writer, picture image.Image) error {
	var plain bytes.Buffer
	if err := png.Encode(&plain, picture); err != nil {
		return err
	}
	_, err := w.Write(slices.Insert(plain.Bytes(), pngHeaderSize, softwareChunk()...))
	return err
}

// MatchesPNG reports whether a file is a picture as Trunkline wrote it. Editors add chunks of their own.
func MatchesPNG(file []byte) bool {
	size, err := png.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return false
	}
	chunks, stamped := bytes.CutPrefix(file[pngHeaderSize:], softwareChunk())
	if !stamped && (size.Width != 2400 || size.Height != 1600) { // Trunkline 1.0 left no stamp, and drew at this size
		return false
	}
	for len(chunks) >= chunkFrame && string(chunks[4:8]) == "IDAT" {
		chunks = chunks[min(int64(len(chunks)), chunkFrame+int64(binary.BigEndian.Uint32(chunks))):]
	}
	return len(chunks) == chunkFrame && string(chunks[4:8]) == "IEND"
}
