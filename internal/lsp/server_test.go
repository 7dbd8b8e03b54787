package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
)

const coins = `def half() = 1/2

// A fair coin.
program coin() -> (X: bool)
  ensures X ~ flip(half())
{
  X <- flip(1/2)
}

program both(n: int) -> (Z: bool)
  ensures Pr[Z] == 1/4
{
  A <- coin()
  B <- flip(1/2)
  row = [0 for i in 1..n]
  Z = A && B
}

lemma apart(random X, Y: bool)
  requires own X ** own Y
  ensures  own Y ** own X
`

func has(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if absent, negated := strings.CutPrefix(part, "!"); strings.Contains(got, absent) == negated {
			t.Errorf("want %q in %s", part, got)
		}
	}
}

func TestOnlyWhatChangedIsVerifiedAgain(t *testing.T) {
	options, owners := counting()
	e := newEditor(t, options)
	verified := func(proved int, want ...string) {
		t.Helper()
		e.settle("a.lilac", proved)
		var got []string
		for len(owners) > 0 {
			got = append(got, <-owners)
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("verified %v, want %v", got, want)
		}
	}
	e.open("a.lilac", coins)
	verified(3, "apart", "both", "coin")
	e.replace("a.lilac", "1/4", "1/5")
	e.expect("a.lilac", "refuted: ensures Pr[Z] == 1/5")
	verified(2, "both")

	e.replace("a.lilac", "  A <- coin()", "  A <- coin(")
	e.expect("a.lilac", "")
	e.replace("a.lilac", "  A <- coin(\n", "  A <- coin() // mended\n")
	e.replace("a.lilac", "def", "\n\ndef")
	if got := e.expect("a.lilac", "refuted").Diagnostics[0].Range; got != e.find("a.lilac", "ensures Pr[Z] == 1/5") {
		t.Errorf("the verdict is at %v", got)
	}
	verified(2)

	e.replace("a.lilac", "X <- flip(1/2)", "X <- flip(2/5)")
	e.expect("a.lilac", "X ~ flip(half())")
	verified(2, "both", "coin")
}

func TestStaleRunIsCancelled(t *testing.T) {
	started, cancelled := make(chan bool), make(chan bool)
	e := newEditor(t, Options{onClaim: func(ctx context.Context, owner string) {
		if owner == "slow" {
			started <- true
			<-ctx.Done()
			cancelled <- true
		}
	}})
	e.open("a.lilac", "lemma slow() ensures 1 == 2\nlemma quick() ensures 1 == 3")
	<-started
	e.expect("a.lilac", "1 == 3")
	e.replace("a.lilac", "slow() ensures 1 == 2", "other() ensures 1 == 4")
	<-cancelled
	e.expect("a.lilac", "1 == 4", "1 == 3")
}

func TestImportsComeFromBuffersAndThenFromDisk(t *testing.T) {
	e := newEditor(t, Options{})
	save := func(text string) {
		if err := os.WriteFile(filepath.Join(e.folder, "lib.lilac"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	save("\ufeff/*𝔼*/ def k() = 2")
	e.open("a.lilac", "import \"lib.lilac\"\nlemma l() ensures k() == 1")
	e.expect("a.lilac", "refuted")
	has(t, e.at("definition", "a.lilac", "k()"), "lib.lilac", `"start":{"line":0,"character":11}`)
	has(t, e.at("definition", "a.lilac", "lib"), "lib.lilac")

	e.open("lib.lilac", "\ndef k() = oops")
	if got := e.expect("a.lilac", "lib.lilac:2:11: unknown name").Diagnostics[0].Range; got.Start.Line != 0 || got.End.Character == 0 {
		t.Errorf("the error is at %v", got)
	}
	e.replace("lib.lilac", "oops", "1")
	e.settle("a.lilac", 1)
	e.notify("textDocument/didClose", e.document("lib.lilac")+"}}")
	e.expect("a.lilac", "refuted")

	save("def k() = 1")
	e.notify("workspace/didChangeWatchedFiles", `{"changes": [{"uri": `+e.uri("lib.lilac")+`}]}`)
	e.settle("a.lilac", 1)
}

func TestPositionsAndFixes(t *testing.T) {
	e := newEditor(t, Options{})
	e.open("a.lilac", "// é\r\nprogram p(random Ame\u0301: real) -> (Z: real)\r\n  requires own Ame\u0301\r\n  ensures 𝔼[Z] ≗ 𝔼[Ame\u0301]\u00a0/ twoo\r\n{\r\n  two = 2\r\n  Y <- unif(0, 1)\r\n  ret Ame\u0301 * Y\r\n}\r\n")
	if got := e.expect("a.lilac", "unknown name").Diagnostics[0].Range; got != e.find("a.lilac", "twoo") {
		t.Errorf("the error is at %v", got)
	}
	has(t, e.at("hover", "a.lilac", "Ame\u0301]"), "random Amé: real")
	has(t, e.at("definition", "a.lilac", "Ame\u0301]"), quoted(e.find("a.lilac", "Ame\u0301")))

	e.replace("a.lilac", "twoo", "2")
	e.expect("a.lilac", "unknown: ensures")
	has(t, e.at("codeAction", "a.lilac", "ensures"), `"newText":"  requires integrable Amé\r\n  "`, `"start":{"line":3,"character":0}`)
	has(t, e.at("codeAction", "a.lilac", "two ="), "!newText")

	e.replace("a.lilac", "Y <- unif", "/*𝔼*/ Y = unif")
	e.expect("a.lilac", "to draw from")
	equals := e.find("a.lilac", "= unif")
	equals.End.Character = equals.Start.Character + 1
	has(t, e.at("codeAction", "a.lilac", "= unif"), `"range":`+quoted(equals)+`,"newText":"<-"`)
}

func TestReading(t *testing.T) {
	e := newEditor(t, Options{})
	e.open("a.lilac", coins)
	e.settle("a.lilac", 3)
	for _, c := range [][]string{
		{"hover", "B <-", "random B: bool", "B ~ flip(1/2)", "Known here"},
		{"hover", "B\n}", "B ~ flip(1/2)"},
		{"hover", "Z = A", "Pr[Z == true] == 1/4"},
		{"hover", "Z] ==", "Pr[Z == false] == 3/4"},
		{"hover", "n]", "deterministic n: int", "!Law"},
		{"hover", "row", "deterministic row: [n]int", "!Law"},
		{"hover", "coin()\n", "// A fair coin.", "ensures X ~ flip(half())"},
		{"hover", "ensures Pr", "**proved**"},
		{"hover", "flip(half", "with probability"},
		{"definition", "B\n}", `"start":{"line":13,"character":2}`},
		{"documentSymbol", "def", `"half"`, `"coin"`, `"both"`, `"apart"`},
		{"completion", "A && B", `"row"`, `"n"`, `"half"`, `"argmax"`, `"forall"`, `!"X"`},
		{"completion", "flip(half", `"categorical"`, `"coin"`, `!"half"`},
		{"completion", "fair", "!label"},
		{"formatting", "def", "!newText"},
	} {
		has(t, e.at(c[0], "a.lilac", c[1]), c[2:]...)
	}
	e.replace("a.lilac", "Z = A && B", "Z=A&&B")
	has(t, e.at("formatting", "a.lilac", "def"), `"newText":"  Z = A && B\n"`, `"start":{"line":15,"character":0}`)
	e.replace("a.lilac", "A&&B", "half() + (")
	has(t, e.at("completion", "a.lilac", "\n}\n\nlemma"), `"row"`, `"B"`)
	has(t, e.at("definition", "a.lilac", "half() +"), `"start":{"line":0,"character":4}`)
	has(t, e.at("formatting", "a.lilac", "def"), "!newText")
}

func TestLawThatDependsOnAParameterIsNotShown(t *testing.T) {
	e := newEditor(t, Options{})
	e.open("a.lilac", "program p(q: real) -> (B, D: bool) {\nA <- flip(q)\nB = !A\nP <- randint(0, 1)\nC <- flip(P / 2)\nD = C\n}")
	has(t, e.at("hover", "a.lilac", "B = "), "!Law")
	has(t, e.at("hover", "a.lilac", "C <-"), "given its random arguments", "Pr[C == true] == 1/4")
	has(t, e.at("hover", "a.lilac", "D:"), "Pr[D == true] == 1/4")
}

func TestHalfTypedCode(t *testing.T) {
	e := newEditor(t, Options{})
	for cut := 0; cut < len(coins); cut += 3 {
		for _, text := range []string{coins[:cut], coins[:cut] + coins[min(cut+4, len(coins)):]} {
			e.open("a.lilac", text)
			for method := range features {
				if method != "textDocument/inlayHint" {
					e.request(method, e.document("a.lilac")+`}, "position": `+quoted(e.find("a.lilac", text[:cut]).End)+`, "range": `+quoted(e.find("a.lilac", text))+`}`)
				}
			}
		}
	}
	for text, want := range map[string]string{"a\x00\x00": "not a text file", "def f() = " + strings.Repeat("(", 1e4): "limit"} {
		e.open("a.lilac", text)
		e.expect("a.lilac", want)
		e.at("hover", "a.lilac", text[1:])
	}
}

func TestBadMessagesAndTheEnd(t *testing.T) {
	e := newEditor(t, Options{})
	code := func() jsonrpc2.Code {
		if err, ok := errors.AsType[*jsonrpc2.Error](e.response().Err()); ok {
			return err.Code
		}
		return 0
	}
	io.WriteString(e.raw, "Content-Length: 3\r\n\r\n{{{")
	got := []jsonrpc2.Code{code()}
	for _, method := range []string{"textDocument/rename", "textDocument/hover", "shutdown", "textDocument/hover"} {
		e.ask(method, jsonrpc2.RawMessage(`{"position": 3}`))
		got = append(got, code())
	}
	if want := []jsonrpc2.Code{jsonrpc2.ParseError, jsonrpc2.MethodNotFound, jsonrpc2.InvalidParams, 0, jsonrpc2.InvalidRequest}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if e.notify("exit", "{}"); <-e.ended != nil {
		t.Error("an orderly exit is an error")
	}
	e = newEditor(t, Options{})
	if e.raw.Close(); !errors.Is(<-e.ended, ErrNoShutdown) {
		t.Error("an abrupt exit is no error")
	}
}

// BenchmarkEdit times an edit in a file of over 500 lines, up to the arrival of its error or its verdict.
func BenchmarkEdit(b *testing.B) {
	const copies = 24
	var text strings.Builder
	for i := range copies {
		text.WriteString(strings.NewReplacer("half", fmt.Sprint("half", i), "coin(", fmt.Sprintf("coin%d(", i),
			"both", fmt.Sprint("both", i), "apart", fmt.Sprint("apart", i)).Replace(coins))
	}
	for _, c := range [][2]string{{"error", "== no%d"}, {"verdict", "== 1/5%d"}} {
		b.Run(c[0], func(b *testing.B) {
			e := newEditor(b, Options{})
			e.open("a.lilac", text.String())
			e.settle("a.lilac", 3*copies)
			for i, old := 0, "== 1/4"; b.Loop(); i++ {
				e.replace("a.lilac", old, fmt.Sprintf(c[1], i))
				old = fmt.Sprintf(c[1], i)
				e.expect("a.lilac", old[3:])
			}
		})
	}
}
