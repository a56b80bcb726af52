package search

import (
	"reflect"
	"strconv"
)

var K = struct{ Reach, Nearby, StepBundle, Gift, Foresight, More, Few, Near, Step, All, Seg, LFew, LNear, LStep, LAll, LSeg, S0, Thrift, Noise, T0, TRoot, LCool, PCool, PHeat, W0, W1, WEnd, B0, BEnd, Layout, LayoutBig, CThrift, Phi, Natural, Open, Reheat0, Reheat1, Meet, LocalFrom, Local, LocalP, LocalLen, LocalReheat, RHeat, Every, Press, Ease, PressBelow, A, B, C float64 }{
	Reach: 300, Nearby: 24, StepBundle: .5, Gift: .2, Foresight: .5, More: .3, Few: 1, Near: 3, Step: 1, All: 2, Seg: .7, LFew: .5, LNear: 1, LStep: .3, LAll: 10, LSeg: 3, S0: 2, Thrift: 3, Noise: .5,
	T0: .6, TRoot: 2, LCool: .12, PCool: .07, PHeat: .4, W0: .7, W1: .15, WEnd: .95, B0: .7, BEnd: .6, Layout: .25, LayoutBig: .5, CThrift: 3, Phi: .2, Natural: 6000, Open: 3e6, Reheat0: .2, Reheat1: .9, Meet: 4, LocalFrom: .4, Local: 12, LocalP: 0, LocalLen: 1, LocalReheat: .7, RHeat: 1, Every: 4, Press: .06, Ease: .15, PressBelow: .5, A: .6,
}

func SetKnob(name, value string) {
	f, _ := strconv.ParseFloat(value, 64)
	reflect.ValueOf(&K).Elem().FieldByName(name).SetFloat(f)
}
