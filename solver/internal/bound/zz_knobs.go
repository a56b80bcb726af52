package bound

import (
	"fmt"
	"reflect"
	"strconv"
)

var Nodes int
var K = struct{ Pow, CutScale, CutPow, CutK, Over, Fails, Grow, Stride, Memory, Stalls, Round, Slow, MinMemory, NewCuts, MinStride, NodeIt, NodeStride, NodeMemory, Verbose, A, B float64 }{
	Pow: 1, CutScale: 1, CutPow: 0, Over: .002, Fails: 10, Grow: 1.1, Stride: .1, Memory: .1, Stalls: 6, Round: 100, Slow: .03, MinMemory: .02, NewCuts: 1, MinStride: .002, NodeIt: 60, NodeStride: .05, NodeMemory: .2,
}

func SetKnob(name, value string) {
	f, _ := strconv.ParseFloat(value, 64)
	reflect.ValueOf(&K).Elem().FieldByName(name).SetFloat(f)
}
func trace(v *volume, memory float64) {
	if K.Verbose > 0 {
		fmt.Printf("  %.4f stride %.4f mem %.3f cuts %d work %d size %d\n", v.value/v.prover.ceiling, v.stride, memory, len(v.cuts), v.prover.work/1e6, v.size())
	}
}
