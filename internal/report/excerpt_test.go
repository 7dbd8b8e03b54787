package report

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/lilac-logic/lilac"
)

// spanIn gives the span between « and » in a line.
func spanIn(marked string) lilac.Span {
	before, rest, _ := strings.Cut(marked, "«")
	inside, after, _ := strings.Cut(rest, "»")
	column := 1 + utf8.RuneCountInString(before)
	return lilac.Span{
		Line: 7, Column: column, EndLine: 7, EndColumn: column + utf8.RuneCountInString(inside),
		LineText: before + inside + after,
	}
}

var narrow = Stream{Terminal: true, Width: 40}

func TestExcerpt(t *testing.T) {
	a, b := strings.Repeat("a", 100_000), strings.Repeat("b", 100_000)
	for _, c := range []struct{ name, marked, line, carets string }{
		{"plain", "X = «flip»(p)", "X = flip(p)", "    ^^^^"},
		{"tabs", "\tX\t«=\t1»", "    X   =   1", "        ^^^^^"},
		{"wide", "硬貨 = «表» + 1", "硬貨 = 表 + 1", "       ^^"},
		{"combining", "q\u0307 = «x»", "q\u0307 = x", "    ^"},
		{"inside a character", "q«\u0307» = x", "q\u0307 = x", "^"},
		{"emoji", "/*👩‍🔬*/«x»", "/*👩‍🔬*/x", "      ^"},
		{"controls", "\x1b[2J\u202e«\a»", `\x1b[2J\u202e\x07`, "             ^^^^"},
		{"invisible", "«\u200d»x", `\u200dx`, "^^^^^^"},
		{"empty span", "f(«»)", "f()", "  ^"},
		{"end of line", "f(«»", "f(", "  ^"},
		{"long after", "«x»" + b, "x" + b[:32] + "…", "^"},
		{"long before", a + "«x»", "…" + a[:8] + "x", "         ^"},
		{"long around", a + "«x»" + b, "…" + a[:8] + "x" + b[:23] + "…", "         ^"},
		{"long span", "x «" + b + "»", "x " + b[:31] + "…", "  " + strings.Repeat("^", 31)},
	} {
		if got, want := narrow.excerpt(spanIn(c.marked), red), "  7 | "+c.line+"\n    | "+c.carets+"\n"; got != want {
			t.Errorf("%s: got\n%swant\n%s", c.name, got, want)
		}
	}
}

func TestExcerptOfSeveralLinesMarksTheFirst(t *testing.T) {
	span := lilac.Span{Line: 9, Column: 3, EndLine: 10, EndColumn: 2, LineText: "  a +"}
	if got, want := narrow.excerpt(span, red), "  9 |   a +\n    |   ^^^\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestCaretIsUnderItsCharacter(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", " ", "\t", "漢", "e\u0301", "𝔼", "\x1b", "\u202e", "😀", "\U000e0001x", strings.Repeat("\u0301", 400)}
	noise := func() string {
		var b strings.Builder
		for range random.IntN(60) {
			b.WriteString(pieces[random.IntN(len(pieces))])
		}
		return b.String()
	}
	for range 2000 {
		span := spanIn(noise() + "«@»" + noise())
		line, carets, _ := strings.Cut(narrow.excerpt(span, red), "\n")
		before, _, found := strings.Cut(line, "@")
		if !found || uniseg.StringWidth(before) != strings.Index(carets, "^") || uniseg.StringWidth(line) > narrow.Width {
			t.Fatalf("%q gives\n%s\n%s", span.LineText, line, carets)
		}
	}
}
