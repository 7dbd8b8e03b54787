package lower_test

import (
	"math/big"
	"slices"
)

type kind uint8

const (
	kindBool kind = iota
	kindInt
	kindReal
	kindWidened // an int expression where a real is wanted, so that the conversion goes inward
	kindArray
	kindPair
)

// A typ is a type of the language. An array's length is the value in a slot, however a scope spells that.
type typ struct {
	kind   kind
	length slot
	parts  []typ
}

var boolean, integer, fraction, widened = typ{kind: kindBool}, typ{kind: kindInt}, typ{kind: kindReal}, typ{kind: kindWidened}

func arrayOf(length slot, elem typ) typ { return typ{kindArray, length, []typ{elem}} }
func pairOf(a, b typ) typ               { return typ{kind: kindPair, parts: []typ{a, b}} }

// fits reports whether a value of type t serves where one of another is wanted.
func (t typ) fits(want typ) bool {
	return t.kind == kindInt && want.kind == kindReal ||
		t.kind == want.kind && t.length == want.length && slices.EqualFunc(t.parts, want.parts, typ.fits)
}

// converted has reals where t has ints.
func (t typ) converted() typ {
	if t.kind == kindInt {
		return fraction
	}
	t.parts = slices.Clone(t.parts)
	for i, part := range t.parts {
		t.parts[i] = part.converted()
	}
	return t
}

// fallback is the default value of a type.
func (t typ) fallback(s *state) value {
	switch t.kind {
	case kindArray:
		return value{parts: slices.Repeat([]value{t.parts[0].fallback(s)}, max(0, s.get(t.length).int()))}
	case kindPair:
		return value{parts: []value{t.parts[0].fallback(s), t.parts[1].fallback(s)}}
	}
	return truth(t.kind == kindBool)
}

// A value is a number, with 1 and 0 for true and false, or else has parts.
type value struct {
	number *big.Rat
	parts  []value
}

func whole(n int) value { return value{number: big.NewRat(int64(n), 1)} }

func truth(b bool) value {
	if b {
		return whole(1)
	}
	return whole(0)
}

func (v value) holds() bool          { return v.number.Sign() != 0 }
func (v value) int() int             { return int(v.number.Num().Int64()) }
func (v value) cmp(w value) int      { return v.number.Cmp(w.number) }
func (v value) plus(w value) value   { return value{number: new(big.Rat).Add(v.number, w.number)} }
func (v value) minus(w value) value  { return value{number: new(big.Rat).Sub(v.number, w.number)} }
func (v value) times(w value) value  { return value{number: new(big.Rat).Mul(v.number, w.number)} }
func (v value) modulo(w value) value { return v.minus(w.times(v.over(w).floor())) }
func (v value) has(i value) bool     { return i.cmp(whole(1)) >= 0 && i.cmp(whole(len(v.parts))) <= 0 }

func (v value) over(w value) value {
	if !w.holds() {
		return w
	}
	return value{number: new(big.Rat).Quo(v.number, w.number)}
}

func (v value) floor() value {
	return value{number: new(big.Rat).SetInt(new(big.Int).Div(v.number.Num(), v.number.Denom()))}
}

func (v value) equal(w value) bool {
	return (v.number == nil || v.cmp(w) == 0) && slices.EqualFunc(v.parts, w.parts, value.equal)
}

// updated gives v with another part at the end of a path of indices, or v if one of them is out of range.
func (v value) updated(path []value, part value) value {
	if len(path) == 0 {
		return part
	}
	if v.has(path[0]) {
		v.parts = slices.Clone(v.parts)
		v.parts[path[0].int()-1] = v.parts[path[0].int()-1].updated(path[1:], part)
	}
	return v
}

// A slot tells one variable from all others, whatever their names.
type slot int

// A state lists the assignments so far, the last first.
type state struct {
	slot    slot
	value   value
	earlier *state
}

func (s *state) set(x slot, v value) *state { return &state{x, v, s} }

func (s *state) get(x slot) value {
	for s.slot != x {
		s = s.earlier
	}
	return s.value
}
