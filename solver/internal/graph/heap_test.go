package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHeapPopsAsASortedListDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var heap Heap
	var sorted []float64
	keys := map[int32]float64{}
	for item := range int32(5000) {
		if item%1000 == 999 {
			heap.Clear()
			sorted = nil
		}
		if len(sorted) == 0 || random.IntN(5) < 3 {
			keys[item] = float64(random.IntN(50))
			heap.Push(keys[item], item)
			sorted = append(sorted, keys[item])
			slices.Sort(sorted)
			continue
		}
		least := heap.Least()
		key, popped := heap.Pop()
		pushed, ok := keys[popped]
		if least != sorted[0] || key != least || !ok || pushed != key || heap.Len() != len(sorted)-1 {
			t.Fatalf("step %d: got item %d at %g with %d left, from %v", item, popped, key, heap.Len(), sorted)
		}
		delete(keys, popped)
		sorted = sorted[1:]
	}
}
