package algebra

import (
	"math/rand/v2"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// Here K, B and A are random. The parts of kind c stand inside quantities, so they hold none.
var quantities = grammar{
	'b': {"B; K == k; K == n; k == n; B == a", "!$b; $b || $b; $i == $i; $r == $r; $r == $r; $r <= $r; all(@, $i, $i, $r == $r); all(@, 1, 2, Pr(A[@]) == $r)"},
	'c': {"B; a; A[k]; A[K]; A[n]; K == k; K == n; K == 1", "!$c; $c && $c; $c ^ $c"},
	'i': {"K; k; n; 1; 2", "$i + 1; ite($b, $i, $i); floor($r)"},
	'r': {"Pr(A[k]); Pr(A[K]); Pr(B); Pr(a); 0.5", `Pr($c); $r + $r; ite($b, $r, $r); tabulate(@, 1, 2, Pr(A[@]))[$i]; tabulate(@, $i, $i, Pr(K == @))[$i];
		sum(@, $i, $i, Pr(A[@])); sum(@, 1, n, ind(@ == $i) * Pr(K == @)); maxof(@, $i, $i, Pr(A[@]))`},
}

// atPoint evaluates t at the first of some equally likely points, and each quantity over them all.
func atPoint(t *term, points []map[*term]*term) *term {
	reduced := func(t *term) *term {
		t, err := logic.Reduce(t)
		if err != nil {
			panic(err)
		}
		return t
	}
	switch {
	case !t.Stateful():
		return reduced(logic.Substitute(t, points[0]))
	case t.Op() == logic.OpExpect:
		values := seq.Map(points, func(point map[*term]*term) *term { return logic.Substitute(t.Arg(0), point) })
		return reduced(over(logic.App(logic.OpAdd, values...), logic.Int(int64(len(points)))))
	case t.Op() == logic.OpTabulate:
		lo, _ := atPoint(t.Arg(0), points).Int64()
		hi, _ := atPoint(t.Arg(1), points).Int64()
		var items []*term
		for j := lo; j <= hi; j++ {
			items = append(items, atPoint(t.Open(logic.Int(j)), points))
		}
		return logic.Array(t.Type().Elem(), items...)
	}
	return reduced(t.With(seq.Map(t.Args(), func(a *term) *term { return atPoint(a, points) })...))
}

func TestQuantitiesSpeakOfAllPoints(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(*seed, 5)), 0
	for range *rounds {
		text := quantities.hypotheses(r) + quantities.generate(r, pick(r, []byte("br")), 1+r.IntN(2), "")
		hyps, goal := statement(text)
		if goal.Type() != logic.BoolType {
			if simpler, err := normalForm(t, hyps, goal); err == nil {
				goal = eq(goal, simpler)
			} else {
				t.Fatalf("%s: %v", text, err)
			}
		} else if Valid(t.Context(), hyps, goal) != nil {
			continue
		}
		checked++
		claim := implies(and(hyps...), goal)
		for range 12 {
			points := []map[*term]*term{{}, {}, {}}
			for _, x := range logic.FreeVars(claim) {
				for i, point := range points {
					if point[x] = points[0][x]; i == 0 || x.Random() {
						point[x] = randomConstant(r, x.Type())
					}
				}
			}
			if atPoint(claim, points) != yes {
				t.Fatalf("%s\n\tgives %v, which is false at %v", text, goal, points)
			}
		}
	}
	if checked < *rounds/2 {
		t.Errorf("only %d of %d are checked", checked, *rounds)
	}
}
