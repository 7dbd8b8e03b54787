package enumerate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A scope has the values of the free variables and of the bound ones.
type scope struct {
	free  []logic.Value
	bound *binding
}

type binding struct {
	value logic.Value
	outer *binding
}

func (s scope) with(values ...logic.Value) scope {
	for _, v := range values {
		s.bound = &binding{v, s.bound}
	}
	return s
}

func (in *Interpreter) value(t *logic.Term, s scope) (logic.Value, error) {
	if err := in.spend(1); err != nil {
		return logic.Value{}, err
	}
	switch t.Op() {
	case logic.OpLiteral:
		return t.Attr().Value, nil
	case logic.OpVar:
		if at := slices.Index(in.vars, t); 0 <= at && at < len(s.free) {
			return s.free[at], in.spend(at / 32)
		}
		return logic.Value{}, ErrUnsupported
	case logic.OpBound:
		b := s.bound
		for i := 0; i < t.Index() && b != nil; i++ {
			b = b.outer
		}
		if b == nil {
			return logic.Value{}, ErrUnsupported
		}
		return b.value, in.spend(t.Index() / 16)
	case logic.OpIf:
		chosen, err := in.chosen(t, s)
		if err != nil {
			return logic.Value{}, err
		}
		return in.value(chosen, s)
	case logic.OpTabulate:
		return in.tabulate(t, s, func(i logic.Value) (logic.Value, error) { return in.value(t.Arg(2), s.with(i)) })
	}
	if !t.Op().Applicable() {
		return logic.Value{}, ErrUnsupported
	}
	args, err := in.values(t.Args(), s)
	if err != nil {
		return logic.Value{}, err
	}
	return in.apply(t, args)
}

func (in *Interpreter) values(terms []*logic.Term, s scope) ([]logic.Value, error) {
	return each(terms, func(t *logic.Term) (logic.Value, error) { return in.value(t, s) })
}

func each[A, B any](items []A, f func(A) (B, error)) (_ []B, err error) {
	results := make([]B, len(items))
	for i, item := range items {
		if results[i], err = f(item); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func (in *Interpreter) apply(t *logic.Term, args []logic.Value) (logic.Value, error) {
	if op := t.Op(); op != logic.OpIndex && op != logic.OpField && op != logic.OpLen {
		for _, a := range args {
			if err := in.read(a); err != nil {
				return logic.Value{}, err
			}
		}
	}
	return t.Apply(args)
}

// read charges for the size of a value.
func (in *Interpreter) read(v logic.Value) error {
	if _, small := v.Int64(); v.Kind() == logic.KindReal && !small {
		return in.spend(cost(v.Rat()))
	}
	if v.Kind() != logic.KindList && v.Kind() != logic.KindTuple {
		return nil
	}
	for _, item := range v.Items() {
		if err := in.read(item); err != nil {
			return err
		}
	}
	return in.spend(1 + len(v.Items())/4)
}

// chosen gives the branch that a conditional takes.
func (in *Interpreter) chosen(t *logic.Term, s scope) (*logic.Term, error) {
	c, err := in.value(t.Arg(0), s)
	if c.Bool() {
		return t.Arg(1), err
	}
	return t.Arg(2), err
}

// indices lists the range that the first two arguments of t give.
func (in *Interpreter) indices(t *logic.Term, s scope) ([]logic.Value, error) {
	ends, err := in.values(t.Args()[:2], s)
	if err != nil {
		return nil, err
	}
	return in.between(ends[0], ends[1])
}

func (in *Interpreter) between(lo, hi logic.Value) (numbers []logic.Value, err error) {
	for i := lo; err == nil && i.Compare(hi) <= 0; {
		numbers = append(numbers, i)
		if i, err = logic.Apply(logic.OpAdd, logic.IntType, i, logic.IntValue(1)); err == nil {
			err = in.spend(1)
		}
		if err == nil {
			err = in.read(i)
		}
	}
	return numbers, err
}

func (in *Interpreter) tabulate(t *logic.Term, s scope, element func(i logic.Value) (logic.Value, error)) (logic.Value, error) {
	items, err := in.indices(t, s)
	if err == nil {
		items, err = each(items, element)
	}
	return logic.ListValue(items), err
}
