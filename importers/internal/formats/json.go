package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
)

// stringOrNaN finds the NaN that Python writes for a missing number, and steps over strings.
var stringOrNaN = lazy.Compile(`"(?:[^"\\]|\\.)*"|\bNaN\b`)

// jsonMembers returns the members of another program's JSON. A bare list is its member "".
func jsonMembers(text string) (map[string]json.RawMessage, error) {
	if err := checkNesting(text); err != nil || ownFormat(text) != "" {
		return nil, err
	}
	if strings.Contains(text, "NaN") {
		text = stringOrNaN.ReplaceAllStringFunc(text, func(match string) string {
			if match == "NaN" {
				return "null"
			}
			return match
		})
	}
	members := map[string]json.RawMessage{}
	var err error
	if strings.HasPrefix(strings.TrimSpace(text), "[") {
		var list json.RawMessage
		err = json.Unmarshal([]byte(text), &list)
		members[""] = list
	} else {
		err = json.Unmarshal([]byte(text), &members)
	}
	var syntax *json.SyntaxError
	if errors.As(err, &syntax) {
		err = fmt.Errorf("line %d: %w", 1+strings.Count(text[:syntax.Offset], "\n"), err)
	}
	return members, grid.Damaged("file", err)
}

func isList(value json.RawMessage) bool { return bytes.HasPrefix(value, []byte("[")) }

func isObject(value json.RawMessage) bool { return bytes.HasPrefix(value, []byte("{")) }

func isNull(value json.RawMessage) bool { return len(value) == 0 || string(value) == "null" }

// eachMember visits an object's members, or a list's under their numbers from 1, in the file's order.
func eachMember(value json.RawMessage, visit func(name string, member json.RawMessage) error) error {
	decoder := json.NewDecoder(bytes.NewReader(value))
	if _, err := decoder.Token(); err != nil {
		return err
	}
	for number := 1; decoder.More(); number++ {
		name := fmt.Sprint(number)
		if isObject(value) {
			key, err := decoder.Token()
			if err != nil {
				return err
			}
			name = fmt.Sprint(key)
		}
		var member json.RawMessage
		if err := decoder.Decode(&member); err != nil {
			return err
		}
		if err := visit(name, member); err != nil {
			return err
		}
	}
	return nil
}

const maxRecordBytes = 32 << 20

var errLongRecord = &grid.LimitError{What: fmt.Sprintf("one value in it is longer than %d MB", maxRecordBytes>>20)}

// jsonAttributes reads a value in the file's order, naming nested members as "start/id" and joining lists with "; ".
func jsonAttributes(name string, value json.RawMessage) ([]attribute, error) {
	if isNull(value) {
		return nil, nil
	}
	if len(value) > maxRecordBytes {
		return nil, errLongRecord
	}
	decoder := json.NewDecoder(bytes.NewReader(value))
	decoder.UseNumber()
	attributes, err := flatten(decoder, name, nil)
	return joinRepeats(attributes), err
}

func flatten(decoder *json.Decoder, name string, attributes []attribute) ([]attribute, error) {
	const maxNameBytes = 200
	token, err := decoder.Token()
	if err != nil {
		return nil, err
	}
	switch value := token.(type) {
	case json.Delim:
		for err == nil && decoder.More() {
			member := name
			if value == '{' {
				key, _ := decoder.Token() // the text is known to be sound
				member = strings.TrimPrefix(fmt.Sprintf("%.*s/%v", maxNameBytes, name, key), "/")
			}
			attributes, err = flatten(decoder, member, attributes)
		}
		if err == nil {
			_, err = decoder.Token()
		}
		return attributes, err
	case json.Number:
		return append(attributes, numberAttribute(name, value.String())), nil
	case nil:
		return attributes, nil
	default:
		return append(attributes, textAttribute(name, fmt.Sprint(value))), nil
	}
}

// checkNesting refuses deep JSON before a recursive decoder meets it.
func checkNesting(text string) error {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quoted && c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '[' || c == '{':
			if depth++; depth > grid.MaxNesting {
				return grid.ErrTooDeep
			}
		case c == ']' || c == '}':
			depth--
		}
	}
	return nil
}
