package generate_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// An instance is a joint law of a declaration's parameters, in which the deterministic ones are constant.
type instance []enumerate.Outcome

// A palette has the numbers of which instances are made.
type palette struct{ ints, reals []logic.Value }

func numbers(texts ...string) (values []logic.Value) {
	for _, text := range texts {
		r, _ := new(big.Rat).SetString(text)
		values = append(values, logic.RatValue(r))
	}
	return values
}

var (
	ordinary = palette{numbers("2", "3"), numbers("1/3", "2/7", "3/5", "4/11")}
	edges    = palette{numbers("-2", "-1", "0", "0", "1", "1", "2", "2", "3"), numbers("-1", "-1/2", "0", "0", "1/3", "1/2", "1", "1", "2")}
)

// A picker makes instances of a declaration.
type picker struct {
	palette
	ctx  context.Context
	rng  *rand.Rand
	decl *unit.Decl
}

func varsOf(d *unit.Decl) (vars []*logic.Term) {
	for _, p := range d.Params {
		vars = append(vars, p.Var)
	}
	return vars
}

// interpreter gives one with the budget for a small instance.
func interpreter(ctx context.Context, d *unit.Decl) *enumerate.Interpreter {
	return enumerate.New(ctx, 1<<16, varsOf(d)...)
}

// instances gives at most so many that meet the declaration's precondition.
func (c palette) instances(ctx context.Context, d *unit.Decl, seed uint64, most int) (found []instance) {
	p := picker{c, ctx, rand.New(rand.NewPCG(seed, 1)), d}
	if len(d.Params) == 0 {
		most = 1
	}
	for tries := 12 * most; tries > 0 && len(found) < most; tries-- {
		joint := p.instance()
		if ok, err := interpreter(ctx, d).Holds(d.Pre, joint...); ok && err == nil {
			found = append(found, joint)
		}
	}
	return found
}

// instance has rows of equal weight. Each random input either varies within the rows so far, or is independent of them.
func (p picker) instance() (joint instance) {
	rows := [][]logic.Value{make([]logic.Value, len(p.decl.Params))}
	for i, x := range p.decl.Params {
		if !x.Var.Random() {
			rows[0][i] = p.value(x.Var.Type(), x.Shape, rows[0], false)
		}
	}
	for i, x := range p.decl.Params {
		if !x.Var.Random() {
			continue
		}
		pick := func() logic.Value { return p.value(x.Var.Type(), x.Shape, rows[0], true) }
		if len(rows) > 1 && (len(rows) > 4 || p.rng.IntN(2) == 0) {
			for _, row := range rows {
				row[i] = pick()
			}
			continue
		}
		var more [][]logic.Value
		for _, v := range []logic.Value{pick(), pick(), pick()}[p.rng.IntN(2):] {
			for _, row := range rows {
				more = append(more, slices.Replace(slices.Clone(row), i, i+1, v))
			}
		}
		rows = more
	}
	for _, row := range rows {
		joint = append(joint, enumerate.Outcome{Value: logic.TupleValue(row), P: big.NewRat(1, int64(len(rows)))})
	}
	return enumerate.Merge(joint)
}

func (p picker) value(typ *logic.Type, shape unit.Shape, row []logic.Value, random bool) logic.Value {
	var items []logic.Value
	switch typ.Kind() {
	case logic.KindBool:
		return logic.BoolValue(p.rng.IntN(2) == 0)
	case logic.KindLabel:
		return logic.LabelValue([]string{"", "a"}[p.rng.IntN(2)])
	case logic.KindReal:
		return p.reals[p.rng.IntN(len(p.reals))]
	case logic.KindTuple:
		for i, field := range typ.Fields() {
			items = append(items, p.value(field, shape.Parts[i], row, random))
		}
		return logic.TupleValue(items)
	case logic.KindList:
		const longest = 8 // a longer array is cut short, and so does not meet the precondition
		length, _ := interpreter(p.ctx, p.decl).Value(shape.Length, row...)
		for n, _ := length.Int64(); len(items) < int(min(n, longest)); {
			items = append(items, p.value(typ.Elem(), shape.Parts[0], row, random))
		}
		return logic.ListValue(items)
	}
	if random && p.rng.IntN(2) == 0 {
		return logic.IntValue(p.rng.Int64N(2))
	}
	return p.ints[p.rng.IntN(len(p.ints))]
}

// examine gives the first instance at which enumeration finds a claim false, or else at how many it finds it true.
func examine(ctx context.Context, c *unit.Claim, instances []instance) (broken instance, held int) {
	goal, undecided := c.Goal(), 0
	for _, joint := range instances {
		switch ok, err := interpreter(ctx, c.Owner).Holds(goal, joint...); {
		case err != nil:
			if undecided++; undecided > held+4 {
				return nil, held
			}
		case !ok:
			return joint, held
		default:
			held++
		}
	}
	return nil, held
}
