// Package basemap holds the world's coasts and borders.
//
// Made with Natural Earth (1:10 million, public domain), by way of the npm
// package world-atlas, whose licence is in this folder. To remake world.bin:
//
//	npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz
//	go run ./resources/basemap/generate package/countries-10m.json resources/basemap/world.bin
//
// The file is a gzipped series of signed varints. For the coasts and then the
// borders it has a count of lines; for each line a count of points; and for each
// point its step east × [Levels] + its level, and its step north. Steps are in
// [Unit]s from the point before.
package basemap

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"encoding/binary"
	"fmt"
	"io"
)

//go:embed world.bin
var packed []byte

// Credit is the line that goes with the map wherever it is shown.
const Credit = "Made with Natural Earth"

const (
	// Unit is the precision of the coordinates, in degrees.
	Unit = 0.0036
	// Levels is the number of levels of detail. Level 0 is the coarsest.
	Levels = 8
)

// Tolerance returns how far, in degrees of longitude, a line strays from the
// source on a Mercator map if it keeps only the points up to level.
func Tolerance(level int) float64 { return Unit * float64(int(1)<<(Levels-1-level)) }

// Point is in degrees. Longitudes run on past ±180, so that no line jumps.
type Point struct {
	Longitude, Latitude float32
	Level               uint8 // the coarsest level that has this point
}

// World is the map.
type World struct {
	Coasts  [][]Point // closed rings; a lake winds against the land around it
	Borders [][]Point
}

// Load unpacks the map.
func Load() (*World, error) {
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, fmt.Errorf("the base map is damaged: %w", err)
	}
	data, err := io.ReadAll(reader) // verifies the checksum
	if err != nil {
		return nil, fmt.Errorf("the base map is damaged: %w", err)
	}
	next := func() int64 {
		value, size := binary.Varint(data)
		data = data[size:]
		return value
	}
	var world World
	var east, north int64
	for _, lines := range []*[][]Point{&world.Coasts, &world.Borders} {
		for range next() {
			line := make([]Point, next())
			for i := range line {
				step := next()
				level := step & (Levels - 1)
				east, north = east+(step-level)/Levels, north+next()
				line[i] = Point{float32(east) * Unit, float32(north) * Unit, uint8(level)}
			}
			*lines = append(*lines, line)
		}
	}
	return &world, nil
}
