package typeset

import "testing"

func TestOneLine(t *testing.T) {
	for formula, want := range map[string]string{
		"own X // first\n    ** own Y":     "own X ** own Y",
		"own X /* a // b */ ** own Y":      "own X ** own Y",
		"own X /*/ it's \"\n */\n** own Y": "own X ** own Y",
		"own X\n\n\t** own Y // last":      "own X ** own Y",
		`L == "a  // \" /* b" // c`:        `L == "a  // \" /* b"`,
		"`a//b` == 1/2":                    "`a//b` == 1/2",
	} {
		if got := OneLine(formula); got != want {
			t.Errorf("%q is %q, want %q", formula, got, want)
		}
	}
}

func TestCutComment(t *testing.T) {
	for _, want := range [][2]string{{"X = 1 ", "// one"}, {`L = "//"`, ""}, {"X /* // */ = 1 ", "// one"}, {"X /* //", ""}, {"", "//"}} {
		if code, comment := CutComment(want[0] + want[1]); [2]string{code, comment} != want {
			t.Errorf("got %q and %q, want %q", code, comment, want)
		}
	}
}

func TestShorten(t *testing.T) {
	for text, want := range map[string]string{
		"abcd": "abcd", "abcde": "abc…", "確率": "確率", "確率論": "確…", "abe\u0301de": "abe\u0301…",
	} {
		if got := Shorten(text, 4); got != want {
			t.Errorf("%q is cut to %q, want %q", text, got, want)
		}
	}
}
