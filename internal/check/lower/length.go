package lower

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// This file puts array lengths in a normal form. A length L stands for max(0, L) elements, so two arrays
// whose lengths have one normal form are equally long, whatever the parameters.

// A linear is a sum of multiples of atoms, none of them zero. The constant is the multiple of the atom 1.
type linear map[*logic.Term]*big.Int

var one = logic.Int(1)

// A normalizer knows the definitions of deterministic locals, and sees through them.
type normalizer struct {
	*job
	definitions map[*logic.Term]*logic.Term
	expanded    map[*logic.Term]*logic.Term
	forms       map[*logic.Term]linear
}

func newNormalizer(j *job) normalizer {
	return normalizer{j, map[*logic.Term]*logic.Term{}, map[*logic.Term]*logic.Term{}, map[*logic.Term]linear{}}
}

// normal gives the normal form of an int.
func (n normalizer) normal(t *logic.Term) *logic.Term { return n.linear(n.expand(t, 0)).term() }

// length is normal, but gives 0 for a negative constant.
func (n normalizer) length(t *logic.Term) *logic.Term {
	if t = n.normal(t); sign(t) < 0 {
		return logic.Int(0)
	}
	return t
}

// sign gives that of a literal number, and 0 for any other term.
func sign(t *logic.Term) int {
	if t.Op() != logic.OpLiteral || !t.Type().IsNumber() {
		return 0
	}
	return t.Attr().Value.Sign()
}

// surelyAtMost reports whether b - a is a constant that is not negative.
func (n normalizer) surelyAtMost(a, b *logic.Term) bool {
	gap := n.normal(logic.App(logic.OpSub, b, a))
	return gap.Op() == logic.OpLiteral && sign(gap) >= 0
}

// expand replaces locals by their definitions, down to some depth.
func (n normalizer) expand(t *logic.Term, depth int) *logic.Term {
	const deepest = 1000
	if len(n.definitions) == 0 || depth == deepest {
		return t
	}
	by := map[*logic.Term]*logic.Term{}
	logic.Walk(t, func(x *logic.Term) bool {
		if definition := n.definitions[x]; definition != nil {
			if n.expanded[x] == nil {
				n.expanded[x] = n.expand(definition, depth+1)
			}
			by[x] = n.expanded[x]
		}
		n.Spend(1)
		return x.Serial() >= 0
	})
	if len(by) == 0 {
		return t
	}
	return logic.Substitute(t, by)
}

func (n normalizer) linear(t *logic.Term) linear {
	form, ok := n.forms[t]
	if !ok {
		form = n.linearize(t)
		n.forms[t] = form
	}
	return form
}

func (n normalizer) linearize(t *logic.Term) linear {
	sum := linear{}
	switch t.Op() {
	case logic.OpAdd, logic.OpSub, logic.OpNeg:
		for i, a := range t.Args() {
			factor := int64(1)
			if t.Op() == logic.OpNeg || t.Op() == logic.OpSub && i == 1 {
				factor = -1
			}
			n.add(sum, n.linear(a), big.NewInt(factor))
		}
		return sum
	case logic.OpMul:
		return n.product(t)
	case logic.OpField:
		if field := selectField(t); field != t {
			return n.linear(field)
		}
	case logic.OpDiv, logic.OpMod, logic.OpIntPow, logic.OpMin, logic.OpMax, logic.OpAbs:
		args := make([]*logic.Term, len(t.Args()))
		for i, a := range t.Args() {
			args[i] = n.linear(a).term()
		}
		t = t.With(args...)
	}
	if value, err := n.constants.value(t); err == nil {
		n.add(sum, linear{one: big.NewInt(1)}, value.Rat().Num())
		return sum
	}
	return linear{t.Key(): big.NewInt(1)}
}

// selectField gives the field of a tuple that is written out, and otherwise t.
func selectField(t *logic.Term) *logic.Term {
	if t.Op() == logic.OpField {
		if tuple := selectField(t.Arg(0)); tuple.Op() == logic.OpTuple {
			return tuple.Arg(t.Index())
		}
	}
	return t
}

func (n normalizer) add(sum, addend linear, factor *big.Int) {
	cost := 0
	for atom, k := range addend {
		total := new(big.Int).Mul(k, factor)
		if old := sum[atom]; old != nil {
			total.Add(total, old)
		}
		if sum[atom] = total; total.Sign() == 0 {
			delete(sum, atom)
		}
		cost += 1 + len(total.Bits())*len(total.Bits())/64
	}
	const short, dearer = 4, 16 // a long sum is sorted and written out again for each length that it is in
	if len(addend) > short {
		cost *= dearer
	}
	n.Spend(cost)
}

// product scales by the constant factors. If several others remain, their product is an atom.
func (n normalizer) product(t *logic.Term) linear {
	scale := linear{one: big.NewInt(1)}
	var factors []*logic.Term
	var last linear
	for _, a := range t.Args() {
		switch form := n.linear(a); {
		case len(form) == 0 || len(scale) == 0:
			return linear{}
		case len(form) == 1 && form[one] != nil:
			scaled := linear{}
			n.add(scaled, scale, form[one])
			scale = scaled
		default:
			n.Spend(len(form))
			factors, last = append(factors, form.term()), form
		}
	}
	if len(factors) == 0 {
		return scale
	}
	if len(factors) > 1 {
		slices.SortFunc(factors, compareAtoms)
		last = linear{logic.App(logic.OpMul, factors...): big.NewInt(1)}
	}
	product := linear{}
	n.add(product, last, scale[one])
	return product
}

func compareAtoms(a, b *logic.Term) int {
	return cmp.Or(cmp.Compare(a.Serial(), b.Serial()), cmp.Compare(a.Hash(), b.Hash()))
}

// term writes the sum with what is added before what is subtracted, and the constant last among each.
func (form linear) term() *logic.Term {
	atoms := slices.SortedFunc(maps.Keys(form), compareAtoms)
	if i := slices.Index(atoms, one); i >= 0 {
		if len(atoms) == 1 {
			return intLiteral(form[one])
		}
		atoms = append(slices.Delete(atoms, i, i+1), one)
	}
	var added, subtracted []*logic.Term
	for _, atom := range atoms {
		part := intLiteral(new(big.Int).Abs(form[atom]))
		if part == one {
			part = atom
		} else if atom != one {
			part = logic.App(logic.OpMul, part, atom)
		}
		if form[atom].Sign() > 0 {
			added = append(added, part)
		} else {
			subtracted = append(subtracted, part)
		}
	}
	sum := logic.JoinOr(logic.OpAdd, added, logic.Int(0))
	if subtracted == nil {
		return sum
	}
	return logic.App(logic.OpSub, sum, logic.Join(logic.OpAdd, subtracted))
}

func intLiteral(k *big.Int) *logic.Term {
	return logic.Const(logic.RatValue(new(big.Rat).SetInt(k)), logic.IntType)
}
