package exact

import (
	"cmp"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A Code stands for a value. A small integer is its own code, and any other value has its place in the
// pool. Different codes stand for different values, unless one is irrational.
type Code int32

const (
	smallBound      = 1 << 30
	no         Code = smallBound
	yes        Code = smallBound + 1
)

func (c Code) small() bool { return c < smallBound }

func isSmall(n int64) bool { return -smallBound < n && n < smallBound }

func truth(b bool) Code {
	if b {
		return yes
	}
	return no
}

type pool struct {
	work    *meter
	entries []entry
	byHash  map[uint64]Code // the latest entry with each hash
	byTerm  map[*logic.Term]Code
}

type entry struct {
	value   logic.Value
	term    *logic.Term // in place of value: a closed real that does not reduce to a rational
	words   int
	earlier Code   // the entry before it with the same hash, or 0
	items   []Code // of a list or tuple, once they are needed
}

func newPool(work *meter) pool {
	entries := []entry{{value: logic.BoolValue(false)}, {value: logic.BoolValue(true)}}
	return pool{work, entries, map[uint64]Code{}, map[*logic.Term]Code{}}
}

func (p *pool) entry(c Code) *entry { return &p.entries[c-smallBound] }

func (p *pool) irrational(c Code) bool { return !c.small() && p.entry(c).term != nil }

func (p *pool) encode(v logic.Value) Code {
	if n, ok := v.Int64(); ok && isSmall(n) {
		return Code(n)
	}
	if v.Kind() == logic.KindBool {
		return truth(v.Bool())
	}
	words := p.weigh(v)
	hash := v.Hash()
	for c := p.byHash[hash]; c != 0; c = p.entry(c).earlier {
		if p.entry(c).value.Equal(v) {
			return c
		}
	}
	p.byHash[hash] = p.add(entry{value: v, words: words, earlier: p.byHash[hash]})
	return p.byHash[hash]
}

// weigh gives the size of a value, and pays for one pass over it.
func (p *pool) weigh(v logic.Value) int {
	words := 2
	switch v.Kind() {
	case logic.KindList, logic.KindTuple:
		p.work.Spend(words)
		for _, item := range v.Items() {
			words += p.weigh(item)
		}
		return words
	case logic.KindLabel:
		words += len(v.Label()) / 8
	case logic.KindReal:
		if _, ok := v.Int64(); !ok {
			words += len(v.Rat().Num().Bits()) + len(v.Rat().Denom().Bits())
		}
	}
	p.work.Spend(words)
	return words
}

func (p *pool) add(e entry) Code {
	p.work.Spend(40 + 3*cacheMisses(len(p.entries)))
	if len(p.entries) >= 2*MaxRows {
		budget.Fail(errRows)
	}
	p.entries = append(p.entries, e)
	return Code(smallBound + len(p.entries) - 1)
}

// encodeTerm gives the code of a closed and reduced term that is a constant or a real.
func (p *pool) encodeTerm(t *logic.Term) Code {
	if v, ok := t.Value(); ok {
		return p.encode(v)
	}
	if p.byTerm[t.Key()] == 0 {
		p.byTerm[t.Key()] = p.add(entry{term: t})
	}
	return p.byTerm[t.Key()]
}

// decode refuses an irrational value.
func (p *pool) decode(c Code) logic.Value {
	if c.small() {
		return logic.IntValue(int64(c))
	}
	if p.irrational(c) {
		budget.Fail(errIrrational)
	}
	return p.entry(c).value
}

func (p *pool) number(c Code) rat.Rat {
	if c.small() {
		return rat.Int(int64(c))
	}
	return rat.FromBig(p.decode(c).Rat())
}

func (p *pool) term(c Code, typ *logic.Type) *logic.Term {
	if p.irrational(c) {
		return p.entry(c).term
	}
	return logic.Const(p.decode(c), typ)
}

func (p *pool) items(c Code) []Code {
	if p.entry(c).items == nil {
		values := p.entry(c).value.Items()
		items := make([]Code, len(values))
		for i, v := range values {
			items[i] = p.encode(v)
		}
		p.entry(c).items = items
	}
	return p.entry(c).items
}

func (p *pool) words(c Code) int {
	if c.small() {
		return 0
	}
	return p.entry(c).words
}

// compare orders two values of one type.
func (p *pool) compare(a, b Code) int {
	switch {
	case a == b || a.small() && b.small():
		return cmp.Compare(a, b)
	case p.irrational(a) || p.irrational(b):
		return p.compareIrrational(a, b)
	}
	p.work.Spend(2 + p.words(a) + p.words(b))
	return p.decode(a).Compare(p.decode(b))
}
