package advice

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// Labels are only ever copied, so the constants that flow into a value are all that it can be, apart from
// the "" of a read out of range. This file follows that flow.

// A labelSet has the constants that can be in a value. The nil set stands for any label.
type labelSet struct {
	labels []string    // of a label, in order of appearance
	parts  []*labelSet // of a tuple, or the one for an array's elements; none if there is no value
}

func (s *labelSet) part(i int) *labelSet {
	if s == nil || s.parts == nil {
		return s
	}
	return s.parts[i]
}

// A flow finds label sets, and gives nil once it has run out of steps.
type flow struct {
	free     map[*logic.Term]*labelSet
	stack    []*labelSet // of the bound variables, with index 0 on top
	closed   map[*logic.Term]*labelSet
	labelled map[*logic.Type]bool
	steps    int
}

func newFlow() *flow {
	return &flow{free: map[*logic.Term]*labelSet{}, closed: map[*logic.Term]*labelSet{}, labelled: map[*logic.Type]bool{}}
}

func (f *flow) spend(steps int) bool {
	const most = 1 << 21
	f.steps += steps
	return f.steps < most
}

func (f *flow) hasLabels(t *logic.Type) bool {
	has, known := f.labelled[t]
	if !known {
		has = t == logic.LabelType || slices.ContainsFunc(t.Fields(), f.hasLabels)
		f.labelled[t] = has
	}
	return has
}

// join gives the first set itself if the others add nothing.
func (f *flow) join(sets ...*labelSet) *labelSet {
	if len(sets) == 0 {
		return &labelSet{}
	} else if slices.Contains(sets, nil) || !f.spend(len(sets)) {
		return nil
	}
	joined, seen := &labelSet{}, map[string]bool{}
	for _, s := range sets {
		f.spend(len(s.labels))
		for _, label := range s.labels {
			if !seen[label] {
				seen[label], joined.labels = true, append(joined.labels, label)
			}
		}
		if joined.parts == nil {
			joined.parts = slices.Clone(s.parts)
			continue
		}
		for i, part := range s.parts {
			joined.parts[i] = f.join(joined.parts[i], part)
		}
	}
	if len(joined.labels) == len(sets[0].labels) && slices.Equal(joined.parts, sets[0].parts) {
		return sets[0]
	}
	return joined
}

func (f *flow) each(terms []*logic.Term) []*labelSet { return seq.Map(terms, f.of) }

func (f *flow) under(t *logic.Term, bound ...*labelSet) *labelSet {
	f.stack = append(f.stack, bound...)
	s := f.of(t)
	f.stack = f.stack[:len(f.stack)-len(bound)]
	return s
}

// run gives what each of some steps binds.
func (f *flow) run(steps *logic.Term) []*labelSet {
	below := len(f.stack)
	f.spend(steps.Size())
	for _, step := range logic.Steps(steps) {
		s := f.of(step.Arg(1))
		f.stack = append(f.stack, s)
	}
	bound := slices.Clone(f.stack[below:])
	f.stack = f.stack[:below]
	return bound
}

// of gives the set of an expression, or of the result of a computation.
func (f *flow) of(t *logic.Term) *labelSet {
	if !f.hasLabels(t.Type()) || !f.spend(1) {
		return nil
	}
	s, known := f.closed[t]
	if !known {
		if s = f.afresh(t); !t.Loose() {
			f.closed[t] = s
		}
	}
	return s
}

func (f *flow) afresh(t *logic.Term) *labelSet {
	switch args := t.Args(); t.Op() {
	case logic.OpLiteral:
		return &labelSet{labels: []string{t.Attr().Value.Label()}}
	case logic.OpVar:
		return f.free[t]
	case logic.OpBound:
		return f.stack[len(f.stack)-1-t.Index()]
	case logic.OpTuple:
		return &labelSet{parts: f.each(args)}
	case logic.OpArray:
		return listOf(f.join(f.each(args)...))
	case logic.OpTabulate:
		return listOf(f.under(args[2], nil))
	case logic.OpField:
		return f.of(args[0]).part(t.Index())
	case logic.OpIndex, logic.OpRepeat:
		return f.of(args[0]).part(0)
	case logic.OpUpdate:
		return f.join(f.of(args[0]), listOf(f.of(args[2])))
	case logic.OpIf, logic.OpCond:
		return f.join(f.each(args[1:])...)
	case logic.OpRet:
		return f.of(args[0])
	case logic.OpDo:
		return f.under(args[1], f.run(args[0])...)
	case logic.OpCall:
		return f.under(args[0].Arg(0), f.each(args[1:])...)
	case logic.OpFor:
		for state := f.of(args[2]); ; {
			next := f.join(state, f.under(args[3], nil, state))
			if next == state {
				return state
			}
			state = next
		}
	}
	return nil
}

func listOf(elements *labelSet) *labelSet { return &labelSet{parts: []*labelSet{elements}} }

// A mismatch is a constant that is compared with a value that can never be it.
type mismatch struct {
	label   string
	with    *logic.Term
	choices []string
}

// mismatches looks at each comparison in an expression or a proposition, but not at its computations.
func (f *flow) mismatches(t *logic.Term, found []mismatch) []mismatch {
	if t.Closed() && t.Type().IsData() || t.Type().Kind() == logic.KindComp || !f.spend(1) {
		return found
	}
	var bound []*labelSet
	switch args := t.Args(); t.Op() {
	case logic.OpEq, logic.OpEqual:
		found = f.compare(args[1], args[0], f.of(args[1]), f.compare(args[0], args[1], f.of(args[0]), found))
	case logic.OpGiven, logic.OpPin:
		bound = f.each(args[:1])
	case logic.OpWp:
		bound = f.run(args[0])
	}
	for i, a := range t.Args() {
		if a.Op() == logic.OpThen {
			continue
		}
		n := t.Binds(i)
		f.stack = append(f.stack, append(bound, make([]*labelSet, n)...)[:n]...)
		found = f.mismatches(a, found)
		f.stack = f.stack[:len(f.stack)-n]
	}
	return found
}

// compare holds the constants in other against x, or against a part of it, which has the set s.
func (f *flow) compare(x, other *logic.Term, s *labelSet, found []mismatch) []mismatch {
	if s == nil || x.Closed() || !f.spend(1+len(s.labels)/8) {
		return found
	}
	switch other.Op() {
	case logic.OpLiteral:
		if label := other.Attr().Value.Label(); len(s.labels) > 0 && !slices.Contains(s.labels, label) {
			return append(found, mismatch{label, x, s.labels})
		}
	case logic.OpTuple, logic.OpArray:
		for i, item := range other.Args() {
			switch {
			case x.Op() == other.Op() && i < len(x.Args()):
				found = f.compare(x.Arg(i), item, f.of(x.Arg(i)), found)
			case other.Op() == logic.OpTuple:
				found = f.compare(logic.Field(x, i), item, s.part(i), found)
			default:
				found = f.compare(x, item, s.part(0), found)
			}
		}
	}
	return found
}
