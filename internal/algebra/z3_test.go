package algebra

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
	"github.com/lilac-logic/lilac/internal/seq"
)

var linear = grammar{
	'b': {"a; b; c; n < m; x <= y", "!$b; $b && $b; $b || $b; $b || $b; $b ^ $b; $b == $b; ite($b, $b, $b); $i < $i; $i <= $i; $i == $i; $r < $r; $r <= $r; $r == $r"},
	'i': {"n; m; k; n; m; 0; 1; 2; 5", "$i + $i; $i - $i; 2 * $i; 3 * $i; $i % 2; $i % 3; div($i, 2); abs($i); min($i, $i); max($i, $i); ind($b); ite($b, $i, $i); floor($r)"},
	'r': {"x; y; z; x; 0.0; 0.5; 1.0", "$r + $r; $r - $r; $r + $i; 2 * $r; $r / 3; abs($r); min($r, $r); ite($b, $r, $r)"},
}

func smt(t *term) string {
	forms := map[logic.Op]string{
		logic.OpAdd: "+", logic.OpSub: "-", logic.OpNeg: "-", logic.OpMul: "*", logic.OpQuo: "/", logic.OpEq: "=", logic.OpLt: "<",
		logic.OpLe: "<=", logic.OpIf: "ite", logic.OpToReal: "to_real", logic.OpFloor: "to_int",
	}
	a := seq.Map(t.Args(), smt)
	switch op := t.Op(); {
	case op == logic.OpLiteral && t.Type() == logic.RealType:
		return fmt.Sprintf("(/ %v.0 %v.0)", rat.Of(t).Big().Num(), rat.Of(t).Big().Denom())
	case len(a) == 0:
		return t.String()
	case op == logic.OpInd:
		return fmt.Sprintf("(ite %s 1 0)", a[0])
	case op == logic.OpMin:
		return fmt.Sprintf("(ite (< %s %s) %[1]s %[2]s)", a[0], a[1])
	case op == logic.OpMax:
		return fmt.Sprintf("(ite (> %s %s) %[1]s %[2]s)", a[0], a[1])
	case forms[op] != "":
		return fmt.Sprintf("(%s %s)", forms[op], strings.Join(a, " "))
	}
	return fmt.Sprintf("(%v %s)", t.Op(), strings.Join(a, " "))
}

func TestLinearDecisionsAgreeWithZ3(t *testing.T) {
	if _, err := exec.LookPath("z3"); err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
	var script strings.Builder
	for _, group := range [][2]string{{"abc", "Bool"}, {"nmk", "Int"}, {"xyz", "Real"}} {
		for _, name := range group[0] {
			fmt.Fprintf(&script, "(declare-const %c %s)\n", name, group[1])
		}
	}
	r, texts := rand.New(rand.NewPCG(*seed, 4)), make([]string, *rounds/2)
	for i := range texts {
		for range 2 + r.IntN(6) {
			texts[i] += linear.generate(r, 'b', 2+r.IntN(2), "") + "; "
		}
		texts[i] += "true |- " + linear.generate(r, 'b', 3, "")
		hyps, goal := statement(texts[i])
		fmt.Fprintf(&script, "(push)(assert %s)(check-sat)(pop)\n", smt(and(append(hyps, logic.Not(goal))...)))
	}
	z3 := exec.CommandContext(t.Context(), "z3", "-in", "-t:2000")
	z3.Stdin = strings.NewReader(script.String())
	out, err := z3.Output()
	answers := strings.Fields(string(out))
	if err != nil || len(answers) != len(texts) {
		t.Fatalf("z3: %v: %.500s", err, out)
	}
	valid, missed := 0, 0
	for i, text := range texts {
		hyps, goal := statement(text)
		switch err := Valid(t.Context(), hyps, goal); {
		case answers[i] == "sat" && err == nil:
			t.Errorf("%s\n\tis shown, but z3 has a counterexample", text)
		case answers[i] == "unsat" && err != nil:
			t.Logf("%s\n\tis valid, but: %v", text, err)
			missed++
			fallthrough
		case answers[i] == "unsat":
			valid++
		}
	}
	// Integer reasoning is not complete, but it should nearly be.
	if t.Logf("missed %d of %d valid, among %d", missed, valid, len(texts)); valid < len(texts)/10 || missed > valid/100 {
		t.Fail()
	}
}
