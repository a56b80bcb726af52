package cover

import (
	"encoding/binary"
	"math"
)

// Cache shares one table among equal lists of pieces. The zero value is ready.
// It must not make tables while another goroutine uses one of them.
type Cache struct {
	tables map[string]*Table
	key    []byte
}

// Table returns the table for at least one piece. It may keep pieces.
func (c *Cache) Table(pieces []Piece) *Table {
	c.key = c.key[:0]
	for _, p := range pieces {
		c.key = binary.LittleEndian.AppendUint64(c.key, math.Float64bits(p.Capacity))
		c.key = binary.LittleEndian.AppendUint64(c.key, math.Float64bits(p.Price))
	}
	table := c.tables[string(c.key)]
	if table == nil {
		if c.tables == nil {
			c.tables = map[string]*Table{}
		}
		table = &Table{given: pieces, cache: c}
		c.tables[string(c.key)] = table
	}
	return table
}

// mostSteps returns how many exact steps a table lists, and how many coarse ones
// after them. Real price lists repeat within a few dozen. A step takes time for each
// piece, and prices per km give each link a table, so many long tables get fewer.
func (c *Cache) mostSteps(pieces int) int {
	const most, fewest, workOfOne, workOfAll = 2048, 128, 1 << 15, 1 << 25
	return min(most, max(fewest, max(workOfOne, workOfAll/len(c.tables))/pieces))
}
