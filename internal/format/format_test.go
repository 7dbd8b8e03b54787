package format

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/generate"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

func formatted(t *testing.T, text string) string {
	t.Helper()
	out, found := Source("a.lilac", []byte(text))
	if found != nil {
		t.Fatalf("%s, in\n%s", found[0].Message, text)
	}
	return string(out)
}

// snapshots gives the two halves of each file in testdata.
func snapshots(t testing.TB) (pairs [][2]string) {
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		before, after, _ := strings.Cut(string(text), "-- becomes --\n")
		pairs = append(pairs, [2]string{before, after})
	}
	if pairs == nil {
		t.Fatal("there are no snapshots")
	}
	return pairs
}

func TestLayout(t *testing.T) {
	for _, pair := range snapshots(t) {
		if got := formatted(t, pair[0]); got != pair[1] {
			t.Errorf("got\n%s\nwant\n%s", got, pair[1])
		}
	}
}

func inUTF16(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestBytesAreKept(t *testing.T) {
	for _, c := range [][2]string{
		{"", ""},
		{" \n\n", ""},
		{"// alone", "// alone\n"},
		{"def f()=1 //\x82\xb1\x81\x8d\x85\xa0", "def f() = 1  //\x82\xb1\x81\x8d\x85\xa0\n"},
		{"def caf\xe9()=\"\xe9\"", "def caf\xe9() = \"\xe9\"\n"},
		{"def e\u0301()\u00a0=1/*\u00a0e\u0301*/+2", "def e\u0301() = 1 /*\u00a0e\u0301*/ + 2\n"},
		{"\ufeff// a\r\ndef f()=1\n", "\ufeff// a\r\ndef f() = 1\r\n"},
		{inUTF16("\ufeffdef f()=𝔼[x]//é\r\n"), inUTF16("\ufeffdef f() = 𝔼[x]  //é\r\n")},
	} {
		if got := formatted(t, c[0]); got != c[1] {
			t.Errorf("%q gives %q, want %q", c[0], got, c[1])
		}
	}
}

func TestRefusals(t *testing.T) {
	deep := "program p() -> (X: int) " + strings.Repeat("{", 400) + strings.Repeat("X=1;", 30_000) + strings.Repeat("}", 400)
	for text, want := range map[string]string{"def f( = 1": "expected", "a\x00\x00": "not a text file", deep: "limit"} {
		if out, found := Source("a.lilac", []byte(text)); out != nil || !strings.Contains(found[0].Message, want) {
			t.Errorf("got %v, want %q", found, want)
		}
	}
}

func parse(text string) (*syntax.File, bool) {
	file, err := source.Decode("a.lilac", []byte(text))
	if err != nil {
		return nil, false
	}
	tree, found := syntax.ParseFile(file)
	return tree, found == nil
}

func comments(text string) (all []string) {
	tree, _ := parse(text)
	for _, c := range tree.Comments {
		all = append(all, strings.TrimRight(c.Text(), " \t"))
	}
	return all
}

// meaning lists the lowered terms of a text, and for each claim the `// want` on its line. It gives nil for errors.
func meaning(text string) (terms []*logic.Term, wants []string) {
	c, _ := check.Load("a.lilac", func(path string) ([]byte, error) {
		if path != "a.lilac" {
			return nil, fs.ErrNotExist
		}
		return []byte(text), nil
	})
	if c == nil {
		return nil, nil
	}
	for _, d := range c.Decls {
		terms = append(terms, d.Pre.Key(), d.Body.Key())
		for _, claim := range d.Claims {
			line, _ := c.File.Position(claim.Span.Start)
			_, want, _ := strings.Cut(c.File.Line(line), "// want")
			terms, wants = append(terms, claim.Goal().Key()), append(wants, strings.TrimSpace(want))
		}
	}
	return terms, wants
}

// holds checks what formatting promises of any text, and gives the result.
func holds(t *testing.T, text string) string {
	t.Helper()
	out := formatted(t, text)
	if again := formatted(t, out); again != out {
		t.Fatalf("formatting\n%s\nagain gives\n%s", out, again)
	}
	if !slices.Equal(comments(text), comments(out)) {
		t.Fatalf("the comments of\n%s\ndiffer in\n%s", text, out)
	}
	before, _ := meaning(text)
	if after, _ := meaning(out); !slices.Equal(before, after) {
		t.Fatalf("the meaning of\n%s\ndiffers in\n%s", text, out)
	}
	return out
}

// corpus has generated programs, and the examples and cases that have no errors of syntax.
func corpus(t *testing.T) (texts []string) {
	for seed := range uint64(20) {
		texts = append(texts, generate.Closed(seed).Source, generate.Confined(seed).Source)
	}
	for _, pattern := range []string{"../../examples/*.lilac", "../../testdata/cases/*/*.lilac"} {
		paths, _ := filepath.Glob(pattern)
		if paths == nil {
			t.Fatal("nothing matches", pattern)
		}
		for _, path := range paths {
			text, _ := os.ReadFile(path)
			if _, ok := parse(string(text)); ok {
				texts = append(texts, string(text))
			}
		}
	}
	return texts
}

func TestMeaningAndWantsAreKept(t *testing.T) {
	for _, text := range corpus(t) {
		_, before := meaning(text)
		if _, after := meaning(holds(t, text)); !slices.Equal(before, after) {
			t.Errorf("the wants %q became %q in\n%s", before, after, text)
		}
	}
}

// mangle writes the words of a text with new gaps, and without its comments. Line breaks stay where a
// statement needs one; fill gives the gaps where a line break may stand, and those where it may not.
func mangle(text string, fill func(mayBreak bool) string) string {
	tree, _ := parse(text)
	l := layOut(tree)
	var out strings.Builder
	for _, w := range l.words {
		if w.gap.flat == "; " {
			out.WriteString(";")
		}
		opens := w.Token == syntax.LParen || w.Token == syntax.LBracket
		out.WriteString(fill(w.gap.breaking != never || !opens && w.Token != syntax.Ident && w.Token != syntax.Equals) + l.text(w.Word).Text())
	}
	return out.String()
}

func TestLayoutIgnoresWhiteSpace(t *testing.T) {
	for seed, text := range corpus(t) {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		plain := mangle(text, func(bool) string { return " " })
		ragged := mangle(text, func(mayBreak bool) string {
			if mayBreak && rng.IntN(3) == 0 {
				return "\n\t"
			}
			return strings.Repeat(" ", 1+rng.IntN(3))
		})
		if a, b := formatted(t, plain), holds(t, ragged); a != b {
			t.Fatalf("one program has two layouts:\n%s\n%s", a, b)
		}
	}
}

func TestCommentsMayStandAnywhere(t *testing.T) {
	texts := corpus(t)
	for _, pair := range snapshots(t) {
		texts = append(texts, slices.Repeat(pair[:1], 30)...)
	}
	for seed, text := range texts {
		rng, count := rand.New(rand.NewPCG(uint64(seed), 2)), 0
		kinds := []string{" /* %d */ ", " // %d\n", "\n// %d\n", "\n\n/* %d */ ", " /* %d\n */ ", " /* %d */ // x\n\n", "\n/* %d */\n\n"}
		holds(t, mangle(text, func(mayBreak bool) string {
			if count++; rng.IntN(2+seed%20) > 0 {
				return " "
			} else if !mayBreak {
				return fmt.Sprintf(kinds[0], count)
			}
			return fmt.Sprintf(kinds[rng.IntN(len(kinds))], count)
		}))
	}
}

func FuzzSource(f *testing.F) {
	for _, pair := range snapshots(f) {
		f.Add(pair[0])
		for part := range strings.SplitSeq(pair[1], "\n\n") {
			f.Add(part)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, ok := parse(text); ok {
			holds(t, text)
		}
	})
}

func BenchmarkSource(b *testing.B) {
	text := bytes.Repeat([]byte(snapshots(b)[0][0]), 500)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		Source("a.lilac", text)
	}
}
