package enumerate

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A path is one way that the steps so far can have gone.
type path struct {
	scope
	p *big.Rat
}

func surely(v logic.Value) []Outcome { return []Outcome{{v, certain}} }

func (in *Interpreter) law(m logic.Comp, s scope) ([]Outcome, error) {
	if err := in.spend(2); err != nil {
		return nil, err
	}
	switch m.Op() {
	case logic.OpRet:
		v, err := in.value(m.Arg(0), s)
		return surely(v), err
	case logic.OpMark:
		return surely(logic.TupleValue(nil)), nil
	case logic.OpSample:
		args, err := in.values(m.Args(), s)
		if err != nil {
			return nil, err
		}
		return in.primitive(m.Dist(), args)
	case logic.OpCond:
		chosen, err := in.chosen(m, s)
		if err != nil {
			return nil, err
		}
		return in.law(chosen, s)
	case logic.OpDo:
		paths, err := in.run(m.Arg(0), []path{{s, certain}})
		if err != nil {
			return nil, err
		}
		return in.distribution(m.Arg(1), paths)
	case logic.OpFor:
		return in.loop(m, s)
	case logic.OpRepeat:
		return in.repeat(m, s)
	case logic.OpCall:
		args, err := in.values(m.Args()[1:], s)
		if err != nil {
			return nil, err
		}
		return in.law(m.Arg(0).Arg(0), scope{}.with(args...))
	}
	return nil, ErrUnsupported
}

// run extends every path by every way that the steps can go.
func (in *Interpreter) run(steps *logic.Term, paths []path) ([]path, error) {
	if err := in.spend(steps.Size()); err != nil {
		return nil, err
	}
	for _, step := range logic.Steps(steps) {
		var longer []path
		for _, so := range paths {
			outcomes, err := in.weighted(step.Arg(1), so)
			if err != nil {
				return nil, err
			}
			for _, o := range outcomes {
				longer = append(longer, path{so.with(o.Value), o.P})
			}
		}
		paths = longer
	}
	return paths, nil
}

// weighted gives the outcomes of m after a path, times the path's probability.
func (in *Interpreter) weighted(m logic.Comp, so path) ([]Outcome, error) {
	outcomes, err := in.law(m, so.scope)
	if err != nil {
		return nil, err
	}
	if len(outcomes) == 1 {
		return []Outcome{{outcomes[0].Value, so.p}}, nil
	}
	return each(outcomes, func(o Outcome) (Outcome, error) {
		o.P = times(so.p, o.P)
		return o, in.spend(cost(o.P))
	})
}

func (in *Interpreter) merge(outcomes []Outcome) ([]Outcome, error) {
	for _, o := range outcomes {
		if err := in.read(o.Value); err != nil {
			return nil, err
		}
		if err := in.spend(cost(o.P)); err != nil {
			return nil, err
		}
	}
	return Merge(outcomes), nil
}

func (in *Interpreter) distribution(e *logic.Term, paths []path) ([]Outcome, error) {
	outcomes, err := each(paths, func(at path) (Outcome, error) {
		v, err := in.value(e, at.scope)
		return Outcome{v, at.p}, err
	})
	if err != nil {
		return nil, err
	}
	return in.merge(outcomes)
}

func (in *Interpreter) loop(m logic.Comp, s scope) ([]Outcome, error) {
	indices, err := in.indices(m, s)
	if err != nil {
		return nil, err
	}
	init, err := in.value(m.Arg(2), s)
	states := surely(init)
	for i := 0; err == nil && i < len(indices); i++ {
		var next [][]Outcome
		next, err = each(states, func(state Outcome) ([]Outcome, error) {
			return in.weighted(m.Arg(3), path{s.with(indices[i], state.Value), state.P})
		})
		if err == nil {
			states, err = in.merge(slices.Concat(next...))
		}
	}
	return states, err
}

func (in *Interpreter) repeat(m logic.Comp, s scope) ([]Outcome, error) {
	round, err := in.law(m.Arg(0), s)
	if err != nil {
		return nil, err
	}
	var accepted []Outcome
	for _, o := range round {
		if o.Value.Items()[1].Bool() {
			accepted = append(accepted, Outcome{o.Value.Items()[0], o.P})
		}
	}
	if accepted == nil {
		v, err := in.value(m.Arg(1), s)
		return surely(v), err
	}
	return in.merge(Normalize(accepted))
}
