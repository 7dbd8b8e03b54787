package exact_test

import (
	"errors"
	"flag"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/query/invalid"
)

var trials = flag.Uint64("trials", 600, "the number of random models")

// A trial is a model, and the joint law of its variables by brute force.
type trial struct {
	*testing.T
	*writer
	seed  uint64
	model *exact.OpenModel
	vars  []*logic.Term
	joint measureOf
}

func newTrial(t *testing.T, seed uint64) *trial {
	return &trial{t, &writer{Rand: rand.New(rand.NewPCG(seed, 1))}, seed, exact.NewOpenModel(t.Context()), nil, point(logic.ListValue(nil))}
}

// closed puts t under binders for the variables.
func (r *trial) closed(comp logic.Comp) logic.Comp { return logic.Program("p", r.vars, comp).Arg(0) }

func (r *trial) bind(b *brute, comp logic.Comp) *logic.Term {
	x, body := r.fresh(comp.Type().Elem(), true), r.closed(comp)
	r.must(r.model.Bind(x, comp))
	r.joint, r.vars = extend(r.joint, func(s stack) measureOf { return b.run(body, s) }), append(r.vars, x)
	return x
}

func (r *trial) must(err error) {
	if r.Helper(); err != nil {
		r.Fatalf("seed %d: %v", r.seed, err)
	}
}

func (r *trial) same(what string, got, want string) {
	if r.Helper(); got != want {
		r.Fatalf("seed %d: %s: got %s, want %s", r.seed, what, got, want)
	}
}

func (r *trial) lawOf(t *logic.Term, joint measureOf) (law measureOf) {
	body := r.closed(logic.Ret(t)).Arg(0)
	for _, o := range joint {
		law = append(law, exact.Outcome{Value: evaluate(body, o.Value.Items()), Prob: o.Prob})
	}
	return normal(law)
}

func (r *trial) where(b *logic.Term, joint measureOf) measureOf {
	body := r.closed(logic.Ret(b)).Arg(0)
	return normal(slices.DeleteFunc(slices.Clone(joint), func(o exact.Outcome) bool { return !evaluate(body, o.Value.Items()).Bool() }))
}

func (r *trial) meanOf(t *logic.Term, joint measureOf) *big.Rat {
	mean := new(big.Rat)
	for _, o := range r.lawOf(t, joint) {
		mean.Add(mean, new(big.Rat).Mul(o.Prob, o.Value.Rat()))
	}
	return mean
}

func (r *trial) term(typ *logic.Type) *logic.Term { return r.expression(typ, r.vars, r.IntN(4)) }

func (r *trial) checkQuantity(s exact.Space, t *logic.Term, want *big.Rat) {
	value, err := s.Quantity(t)
	r.must(err)
	v, _ := value.Value()
	r.same(t.String(), v.Rat().RatString(), want.RatString())
}

func (r *trial) checkMoments(s exact.Space, joint measureOf, x, condition *logic.Term) {
	mean := r.meanOf(x, joint)
	r.checkQuantity(s, logic.App(logic.OpVariance, x), mean.Sub(r.meanOf(logic.App(logic.OpMul, x, x), joint), mean.Mul(mean, mean)))
	r.checkQuantity(s, logic.Mean(x), r.meanOf(x, joint))
	conditional := logic.App(logic.OpExpect, x, condition)
	if rest := r.where(condition, joint); len(rest) > 0 {
		r.checkQuantity(s, conditional, r.meanOf(x, rest))
	} else if _, err := s.Quantity(conditional); !errors.As(err, new(*exact.EvidenceError)) {
		r.Fatalf("seed %d: got %v for impossible evidence", r.seed, err)
	}
}

func (r *trial) chance(terms, values []*logic.Term, joint measureOf) *big.Rat {
	return r.meanOf(logic.Indicator(logic.Eq(logic.Tuple(terms...), logic.Tuple(values...))), joint)
}

func (r *trial) checkDependence(s exact.Space, joint measureOf, terms []*logic.Term) (dependent bool) {
	product := point(logic.ListValue(nil))
	for _, t := range terms {
		law := r.lawOf(t, joint)
		product = extend(product, func(stack) measureOf { return law })
	}
	dependent = !slices.EqualFunc(product, r.lawOf(logic.Tuple(terms...), joint), func(a, b exact.Outcome) bool { return a.Prob.Cmp(b.Prob) == 0 })
	found, err := s.Dependence(terms)
	if r.must(err); dependent != (found != nil) {
		r.Fatalf("seed %d: %v: got %v", r.seed, terms, found)
	}
	if dependent {
		r.same("joint", found.Got.String(), r.chance(found.Terms, found.Values, joint).String())
		want := big.NewRat(1, 1)
		for i, factor := range found.Want {
			r.same("marginal", factor.String(), r.chance(found.Terms[i:i+1], found.Values[i:i+1], joint).String())
			want.Mul(want, factor)
		}
		if want.Cmp(found.Got) == 0 {
			r.Fatalf("seed %d: %v shows nothing", r.seed, found)
		}
	}
	return dependent
}

func (r *trial) checkDifference(s exact.Space, joint measureOf, x *logic.Term, comp logic.Comp) {
	found, err := s.Difference(x, comp)
	r.must(err)
	if differs := show(r.lawOf(x, joint)) != show(new(brute).run(comp, nil)); differs != (found != nil) {
		r.Fatalf("seed %d: %v ~ %v: got %v", r.seed, x, comp, found)
	} else if differs {
		r.same("chance", found.Got.String(), r.chance(found.Terms, found.Values, joint).String())
	}
}

// checkSpace asks the same questions of a space and, to some depth, of those given a term.
func (r *trial) checkSpace(s exact.Space, joint measureOf, checks func(exact.Space, measureOf), given []*logic.Term) {
	if checks(s, joint); len(given) == 0 {
		return
	}
	cases, err := s.Given(given[0])
	r.must(err)
	for i, want := range r.lawOf(given[0], joint) {
		r.same("case", show(measureOf{cases[i].Outcome}), show(measureOf{want}))
		if i < 3 {
			r.checkSpace(cases[i].Space, r.where(logic.Eq(given[0], logic.Const(want.Value, given[0].Type())), joint), checks, given[1:])
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	dependent, spoilt := 0, 0
	for seed := range *trials {
		r, b := newTrial(t, seed), new(brute)
		var first logic.Comp
		for i := 0; i < 5 && len(r.joint) < 60; i++ {
			comp := r.computation(oneOf(r.writer, logic.BoolType, logic.IntType, oneOf(r.writer, types...)), r.vars, 2)
			if r.bind(b, comp); i == 0 {
				first = comp
			}
		}
		_, found, err := invalid.Draw(r.model)
		if r.must(err); found != b.invalid {
			t.Fatalf("seed %d: an invalid draw: got %v", seed, found)
		} else if found {
			spoilt++
		}
		x, event, condition := r.term(oneOf(r.writer, types...)), r.term(logic.BoolType), r.term(logic.BoolType)
		sum := logic.App(logic.OpAdd, r.term(logic.RealType), logic.App(logic.OpToReal, logic.App(logic.OpMul, r.term(logic.IntType), r.term(logic.IntType))))
		parts := []*logic.Term{oneOf(r.writer, r.vars...), oneOf(r.writer, x, event), oneOf(r.writer, r.vars...)}[:2+r.IntN(2)]
		r.checkSpace(r.model.Space(), r.joint, func(s exact.Space, joint measureOf) {
			for _, t := range []*logic.Term{x, logic.Tuple(r.vars...)} {
				got, err := s.Distribution(t)
				r.must(err)
				r.same(t.String(), show(got), show(r.lawOf(t, joint)))
			}
			sure, err := s.Surely(event)
			if r.must(err); sure != (len(r.where(logic.Not(event), joint)) == 0) {
				t.Fatalf("seed %d: %v is sure: got %v", seed, event, sure)
			} else if !sure {
				least, err := s.First(x, logic.Not(event))
				r.must(err)
				want := r.lawOf(logic.Tuple(event, x), joint)[0]
				r.same("first", show(measureOf{least}), show(measureOf{{Value: want.Value.Items()[1], Prob: want.Prob}}))
			}
			r.checkMoments(s, joint, sum, condition)
			r.checkMoments(s, joint, logic.Indicator(event), condition)
			r.checkDifference(s, joint, r.vars[0], first)
			if r.checkDependence(s, joint, parts) {
				dependent++
			}
		}, []*logic.Term{oneOf(r.writer, r.vars...), r.term(oneOf(r.writer, types...))})
	}
	if n := int(*trials); dependent < n/5 || spoilt < n/5 || spoilt > n*4/5 {
		t.Errorf("the trials are lopsided: %d dependences, and %d models with invalid draws", dependent, spoilt)
	}
}

// Networks are wide enough that elimination in any order often beats the forward plans.
func TestNetworksAgainstBruteForce(t *testing.T) {
	for seed := range *trials / 60 {
		r := newTrial(t, seed)
		for range 9 {
			var parents []*logic.Term
			for range min(len(r.vars), r.IntN(5)) {
				parents = append(parents, oneOf(r.writer, r.vars...))
			}
			r.bind(new(brute), logic.Sample(logic.Categorical, r.rows(parents, oneOf(r.writer, 2, 2, 3))))
		}
		is := func() *logic.Term { return logic.Eq(oneOf(r.writer, r.vars[4:]...), r.between(1, 2)) }
		for range 3 {
			x := logic.Tuple(r.vars[8], oneOf(r.writer, r.vars...))
			got, err := r.model.Distribution(x)
			r.must(err)
			r.same(x.String(), show(got), show(r.lawOf(x, r.joint)))
			sum := logic.App(logic.OpToReal, logic.App(logic.OpAdd, r.vars[r.IntN(4):]...))
			r.checkMoments(r.model.Space(), r.joint, oneOf(r.writer, sum, logic.Indicator(is())), logic.And(is(), is(), logic.Not(is())))
		}
	}
}

// rows writes a conditional table, as nested choices by the parents.
func (r *trial) rows(parents []*logic.Term, states int) *logic.Term {
	if len(parents) == 0 {
		weights := []*logic.Term{logic.Real(1, 7)}
		for range states - 1 {
			weights = append(weights, logic.Real(r.Int64N(9), 10))
		}
		return logic.Array(logic.RealType, weights...)
	}
	a, b, c := r.rows(parents[1:], states), r.rows(parents[1:], states), r.rows(parents[1:], states)
	return oneOf(r.writer, logic.App(logic.OpIndex, logic.Array(reals, a, b, c), parents[0]),
		logic.If(logic.Eq(parents[0], logic.Int(1)), a, logic.If(logic.Eq(parents[0], logic.Int(2)), b, c)))
}
