package bound

import (
	"math"
	"slices"

	"trunkline/solver/internal/quick"
)

// item is a commodity that pays a charge to use a lane.
type item struct {
	price, weight float64 // of one crossing
	most          float64 // crossings
	stepSize      float64
	// smallest is the least demand in it, which a step must hold to be of any use. It is 0 if that can be split.
	smallest float64
	charge   *charge
}

// whole reports whether the item is taken wholly or not at all.
func (it *item) whole() bool { return it.smallest == it.weight && it.most == 1 }

// knapsack finds what the items of a lane pay for some room.
type knapsack struct {
	sorted  [4][]item // by lane, the best price per unit first
	keys    []uint64
	fitting []item
	best    float64
	nodes   int
	work    int

	// By step:
	prices   []float64
	earnings [][2]float64 // in each orientation
	packed   []bool
}

// sortingMargin covers that items are sorted by the leading bits of their price per unit.
const sortingMargin = 1 + 0x1p-31

// sort orders items by price per unit. Keys hold the leading bits of that and the index.
func (k *knapsack) sort(lane int, items []item) {
	const indexMask = 1<<20 - 1
	k.keys, k.sorted[lane] = k.keys[:0], k.sorted[lane][:0]
	for i := range items {
		k.keys = append(k.keys, ^math.Float64bits(items[i].price/items[i].weight)&^indexMask|uint64(i))
	}
	slices.Sort(k.keys)
	for _, key := range k.keys {
		k.sorted[lane] = append(k.sorted[lane], items[key&indexMask])
	}
	k.work += 4 * len(items)
}

// filling takes sorted items as room grows, and cuts the last one to fit.
type filling struct {
	left         []item
	weight, paid float64
}

func (k *knapsack) walk(lane int) filling { return filling{left: k.sorted[lane]} }

// upTo returns what is paid for some room, which must be no less than the last.
func (f *filling) upTo(room float64) float64 {
	room = quick.Max(room, 0)
	for len(f.left) > 0 {
		it := &f.left[0]
		if f.weight+it.most*it.weight > room {
			return (f.paid + it.price*(room-f.weight)/it.weight) * sortingMargin
		}
		f.weight, f.paid, f.left = f.weight+it.most*it.weight, f.paid+it.most*it.price, f.left[1:]
	}
	return f.paid
}

// Beyond these sizes an exact packing gains too little for its time.
const (
	mostPacked    = 24
	mostPackNodes = 400
)

// pack leaves out the items that are larger than the room, and, if few remain and none can be split, cuts none.
func (k *knapsack) pack(lane int, room float64) float64 {
	whole, weight := true, 0.0
	k.fitting = k.fitting[:0]
	for _, it := range k.sorted[lane] {
		if it.smallest <= quick.Max(room, 0) {
			k.fitting, whole, weight = append(k.fitting, it), whole && it.whole(), weight+it.weight
		}
	}
	k.work += len(k.sorted[lane])
	if whole && weight > room && len(k.fitting) <= mostPacked {
		k.best, k.nodes = 0, 0
		k.search(k.fitting, quick.Max(room, 0), 0)
		k.work += 2 * k.nodes
		if k.nodes <= mostPackNodes {
			return k.best * sortingMargin
		}
	}
	all := filling{left: k.fitting}
	return all.upTo(room)
}

// search tries sets of whole items, depth first.
func (k *knapsack) search(items []item, room, paid float64) {
	k.best = quick.Max(k.best, paid)
	k.nodes++
	rest := filling{left: items}
	if len(items) == 0 || k.nodes > mostPackNodes || paid+rest.upTo(room)/sortingMargin <= k.best {
		return
	}
	if it := &items[0]; it.weight <= room {
		k.search(items[1:], room-it.weight, paid+it.price)
	}
	k.search(items[1:], room, paid)
}
