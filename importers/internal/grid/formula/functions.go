package formula

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// function is a spreadsheet function, with how many arguments it takes.
type function struct {
	least, most int
	calculate   func([]term) (Value, error)
}

const many = 255

// functions is filled by init, because its entries refer back to it through their arguments.
var functions map[string]function

func init() {
	functions = map[string]function{
		"ABS": unary(math.Abs), "SQRT": unary(math.Sqrt), "EXP": unary(math.Exp), "LN": unary(math.Log), "LOG10": unary(math.Log10),
		"SIN": unary(math.Sin), "COS": unary(math.Cos), "TAN": unary(math.Tan), "ASIN": unary(math.Asin), "ACOS": unary(math.Acos), "ATAN": unary(math.Atan),
		"RADIANS": unary(func(x float64) float64 { return x * math.Pi / 180 }),
		"DEGREES": unary(func(x float64) float64 { return x * 180 / math.Pi }),
		"INT":     unary(func(x float64) float64 { return math.Floor(significant(x)) }),
		"PI":      numeric(0, 0, func(_, _ float64) float64 { return math.Pi }),
		"POWER":   numeric(2, 2, power), "ATAN2": numeric(2, 2, angle), "MOD": numeric(2, 2, remainder),
		"ROUND": rounding(2, math.Round), "ROUNDUP": rounding(2, math.Ceil), "ROUNDDOWN": rounding(2, math.Floor), "TRUNC": rounding(1, math.Floor),
		"CEILING": toMultiple(math.Ceil), "FLOOR": toMultiple(math.Floor),

		"SUM": summary(floats.Sum), "PRODUCT": summary(floats.Prod), "MIN": summary(floats.Min), "MAX": summary(floats.Max),
		"AVERAGE": {1, many, average}, "SUMPRODUCT": {2, 2, sumProduct}, "SUMIF": {3, 3, sumIf},

		"IF": {2, 3, choose}, "IFERROR": {2, 2, ifError}, "AND": logical(false), "OR": logical(true), "NOT": {1, 1, not},
		"TRUE": truth(true), "FALSE": truth(false), "ISBLANK": isKind(Blank), "ISNUMBER": isKind(Number),

		"VLOOKUP": {3, 4, verticalLookup}, "MATCH": {2, 3, match}, "INDEX": {2, 3, index},

		"CONCATENATE": {1, many, concatenate}, "CONCAT": {1, many, concatenate}, "TRIM": {1, 1, trim}, "TEXT": {2, 2, padded},
		"LEFT": {2, 2, left}, "RIGHT": {2, 2, right},
	}
}

// numeric makes a function of up to two numbers. It returns NaN for what it refuses.
func numeric(least, most int, calculate func(x, y float64) float64) function {
	return function{least, most, func(arguments []term) (Value, error) {
		var numbers [2]float64
		for i, argument := range arguments {
			number, err := argument.number()
			if err != nil {
				return Value{}, err
			}
			numbers[i] = number
		}
		return numberValue(calculate(numbers[0], numbers[1]))
	}}
}

func unary(calculate func(float64) float64) function {
	return numeric(1, 1, func(x, _ float64) float64 { return calculate(x) })
}

func angle(x, y float64) float64 {
	if x == 0 && y == 0 {
		return math.NaN()
	}
	return math.Atan2(y, x)
}

// remainder takes whole numbers only, as spreadsheets differ on the noise in fractions.
func remainder(x, y float64) float64 {
	if x != math.Trunc(x) || y != math.Trunc(y) || math.Abs(x) > 1e12 {
		return math.NaN()
	}
	return x - y*math.Floor(x/y)
}

// rounding makes a function that rounds a number's magnitude to some decimals.
func rounding(least int, round func(float64) float64) function {
	return numeric(least, 2, func(x, decimals float64) float64 {
		scale := math.Pow(10, math.Trunc(decimals))
		return math.Copysign(significant(round(significant(math.Abs(x)*scale))/scale), x)
	})
}

func toMultiple(round func(float64) float64) function {
	return numeric(2, 2, func(x, step float64) float64 {
		if x < 0 || step <= 0 {
			return math.NaN()
		}
		return significant(round(significant(x/step)) * step)
	})
}

// numbersIn passes over the text and blanks of references, as SUM does.
func numbersIn(arguments []term) ([]float64, error) {
	var numbers []float64
	for _, argument := range arguments {
		if argument.area == nil {
			value, err := argument.value()
			if err != nil || value.Kind != Number {
				return nil, cmp.Or(err, errMixedKinds)
			}
			numbers = append(numbers, value.Number)
			continue
		}
		err := argument.each(func(_, _ int, value Value) (bool, error) {
			if value.Kind == Number {
				numbers = append(numbers, value.Number)
			}
			return true, refuseTruth(value)
		})
		if err != nil {
			return nil, err
		}
	}
	return numbers, nil
}

// refuseTruth is for ranges, where LibreOffice counts TRUE as 1 and Excel passes over it.
func refuseTruth(value Value) error {
	if value.Kind == Boolean {
		return errMixedKinds
	}
	return nil
}

func summary(calculate func([]float64) float64) function {
	return function{1, many, func(arguments []term) (Value, error) {
		numbers, err := numbersIn(arguments)
		if len(numbers) == 0 {
			return Value{Kind: Number}, err
		}
		return numberValue(calculate(numbers))
	}}
}

func average(arguments []term) (Value, error) {
	numbers, err := numbersIn(arguments)
	if len(numbers) == 0 {
		return Value{}, cmp.Or[error](err, errDivision)
	}
	return numberValue(floats.Sum(numbers) / float64(len(numbers)))
}

func choose(arguments []term) (Value, error) {
	condition, err := arguments[0].number()
	switch {
	case err != nil:
		return Value{}, err
	case condition != 0:
		return arguments[1].value()
	case len(arguments) == 3:
		return arguments[2].value()
	default:
		return Truth(false), nil
	}
}

func ifError(arguments []term) (Value, error) {
	value, err := arguments[0].value()
	var failure Failure
	if errors.As(err, &failure) {
		return arguments[1].value()
	}
	return value, err
}

// logical makes OR, which one true argument decides, or AND, which one false argument does.
func logical(decisive bool) function {
	return function{1, many, func(arguments []term) (Value, error) {
		var truths []bool
		for _, argument := range arguments {
			value, err := argument.value()
			if err != nil || value.Kind == Blank || value.Kind == Text {
				return Value{}, cmp.Or(err, errMixedKinds)
			}
			truths = append(truths, value.Number != 0)
		}
		return Truth(slices.Contains(truths, decisive) == decisive), nil
	}}
}

func not(arguments []term) (Value, error) {
	number, err := arguments[0].number()
	return Truth(number == 0), err
}

func truth(holds bool) function {
	return function{0, 0, func([]term) (Value, error) { return Truth(holds), nil }}
}

func isKind(kind Kind) function {
	return function{1, 1, func(arguments []term) (Value, error) {
		value, err := arguments[0].value()
		var failure Failure
		if errors.As(err, &failure) {
			return Truth(false), nil
		}
		return Truth(value.Kind == kind), cmp.Or(err, refuseTruth(value))
	}}
}

func concatenate(arguments []term) (Value, error) {
	var joined strings.Builder
	for _, argument := range arguments {
		text, err := argument.text()
		if err != nil {
			return Value{}, err
		}
		joined.WriteString(text)
	}
	return textValue(joined.String())
}

func trim(arguments []term) (Value, error) {
	text, err := arguments[0].text()
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' })
	return Value{Kind: Text, Text: strings.Join(words, " ")}, err
}

// padded is TEXT for a code with leading zeros, the one format that no locale changes.
func padded(arguments []term) (Value, error) {
	value, valueErr := arguments[0].value()
	format, formatErr := arguments[1].text()
	digits, digitsErr := value.text()
	if err := cmp.Or(valueErr, formatErr, digitsErr); err != nil {
		return Value{}, err
	}
	if value.Kind != Number || value.Number < 0 || format == "" || strings.Trim(format, "0") != "" {
		return Value{}, errors.New("it uses TEXT for more than leading zeros")
	}
	return textValue(format[min(len(digits), len(format)):] + digits)
}

func left(arguments []term) (Value, error) {
	letters, count, err := lettersAndCount(arguments)
	return Value{Kind: Text, Text: string(letters[:count])}, err
}

func right(arguments []term) (Value, error) {
	letters, count, err := lettersAndCount(arguments)
	return Value{Kind: Text, Text: string(letters[len(letters)-count:])}, err
}

func lettersAndCount(arguments []term) ([]rune, int, error) {
	text, textErr := arguments[0].text()
	count, countErr := arguments[1].number()
	if textErr != nil || countErr != nil || count < 0 {
		return nil, 0, cmp.Or(textErr, countErr, errOutOfRange)
	}
	letters := []rune(text)
	return letters, int(min(significant(count), float64(len(letters)))), nil
}
