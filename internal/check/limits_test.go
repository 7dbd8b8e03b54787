package check

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// each joins a text for each of 1..n, in which # stands for the number and @ for the one before.
func each(n int, text, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.NewReplacer("#", fmt.Sprint(i+1), "@", fmt.Sprint(i)).Replace(text)
	}
	return strings.Join(parts, separator)
}

func inProgram(body string) string { return "program p(n: int) -> (X: int) {\nX = 0\n" + body + "\n}" }

var longPrograms = []struct {
	name string
	text func(n int) string
}{
	{"samples", func(n int) string {
		return fmt.Sprintf("program p() -> (%s: bool) ensures indep(%s) ensures %s {\n%s\n}",
			each(n, "X#", ", "), each(n, "X#", ", "), each(n, "own X#", " ** "), each(n, "X# <- flip(1/2)", "\n"))
	}},
	{"chains", func(n int) string {
		return inProgram("X = " + each(n, "n - #", " + ") + "\nB = " + each(n, "1 / n > #", " && ") + "\nassert " + each(n, "X > #", ` /\ `))
	}},
	{"else if", func(n int) string { return inProgram(each(n, "if X == # { X <- randint(n, #) }", " else ")) }},
	{"branches", func(n int) string {
		return inProgram(each(n, "V# <- randint(0, 1); if V# == 1 { X = X + V# }; assert X >= 0", "\n"))
	}},
	{"backward flow", func(n int) string {
		return inProgram(each(n+1, "V@ = 0", "\n") + "\nfor i in 1..n {\n" + each(n, "V@ = V#", "\n") + fmt.Sprintf("\nV%d <- unif(0, 1) }", n))
	}},
}

func TestLongPrograms(t *testing.T) {
	for _, long := range longPrograms {
		t.Run(long.name, func(t *testing.T) { mustLoad(t, long.text(10_000)) })
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, long := range longPrograms {
		for _, n := range []int{1000, 10_000} {
			b.Run(fmt.Sprint(long.name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for text := long.text(n); b.Loop(); {
					mustLoad(b, text)
				}
			})
		}
	}
}

func TestDoublingIsShared(t *testing.T) {
	for _, text := range []string{
		"def f0(x: int) = 1 / x\n" + each(100, "def f#(x: int) = f@(x) + f@(x)", "\n") + inProgram("Y = f100(n)"),
		"def f0(random X: int) = E[X] > 0\n" + each(100, "def f#(random X: int) = f@(X) && f@(X)", "\n") + inProgram("assert f100(X)"),
		"def f0() = [1]\n" + each(100, "def f#() = [f@(), f@()]", "\n") + inProgram("B <- flip(ind(f100() == f100()))"),
		inProgram("k = n\n" + each(200, "k = k + k", "\n") + "\nA <- flips(k, 1/2)"),
		inProgram("k = 3\n" + each(10, "k = k * k", "\n") + "\nA <- flips(k, 1/2)"),
		inProgram("B <- flip(1 / sum(1 / i for i in 1..10^5))"),
	} {
		checkWellFormed(t, mustLoad(t, text))
	}
}

func pastLimits() []string {
	return []string{
		inProgram("X = 2^2^64"),
		inProgram(strings.Repeat("X = 1\n", syntax.MaxStatements)),
		"def f0(x: int) = x + 1\n" + each(10, "def f#(x: int) = f@(f@(x))", "\n") + inProgram(strings.Repeat("X = f10(X)\n", 5000)),
		"def f0(x: int) = x + 1\n" + each(60, "def f#(x: int) = f@(x + 1) + f@(2 * x)", "\n") + inProgram("X = f60(n)"),
		"def f0(x: int) = x + 1\n" + each(60, "def f#(x: int) = f@(f@(x))", "\n"),
		"def f0() = 1\n" + each(pass.MaxCallDepth, "def f#() = f@()", "\n"),
		each(pass.MaxCallDepth, "def f@() = f#()", "\n") + fmt.Sprintf("\ndef f%d() = 1", pass.MaxCallDepth),
		inProgram("P0 = 1\n" + each(60, "P# = (P@, P@)", "\n")),
		inProgram("P0 = 1\n" + each(600, "P# = [P@]", "\n")),
		inProgram("k = 3\n" + each(60, "k = k * k", "\n") + "\nA <- flips(k, 1/2)"),
		inProgram(each(3000, "V# = 0", "\n") + "\n" + each(3000, "if X == # { V# = 1 }", " else ")),
		inProgram(each(400, "for i# in 1..n {", "\n") + "X = n" + strings.Repeat(" - 1", 10_000) + strings.Repeat("}", 400)),
		inProgram(each(400, "for i# in 1..n {", "\n") + each(10_000, "X = X + 1", "\n") + strings.Repeat("}", 400)),
	}
}

func TestLimits(t *testing.T) {
	for _, text := range pastLimits() {
		_, diagnostics := loadText(text)
		wantOneError(t, text, diagnostics, "limit")
	}
}

func BenchmarkRefusal(b *testing.B) {
	for i, text := range pastLimits() {
		b.Run(fmt.Sprint(i), func(b *testing.B) {
			for b.Loop() {
				loadText(text)
			}
		})
	}
}
