package prove

import (
	"context"
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
	"github.com/lilac-logic/lilac/internal/unit"
)

// ensured gives the proved `ensures` of a declaration. A program's are about a call of it.
func (l *Library) ensured(ctx context.Context, d *unit.Decl) []theorem {
	return l.contracts.get(ctx, d, func() (proved []theorem) {
		for _, c := range d.Claims {
			if isEnsures(c) {
				proved = append(proved, l.asContract(ctx, d, l.Claim(ctx, c).Theorem))
			}
		}
		return filter(proved, theorem.OK)
	})
}

// asContract restates a theorem about a program's body as one about a call.
func (l *Library) asContract(ctx context.Context, d *unit.Decl, t theorem) theorem {
	if d.IsLemma() || !t.OK() {
		return t
	}
	p := l.newProver(ctx, bare)
	return p.catching(func() theorem {
		var params []term
		for _, param := range d.Params {
			params = append(params, param.Var)
		}
		call, wp := logic.Call(d.Program, params...), t.Concl()
		y := logic.Var(wp.Arg(0).Hint(0), logic.FreshSerial(t.Hyp(), wp, call), call.Type().Elem(), true)
		goal := logic.Wp(y, call, wp.Open(y))
		return p.finishWp(p.oneStep(goal.Arg(0), p.by(kernel.HCall, terms(call), p.by(kernel.WpElim, terms(y), t))), goal)
	})
}

// jointContract gives all of a program's proved `ensures` as one postcondition, or failing that the first. That
// each holds does not mean that they hold together, so their conjunction has a proof of its own.
func (l *Library) jointContract(ctx context.Context, d *unit.Decl) theorem {
	return l.joint.get(ctx, d, func() theorem {
		contracts := l.ensured(ctx, d)
		if len(contracts) < 2 {
			return append(contracts, none)[0]
		}
		y := logic.Var(contracts[0].Concl().Arg(0).Hint(0), logic.FreshSerial(d.Pre, d.Body, contracts[0].Concl()), d.Body.Type().Elem(), true)
		parts := seq.Map(contracts, func(contract theorem) prop { return contract.Concl().Open(y) })
		goal := logic.Wp(y, d.Body, logic.Conj(parts...))
		if t := l.inModes(ctx, l.modes(d), func(p *prover) theorem { return p.solve(d.Pre, goal) }).Theorem; t.OK() {
			return l.asContract(ctx, d, t)
		}
		return contracts[0]
	})
}

// contractsAt gives the callee's proved `ensures` at the arguments of a call, each as requires ⊢ wp X <- call :: Q.
func (p *prover) contractsAt(call logic.Comp) (contracts []theorem) {
	d := p.library.programs[call.Arg(0).Key()]
	if d == nil {
		return nil
	}
	for _, t := range p.library.ensured(p.ctx, d) {
		contracts = append(contracts, p.atArguments(t, d, call.Args()[1:]))
	}
	return filter(contracts, theorem.OK)
}

// atArguments instantiates a theorem about a declaration's parameters.
func (p *prover) atArguments(t theorem, d *unit.Decl, args []term) theorem {
	var pairs []term
	for i, param := range d.Params {
		pairs = append(pairs, param.Var, args[i])
	}
	if pairs == nil {
		return t
	}
	return p.by(kernel.Instantiate, pairs, t)
}

func isEnsures(c *unit.Claim) bool { return c.Kind == unit.Ensures }

func hasContract(d *unit.Decl) bool { return slices.ContainsFunc(d.Claims, isEnsures) }
