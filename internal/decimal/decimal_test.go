package decimal

import (
	"math/big"
	"testing"
)

func TestFormat(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "2/3": "0.666667", "-1/8": "-0.125", "1e-300": "1e-300", "1.5e-320": "1.5e-320",
		"-9.9999999e-5000": "-1e-4999", "1234567e100000": "1.23457e+100006",
	} {
		r, _ := new(big.Rat).SetString(text)
		if got := Format(r, 6); got != want {
			t.Errorf("%s is written %s, want %s", text, got, want)
		}
	}
}
