package grid

import "testing"

func TestDecodeText(t *testing.T) {
	for _, c := range []struct {
		data, want string
		guessed    bool
	}{
		{"\xef\xbb\xbfÅre\r\nb\r", "Åre\nb\n", false},
		{"\xff\xfeA\x00\x42\x01", "Ał", false},
		{"Bras\xedlia", "Brasília", true},
		{"Bia\xb3ystok", "Białystok", true},
		{"Umeå,Luleå\nG\xe4vle", "Umeå,Luleå\nGävle", true},
		{"<?xml version='1.0' encoding='ISO-8859-7'?>\xe1", "<?xml version='1.0' encoding='ISO-8859-7'?>α", false},
		{"<?xml version='1.0' encoding='UTF-8'?>G\xe4vle", "<?xml version='1.0' encoding='UTF-8'?>Gävle", true},
		{"<html><META http-equiv=x content='text/html; charset=koi8-r'>\xc1", "<html><META http-equiv=x content='text/html; charset=koi8-r'>а", false},
	} {
		got, guessed, err := DecodeText([]byte(c.data))
		if got != c.want || guessed != c.guessed || err != nil {
			t.Errorf("%q gives %q, guessed %v, %v", c.data, got, guessed, err)
		}
	}
}

func TestSpacesAroundQuotedCells(t *testing.T) {
	for text, want := range map[string]string{
		"a ; b\n\"Ayr\" ; \"Oban; pier\"  \n\"Wick\" ; 3":   "a |b / Ayr|Oban; pier / Wick|3",
		"a\tb\n \"Ayr\" \t \"Oban\"\n":                      "a|b / Ayr|Oban",
		"a,b\n\"say \"\" , \"\" twice\" ,\"two\nlines\" \n": "a|b / say \" , \" twice|two\nlines",
		"a,b\n19\" rack,2\" , \n":                           "a|b / 19\" rack|2\" ",
	} {
		sheet, err := ReadDelimited(text, 0, &Budget{})
		must(t, err)
		check(t, sheet, want)
	}
}
