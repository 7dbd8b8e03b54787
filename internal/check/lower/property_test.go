// These tests hold lowering to the language's reference. They write random programs, each piece with its meaning as
// docs/language.md gives it, and so know the truth of every claim without any of lilac's code.
package lower_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first seed")
	programs  = flag.Uint64("programs", 200, "how many programs are tried")
)

// write gives the file for a seed, with a `// want` comment on each claim.
func write(seed uint64) string {
	d := &draft{Rand: rand.New(rand.NewPCG(seed, 0))}
	literalTwo, n, next := d.named("2", integer, length), d.named("n", integer, length), d.named("(n + 1)", integer, length)
	sc := scope{draft: d, vars: []variable{literalTwo, n, next}, keys: []variable{n}, depth: 2, rounds: 1}
	lo := d.IntN(3)
	hi := oneOf(sc, lo, lo, min(lo+1, 2))
	requires := fmt.Sprintf("%d <= n <= %d", lo, hi)
	if lo == hi && d.chance(2) {
		requires = fmt.Sprint("n == ", lo)
	}
	coin, result := d.fresh(boolean), d.fresh(arrayOf(oneOf(sc, sc.vars...).slot, sc.anyType(2)))
	start := coin.at().gets(sc.draw(boolean)).then(result.at().gets(ret(sc.with(coin).written(result.typ))))
	rest, _ := sc.with(coin).with(result).statements(4)
	body, ensures := start.then(rest), sc.with(result).sealed().claim("ensures")
	for k := lo; k <= hi; k++ {
		s := new(state).set(two, whole(2)).set(n.slot, whole(k)).set(next.slot, whole(k+1))
		body.then(ensures).run(path{state: s, weight: whole(1)})
	}
	text := fmt.Sprintf("program main(n: int) -> (%s: %s)\n  requires %s\n  %s\n%s\n%s\n",
		result.name, sc.spell(result.typ), requires, ensures.text, body.braced(), strings.Join(d.callees, "\n"))
	for _, c := range d.claims {
		text = strings.Replace(text, c.mark, c.settle(d), 1)
	}
	return text
}

// eachClaim has the claims decided, in the programs of at most so many bytes.
func eachClaim(t *testing.T, longest int, decide func(*unit.Unit, *unit.Claim) verify.Verdict) {
	count := map[verify.Verdict]int{}
	for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
		text := write(seed)
		if len(text) > longest {
			continue
		}
		checked, diagnostics := check.Load("random.lilac", func(string) ([]byte, error) { return []byte(text), nil })
		if checked == nil {
			t.Fatalf("seed %d: %v\n%s", seed, diagnostics, text)
		}
		for _, c := range checked.Decls[0].Claims {
			if c.Kind == unit.Requires || c.Kind == unit.Argument {
				continue
			}
			got := decide(checked.Unit, c)
			if count[got]++; got != verify.Unknown && !strings.HasPrefix(text[c.Span.End:], "  // want "+got.String()) {
				t.Fatalf("seed %d: got %s for %s %s\n%s", seed, got, c.Kind, c.Text, text)
			}
		}
	}
	if t.Log(count); *programs >= 100 && 4*count[verify.Unknown] >= min(count[verify.Proved], count[verify.Refuted]) {
		t.Error("too few claims are decided")
	}
}

func TestGoalsMeanWhatTheSourceSays(t *testing.T) {
	eachClaim(t, math.MaxInt, func(_ *unit.Unit, c *unit.Claim) verify.Verdict {
		for n := range int64(3) {
			at := map[*logic.Term]*logic.Term{c.Owner.Params[0].Var: logic.Int(n)}
			if met, _ := enumerate.New(t.Context(), 1<<20).Holds(logic.Substitute(c.Owner.Pre, at)); !met {
				continue
			}
			switch holds, err := enumerate.New(t.Context(), 1<<20).Holds(logic.Substitute(c.Goal(), at)); {
			case err != nil:
				return verify.Unknown
			case !holds:
				return verify.Refuted
			}
		}
		return verify.Proved
	})
}

func TestVerdictsAreWhatTheSourceSays(t *testing.T) {
	const short = 1000 // the search for a proof can take minutes on a long one
	eachClaim(t, short, func(u *unit.Unit, c *unit.Claim) verify.Verdict {
		return verify.New(u, 0).Claim(t.Context(), c).Verdict
	})
}
