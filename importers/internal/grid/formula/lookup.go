package formula

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"
)

var (
	errPattern  = errors.New("it looks for a blank, a pattern or a condition")
	errUnsorted = errors.New("it looks for the nearest value in a list that is not of rising numbers")
)

// key returns the value that a lookup is for.
func (t term) key() (Value, error) {
	key, err := t.value()
	if err == nil && (key.Kind == Blank || key.Kind == Boolean || key.Kind == Text && (key.Text == "" || strings.ContainsAny(key.Text, "*?~<>="))) {
		err = errPattern
	}
	return key, err
}

func matches(key, value Value) (bool, error) {
	if value.Kind == Blank {
		return false, nil
	}
	if value.Kind != key.Kind {
		// Functions and programs differ on whether the text "7" is the number 7.
		if _, err := strconv.ParseFloat(strings.TrimSpace(key.Text+value.Text), 64); err == nil {
			return false, errMixedKinds
		}
	}
	return equal(key, value)
}

// strict turns a failure among the cells that are searched into a refusal, as spreadsheets may pass over it.
func strict(err error) error {
	var failure Failure
	if errors.As(err, &failure) {
		return errors.New("it searches cells that hold " + string(failure))
	}
	return err
}

// find returns the position from 0 of key in a row or a column, or else of the last number that is not above it.
func find(key Value, list term, exact bool) (int, error) {
	found, previous := -1, math.Inf(-1)
	err := list.each(func(row, column int, value Value) (bool, error) {
		if exact {
			same, err := matches(key, value)
			if same {
				found = row + column
			}
			return !same, err
		}
		if value.Kind == Blank {
			return true, nil
		}
		if key.Kind != Number || value.Kind != Number || value.Number <= previous {
			return false, errUnsorted
		}
		previous = value.Number
		if value.Number <= key.Number {
			found = row + column
		} else if significant(value.Number) == significant(key.Number) {
			return false, errors.New("it looks for a number that only rounding keeps from a limit")
		}
		return true, nil
	})
	if err == nil && found < 0 {
		return 0, errNotFound
	}
	return found, strict(err)
}

// optional returns the number at a position of the arguments, which is 1 if it is left out.
func optional(arguments []term, at int) (float64, error) {
	if at >= len(arguments) {
		return 1, nil
	}
	return arguments[at].number()
}

func verticalLookup(arguments []term) (Value, error) {
	table := arguments[1]
	key, keyErr := arguments[0].key()
	column, columnErr := arguments[2].number()
	nearest, nearestErr := optional(arguments, 3)
	switch err := cmp.Or(keyErr, columnErr, nearestErr); {
	case err != nil:
		return Value{}, err
	case table.area == nil:
		return Value{}, errRange
	case !isPosition(column, table.area.columns()):
		return Value{}, errOutOfRange
	}
	keys := *table.area
	keys.right = keys.left
	row, err := find(key, term{&expression{area: &keys}, table.book}, nearest == 0)
	if err != nil {
		return Value{}, err
	}
	return table.cell(row, int(column)-1)
}

func isPosition(number float64, count int) bool {
	return number >= 1 && number <= float64(count) && number == math.Trunc(number)
}

func match(arguments []term) (Value, error) {
	list := arguments[1]
	key, keyErr := arguments[0].key()
	nearest, nearestErr := optional(arguments, 2)
	switch err := cmp.Or(keyErr, nearestErr); {
	case err != nil:
		return Value{}, err
	case list.area == nil || list.area.rows() > 1 && list.area.columns() > 1:
		return Value{}, errRange
	case nearest < 0:
		return Value{}, errUnsorted
	}
	at, err := find(key, list, nearest == 0)
	return Value{Kind: Number, Number: float64(at + 1)}, err
}

func index(arguments []term) (Value, error) {
	table := arguments[0]
	row, rowErr := arguments[1].number()
	column, columnErr := optional(arguments, 2)
	switch err := cmp.Or(rowErr, columnErr); {
	case err != nil:
		return Value{}, err
	case table.area == nil || len(arguments) == 2 && table.area.rows() > 1 && table.area.columns() > 1:
		return Value{}, errRange
	case len(arguments) == 2 && table.area.rows() == 1:
		row, column = 1, row
	}
	if !isPosition(row, table.area.rows()) || !isPosition(column, table.area.columns()) {
		return Value{}, errOutOfRange
	}
	return table.cell(int(row)-1, int(column)-1)
}

// sumWeighted adds up the cells of amounts, each times the weight of the cell at its place in another range.
func sumWeighted(amounts, other term, weight func(Value) (float64, error)) (Value, error) {
	if amounts.area == nil || other.area == nil || amounts.area.rows() != other.area.rows() || amounts.area.columns() != other.area.columns() {
		return Value{}, errRange
	}
	sum := 0.0
	err := amounts.each(func(row, column int, amount Value) (bool, error) {
		beside, besideErr := other.cell(row, column)
		factor, factorErr := weight(beside)
		sum += factor * amount.Number
		return true, cmp.Or(besideErr, factorErr, refuseTruth(amount), refuseTruth(beside))
	})
	if err != nil {
		return Value{}, strict(err)
	}
	return numberValue(sum)
}

func sumProduct(arguments []term) (Value, error) {
	return sumWeighted(arguments[0], arguments[1], func(value Value) (float64, error) { return value.Number, nil })
}

func sumIf(arguments []term) (Value, error) {
	key, err := arguments[1].key()
	if err != nil {
		return Value{}, strict(err)
	}
	if _, err := strconv.ParseFloat(key.Text, 64); err == nil { // "007" would match "7"
		return Value{}, errMixedKinds
	}
	return sumWeighted(arguments[2], arguments[0], func(value Value) (float64, error) {
		same, err := matches(key, value)
		return Truth(same).Number, err
	})
}
