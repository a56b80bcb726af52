package formula

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Formula is a cell's formula as its file writes it.
type Formula struct {
	Text   string
	Syntax Syntax
	At     Address
	// A shared formula's text is that of another cell, which is this far up and to the left.
	RowsMoved, ColumnsMoved int
}

// expression is a constant, a reference, or an operator or a function with its arguments.
type expression struct {
	constant  Value
	area      *area
	operator  string
	function  string
	arguments []*expression
}

// precedence lists the binary operators, loosest first. Each groups from the left, even "^".
var precedence = [][]string{{"<>", "<=", ">=", "=", "<", ">"}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

var (
	numberPattern = regexp.MustCompile(`^(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`)
	textPattern   = regexp.MustCompile(`^"((?:[^"]|"")*)"`)
	namePattern   = regexp.MustCompile(`^[\pL_][\pL\pN_.]*`)
)

type parser struct {
	formula Formula
	rest    string
}

func parse(formula Formula) (*expression, error) {
	const maxFormulaBytes = 8192 // Excel's own limit, which also bounds the nesting
	if len(formula.Text) > maxFormulaBytes {
		return nil, errors.New("it is too long")
	}
	p := &parser{formula, strings.TrimPrefix(formula.Text, "of:")}
	p.take("=")
	parsed, err := p.binary(0)
	if err == nil && strings.TrimSpace(p.rest) != "" {
		err = p.unexpected()
	}
	return parsed, err
}

// take passes over the first of the tokens that comes next, and returns it or "".
func (p *parser) take(tokens ...string) string {
	p.rest = strings.TrimLeft(p.rest, " \n")
	for _, token := range tokens {
		if rest, ok := strings.CutPrefix(p.rest, token); ok {
			p.rest = rest
			return token
		}
	}
	return ""
}

func (p *parser) match(pattern *regexp.Regexp) []string {
	match := pattern.FindStringSubmatch(p.rest)
	if match != nil {
		p.rest = p.rest[len(match[0]):]
	}
	return match
}

func (p *parser) unexpected() error {
	if p.rest == "" {
		return errors.New("it is incomplete")
	}
	return fmt.Errorf("%.20q is not understood", p.rest)
}

func operation(operator string, left, right *expression) *expression {
	return &expression{operator: operator, arguments: []*expression{left, right}}
}

func constant(number float64) *expression {
	return &expression{constant: Value{Kind: Number, Number: number}}
}

func (p *parser) binary(level int) (*expression, error) {
	if level == len(precedence) {
		return p.signed()
	}
	left, err := p.binary(level + 1)
	for err == nil {
		operator := p.take(precedence[level]...)
		if operator == "" {
			break
		}
		var right *expression
		right, err = p.binary(level + 1)
		left = operation(operator, left, right)
	}
	return left, err
}

// signed binds a sign tighter than "^", so that -2^2 is 4 as in a spreadsheet.
func (p *parser) signed() (*expression, error) {
	switch p.take("-", "+") {
	case "+":
		return p.signed()
	case "-":
		operand, err := p.signed()
		return operation("*", constant(-1), operand), err
	}
	operand, err := p.operand()
	for p.take("%") != "" {
		operand = operation("/", operand, constant(100))
	}
	return operand, err
}

func (p *parser) operand() (*expression, error) {
	if p.take("(") != "" {
		inner, err := p.binary(0)
		if err == nil && p.take(")") == "" {
			err = p.unexpected()
		}
		return inner, err
	}
	name := namePattern.FindString(p.rest)
	if name != "" && strings.HasPrefix(p.rest[len(name):], "(") {
		p.rest = p.rest[len(name)+1:]
		return p.call(strings.ToUpper(strings.TrimPrefix(name, "_xlfn.")))
	}
	if match := p.match(referencePatterns[p.formula.Syntax]); match != nil {
		block, err := p.formula.area(match[1], match[2])
		return &expression{area: &block}, err
	}
	if match := p.match(numberPattern); match != nil {
		number, err := strconv.ParseFloat(match[0], 64)
		if err != nil {
			return nil, errOutOfRange
		}
		return constant(number), nil
	}
	if match := p.match(textPattern); match != nil {
		return &expression{constant: Value{Kind: Text, Text: strings.ReplaceAll(match[1], `""`, `"`)}}, nil
	}
	if word := strings.ToUpper(name); word == "TRUE" || word == "FALSE" {
		p.rest = p.rest[len(name):]
		return &expression{constant: Truth(word == "TRUE")}, nil
	}
	return nil, p.unexpected()
}

func (p *parser) call(name string) (*expression, error) {
	call := &expression{function: name}
	for p.take(")") == "" {
		if len(call.arguments) > 0 && p.take(",", ";") == "" {
			return nil, p.unexpected()
		}
		argument, err := p.binary(0)
		if err != nil {
			return nil, err
		}
		call.arguments = append(call.arguments, argument)
	}
	return call, nil
}
