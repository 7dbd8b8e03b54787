package pass

import (
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// An Observer is told what each name in the source turns out to mean. It answers nothing, and must change nothing.
type Observer interface {
	// Declaration is told of a name of d, inside the declaration from, or else at its own head.
	Declaration(name source.Span, d, from *syntax.Decl)
	// Variable is told of a name of v, whose Random is the class that it has there.
	Variable(name source.Span, v *typed.Variable)
	// Bound is told that a statement of d binds x to the result of m, which is the lowered form of c.
	Bound(d *unit.Decl, x *logic.Term, c typed.Comp, m logic.Comp)
	// Value is told the term for a name of a variable in d, and the steps of the body that come before it, if any do.
	Value(d *unit.Decl, name source.Span, term *logic.Term, shape unit.Shape, before *logic.Block)
}

type nobody struct{}

func (nobody) Declaration(source.Span, *syntax.Decl, *syntax.Decl)                  {}
func (nobody) Variable(source.Span, *typed.Variable)                                {}
func (nobody) Bound(*unit.Decl, *logic.Term, typed.Comp, logic.Comp)                {}
func (nobody) Value(*unit.Decl, source.Span, *logic.Term, unit.Shape, *logic.Block) {}
