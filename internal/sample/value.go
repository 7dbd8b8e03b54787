package sample

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A Value is a sampled datum. A number is exact unless a continuous draw or an irrational function
// flowed into it, and is never infinite or NaN.
type Value struct {
	form  form
	exact logic.Value // a bool, a label or an exact number
	float float64
	parts *parts
}

type form uint8

const (
	formExact form = iota
	formFloat
	formList
	formTuple
)

func exact(v logic.Value) Value { return Value{exact: v} }
func boolean(b bool) Value      { return exact(logic.BoolValue(b)) }
func integer(n int64) Value     { return exact(logic.IntValue(n)) }

// Kind gives the value's form, which is logic.KindReal for every number.
func (v Value) Kind() logic.Kind {
	return [...]logic.Kind{v.exact.Kind(), logic.KindReal, logic.KindList, logic.KindTuple}[v.form]
}

// Bool gives a bool's truth.
func (v Value) Bool() bool { return v.exact.Bool() }

// Label gives a label's text.
func (v Value) Label() string { return v.exact.Label() }

// Rat gives a number if it is exact. The caller must not change it.
func (v Value) Rat() (*big.Rat, bool) {
	if v.form != formExact {
		return nil, false
	}
	return v.exact.Rat(), true
}

// Float gives the nearest float64 to a number. It reports false for an exact number that is too large for one.
func (v Value) Float() (float64, bool) {
	if v.form == formFloat {
		return v.float, true
	}
	if n, ok := v.exact.Int64(); ok {
		return float64(n), true
	}
	f, _ := v.exact.Rat().Float64()
	if !finite(f) {
		return 0, false
	}
	return f, true
}

// Items gives the parts of a list or tuple. The caller must not change them.
func (v Value) Items() []Value { return v.parts.current() }

// Exact gives the value if no part of it is approximate.
func (v Value) Exact() (logic.Value, bool) {
	if v.parts == nil {
		return v.exact, v.form == formExact
	}
	items := make([]logic.Value, len(v.Items()))
	for i, item := range v.Items() {
		var ok bool
		if items[i], ok = item.Exact(); !ok {
			return logic.Value{}, false
		}
	}
	if v.form == formList {
		return logic.ListValue(items), true
	}
	return logic.TupleValue(items), true
}

// String writes the value in the language's syntax. An approximate number has a point or an exponent.
func (v Value) String() string {
	var b strings.Builder
	v.write(&b)
	return b.String()
}

func (v Value) write(b *strings.Builder) {
	switch v.form {
	case formExact:
		b.WriteString(v.exact.String())
	case formFloat:
		text := strconv.FormatFloat(v.float, 'g', -1, 64)
		if b.WriteString(text); !strings.ContainsAny(text, ".e") {
			b.WriteString(".0")
		}
	default:
		brackets := "[]"
		if v.form == formTuple {
			brackets = "()"
		}
		b.WriteByte(brackets[0])
		for i, item := range v.Items() {
			if i > 0 {
				b.WriteString(", ")
			}
			item.write(b)
		}
		b.WriteByte(brackets[1])
	}
}
