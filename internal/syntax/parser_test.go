package syntax

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/source/sourcetest"
)

func testdata(t testing.TB) (files []*source.File) {
	paths, _ := filepath.Glob("testdata/*.lilac")
	if len(paths) == 0 {
		t.Fatal("no test files")
	}
	for _, path := range paths {
		data, err := source.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		f, err := source.Decode(path, data)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, f)
	}
	return files
}

func TestMarkedErrors(t *testing.T) {
	for _, f := range testdata(t) {
		_, errors := ParseFile(f)
		sourcetest.Match(t, f, errors)
	}
}

// grouped writes a formula with braces around each operator's reach.
func grouped(e Expr) string {
	switch e := e.(type) {
	case *Paren:
		return grouped(e.X)
	case *Prefix:
		return fmt.Sprintf("{%s %s}", e.Op, grouped(e.X))
	case *Binary:
		return fmt.Sprintf("{%s %s %s}", grouped(e.X), e.Op.Token, grouped(e.Y))
	case *Chain:
		text := grouped(e.Operands[0])
		for i, op := range e.Ops {
			text += fmt.Sprintf(" %s %s", op.Token, grouped(e.Operands[i+1]))
		}
		return "{" + text + "}"
	case *Quantifier:
		return fmt.Sprintf("{%s %s}", e.Kind, grouped(e.Body))
	case *Given:
		return fmt.Sprintf("{given %s}", grouped(e.Body))
	case *Cond:
		return fmt.Sprintf("{if*%d else %s}", len(e.Conds), grouped(e.Else))
	case *Name:
		return e.Text
	}
	return e.Span().Text()
}

func TestPrecedence(t *testing.T) {
	for text, want := range map[string]string{
		`a -> b -* c \/ d /\ e ** f`:                `{a -> {b -* {c \/ {d /\ {e ** f}}}}}`,
		`a ** b /\ c \/ d -> e`:                     `{{{{a ** b} /\ c} \/ d} -> e}`,
		`own a || b ** c + d ~ f(x)`:                `{{own {a || b}} ** {{c + d} ~ f(x)}}`,
		`box own a ** box b ~ f()`:                  `{{box {own a}} ** {box {b ~ f()}}}`,
		`a || b && 0 <= c + d xor e < f`:            `{a || {b && {0 <= {c + d xor e} < f}}}`,
		`a xor b & c - -d div e % f`:                `{a xor {b & c} - {{- d} div e % f}}`,
		`-x^2 * 2^-n^3 * !a[1]`:                     `{{- {x ^ 2}} * {2 ^ {- {n ^ 3}}} * {! a[1]}}`,
		`a /\ forall i in 1..n :: b /\ c -> d`:      `{a /\ {forall {{b /\ c} -> d}}}`,
		`given x <- X :: a ** b`:                    `{given {a ** b}}`,
		`1 + if a then b else if c then d else e+1`: `{1 + {if*2 else {e + 1}}}`,
		`x<-1`:                `{x < {- 1}}`,
		`¬a ⊕ b ≠ 𝔼 ∗ c −∗ d`: `{{{{{! a} xor b} != E} ** c} -* d}`,
	} {
		e, errors := ParseFormula(source.NewFile("", text))
		if len(errors) > 0 {
			t.Errorf("%s: %s", text, errors[0].Message)
		} else if got := grouped(e); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func inProgram(body string) *source.File {
	return source.NewFile("", "program p() -> (X: int) {\n"+body+"\n}")
}

func TestLineBreaks(t *testing.T) {
	for body, want := range map[string]int{
		"X = a\n(A, B) = c":        2,
		"X = a\n- b":               1,
		"X = a +\nb":               1,
		"X = (f\n(a))":             1,
		"X = if a\nthen b\nelse c": 1,
		"X =\n1; Y\n<- f()":        2,
		"X = 1 /*\n*/ Y = 2":       2,
		"f()\n{ }":                 2,
		"assert (wp _ <- { X = a\n(Y, Z) = b } :: X)": 1,
	} {
		f, errors := ParseFile(inProgram(body))
		if len(errors) > 0 {
			t.Errorf("%q: %s", body, errors[0].Message)
		} else if got := len(f.Decls[0].Body.Stmts); got != want {
			t.Errorf("%q: got %d statements, want %d", body, got, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"010": "10 true", "0xfe": "254 true", "0.10": "1/10 false", "2.0": "2 false", "1e-3": "1/1000 false", "09E+2": "900 false",
	} {
		e, _ := ParseFormula(source.NewFile("", text))
		value, isInt := e.(*Number).Value()
		if got := fmt.Sprint(value.RatString(), " ", isInt); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestCommentsAreKept(t *testing.T) {
	f, _ := ParseFile(source.NewFile("", "// a\ndef f() = /* b */ 1 // c"))
	var got []string
	for _, c := range f.Comments {
		got = append(got, c.Text())
	}
	if want := "// a|/* b */|// c"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestQuotedNamesReadBack(t *testing.T) {
	for name, want := range map[string]string{"x'": "x'", "é₁": "é₁", "if": "`if`", "a b": "`a b`", "_": "`_`", "1a": "`1a`", "𝔼": "`𝔼`"} {
		e, _ := ParseFormula(source.NewFile("", want))
		if got := QuoteName(name); got != want || e.(*Name).Text != name {
			t.Errorf("%s: written %s, and %s is read as %v", name, got, want, e)
		}
	}
}

func TestParseCall(t *testing.T) {
	for text, args := range map[string]int{"dice(3, 4)": 2, "dice": 0} {
		if c, _ := ParseCall(source.NewFile("", text)); c == nil || c.Fun.Text != "dice" || len(c.Args) != args {
			t.Errorf("%s: got %v", text, c)
		}
	}
	for _, text := range []string{"", "1", "dice(", "dice(1) 2"} {
		if c, errors := ParseCall(source.NewFile("", text)); c != nil || len(errors) != 1 {
			t.Errorf("%q: got %v and %v, want one error", text, c, errors)
		}
	}
}

func TestLengthIsNotNesting(t *testing.T) {
	const n = 10_000
	for _, body := range []string{
		strings.Repeat("X = 1\n", n),
		"assert own X" + strings.Repeat(" ** own X", n),
		"assert X" + strings.Repeat(` /\ X`, n),
		"X = 1" + strings.Repeat(" + A[1]", n),
		"assert indep(X" + strings.Repeat(", X", n) + ")",
		strings.Repeat("if X { } else ", n) + "{ }",
		"X = " + strings.Repeat("if X then 1 else ", n) + "2",
	} {
		if _, errors := ParseFile(inProgram(body)); len(errors) > 0 {
			t.Errorf("%.30s: %s", body, errors[0].Message)
		}
	}
}

func TestLimitsGiveOneError(t *testing.T) {
	deep := func(s string) string { return strings.Repeat(s, 2*MaxNesting) }
	for _, body := range []string{
		"X = " + deep("("), "X = " + deep("["), deep("{\n"), deep("("), "X = " + deep("-"), "X = " + deep("2^"),
		"X = A" + deep("[1]"), "A" + deep("[1]"), "assert " + deep("a -> "), "assert " + deep("box "),
		"assert forall x: " + deep("[1]"), "assert forall " + deep("x, ") + "x: int :: true", deep("if a {\n"),
		"X = " + strings.Repeat("1", MaxLiteral+1),
		"X = 1" + strings.Repeat("+1", MaxChain),
		strings.Repeat(";", MaxTokens),
	} {
		_, errors := ParseFile(inProgram(body))
		if len(errors) != 1 || !strings.Contains(errors[0].Message, "limit") {
			t.Errorf("%.30s: got %d errors: %.200v", body, len(errors), errors)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, file := range testdata(f) {
		for _, part := range strings.Split(file.Text, "\n\n") {
			f.Add([]byte(part))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := source.Decode("", data)
		if err != nil {
			return
		}
		tree, errors := ParseFile(file)
		for _, d := range tree.Decls {
			if d.Broken && len(errors) == 0 {
				t.Errorf("%s is broken, with no error", d.Name.Text)
			}
		}
		e, more := ParseFormula(file)
		if (e == nil) != (len(more) > 0) {
			t.Errorf("got the formula %v and the errors %v", e, more)
		}
		for _, d := range append(errors, more...) {
			if s := d.Span; s.Start < 0 || s.End < s.Start || s.End > len(file.Text) {
				t.Errorf("%q is at %d..%d", d.Message, s.Start, s.End)
			}
		}
	})
}
