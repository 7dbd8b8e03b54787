package lilac

import (
	"math/big"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/sample"
)

// A Kind is the outermost form of a value's type.
type Kind int

// The kinds.
const (
	Bool Kind = iota
	Int
	Real
	Label
	Array
	Tuple
)

// A Value is an immutable datum: a sample or an outcome. A method that is for another kind of value gives
// zero results. The zero Value is false.
type Value struct {
	typ   *logic.Type
	exact logic.Value
	rough *sample.Value // in place of exact, if some number in the value is approximate
}

func sampled(typ *logic.Type, v sample.Value) Value {
	if exact, ok := v.Exact(); ok {
		return Value{typ: typ, exact: exact}
	}
	return Value{typ: typ, rough: new(v)}
}

// Kind gives the value's form.
func (v Value) Kind() Kind {
	if v.typ == nil {
		return Bool
	}
	return [...]Kind{
		logic.KindBool: Bool, logic.KindInt: Int, logic.KindReal: Real,
		logic.KindLabel: Label, logic.KindList: Array, logic.KindTuple: Tuple,
	}[v.typ.Kind()]
}

// Bool gives a Bool's truth.
func (v Value) Bool() bool { return v.Kind() == Bool && v.exact.Bool() }

// Label gives a Label's text.
func (v Value) Label() string {
	if v.Kind() != Label {
		return ""
	}
	return v.exact.Label()
}

// Int64 gives a number that is exact, whole, and within the range of an int64.
func (v Value) Int64() (n int64, ok bool) {
	if !v.isNumber() || v.rough != nil {
		return 0, false
	}
	return v.exact.Int64()
}

// Rat gives a number that is exact. One is unless a continuous draw or an irrational function flowed into it.
func (v Value) Rat() (r *big.Rat, ok bool) {
	if !v.isNumber() || v.rough != nil {
		return nil, false
	}
	return new(big.Rat).Set(v.exact.Rat()), true
}

// Float64 gives the finite float64 that is nearest to a number.
func (v Value) Float64() float64 {
	switch {
	case !v.isNumber():
		return 0
	case v.rough != nil:
		f, _ := v.rough.Float()
		return f
	}
	return nearest(v.exact.Rat())
}

// Items gives the elements of an Array or the fields of a Tuple.
func (v Value) Items() (items []Value) {
	switch {
	case v.Kind() != Array && v.Kind() != Tuple:
	case v.rough != nil:
		for i, item := range v.rough.Items() {
			items = append(items, sampled(v.itemType(i), item))
		}
	default:
		for i, item := range v.exact.Items() {
			items = append(items, Value{typ: v.itemType(i), exact: item})
		}
	}
	return items
}

func (v Value) itemType(i int) *logic.Type {
	if v.Kind() == Array {
		return v.typ.Elem()
	}
	return v.typ.Fields()[i]
}

// String gives the value in the language's syntax.
func (v Value) String() string {
	if v.rough != nil {
		return v.rough.String()
	}
	return v.exact.String()
}

func (v Value) isNumber() bool { return v.Kind() == Int || v.Kind() == Real }
