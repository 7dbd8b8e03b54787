package algebra

import (
	"errors"
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
)

var (
	rounds = flag.Int("rounds", 1000, "random cases in each property test")
	seed   = flag.Uint64("seed", 1, "of the property tests")
)

// A grammar gives, for each kind of expression, its leaves and then its other forms. A $ and a letter
// stand for a part of that kind: bool, int, real, list of reals, or vector of bits. An @ is the index.
type grammar map[byte][2]string

var everything = grammar{
	'b': {"a; b; true; A[i]; n < m; 0 < x; 1 <= i", `!$b; $b && $b; $b || $b; $b ^ $b; $b == $b; ite($b, $b, $b); $i < $i; $i <= $i; $i == $i;
		$r < $r; $r <= $r; $r == $r; $r != 0; $v[$i]; $v == $v; $l == $l; all($v); any($v); parity($v); tuple($i, $b) == P;
		all(@, $i, $i, w[@] == $r); all(@, 1, n, A[@] == $b)`},
	'i': {"n; m; i; 0; 1; 2; -1; 3; len(w)", `$i + $i; $i - $i; $i * $i; -$i; $i % $i; $i % 3; div($i, $i); div($i, 2); intpow($i, $i); abs($i);
		min($i, $i); max($i, $i); ind($b); ite($b, $i, $i); floor($r); ceil($r); len($l); len($v); count($v); argmin($l); argmax($l);
		sum(@, $i, $i, $i); prod(@, $i, $i, $i); maxof(@, $i, $i, $i); fst(ite($b, P, tuple($i, $b)))`},
	'r': {"x; y; 0.0; 1.0; 0.5; -2.0; w[i]; n * 1.0", `$r + $r; $r - $r; $r * $r; $r / $r; $i / $i; 1 / $r; $r % $r; pow($r, $i); pow($r, 2); abs($r);
		min($r, $r); max($r, $i); ite($b, $r, $r); $l[$i]; sum($l); sum($l); prod($l); minof($l); maxof($l); realpow($r, $r); sqrt($r); exp($r); log($r)`},
	'l': {"w; v", "update($l, $i, $r); tabulate(@, $i, $i, $r); tabulate(@, 1, n, $r); tabulate(@, 1, n, ite(@ == $i, $r, $r)); ite($b, $l, $l); array($r, $r)"},
	'v': {"A; D", "!$v; $v ^ $v; $v & $v; update($v, $i, $b); tabulate(@, $i, $i, $b); tabulate(@, 1, n, $b); ite($b, $v, $v); array($b)"},
}

func pick[T any](r *rand.Rand, items []T) T { return items[r.IntN(len(items))] }

func (g grammar) generate(r *rand.Rand, kind byte, depth int, indices string) string {
	if depth == 0 || r.IntN(6) == 0 {
		if use := map[byte]string{'i': "@", 'r': "w[@]", 'b': "A[@]"}[kind]; use != "" && indices != "" && r.IntN(2) == 0 {
			return strings.ReplaceAll(use, "@", string(pick(r, []byte(indices))))
		}
		return "(" + strings.TrimSpace(pick(r, strings.Split(g[kind][0], ";"))) + ")"
	}
	form, index := strings.TrimSpace(pick(r, strings.Split(g[kind][1], ";"))), string("jhgfe"[len(indices)])
	var text strings.Builder
	for i := 0; i < len(form); i++ {
		switch {
		case form[i] == '@':
			text.WriteString(index)
		case form[i] != '$':
			text.WriteByte(form[i])
		case strings.Contains(form[:i], "@") && strings.Count(form[:i], ",") >= 3 && strings.Count(form[:i], "(") > strings.Count(form[:i], ")"):
			i++
			text.WriteString(g.generate(r, form[i], depth-1, indices+index))
		default:
			i++
			text.WriteString(g.generate(r, form[i], depth-1, indices))
		}
	}
	return "(" + text.String() + ")"
}

func (g grammar) hypotheses(r *rand.Rand) string {
	hyps := "true"
	for range r.IntN(4) {
		hyps += "; " + g.generate(r, 'b', 1+r.IntN(2), "")
	}
	return hyps + " |- "
}

// checkValid reports whether the statement is shown, and fails the test if it is false too.
func checkValid(t *testing.T, r *rand.Rand, text string) bool {
	hyps, goal := statement(text)
	err := Valid(t.Context(), hyps, goal)
	if limit := new(logic.LimitError); err != nil && !errors.Is(err, ErrNotShown) && !errors.As(err, &limit) {
		t.Fatalf("%s: %v", text, err)
	}
	if err == nil {
		if point := counterexample(r, implies(and(hyps...), goal), 60); point != nil {
			t.Errorf("%s\n\tis shown, but false where %v", text, point)
		}
	}
	return err == nil
}

// powers is a narrow grammar, whose terms meet the same few rules from many sides.
var powers = grammar{
	'b': {"0 < x; 0 < y; x < 0; x < 1; 1 <= n; 0 <= m; x != 0", "!$b; $r < $r; $r <= $r; $r == $r; 0 < $r; $i <= $i"},
	'i': {"n; m; 1; 2; -1", "$i + $i; $i - $i; $i * $i; intpow($i, $i); $i % m"},
	'r': {"x; y; x; 1.0; 2.0; 0.5; -1.0; n * 1.0", `$r + $r; $r - $r; $r * $r; $r * $r; $r / $r; pow($r, $i); realpow($r, $r); sqrt($r); exp($r); log($r); log($r); abs($r);
		sum(@, $i, $i, $r); prod(@, 1, $i, $r); prod(@, 1, n, ite(@ == m, $r, $r)); sum(@, 1, n, ite(@ <= $i, $r, pow(x, @)))`},
}

func TestWhatIsValidHolds(t *testing.T) {
	r, shown := rand.New(rand.NewPCG(*seed, 1)), 0
	for range *rounds {
		g := pick(r, []grammar{everything, powers})
		if checkValid(t, r, g.hypotheses(r)+g.generate(r, 'b', 1+r.IntN(3), "")) {
			shown++
		}
	}
	if shown < *rounds/10 {
		t.Errorf("only %d of %d are shown", shown, *rounds)
	}
}

// A true statement with one small change is often false in a way that random ones never are.
func TestMutantsOfTrueStatements(t *testing.T) {
	changes := [][2]string{
		{" < ", " <= "}, {" <= ", " < "}, {" > ", " >= "}, {" >= ", " > "}, {" == ", " <= "}, {" > ", " != "}, {" + ", " - "}, {" - ", " + "},
		{" - 1", ""}, {" + 1", ""}, {"1", "0"}, {"1", "2"}, {"0", "(-1)"}, {"0", "1"}, {" * ", " / "}, {"max", "min"}, {"&&", "||"}, {"all(", "any("},
		{" n", " m"}, {" i", " k"}, {" x", " y"}, {"w[", "v["},
	}
	r := rand.New(rand.NewPCG(*seed, 2))
	var table []string
	for text, holds := range statements {
		if holds {
			table = append(table, text)
		}
	}
	for done := 0; done < *rounds/2; {
		text, change := pick(r, table), pick(r, changes)
		parts := strings.Split(text, change[0])
		if len(parts) < 2 {
			continue
		}
		at := 1 + r.IntN(len(parts)-1)
		text = strings.Join(parts[:at], change[0]) + change[1] + strings.Join(parts[at:], change[0])
		if _, rest, found := strings.Cut(text, ";"); found && r.IntN(3) == 0 {
			text = rest
		}
		if wellTyped(text) {
			checkValid(t, r, text)
			done++
		}
	}
}

func wellTyped(text string) (ok bool) {
	defer func() { ok = recover() == nil }()
	statement(text)
	return true
}

// randomExpression gives one of any type, after its hypotheses.
func randomExpression(r *rand.Rand) string {
	if r.IntN(2) == 0 {
		return powers.hypotheses(r) + powers.generate(r, 'r', 2+r.IntN(2), "")
	}
	return everything.hypotheses(r) + everything.generate(r, pick(r, []byte("biirrrlv")), 1+r.IntN(3), "")
}

func normalForm(t *testing.T, hyps []*term, before *term) (after *term, err error) {
	err = Normalize(t.Context(), hyps, before, func(_ Rewriter, normal *term) { after = normal })
	return after, err
}

func TestRewritingKeepsValues(t *testing.T) {
	r := rand.New(rand.NewPCG(*seed, 3))
	for range *rounds {
		text := randomExpression(r)
		hyps, before := statement(text)
		after, err := normalForm(t, hyps, before)
		if limit := new(logic.LimitError); errors.As(err, &limit) {
			continue
		} else if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if point := counterexample(r, implies(and(hyps...), logic.Eq(before, after)), 20); point != nil {
			t.Errorf("%s\n\tbecomes %v, which differs where %v", text, after, point)
		}
	}
}
