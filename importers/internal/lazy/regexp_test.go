package lazy

import "testing"

func TestAPatternIsCompiledOnlyWhenUsed(t *testing.T) {
	if got := Compile(`(\d+) km`).ReplaceAllString("12 km", "$1"); got != "12" {
		t.Errorf("got %q", got)
	}
	faulty := Compile("(")
	defer func() {
		if recover() == nil {
			t.Error("a faulty pattern was used without a panic")
		}
	}()
	faulty.MatchString("")
}
