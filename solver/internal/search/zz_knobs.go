package search

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"strconv"
)

var K = struct{ Reach, Nearby, StepBundle, Gift, Foresight, More, Few, Near, Step, All, Seg, S0, S1, S2, S3, Thrift, Noise, T0, T1, W0, W1, WEnd, Base, CThrift, Cycles, Verbose, A, B, C, D float64 }{
	Reach: 300, Nearby: 10, StepBundle: .5, Gift: .2, Foresight: .5, More: .3, Few: 1, Near: 1, Step: 1, All: 1, Seg: 1, S0: 1, S1: 1, S2: 1, S3: 1, Thrift: .3, Noise: .5,
	T0: .05, T1: .002, W0: .5, W1: .03, WEnd: .95, CThrift: .3, Cycles: 1,
}

func SetKnob(name, value string) {
	f, err := strconv.ParseFloat(value, 64)
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	reflect.ValueOf(&K).Elem().FieldByName(name).SetFloat(f)
}

func Tune(p *Problem, seed uint64, progress func() float64) *Solution {
	s := NewSearcher(p, seed, 1)
	if K.Base > 0 {
		s.Load(p.Baseline.Flows)
	} else {
		s.Construct(K.CThrift, func() bool { return false })
	}
	p0 := min(progress(), .9)
	used := 0.0
	for i := range s.elements {
		if s.elements[i].cost > 0 {
			used++
		}
	}
	unit := s.cost / used
	last := -1
	for {
		f := (progress() - p0) / (1 - p0)
		if f >= 1 {
			break
		}
		f = math.Mod(f*K.Cycles, 1)
		if st := int(f * 100); st != last {
			w := K.W0 * math.Pow(K.W1/K.W0, f/K.WEnd)
			if f > K.WEnd || K.W0 == 0 {
				w = 0
			}
			s.reshape(w)
			if K.Verbose > 1 && st%10 == 0 {
				fmt.Printf("  f=%.2f cost %.0f guide %.0f best %.0f\n", f, s.cost, s.guide, s.best.Rank.Cost)
			}
			last = st
		}
		t := unit * K.T0 * math.Pow(K.T1/K.T0, f)
		for w := s.work() + 100000; s.work() < w; {
			s.Step(t, 0)
		}
	}
	if K.Verbose > 0 {
		fmt.Println("unit", unit, "work", s.work(), "p0", p0)
		for _, a := range s.arms {
			fmt.Printf("  %5s %3d tries %8d acc %7d gain/work %.3g\n", a.Name, a.size, a.Tries, a.Accepts, a.Gain/a.Work/unit*1e6)
		}
	}
	return s.Best()
}
