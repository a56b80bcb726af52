package parts

import (
	"slices"
	"strings"
	"testing"
)

func TestListsAreReadAndWrittenBack(t *testing.T) {
	for text, want := range map[string][]Entry{
		" ; ":                          nil,
		"slot":                         {{"slot", 1}},
		"8 x 100G port; 2 × 400G port": {{"100G port", 8}, {"400G port", 2}},
		"8x100G port;2×slot;3 X fan;":  {{"100G port", 8}, {"slot", 2}, {"fan", 3}},
		"Slot; 2 x  SLOT":              {{"Slot", 3}},
		"2 XFP; 10G optic; 2.5G port":  {{"2 XFP", 1}, {"10G optic", 1}, {"2.5G port", 1}},
		"2 x 4x10G breakout; 0 x slot": {{"4x10G breakout", 2}, {"slot", 0}},
		"4\u00a0x\u00a0slot, wide":     {{"slot, wide", 4}},
	} {
		got, err := Parse(text)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
		if again, err := Parse(Format(want)); err != nil || !slices.Equal(again, want) {
			t.Errorf("%q reads back as %v, %v", Format(want), again, err)
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"1.5 x slot": "whole number", "-1 x slot": "whole number", "1,000 x port": "whole number", "99999999999999999999 x port": "whole number",
		"4 x": "names no part", "4 ×; slot": "names no part", "x slot": "lacks its count", "8 x port, 2 x slot": "several parts",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}
