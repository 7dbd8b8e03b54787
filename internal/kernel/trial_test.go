package kernel_test

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/model"
)

// A trial makes one random use of a rule.
type trial struct {
	*model.Generator
	hostile bool
}

func (t trial) bit() *Term  { return t.Expr(BoolType) }
func (t trial) real() *Term { return t.Expr(RealType) }

// holding gives a proposition that most likely holds.
func (t trial) holding() Prop { return t.Holding(t.Prop) }

// about gives a proposition that most likely mentions the variables, and holds at their values.
func (t trial) about(variables ...*Term) Prop {
	return t.Holding(func() Prop { return t.With(t.Prop, variables...) })
}

// apart gives a ** of two parts that most likely holds.
func (t trial) apart(left, right func() Prop) (p, q Prop) {
	both := t.Holding(func() Prop { return Star(left(), right()) })
	return both.Arg(0), both.Arg(1)
}

func (t trial) own() Prop { return Own(t.Any()) }

// valueOf gives the constant that a quantity is in the trial's world, or else some real.
func (t trial) valueOf(q *Term) *Term {
	if v := t.Constant(q); v != nil {
		return v
	}
	return p
}

// pure gives a proposition that is most often pure, and holds.
func (t trial) pure() Prop {
	return t.Holding(func() Prop {
		fact := func() Prop { return Fact(Or(t.bit(), t.Fixed(BoolType))) }
		return t.Pick(fact(), Box(t.Prop()), t.Compound(fact), t.Prop())
	})
}

// duplicable gives a proposition that is most often duplicable, and holds.
func (t trial) duplicable() Prop {
	equal := func() Prop { x := t.Any(); return Equal(x, t.Twin(x)) }
	return t.Holding(func() Prop { return t.Pick(equal(), equal(), t.Compound(equal), t.pure()) })
}

// owning says that all the random variables of the terms are owned, or now and then leaves one out.
func (t trial) owning(terms ...*Term) Prop {
	var owned []*Term
	for _, term := range terms {
		for _, x := range FreeVars(term) {
			if x.Random() && t.IntN(12) > 0 {
				owned = append(owned, x)
			}
		}
	}
	return Own(Tuple(owned...))
}

// spoil makes one random change to a hostile trial's call.
func (t trial) spoil(c call) call {
	if !t.hostile {
		return c
	}
	c.terms, c.premises = slices.Clone(c.terms), slices.Clone(c.premises)
	var places []**Term
	for i := range c.terms {
		places = append(places, &c.terms[i])
	}
	for i := range c.premises {
		if c.premises[i].known != nil {
			places = append(places, &c.premises[i].known)
		}
	}
	switch choice := t.IntN(4); {
	case choice == 0 && len(c.premises) > 1:
		// A premise gets a hypothesis of its own, from which it follows for no good reason.
		theorems, i := c.theorems(), t.IntN(len(c.premises))
		if _, concl, ok := theorems[i].Entailment(); ok {
			theorems[i] = with(t.Pick(concl, t.mutated(concl))).from(False()).must(kernel.FalseElim)
		}
		return with(c.terms...).by(theorems...)
	case len(places) == 0:
	case choice == 1:
		t.capture(c, places)
	default:
		place := places[t.IntN(len(places))]
		*place = t.mutated(*place)
	}
	return c
}

// mutated replaces one subterm by another of its type.
func (t trial) mutated(term *Term) *Term {
	args := slices.Clone(term.Args())
	if len(args) > 0 && term.Op() != OpProgram && t.IntN(3) > 0 {
		i := t.IntN(len(args))
		args[i] = t.mutated(args[i])
		return term.With(args...)
	}
	switch typ := term.Type(); {
	case typ == PropType:
		return t.Prop()
	case typ.Kind() == KindComp:
		return t.FixedComp(typ.Elem())
	case typ.IsData() && term.Random():
		return t.Expr(typ)
	case typ.IsData():
		return t.Fixed(typ)
	}
	return term
}

// capture makes two of a call's variables one.
func (t trial) capture(c call, places []**Term) {
	var variables []*Term
	for _, place := range places {
		variables = append(variables, FreeVars(*place)...)
	}
	if len(variables) == 0 {
		return
	}
	x := t.Pick(variables...)
	y := t.Pick(slices.DeleteFunc(variables, func(y *Term) bool { return y.Type() != x.Type() || y.Random() && !x.Random() })...)
	for _, place := range places {
		*place = put(*place, x, y)
	}
	for i, p := range c.premises {
		if _, _, ok := p.theorem.Entailment(); ok {
			c.premises[i].theorem = with(x, y).by(p.theorem).must(kernel.Instantiate)
		}
	}
}

// ghost gives a variable for a result of m. A hostile trial may give one that is in use.
func (t trial) ghost(m Comp) *Term {
	x := t.Fresh(m.Type().Elem(), true)
	if t.hostile && t.IntN(4) == 0 {
		x = Var(x.Name(), x.Serial()-1-t.IntN(3), x.Type(), true)
	}
	return x
}

// sampled finds the computation that each ghost of a triple names a result of.
func sampled(theorem kernel.Theorem, samples map[*Term]Comp) {
	triple, ok := theorem.Triple()
	if !ok {
		return
	}
	rule, terms, premises := theorem.Step()
	switch rule {
	case kernel.HFlip, kernel.HUniform, kernel.HSample, kernel.WpElim:
		samples[triple.Value] = triple.Comp
	case kernel.HDraw:
		samples[reduced(terms[1])] = uniform
	}
	for _, premise := range premises {
		sampled(premise, samples)
	}
}

// claim gives what the model must find true of a theorem's hypothesis.
//
// A triple says that its ghosts exist, which the model can never deny. So it gets the stronger claim that
// the argument for each rule makes: after the ghosts are sampled, the postcondition holds, and at every
// input the value has the law of the computation.
func claim(theorem kernel.Theorem) Prop {
	triple, ok := theorem.Triple()
	if !ok {
		return theorem.Concl()
	}
	comp, value := results(triple)
	drawn := map[*Term]Comp{}
	if rule, _, _ := theorem.Step(); rule != kernel.HForFold {
		sampled(theorem, drawn)
	} else if arrays := unrolled(theorem, drawn); arrays != nil {
		triple.Post, value = Substitute(triple.Post, arrays), Substitute(value, arrays)
	} else {
		return True()
	}
	ghosts := slices.DeleteFunc(FreeVars(Conj(triple.Post, Own(value))), func(x *Term) bool { return x.Serial() <= triple.Base })
	slices.SortStableFunc(ghosts, func(a, b *Term) int { return cmp.Compare(a.Serial(), b.Serial()) })
	samples, post := NewBlock(), triple.Post
	for _, x := range ghosts {
		if m := drawn[x]; m != nil {
			samples = samples.Then(x, m)
		} else {
			post = Exists(x, post)
		}
	}
	fixed := func(term *Term) *Term {
		inputs := map[*Term]*Term{}
		for _, x := range FreeVars(term) {
			inputs[x] = Var(x.Name(), x.Serial(), x.Type(), false)
		}
		return Substitute(term, inputs)
	}
	return Conj(samples.Wp(post), fixed(samples.Wp(Law(value, fixed(comp)))))
}

// results gives a triple's computation and value. Those of a sequence of steps are the tuple of all results.
func results(triple kernel.Triple) (comp Comp, value *Term) {
	if triple.Value != nil {
		return triple.Comp, triple.Value
	}
	var bound, values []*Term
	for index := range triple.Values.Len() {
		v := triple.Values.At(index)
		x, _ := Make(OpBound, Attr{Index: index, Type: v.Type(), Random: true})
		bound, values = append(bound, x), append(values, v)
	}
	return App(OpDo, triple.Comp, Tuple(bound...)), Tuple(values...)
}

func reduced(term *Term) *Term {
	r, err := Reduce(term)
	if err != nil {
		panic(err)
	}
	return r
}

// run derives a triple about m with the given precondition.
func (t trial) run(pre Prop, m Comp) kernel.Theorem {
	switch m = reduced(m); {
	case m.Op() == OpRet:
		return with(pre, m).must(kernel.HRet)
	case m.Op() == OpDo && t.IntN(2) == 0:
		return with(m).by(t.steps(pre, m.Arg(0))).must(kernel.HDo)
	case m.Random() || t.IntN(6) == 0:
		return with(pre).by(with(m, t.ghost(uniform)).must(kernel.HDraw)).must(kernel.HFrame)
	}
	return with(pre).by(with(m, t.ghost(m)).must(kernel.Sampling(m))).must(kernel.HFrame)
}

func (t trial) steps(pre Prop, steps *Term) kernel.Theorem {
	if steps.Size() == 0 {
		return with(pre).must(kernel.HStart)
	}
	return t.lastStep(pre, steps).must(kernel.HLet)
}

func (t trial) lastStep(pre Prop, steps *Term) call {
	first := t.steps(pre, steps.Arg(0))
	before, _ := first.Triple()
	return with(steps).by(first, t.run(before.Post, Instantiate(steps.Arg(1), before.Values)))
}
