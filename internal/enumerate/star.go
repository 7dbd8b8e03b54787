package enumerate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A part is one operand of a connective, with the space in which it stands.
type part struct {
	term *logic.Term
	in   space
}

// parts lists the arguments of a term, or the instances of its body if it has a range.
func (in *Interpreter) parts(t *logic.Term, s space) ([]part, error) {
	if op := t.Op(); op != logic.OpSepIn && op != logic.OpAllIn && op != logic.OpTabulate {
		return each(t.Args(), func(a *logic.Term) (part, error) { return part{a, s}, nil })
	}
	indices, err := in.indices(t, s.anywhere())
	if err != nil {
		return nil, err
	}
	return each(indices, func(i logic.Value) (part, error) { return part{t.Arg(2), s.with(i)}, in.spend(len(s.paths)) })
}

// separately decides a separating conjunction: each part holds, and their footprints are independent.
func (in *Interpreter) separately(p logic.Prop, s space) (bool, error) {
	parts, err := in.parts(p, s)
	if err != nil {
		return false, err
	}
	if ok, err := every(parts, func(q part) (bool, error) { return in.holds(q.term, q.in) }); !ok || err != nil {
		return false, err
	}
	earlier := make([][]logic.Value, len(s.paths))
	for i, q := range parts {
		own := make([][]logic.Value, len(s.paths))
		if err := in.footprint(q.term, q.in, own); err != nil {
			return false, err
		}
		both := make([][]logic.Value, len(s.paths))
		for at := range both {
			both[at] = slices.Concat(earlier[at], own[at])
		}
		if i > 0 {
			if ok, err := in.independent([3][][]logic.Value{earlier, own, both}, s); !ok || err != nil {
				return false, err
			}
		}
		earlier = both
	}
	return true, nil
}

// independent has the values of A, B and (A, B) on each path, and says whether Pr[a, b] = Pr[a] Pr[b].
// It is enough to look at the pairs that occur, since their probabilities add up to 1.
func (in *Interpreter) independent(variables [3][][]logic.Value, s space) (bool, error) {
	var values [3][]logic.Value
	var laws [3][]Outcome
	for i, variable := range variables {
		for _, items := range variable {
			values[i] = append(values[i], logic.TupleValue(items))
		}
		var err error
		if laws[i], err = in.lawOf(values[i], s); err != nil {
			return false, err
		}
	}
	for at := range s.paths {
		outcome := func(i int) Outcome {
			k, _ := Find(laws[i], values[i][at])
			return laws[i][k]
		}
		if times(outcome(0).P, outcome(1).P).Cmp(outcome(2).P) != 0 {
			return false, nil
		}
	}
	return true, nil
}

// footprint adds, for each path, the values of all that a true proposition needs to own. It declines
// the forms that have no least such set.
func (in *Interpreter) footprint(t *logic.Term, s space, own [][]logic.Value) error {
	var needed []*logic.Term
	switch op := t.Op(); {
	case op == logic.OpFact || op == logic.OpEqual || t.Type().IsData() && !t.Stateful():
		// An event of probability 1 is independent of everything.
	case op == logic.OpOwn || op == logic.OpLaw || op == logic.OpIntegrable || op == logic.OpVariance:
		needed = t.Args()[:1]
	case op == logic.OpExpect:
		needed = t.Args()
	case op == logic.OpImplies && t.Arg(0).Op() == logic.OpFact:
		if premise, err := in.holds(t.Arg(0), s); err != nil || !premise {
			return err
		}
		return in.footprint(t.Arg(1), s, own)
	case t.Stateful() || slices.Contains([]logic.Op{logic.OpCompare, logic.OpConj, logic.OpStar, logic.OpAllIn, logic.OpSepIn}, op):
		parts, err := in.parts(t, s)
		for i := 0; err == nil && i < len(parts); i++ {
			err = in.footprint(parts[i].term, parts[i].in, own)
		}
		return err
	default:
		return ErrUnsupported
	}
	for i, at := range s.paths {
		values, err := in.values(needed, at.scope)
		if err != nil {
			return err
		}
		own[i] = append(own[i], values...)
	}
	return nil
}
