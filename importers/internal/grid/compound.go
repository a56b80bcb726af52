package grid

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/richardlehane/mscfb"
)

const compoundMagic = "\xd0\xcf\x11\xe0"

// workbookStream takes the BIFF records out of an OLE compound file.
func workbookStream(data []byte) (stream []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			stream, err = nil, Damaged("workbook", fmt.Errorf("%v", cause))
		}
	}()
	if err := checkSectorCounts(data); err != nil {
		return nil, Damaged("workbook", err)
	}
	container, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, Damaged("workbook", err)
	}
	for _, file := range container.File {
		switch file.Name {
		case "EncryptedPackage":
			return nil, ErrPassword
		case "Workbook", "WORKBOOK", "Book", "BOOK":
			if file.Size < 0 || file.Size > int64(len(data)) {
				return nil, Damaged("workbook", io.ErrUnexpectedEOF)
			}
			stream = make([]byte, file.Size)
			_, err := io.ReadFull(file, stream)
			return stream, Damaged("workbook", err)
		}
	}
	return nil, errors.New("it is an Office document, but not a workbook")
}

// checkSectorCounts keeps a false header from making the container's reader allocate for sectors that are not there.
func checkSectorCounts(data []byte) error {
	const sectorBytes = 512
	if len(data) < sectorBytes {
		return io.ErrUnexpectedEOF
	}
	for _, offset := range []int{40, 44, 64, 72} {
		if int64(binary.LittleEndian.Uint32(data[offset:])) > int64(len(data)/sectorBytes) {
			return io.ErrUnexpectedEOF
		}
	}
	return nil
}
