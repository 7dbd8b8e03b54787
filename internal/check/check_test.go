package check

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/source/sourcetest"
)

// loadFiles loads main.lilac from among some files.
func loadFiles(files map[string]string) (*Checked, []source.Diagnostic) {
	return Load("main.lilac", func(path string) ([]byte, error) {
		text, ok := files[filepath.ToSlash(path)]
		if !ok {
			return nil, fs.ErrNotExist
		}
		return []byte(text), nil
	})
}

func loadText(text string) (*Checked, []source.Diagnostic) {
	return loadFiles(map[string]string{"main.lilac": text})
}

func mustLoad(t testing.TB, text string) *Checked {
	t.Helper()
	c, diagnostics := loadText(text)
	if c == nil {
		t.Fatalf("%s: %s\n%.2000s", diagnostics[0].Span.Text(), diagnostics[0].Message, text)
	}
	return c
}

func glob(t testing.TB, pattern string) []string {
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return paths
}

func wantOneError(t *testing.T, what string, diagnostics []source.Diagnostic, part string) {
	t.Helper()
	if len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, part) {
		var got []string
		for _, d := range diagnostics {
			got = append(got, d.Message)
		}
		t.Errorf("%.60s: got %.300q, want one error with %q", what, got, part)
	}
}

func TestMarkedErrors(t *testing.T) {
	for _, path := range glob(t, "testdata/errors/*.lilac") {
		c, diagnostics := Load(path, nil)
		if c != nil || len(diagnostics) == 0 {
			t.Fatalf("%s has no errors", path)
		}
		sourcetest.Match(t, diagnostics[0].Span.File, diagnostics)
	}
}

func TestFixesMend(t *testing.T) {
	for _, body := range []string{"X = flip(1/2)", "X <- flp(1/2)", "X = True", "X <- all([true])", "X = 2 ** 3 > 1", `X = true /\ true`} {
		text := "program p() -> (X: bool) { " + body + " }"
		_, diagnostics := loadText(text)
		if len(diagnostics) != 1 || diagnostics[0].Fix == nil {
			t.Fatalf("%s: got %v, want one error with a fix", body, diagnostics)
		}
		fix := diagnostics[0].Fix
		mustLoad(t, text[:fix.Span.Start]+fix.Text+text[fix.Span.End:])
	}
}

func TestSyntaxErrorsHideOnlyTheirDeclaration(t *testing.T) {
	_, diagnostics := loadText("def f( = 1\ndef g() = f(1) + 1\ndef h() = nothing")
	if len(diagnostics) != 2 || !strings.Contains(diagnostics[1].Message, "nothing") {
		t.Errorf("got %v, want the syntax error and the unknown name", diagnostics)
	}
}

func TestImports(t *testing.T) {
	c, diagnostics := loadFiles(map[string]string{
		"main.lilac":     `import "lib/a.lilac" import "lib/../b.lilac" def half() = true program p() -> (X: bool) ensures half() { coin() }`,
		"lib/a.lilac":    `import "coin.lilac"`,
		"b.lilac":        `import "./lib/coin.lilac" lemma l()`,
		"lib/coin.lilac": `def half() = 1/2 program coin() -> (X: bool) { flip(half()) }`,
	})
	if c == nil {
		t.Fatal(diagnostics)
	}
	var names []string
	for _, d := range c.Decls {
		names = append(names, d.Name)
	}
	if want := []string{"coin", "l", "p"}; !slices.Equal(names, want) {
		t.Errorf("got the declarations %v, want %v", names, want)
	}
}

func TestImportErrors(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"`main.lilac` imports itself":                          {"main.lilac": `import "main.lilac"`},
		"`main.lilac` imports `a`, which imports `main.lilac`": {"main.lilac": `import "a"`, "a": `import "main.lilac"`},
		"can't import `a`":                                     {"main.lilac": `import "a" def f() = fromA()`},
		"declared in both":                                     {"main.lilac": `import "a" import "b" def g() = f()`, "a": "def f() = 1", "b": "def f() = 2"},
		"unknown function `f`":                                 {"main.lilac": `import "a" def f() = 1`, "a": "def g() = f()"},
		"can't read this file":                                 {},
	} {
		_, diagnostics := loadFiles(files)
		wantOneError(t, want, diagnostics, want)
	}
	_, diagnostics := Load("main.lilac", func(string) ([]byte, error) { return []byte(`import "a/main.lilac"`), nil })
	if len(diagnostics) == 0 || !strings.Contains(diagnostics[0].Message, fmt.Sprint(pass.MaxFiles)) {
		t.Errorf("endless imports: got %v", diagnostics)
	}
}

func TestOnlyFilesAreRead(t *testing.T) {
	dir := t.TempDir()
	_, diagnostics := Load(dir, nil)
	wantOneError(t, "a folder", diagnostics, "folder")

	path := filepath.Join(dir, "a.lilac")
	if err := os.WriteFile(path, []byte(`import "link.lilac"`), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(path, filepath.Join(dir, "link.lilac")); err != nil {
		t.Skip(err)
	}
	_, diagnostics = Load(path, nil)
	wantOneError(t, "a link", diagnostics, "imports itself")
}

const dice = `
def high(random D: int) = D > 3
program roll(n: int, w: [n]real) -> (D: int, A: [n]bool) { D <- categorical(w); A <- flips(n, 1/2) }
program sized(n: int) -> (A: [n]bool) { flips(n, 1/2) }`

func TestCall(t *testing.T) {
	c := mustLoad(t, dice)
	call, _ := c.Call("roll(1 + 1, [i for i in 1..2])")
	if got, want := dump(logic.Tuple(call.Args...)), "tuple(2, array(1., 2.))"; got != want {
		t.Errorf("got the arguments %s, want %s", got, want)
	}
	for text, want := range map[string]string{
		"": "--call 'roll(n, w)'", "rol(1)": "did you mean `roll`", "roll(1)": "2 arguments", "roll(2, [1])": "lengths differ",
		"high(1)": "is a def", "sized(n)": "unknown name", "sized(-1)": "negative", "sized(2^2^64)": "limit", "sized(": "expected",
	} {
		_, diagnostics := c.Call(text)
		wantOneError(t, text, diagnostics, want)
	}
	if call, _ := mustLoad(t, "lemma l() program p() -> (X: int) { ret 1 }").Call(""); call == nil || call.Decl.Name != "p" {
		t.Errorf("got %v, want the only program", call)
	}
}

func TestQuery(t *testing.T) {
	c := mustLoad(t, dice)
	call, _ := c.Call("roll(2, [1, 3])")
	for text, want := range map[string]string{
		"D + n":             "add((D, A).0, 2)",
		"high(D)":           "lt(3, (D, A).0)",
		"E[D] / 2":          "quo(expect(real((D, A).0), true), 2.)",
		"E[D] > 1":          "compare(lt(1., expect(real((D, A).0), true)))",
		"A ~ flips(2, 1)":   "law((D, A).1, flips(2, 1.))",
		"A == [true, A[1]]": "eq((D, A).1, array(true, index((D, A).1, 1)))",
	} {
		q, diagnostics := c.Query(call, text)
		if q == nil {
			t.Fatalf("%s: %s", text, diagnostics[0].Message)
		}
		if got := dump(q.Term); got != want || !slices.Equal(logic.FreeVars(q.Term), []*logic.Term{q.Result}) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	for text, want := range map[string]string{"A[3]": "1..2", "d": "did you mean `D`", "E[D] + D": "random", "D +": "expected"} {
		_, diagnostics := c.Query(call, text)
		wantOneError(t, text, diagnostics, want)
	}
}

// checkWellFormed builds every goal, and makes sure that nothing but the parameters is free in it.
func checkWellFormed(t *testing.T, c *Checked) {
	for _, d := range c.Decls {
		terms := []*logic.Term{d.Pre, d.Body}
		for _, claim := range slices.Concat(d.Claims, d.Hazards) {
			terms = append(terms, claim.Goal())
		}
		if err := logic.CheckScopes(terms...); err != nil {
			t.Errorf("%s: %v", d.Name, err)
		}
		for _, term := range terms {
			if term.Serial() >= len(d.Params) {
				t.Errorf("%s: a local is free in %s", d.Name, dump(term))
			}
		}
	}
}

func FuzzCheck(f *testing.F) {
	for _, path := range glob(f, "testdata/*/*.lilac") {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for part := range strings.SplitSeq(string(data), "\n\n") {
			f.Add(part)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, diagnostics := loadText(text)
		if (c == nil) != source.HasErrors(diagnostics) {
			t.Errorf("got %v with the diagnostics %v", c, diagnostics)
		}
		for _, d := range diagnostics {
			if d.Span.File == nil || strings.HasPrefix(d.Message, pass.InternalError) {
				t.Errorf("got %q at %v", d.Message, d.Span)
			}
		}
		if c != nil {
			checkWellFormed(t, c)
		}
	})
}
