package logic

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
)

// A Value is an immutable exact datum. Ints and reals are not told apart: both are rationals of
// KindReal. Compare values with Equal, since == compares addresses.
type Value struct {
	kind Kind
	n    int64 // a bool, or an integer that fits
	big  *boxed
}

type boxed struct {
	rat   *big.Rat
	text  string
	items []Value
}

// BoolValue makes a bool.
func BoolValue(b bool) Value {
	if b {
		return Value{n: 1}
	}
	return Value{}
}

// IntValue makes a number.
func IntValue(n int64) Value { return Value{kind: KindReal, n: n} }

// RatValue makes a number, and keeps r.
func RatValue(r *big.Rat) Value {
	if r.IsInt() && r.Num().IsInt64() {
		return IntValue(r.Num().Int64())
	}
	return Value{kind: KindReal, big: &boxed{rat: r}}
}

// LabelValue makes a label.
func LabelValue(s string) Value { return Value{kind: KindLabel, big: &boxed{text: s}} }

// ListValue makes a list, and keeps items.
func ListValue(items []Value) Value { return Value{kind: KindList, big: &boxed{items: items}} }

// TupleValue makes a tuple, and keeps items.
func TupleValue(items []Value) Value { return Value{kind: KindTuple, big: &boxed{items: items}} }

// Default gives what a read out of range gives: true, 0, "", the empty list, or a tuple of those.
func Default(t *Type) Value {
	switch t.kind {
	case KindBool:
		return BoolValue(true)
	case KindLabel:
		return LabelValue("")
	case KindList:
		return ListValue(nil)
	case KindTuple:
		items := make([]Value, len(t.parts))
		for i, p := range t.parts {
			items[i] = Default(p)
		}
		return TupleValue(items)
	}
	return IntValue(0)
}

// Kind gives the value's form, which is KindReal for every number.
func (v Value) Kind() Kind { return v.kind }

// Bool gives a bool's truth.
func (v Value) Bool() bool { return v.n != 0 }

// Int64 gives a number that is an integer and fits.
func (v Value) Int64() (int64, bool) { return v.n, v.kind == KindReal && v.big == nil }

// IsInt reports whether the value is an integer.
func (v Value) IsInt() bool { return v.kind == KindReal && (v.big == nil || v.big.rat.IsInt()) }

// Rat gives a number. The caller must not change it.
func (v Value) Rat() *big.Rat {
	if v.big == nil {
		return new(big.Rat).SetInt64(v.n)
	}
	return v.big.rat
}

// Sign gives a number's sign.
func (v Value) Sign() int {
	if v.big == nil {
		return cmp.Compare(v.n, 0)
	}
	return v.big.rat.Sign()
}

// Label gives a label's text.
func (v Value) Label() string { return v.big.text }

// Items gives the parts of a list or tuple. The caller must not change them.
func (v Value) Items() []Value { return v.big.items }

// Compare orders values: false before true, numbers by size, the rest as in a dictionary.
func (v Value) Compare(w Value) int {
	switch {
	case v.kind != w.kind:
		return cmp.Compare(v.kind, w.kind)
	case v.big == w.big:
		return cmp.Compare(v.n, w.n)
	case v.kind == KindReal:
		return v.Rat().Cmp(w.Rat())
	case v.kind == KindLabel:
		return strings.Compare(v.big.text, w.big.text)
	}
	return slices.CompareFunc(v.big.items, w.big.items, Value.Compare)
}

// Equal reports whether two values are the same datum.
func (v Value) Equal(w Value) bool { return v.Compare(w) == 0 }

// Hash is the same for equal values, in every run.
func (v Value) Hash() uint64 {
	h := mix(uint64(v.kind)+3, uint64(v.n))
	switch {
	case v.big == nil:
	case v.kind == KindLabel:
		h = mixText(h, v.big.text)
	case v.kind == KindReal:
		h = mix(h, uint64(v.Sign()))
		for _, part := range []*big.Int{v.big.rat.Num(), v.big.rat.Denom()} {
			for _, word := range part.Bits() {
				h = mix(h, uint64(word))
			}
		}
	default:
		for _, item := range v.big.items {
			h = mix(h, item.Hash())
		}
	}
	return h
}
