package steiner

import (
	"math"
	"reflect"
	"strconv"
)

var K = struct{ Fork, Blob, Walk, Near, Also, Noise, Shun, ShunBy, Sources, T0, T1, Cycles float64 }{
	Fork: .4, Blob: 8, Walk: 8, Near: 3, Also: .3, Noise: .3, Shun: .5, ShunBy: .5, Sources: 6, T0: .1, T1: .01, Cycles: 1}

func SetKnob(name, value string) {
	f, _ := strconv.ParseFloat(value, 64)
	reflect.ValueOf(&K).Elem().FieldByName(name).SetFloat(f)
}
func Tune(p *Problem, seed uint64, progress func() float64) Tree {
	s := NewSearcher(p, seed, 1)
	unit := s.unit()
	for {
		f := progress()
		if f >= 1 {
			break
		}
		f = math.Mod(f*K.Cycles, 1)
		t := unit * K.T0 * math.Pow(K.T1/K.T0, f)
		for w := s.work + 100000; s.work < w; {
			s.step(t * s.random.ExpFloat64())
		}
	}
	return s.Best()
}
