package judge

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// runs are the computations that have been run next after some sequence of steps. Two propositions side
// by side can share a run, as neither sees the other's variables. One within another never does.
type runs struct {
	steps map[runKey]run
	loops map[loopKey][]run // the rounds so far
}

type run struct {
	result *logic.Term
	next   *runs
}

type runKey struct {
	name string
	comp logic.Comp
}

type loopKey struct {
	name       string
	lo         int64
	init, body *logic.Term
}

// wp judges the body in the model extended by the steps. A space that owns their inputs can be extended
// to own their results, and any space that satisfies the wp gives those results the model's law.
func (at place) wp(p logic.Prop) verdict {
	var env *logic.Env
	var results []*logic.Term
	for _, step := range logic.Steps(p.Arg(0)) {
		r := at.run(step.Hint(0), at.instantiate(step.Arg(1), env))
		if err := at.space.Spend(visitCost); err != nil {
			return unknown(err)
		}
		env, results, at.runs = env.Push(r.result), append(results, r.result), r.next
	}
	v := at.under(p, results...).judge(at.instantiate(p.Arg(1), env))
	if v.truth == True {
		v.ways = []footprint{mentions(p)}
	}
	v.needs = nothing()
	return v
}

func (at place) run(name string, comp logic.Comp) run {
	if at.runs.steps == nil {
		*at.runs = runs{map[runKey]run{}, map[loopKey][]run{}}
	}
	if comp.Op() == logic.OpFor && slices.ContainsFunc(at.scope, Binding.repeats) { // only then are there many prefixes of one loop
		const longest = 1 << 16
		if lo, count, err := at.rangeOf(comp.Arg(0), comp.Arg(1)); err == nil && 0 < count && count <= longest {
			if r, ok := at.rounds(name, comp, lo, int(count)); ok {
				return r
			}
		}
	}
	key := runKey{name, comp.Key()}
	if at.runs.steps[key].result == nil {
		at.runs.steps[key] = run{at.model.Run(name, comp), new(runs)}
	}
	return at.runs.steps[key]
}

// repeats reports whether the binder's body may be judged at several values.
func (b Binding) repeats() bool { return b.Binder.Op() != logic.OpWp && b.Binder.Op() != logic.OpPin }

// rounds runs a loop one round at a time, so that its prefixes share their rounds. It does so only if
// the loop is at most a little longer than one that has been run.
func (at place) rounds(name string, loop logic.Comp, lo int64, count int) (run, bool) {
	const ahead = 4
	key := loopKey{name, lo, loop.Arg(2).Key(), loop.Arg(3).Key()}
	done := at.runs.loops[key]
	if count > len(done)+ahead {
		return run{}, false
	}
	for len(done) < count {
		state := loop.Arg(2)
		if len(done) > 0 {
			state = done[len(done)-1].result
		}
		round := at.instantiate(loop.Arg(3), logic.EnvOf(logic.Int(lo+int64(len(done))), state))
		done = append(done, run{at.model.Run(name, round), new(runs)})
	}
	at.runs.loops[key] = done
	return done[count-1], true
}
