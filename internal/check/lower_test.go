package check

import (
	flags "flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
)

var update = flags.Bool("update", false, "rewrite the golden files")

// dump writes a term's whole structure. A real literal ends in ".", and a random binder in "?".
func dump(t *logic.Term) string { return dumpUnder(t, nil) }

func dumpUnder(t *logic.Term, bound []string) string {
	switch t.Op() {
	case logic.OpVar:
		return t.Name()
	case logic.OpBound:
		return bound[len(bound)-1-t.Index()]
	case logic.OpLiteral:
		if t.Type() == logic.RealType {
			return t.Attr().Value.Rat().RatString() + "."
		}
		return t.Attr().Value.String()
	case logic.OpField:
		return fmt.Sprint(dumpUnder(t.Arg(0), bound), ".", t.Index())
	case logic.OpProgram:
		return t.Name()
	case logic.OpDo, logic.OpWp:
		var steps []string
		for _, step := range logic.Steps(t.Arg(0)) {
			m := dumpUnder(step.Arg(1), bound)
			bound = bindName(bound, step.Hint(0))
			steps = append(steps, bound[len(bound)-1]+" <- "+m+"; ")
		}
		return fmt.Sprintf("%s{%s%s}", t.Op(), strings.Join(steps, ""), dumpUnder(t.Arg(1), bound))
	}
	var args []string
	for i, a := range t.Args() {
		inner, binders := bound, ""
		for k := range t.Binds(i) {
			inner = bindName(inner, t.Hint(k))
			binders += inner[len(inner)-1] + map[bool]string{true: "? ", false: " "}[t.Attr().Random] + "=> "
		}
		args = append(args, binders+dumpUnder(a, inner))
	}
	name := t.Op().String()
	if t.Op() == logic.OpSample {
		name = t.Dist().String()
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

func bindName(bound []string, name string) []string {
	for name != "_" && slices.Contains(bound, name) {
		name += "'"
	}
	return append(slices.Clip(bound), name)
}

func dumpUnit(c *Checked) string {
	var b strings.Builder
	for _, d := range c.Decls {
		fmt.Fprintf(&b, "%s\n  pre  %s\n  body %s\n", d.Name, dump(d.Pre), dump(d.Body))
		for _, claim := range slices.Concat(d.Claims, d.Hazards) {
			fmt.Fprintf(&b, "  %s %s\n    %s\n", claim.Kind, claim.Text, dump(claim.Goal()))
		}
	}
	for _, site := range c.Sites[1:] {
		fmt.Fprintf(&b, "site %s: %s", site.Span.FirstLine().Text(), phrase.Plural(len(site.Claims), "claim"))
		if site.Callee != nil {
			fmt.Fprintf(&b, ", of %s", site.Callee.Name)
		}
		if site.Props != nil {
			fmt.Fprintf(&b, ", %s over %s", dump(logic.Conj(site.Props...)), dump(logic.Tuple(site.Vars...)))
		}
		b.WriteByte('\n')
	}
	return b.String()
}

func TestLowering(t *testing.T) {
	for _, path := range glob(t, "testdata/lower/*.lilac") {
		c, diagnostics := Load(path, nil)
		if len(diagnostics) > 0 {
			t.Fatalf("%s:%d: %s", path, diagnostics[0].Span.Line(), diagnostics[0].Message)
		}
		checkWellFormed(t, c)
		got, golden := dumpUnit(c), strings.TrimSuffix(path, ".lilac")+".golden"
		if *update {
			if err := os.WriteFile(golden, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, _ := os.ReadFile(golden); got != string(want) {
			t.Errorf("%s differs from its golden file; compare them after a run with -update", path)
		}
	}
}

func TestArgumentClaimsSayWhatConstantsLeaveOpen(t *testing.T) {
	for draw, want := range map[string][3]string{
		"flips(3, q)":   {"0 <= q <= 1", "and(le(0., q), le(q, 1.))", "flips needs a probability from 0 to 1."},
		"flips(n, 1/2)": {"n >= 0", "le(0, n)", "flips needs a length that is not negative."},
		"flips(n, q)": {"n >= 0 && 0 <= q <= 1", "and(le(0, n), and(le(0., q), le(q, 1.)))",
			"flips needs a length that is not negative, and a probability from 0 to 1."},
		"randint(2, n)": {"2 <= n", "le(2, n)", "randint needs a lower end that is at most its upper end."},
	} {
		claim := mustLoad(t, "program p(n: int, q: real) -> (X: int) { _ <- "+draw+"; X = 0 }").Decls[0].Claims[0]
		want[1] = "wp{fact(" + want[1] + ")}"
		if got := [3]string{claim.Text, dump(claim.Goal()), claim.Note}; got != want {
			t.Errorf("%s: got %q, want %q", draw, got, want)
		}
	}
}

func TestInvalidArgumentsNameTheNeedThatIsBroken(t *testing.T) {
	for draw, want := range map[string]string{
		"randint(2, 1)":        "it needs a lower end that is at most its upper end, but `2 <= 1` is false",
		"flips(n, 2)":          "it needs a probability from 0 to 1, but `0 <= 2 <= 1` is false",
		"categorical([0, 0])":  "it needs a positive weight, but `max([0, 0]) > 0` is false",
		"categorical([-1, 2])": "it needs weights that are not negative, but",
	} {
		_, diagnostics := loadText(inProgram("_ <- " + draw))
		wantOneError(t, draw, diagnostics, want)
	}
}
