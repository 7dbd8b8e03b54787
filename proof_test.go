package lilac_test

import (
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rivo/uniseg"

	"github.com/lilac-logic/lilac"
)

func proofOf(t testing.TB, source string) *lilac.Proof {
	t.Helper()
	file, err := lilac.LoadFS(t.Context(), fstest.MapFS{"a.lilac": {Data: []byte(source)}}, "a.lilac")
	if err != nil {
		t.Fatal(err)
	}
	return proofOfFile(t, file)
}

func proofOfFile(t testing.TB, file *lilac.File) *lilac.Proof {
	t.Helper()
	proof, err := file.Prove(t.Context(), "", nil)
	if err != nil {
		t.Fatal(err)
	}
	return proof
}

// proofText fails the test if a line is too wide.
func proofText(t testing.TB, proof *lilac.Proof, layout lilac.Layout) string {
	t.Helper()
	var text strings.Builder
	if err := proof.WriteText(t.Context(), &text, layout); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(text.String()) {
		if len(line) > layout.Width && uniseg.StringWidth(line) > layout.Width {
			t.Fatalf("this is wider than %d columns:\n%s", layout.Width, line)
		}
	}
	return text.String()
}

var proofHeading = regexp.MustCompile(`(?m)^(program|lemma) .*, line \d+: `)

func TestEveryProofPrints(t *testing.T) {
	cases, _ := filepath.Glob("testdata/cases/*/*.lilac")
	examples, _ := filepath.Glob("examples/*.lilac")
	if cases == nil || examples == nil {
		t.Fatal("no files")
	}
	for _, path := range slices.Concat(cases, examples) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			file, err := lilac.Load(t.Context(), path)
			if err != nil {
				t.Fatal(err)
			}
			proof := proofOfFile(t, file)
			parts := proofHeading.Split(proofText(t, proof, lilac.Layout{Width: 100}), -1)[1:]
			if len(parts) != len(proof.Claims) {
				t.Fatalf("%d of %d claims are shown", len(parts), len(proof.Claims))
			}
			for i, c := range proof.Claims {
				if !strings.HasPrefix(parts[i], c.Verdict.String()) || c.Verdict == lilac.Proved && !strings.Contains(parts[i], " }") {
					t.Errorf("%s is shown as\n%s", c.Span, parts[i])
				}
			}
			if err := proof.WriteHTML(t.Context(), io.Discard); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestAllListsEveryRule(t *testing.T) {
	file, err := lilac.Load(t.Context(), "testdata/cases/paper/common_cause.lilac")
	if err != nil {
		t.Fatal(err)
	}
	proof := proofOfFile(t, file)
	all, folded := proofText(t, proof, lilac.Layout{Width: 60, All: true}), proofText(t, proof, lilac.Layout{Width: 60})
	for _, rule := range proof.Claims[0].Rules {
		if !strings.Contains(all, " "+rule) && rule != "Restate" {
			t.Errorf("%s is not listed", rule)
		}
	}
	if strings.Contains(folded, "Weaken") || !strings.Contains(all, "Weaken") {
		t.Errorf("got\n%s\nand with All\n%s", folded, all)
	}
}

// The paper's argument, in its order.
func TestReservoirReadsLikeThePaper(t *testing.T) {
	file, err := lilac.Load(t.Context(), "testdata/cases/paper/reservoir.lilac")
	if err != nil {
		t.Fatal(err)
	}
	proof, err := file.Prove(t.Context(), "reservoir", nil)
	if err != nil {
		t.Fatal(err)
	}
	rest := proofHeading.Split(proofText(t, proof, lilac.Layout{Width: 400}), 3)[1]
	for _, want := range []string{
		"S <- unif(0, 1)", "K == argmax(S[j]^(1 / w[j]) for j in 1..n)", "H-For", "Sep/split", "C-Indep", "given s <- S[k]:",
		"== s^(w[j] / w[k])", "Indep-Prod", "C-Total-Expectation", "Ex-Unif", "forall k in 1..n :: Pr[K == k] == w[k] / sum(w)",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, want); !found {
			t.Fatalf("%s does not come next", want)
		}
	}
}

// longProgram has an assertion after every tenth of its pairs of lines.
func longProgram(pairs int) string {
	var b strings.Builder
	b.WriteString("program long() -> (S: bool)\n  ensures own S\n{\n  S = false\n")
	for i := range pairs {
		if fmt.Fprintf(&b, "  X%d <- flip(1/2)\n  S = !X%d\n", i, i); i%10 == 9 {
			fmt.Fprintf(&b, "  assert own X%d\n", i)
		}
	}
	return b.String() + "}\n"
}

func TestLongProgramIsAnnotatedOnce(t *testing.T) {
	text := proofText(t, proofOf(t, longProgram(200)), lilac.Layout{Width: 100})
	if got := strings.Count(text, "  X7 <- flip(1/2)\n"); got != 1 || strings.Count(text, "the program is annotated above") != 20 {
		t.Errorf("a line is quoted %d times in\n%s", got, text)
	}
}

func BenchmarkProofText(b *testing.B) {
	for _, pairs := range []int{500, 5000} {
		proof := proofOf(b, longProgram(pairs))
		for _, all := range []bool{false, true} {
			b.Run(fmt.Sprintf("lines=%d/all=%v", 2*pairs, all), func(b *testing.B) {
				for b.Loop() {
					if err := proof.WriteText(b.Context(), io.Discard, lilac.Layout{All: all}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
