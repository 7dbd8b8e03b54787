package refute

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/explain"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// Tried says how far a search went.
type Tried struct {
	// Held counts the instances that met the premise and in which the conclusion held.
	Held int
	// Undecided counts the instances that could not be judged.
	Undecided int
	// Ranges describes the instances that held, as in "n from 1 to 6".
	Ranges []string
	// Err is the first reason why an instance could not be judged, or the context's error.
	Err error
}

// String says in a sentence or two what was tried.
func (t Tried) String() string {
	var sentences []string
	switch {
	case t.Held == 0 && t.Err == nil:
		return "No instance that meets `requires` was found."
	case t.Held == 0:
		return fmt.Sprintf("No instance could be judged: %v.", t.Err)
	case len(t.Ranges) == 0:
		sentences = append(sentences, "No counterexample was found.")
	case t.Held == 1:
		sentences = append(sentences, fmt.Sprintf("It holds in the one instance that was judged, with %s.", explain.Series(t.Ranges)))
	default:
		sentences = append(sentences, fmt.Sprintf("It holds in all %d instances that were judged, with %s.", t.Held, explain.Series(t.Ranges)))
	}
	if t.Undecided > 0 && t.Err != nil && !isLimit(t.Err) {
		sentences = append(sentences, fmt.Sprintf("%d more could not be judged: %v.", t.Undecided, t.Err))
	}
	return strings.Join(sentences, " ")
}

func (st *setting) recordHeld() {
	if st.tried.Held++; !st.counted {
		st.counted, st.held = true, append(st.held, st)
	}
}

func (s *search) summary() Tried {
	t := s.tried
	if err := s.ctx.Err(); err != nil {
		t.Err = err
	}
	if len(s.held) == 0 {
		return t
	}
	var inputs []string
	for _, p := range s.params {
		at := slices.Index(s.held[0].vars, p.Var)
		if at < 0 {
			inputs = append(inputs, notation.Brief(p.Var))
			continue
		}
		var values []logic.Value
		for _, st := range s.held {
			values = append(values, st.values[at])
		}
		t.Ranges = append(t.Ranges, extent(p.Var, distinct(values)))
	}
	if len(inputs) == 1 {
		t.Ranges = append(t.Ranges, "small distributions of "+inputs[0])
	} else if inputs != nil {
		t.Ranges = append(t.Ranges, "small distributions of ("+strings.Join(inputs, ", ")+")")
	}
	return t
}

func extent(x *logic.Term, values []logic.Value) string {
	slices.SortFunc(values, logic.Value.Compare)
	lo, hi := values[0], values[len(values)-1]
	switch {
	case len(values) == 1:
		return fmt.Sprintf("%v = %s", notation.Brief(x), shortened(lo.String()))
	case x.Type() == logic.IntType && compute(logic.OpSub, hi, lo).Equal(logic.IntValue(int64(len(values)-1))):
		return fmt.Sprintf("%v from %v to %v", notation.Brief(x), lo, hi)
	case x.Type().IsNumber():
		return fmt.Sprintf("%d values of %v between %s and %s", len(values), notation.Brief(x), shortened(lo.String()), shortened(hi.String()))
	}
	return fmt.Sprintf("%d values of %v", len(values), notation.Brief(x))
}

// decline records why an instance could not be judged.
func (s *search) decline(err error) {
	if s.tried.Undecided++; s.tried.Err == nil {
		s.tried.Err = err
	}
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*logic.LimitError](err)
	return ok
}
