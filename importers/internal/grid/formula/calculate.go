package formula

import (
	"errors"
	"fmt"
)

// Book gives a formula the cells that it refers to.
type Book interface {
	Value(Address) (Value, error)
	// Rows returns how many of a sheet's rows may hold anything.
	Rows(sheet string) (int, error)
}

// Calculate returns a formula's result, which is never Blank.
func Calculate(formula Formula, book Book) (Value, error) {
	parsed, err := parse(formula)
	if err != nil {
		return Value{}, err
	}
	value, err := term{parsed, book}.value()
	if value.Kind == Blank {
		value.Kind = Number
	}
	return value, err
}

// term is an expression that is calculated only when it is asked for, as the branches of IF must be.
type term struct {
	*expression
	book Book
}

var errRange = errors.New("it has a range where one value belongs, or the reverse")

func (t term) value() (Value, error) {
	switch {
	case t.area != nil && t.area.rows() == 1 && t.area.columns() == 1:
		return t.cell(0, 0)
	case t.area != nil:
		return Value{}, errRange
	case t.operator != "":
		left, leftErr := term{t.arguments[0], t.book}.value()
		right, rightErr := term{t.arguments[1], t.book}.value()
		if leftErr != nil || rightErr != nil {
			return Value{}, graver(leftErr, rightErr)
		}
		return operate(t.operator, left, right)
	case t.function != "":
		return t.call()
	default:
		return t.constant, nil
	}
}

// graver prefers a refusal to a failure, which IFERROR could hide.
func graver(a, b error) error {
	var failure Failure
	if a == nil || b != nil && errors.As(a, &failure) {
		return b
	}
	return a
}

func (t term) call() (Value, error) {
	function, known := functions[t.function]
	if !known {
		return Value{}, fmt.Errorf("it uses %.30s", t.function)
	}
	if len(t.arguments) < function.least || len(t.arguments) > function.most {
		return Value{}, fmt.Errorf("it gives %s %d arguments", t.function, len(t.arguments))
	}
	arguments := make([]term, len(t.arguments))
	for i, argument := range t.arguments {
		arguments[i] = term{argument, t.book}
	}
	return function.calculate(arguments)
}

func (t term) number() (float64, error) {
	value, err := t.value()
	if err != nil {
		return 0, err
	}
	return value.number()
}

func (t term) text() (string, error) {
	value, err := t.value()
	if err != nil {
		return "", err
	}
	return value.text()
}

// cell returns one cell of a reference, counted from its corner.
func (t term) cell(row, column int) (Value, error) {
	return t.book.Value(Address{t.area.sheet, t.area.top + row, t.area.left + column})
}

// each visits a reference's cells row by row, down to the sheet's last row, until visit returns false or an error.
func (t term) each(visit func(row, column int, value Value) (bool, error)) error {
	if t.area == nil {
		return errRange
	}
	rows, err := t.book.Rows(t.area.sheet)
	if err != nil {
		return err
	}
	for row := range min(t.area.rows(), rows-t.area.top) {
		for column := range t.area.columns() {
			value, err := t.cell(row, column)
			if err != nil {
				return err
			}
			if more, err := visit(row, column, value); !more || err != nil {
				return err
			}
		}
	}
	return nil
}
