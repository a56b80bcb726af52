// Command generate converts the TopoJSON of world-atlas to the base map's file.
// The package basemap says how to run it, and describes the format.
package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"

	"trunkline/resources/basemap"
)

type topology struct {
	Transform struct{ Scale, Translate orb.Point }
	Arcs      []orb.LineString // each point is a step from the one before
	Objects   struct {
		Land struct {
			Geometries []struct{ Arcs [][][]int } // polygons of rings of arcs
		}
	}
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: generate countries-10m.json world.bin")
	}
	if err := convert(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func convert(source, target string) error {
	data, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	var world topology
	if err := json.Unmarshal(data, &world); err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	coasts, borders := world.lines()
	if len(coasts) == 0 || len(borders) == 0 {
		return fmt.Errorf("%s lacks land or borders; use countries-10m.json of world-atlas", source)
	}
	var packed bytes.Buffer
	zipper, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	_, err = zipper.Write(encode(coasts, borders))
	return errors.Join(err, zipper.Close(), os.WriteFile(target, packed.Bytes(), 0o644))
}

// lines returns the rings of the land, and as borders all the arcs that they leave unused.
func (t *topology) lines() (coasts, borders []orb.LineString) {
	onCoast := make([]bool, len(t.Arcs))
	for _, geometry := range t.Objects.Land.Geometries {
		for _, arcs := range slices.Concat(geometry.Arcs...) {
			var ring orb.LineString
			for _, index := range arcs {
				arc := t.arc(max(index, ^index))
				if onCoast[max(index, ^index)] = true; index < 0 {
					arc.Reverse()
				}
				ring = append(ring, arc...)
			}
			ring = unwrapped(ring)
			if first, last := ring[0], ring[len(ring)-1]; math.Abs(first[0]-last[0]) > 180 {
				ring = append(ring, orb.Point{last[0], -89}, orb.Point{first[0], -89}, first) // Antarctica circles the pole
			}
			coasts = append(coasts, ring)
		}
	}
	for index := range t.Arcs {
		if !onCoast[index] {
			borders = append(borders, unwrapped(t.arc(index)))
		}
	}
	return coasts, borders
}

func (t *topology) arc(index int) (line orb.LineString) {
	var x, y float64
	for _, step := range t.Arcs[index] {
		x, y = x+step[0], y+step[1]
		line = append(line, orb.Point{x*t.Transform.Scale[0] + t.Transform.Translate[0], y*t.Transform.Scale[1] + t.Transform.Translate[1]})
	}
	return line
}

// unwrapped removes the jumps where a line crosses the antimeridian.
func unwrapped(line orb.LineString) orb.LineString {
	for i := 1; i < len(line); i++ {
		line[i][0] = line[i-1][0] + math.Remainder(line[i][0]-line[i-1][0], 360)
	}
	return line
}

func encode(layers ...[]orb.LineString) (data []byte) {
	var east, north int64
	for _, lines := range layers {
		data = binary.AppendVarint(data, int64(len(lines)))
		for _, line := range lines {
			points := graded(line)
			data = binary.AppendVarint(data, int64(len(points)))
			for _, p := range points {
				x, y := int64(math.Round(float64(p.Longitude)/basemap.Unit)), int64(math.Round(float64(p.Latitude)/basemap.Unit))
				data = binary.AppendVarint(data, (x-east)*basemap.Levels+int64(p.Level))
				data = binary.AppendVarint(data, y-north)
				east, north = x, y
			}
		}
	}
	return data
}

// graded simplifies a line again and again, and gives each point the last level that kept it.
func graded(line orb.LineString) (points []basemap.Point) {
	projected := make(orb.LineString, len(line))
	for i, p := range line {
		projected[i] = orb.Point{p[0], math.Asinh(math.Tan(p[1]*math.Pi/180)) * 180 / math.Pi}
	}
	levels := map[orb.Point]uint8{}
	kept := projected.Clone()
	for level := basemap.Levels - 1; level >= 0; level-- {
		kept = simplify.DouglasPeucker(basemap.Tolerance(level)).LineString(kept)
		for _, p := range kept {
			levels[p] = uint8(level)
		}
	}
	for i, p := range line {
		if level, ok := levels[projected[i]]; ok && (i == 0 || p != line[i-1]) {
			points = append(points, basemap.Point{Longitude: float32(p[0]), Latitude: float32(p[1]), Level: level})
		}
	}
	return points
}
