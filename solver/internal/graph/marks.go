package graph

// Marks is a set of small integers that empties in constant time.
type Marks struct {
	stamps []uint32
	now    uint32
}

// NewMarks returns an empty set for the integers below size.
func NewMarks(size int) Marks { return Marks{stamps: make([]uint32, size), now: 1} }

// Clear empties the set.
func (m *Marks) Clear() {
	m.now++
	if m.now == 0 {
		clear(m.stamps)
		m.now = 1
	}
}

// Add puts i in the set, and reports whether it is new there.
func (m *Marks) Add(i int32) bool {
	isNew := m.stamps[i] != m.now
	m.stamps[i] = m.now
	return isNew
}

// Remove takes i out of the set.
func (m *Marks) Remove(i int32) { m.stamps[i] = 0 }

// Has reports whether i is in the set.
func (m *Marks) Has(i int32) bool { return m.stamps[i] == m.now }
