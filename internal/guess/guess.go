// Package guess suggests values to try for the variable of a quantifier that has too many to try them all.
//
// It needs no trust. The judge drops a suggestion that can't stand for the variable, judges the body at the
// others, and never takes them to stand for all values. So a poor one can only leave the quantifier undecided.
//
// The variable, x, has the largest serial number in the body.
package guess

import (
	"iter"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// Terms gives what a random x is equated with in the body, and then some of the others that have its type.
func Terms(x *logic.Term, body logic.Prop, others []*logic.Term) (terms []*logic.Term) {
	const most = 16
	logic.Walk(body, func(t *logic.Term) bool {
		if t.Op() == logic.OpEqual || t.Op() == logic.OpEq {
			if i := slices.Index(t.Args(), x); i >= 0 {
				terms = append(terms, t.Arg(1-i))
			}
		}
		return t.Serial() >= x.Serial()
	})
	others = slices.DeleteFunc(slices.Clone(others), func(t *logic.Term) bool { return t.Type() != x.Type() })
	return append(terms, others[:min(len(others), most)]...)
}

// Landmarks yields the expressions in the body at whose values its truth may change, outermost first.
func Landmarks(x *logic.Term, body logic.Prop) iter.Seq[*logic.Term] {
	return func(yield func(*logic.Term) bool) {
		going := true
		logic.Walk(body, func(t *logic.Term) bool {
			if going && t.Type().IsData() && t.Serial() < x.Serial() {
				going = yield(t)
			}
			return going && t.Op() != logic.OpProgram
		})
	}
}
