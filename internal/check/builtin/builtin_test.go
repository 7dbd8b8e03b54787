package builtin

import (
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

func TestEveryDistributionHasItsEntry(t *testing.T) {
	for _, d := range logic.Dists() {
		b := Named(d.String())
		if !b.Is(Distribution) || b.Dist != d {
			t.Fatalf("%s has the entry %v", d, b)
		}
		var args []*logic.Term
		for i, param := range d.Params() {
			args = append(args, logic.Var("x", i, param, false))
		}
		if valid := d.Valid(args...); len(b.Needs) != 1 && (valid.Op() != logic.OpAnd || len(valid.Args()) != len(b.Needs)) {
			t.Errorf("%s has %d needs, and is valid if %s", d, len(b.Needs), notation.Brief(valid))
		}
	}
}

func TestFunctionsArePrintedUnderTheirNames(t *testing.T) {
	x, pair := logic.Var("x", 0, logic.RealType, false), logic.Var("x", 0, logic.TupleOf(logic.IntType, logic.IntType), false)
	for _, name := range Names(Function) {
		var uses []*logic.Term
		switch f := Named(name); f.Rule {
		case Fixed:
			use := logic.App(f.Op, logic.Var("x", 0, f.Takes.Lower(), false))
			if uses = append(uses, use); use.Type() != f.Gives.Lower() {
				t.Errorf("%s gives %s, and its operation %s", name, f.Gives, use.Type())
			}
		case Numeric:
			uses = append(uses, logic.App(f.Op, x))
		case Extreme:
			uses = append(uses, logic.App(f.OfTwo, x, x))
			fallthrough
		case Fold:
			uses = append(uses, logic.App(f.Op, logic.Var("x", 0, logic.ListOf(logic.RealType), false)))
		case Projection:
			uses = append(uses, logic.Field(pair, f.Field))
		}
		for _, use := range uses {
			if got := notation.Brief(use); !strings.HasPrefix(got, name+"(") {
				t.Errorf("%s is printed as %s", name, got)
			}
		}
	}
}
