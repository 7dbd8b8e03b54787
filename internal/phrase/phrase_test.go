package phrase

import (
	"fmt"
	"strings"
	"testing"
)

func TestPhrases(t *testing.T) {
	same := func(s string) string { return s }
	for _, c := range []struct{ got, want string }{
		{Quote("a +\n\t b\x1b"), "`a + b\ufffd`"},
		{Brief(strings.Repeat("é", 61)), strings.Repeat("é", 60) + "…"},
		{Escape("é\x1b\u202e\xff"), `é\x1b\u202e\xff`},
		{Plural(1, "entry"), "1 entry"},
		{Plural(0, "entry"), "0 entries"},
		{Cycle([]string{"a"}, "calls", same), "`a` calls itself"},
		{Cycle([]string{"a", "b"}, "calls", same), "`a` calls `b`, which calls `a`"},
		{Choices([]string{"a", "b", "c"}, "d", same, "or"), "a, b or c"},
		{new(Speller).Closest("flpi", []string{"flips", "flip"}), "flip"},
		{new(Speller).Closest("x", []string{"y", "X"}), "X"},
		{new(Speller).Closest("x", []string{"y"}), ""},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestOfManyChoicesTheLikeliestAreListed(t *testing.T) {
	var names []string
	for i := range 200 {
		names = append(names, fmt.Sprint("node", i))
	}
	got := Choices(names, "Node150", Quote, "and")
	if !strings.HasPrefix(got, "`node150`, ") || !strings.HasSuffix(got, " and 183 others") {
		t.Errorf("got %s", got)
	}
}
