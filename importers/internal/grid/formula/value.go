// Package formula calculates the spreadsheet formulas that a script wrote without results.
//
// It knows the common functions, and refuses whatever else it meets, including every conversion
// on which Excel and LibreOffice disagree or that depends on the locale. excelize's calculator is
// not used, as it gives wrong numbers with no error, even for IF and for nested functions.
package formula

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Kind is the type of a value.
type Kind uint8

// The kinds of value.
const (
	Blank Kind = iota
	Number
	Text
	Boolean // 1 or 0 in Number
)

// Value is what a cell holds or a formula gives.
type Value struct {
	Kind   Kind
	Number float64
	Text   string
}

// Failure is an error that a spreadsheet would show, such as #DIV/0!. Any other error is a refusal to calculate.
type Failure string

func (f Failure) Error() string { return string(f) }

const (
	errDivision Failure = "#DIV/0!"
	errNotFound Failure = "#N/A"
)

var (
	errOutOfRange = errors.New("a number is out of range")
	errMixedKinds = errors.New("it mixes numbers, text or truth values")
)

func numberValue(number float64) (Value, error) {
	if math.IsNaN(number) || math.IsInf(number, 0) {
		return Value{}, errOutOfRange
	}
	return Value{Kind: Number, Number: number}, nil
}

func textValue(text string) (Value, error) {
	const maxCellBytes = 32767
	if len(text) > maxCellBytes {
		return Value{}, errors.New("its text is too long")
	}
	return Value{Kind: Text, Text: text}, nil
}

// Truth returns TRUE or FALSE.
func Truth(holds bool) Value {
	if holds {
		return Value{Kind: Boolean, Number: 1}
	}
	return Value{Kind: Boolean}
}

func (v Value) number() (float64, error) {
	if v.Kind == Text {
		return 0, fmt.Errorf("it uses the text %.20q as a number", v.Text)
	}
	return v.Number, nil
}

// text writes only whole numbers, as the decimal mark is the locale's.
func (v Value) text() (string, error) {
	switch whole := significant(v.Number); {
	case v.Kind == Text, v.Kind == Blank:
		return v.Text, nil
	case v.Kind == Number && whole == math.Trunc(whole) && math.Abs(whole) < 1e15:
		return strconv.FormatFloat(whole, 'f', 0, 64), nil
	default:
		return "", errors.New("it turns a fraction or a truth value into text")
	}
}

// significant rounds to the 15 digits by which spreadsheets compare and round, so that 100*1.1 is 110.
func significant(number float64) float64 {
	if number == math.Trunc(number) && math.Abs(number) < 1e15 {
		return number
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'e', 14, 64), 64)
	return rounded
}

func equal(a, b Value) (bool, error) {
	switch {
	case a.Kind == Blank || b.Kind == Blank:
		return a.Number == b.Number && a.Text == b.Text, nil
	case a.Kind != b.Kind && (a.Kind == Boolean || b.Kind == Boolean):
		return false, errMixedKinds
	case a.Kind != b.Kind:
		return false, nil
	case a.Text != b.Text && strings.EqualFold(a.Text, b.Text): // a setting of the workbook decides
		return false, fmt.Errorf("%.20q and %.20q differ only in case", a.Text, b.Text)
	default:
		return a.Text == b.Text && significant(a.Number) == significant(b.Number), nil
	}
}

func order(a, b Value) (int, error) {
	if a.Kind > Number || b.Kind > Number {
		return 0, errors.New("it sorts text or truth values")
	}
	return cmp.Compare(significant(a.Number), significant(b.Number)), nil
}

func operate(operator string, a, b Value) (Value, error) {
	switch operator {
	case "=", "<>":
		same, err := equal(a, b)
		return Truth(same == (operator == "=")), err
	case "<", "<=", ">", ">=":
		sign, err := order(a, b)
		return Truth(strings.Contains(operator, [...]string{"<", "=", ">"}[sign+1])), err
	case "&":
		left, leftErr := a.text()
		right, rightErr := b.text()
		if err := cmp.Or(leftErr, rightErr); err != nil {
			return Value{}, err
		}
		return textValue(left + right)
	}
	x, xErr := a.number()
	y, yErr := b.number()
	if err := cmp.Or(xErr, yErr); err != nil {
		return Value{}, err
	}
	switch {
	case operator == "+":
		return numberValue(add(x, y))
	case operator == "-":
		return numberValue(add(x, -y))
	case operator == "*":
		return numberValue(x * y)
	case operator == "^":
		return numberValue(power(x, y))
	case y == 0:
		return Value{}, errDivision
	default:
		return numberValue(x / y)
	}
}

// add gives 0 where only rounding noise would be left.
func add(x, y float64) float64 {
	if math.Abs(x+y) < 1e-15*math.Abs(x) {
		return 0
	}
	return x + y
}

func power(x, y float64) float64 {
	if x == 0 && y == 0 { // Excel says #NUM!, and LibreOffice 1
		return math.NaN()
	}
	return math.Pow(x, y)
}
