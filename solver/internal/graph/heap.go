package graph

// Heap is a binary min-heap of integers by key. It has no decrease-key: push
// again, and pass over the stale entry. It stands in for container/heap, whose
// interface calls would double the time of a path search.
type Heap struct {
	entries []entry
}

type entry struct {
	key  float64
	item int32
}

// Clear empties the heap and keeps its memory.
func (h *Heap) Clear() { h.entries = h.entries[:0] }

// Len returns the number of entries.
func (h *Heap) Len() int { return len(h.entries) }

// Least returns the least key of a heap that is not empty.
func (h *Heap) Least() float64 { return h.entries[0].key }

// Push adds an item.
func (h *Heap) Push(key float64, item int32) {
	h.entries = append(h.entries, entry{})
	entries, at := h.entries, len(h.entries)-1
	for at > 0 {
		parent := (at - 1) >> 1
		if entries[parent].key <= key {
			break
		}
		entries[at], at = entries[parent], parent
	}
	entries[at] = entry{key, item}
}

// Pop removes and returns the item with the least key.
func (h *Heap) Pop() (key float64, item int32) {
	size := len(h.entries) - 1
	top, last := h.entries[0], h.entries[size]
	entries, at := h.entries, 0
	for child := 1; child < size; child = 2*at + 1 {
		// entries[size] still holds last, so the right child is always there to read.
		right := 0
		if entries[child+1].key < entries[child].key {
			right = 1
		}
		child += right
		if entries[child].key >= last.key {
			break
		}
		entries[at], at = entries[child], child
	}
	entries[at] = last
	h.entries = entries[:size]
	return top.key, top.item
}
