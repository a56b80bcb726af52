package steiner

import (
	"reflect"
	"strconv"
)

var K = struct{ Fork, Blob, Walk, Near, Also, Noise, Shun, ShunBy, Sources, T0, Cool, Natural float64 }{
	Fork: .4, Blob: 8, Walk: 8, Near: 3, Also: .3, Noise: .3, Shun: .5, ShunBy: .5, Sources: 6, T0: .3, Cool: .1, Natural: 200}

func SetKnob(name, value string) {
	f, _ := strconv.ParseFloat(value, 64)
	reflect.ValueOf(&K).Elem().FieldByName(name).SetFloat(f)
}
