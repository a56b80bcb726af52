package model

import (
	"encoding/json"
	"strconv"
)

// Optional is a number whose cell may be blank. Blank and 0 differ: a typed 0 is
// a price, and a blank is an omission. The zero value is blank.
type Optional struct {
	Value  float64
	Filled bool
}

// Some returns a filled cell.
func Some(value float64) Optional { return Optional{Value: value, Filled: true} }

// Or returns the value, or blank if there is none.
func (o Optional) Or(blank float64) float64 {
	if o.Filled {
		return o.Value
	}
	return blank
}

// String returns the shortest decimal that reads back exactly, or "" for a blank.
func (o Optional) String() string {
	if !o.Filled {
		return ""
	}
	return strconv.FormatFloat(o.Value, 'f', -1, 64)
}

// MarshalJSON writes a number, or null for a blank.
func (o Optional) MarshalJSON() ([]byte, error) {
	if !o.Filled {
		return []byte("null"), nil
	}
	return json.Marshal(o.Value)
}

// UnmarshalJSON reads a number or null.
func (o *Optional) UnmarshalJSON(data []byte) error {
	*o = Optional{Filled: string(data) != "null"}
	return json.Unmarshal(data, &o.Value)
}
