package unit

import "github.com/lilac-logic/lilac/internal/logic"

// A Shape is the lengths in a type of the source language.
type Shape struct {
	Length *logic.Term // an array's: a deterministic int
	Parts  []Shape     // the one for an array's elements, or one for each field of a tuple
}

// Of gives the proposition that x has this shape, or nil if its type has no arrays.
func (s Shape) Of(x *logic.Term) logic.Prop {
	if b := s.holds(x); b != nil {
		return logic.Fact(b)
	}
	return nil
}

func (s Shape) holds(x *logic.Term) *logic.Term {
	var parts []*logic.Term
	if s.Length != nil {
		parts = append(parts, logic.Eq(logic.App(logic.OpLen, x), s.Length))
		i := logic.Var("i", max(x.Serial(), s.serial())+1, logic.IntType, false)
		if each := s.Parts[0].holds(logic.App(logic.OpIndex, x, i)); each != nil {
			parts = append(parts, logic.App(logic.OpAll, logic.Tabulate(i, logic.Int(1), s.Length, each)))
		}
		return logic.And(parts...)
	}
	for i, part := range s.Parts {
		if b := part.holds(logic.Field(x, i)); b != nil {
			parts = append(parts, b)
		}
	}
	if parts == nil {
		return nil
	}
	return logic.And(parts...)
}

func (s Shape) serial() int {
	serial := -1
	if s.Length != nil {
		serial = s.Length.Serial()
	}
	for _, part := range s.Parts {
		serial = max(serial, part.serial())
	}
	return serial
}
