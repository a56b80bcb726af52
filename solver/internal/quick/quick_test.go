package quick

import (
	"math"
	"testing"
)

// The bound relies on this to keep its prices numbers.
func TestASecondNaNIsPassedOver(t *testing.T) {
	if Max(1, math.NaN()) != 1 || Min(1, math.NaN()) != 1 || Max(1, 2) != 2 || Min(2, 1) != 1 {
		t.Error("a NaN got through, or the wrong number won")
	}
}
