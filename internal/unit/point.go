package unit

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
)

// A Point is a place in a body where an `assert` could stand: its start, or just after a statement.
// Its functions may be called from several goroutines at once.
type Point struct {
	// Span is the statement that comes before the place. For the start it is the body's `{`, or the
	// name of a lemma that has no body.
	Span source.Span
	// Goal gives the conclusion that `assert p` would have there.
	Goal func(p logic.Prop) logic.Prop
	// Names lists the variables in scope, parameters first and the latest assigned last.
	Names func() []Name
}

// A Name is a variable of the source, and the variable of the logic, or field of one, that it stands for.
type Name struct {
	Text  string
	Value *logic.Term
}
