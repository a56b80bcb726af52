package ecmp

// heap is a binary min-heap of sites by distance. It stands in for container/heap, which
// would allocate for each entry and so double the time of a search.
type heap []entry

type entry struct {
	distance int64
	site     int
}

func (h *heap) push(e entry) {
	*h = append(*h, e)
	for at, all := len(*h)-1, *h; at > 0 && all[(at-1)/2].distance > e.distance; at = (at - 1) / 2 {
		all[at], all[(at-1)/2] = all[(at-1)/2], e
	}
}

func (h *heap) pop() entry {
	all, last := *h, len(*h)-1
	top := all[0]
	all[0], *h = all[last], all[:last]
	for at, child := 0, 1; child < last; at, child = child, 2*child+1 {
		if child+1 < last && all[child+1].distance < all[child].distance {
			child++
		}
		if all[at].distance <= all[child].distance {
			break
		}
		all[at], all[child] = all[child], all[at]
	}
	return top
}
