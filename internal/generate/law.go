package generate

import "math/big"

// A state has a slot for each scalar in the program. A bool is 0 or 1.
type state [maxSlots]int8

const maxSlots = 96

type kind uint8

const (
	boolean kind = iota
	integer
	array // [3]int
	pair  // (int, bool)
)

// A value has as many scalars as its kind needs, and then zeros.
type value [3]int

type variable struct {
	name string
	kind kind
	slot int
}

func (k kind) width() int { return [...]int{1, 1, 3, 2}[k] }

func (g *generator) variable(name string, k kind) variable {
	g.slots += k.width()
	return variable{name, k, g.slots - k.width()}
}

func (s state) set(x variable, scalars ...int) state {
	for i := range x.kind.width() {
		s[x.slot+i] = int8(scalars[i])
	}
	return s
}

func (s state) get(x variable) (v value) {
	for i := range x.kind.width() {
		v[i] = int(s[x.slot+i])
	}
	return v
}

// A measure gives positive weights to outcomes. Sums of fractions are exact, so map order never shows.
type measure[T comparable] map[T]*big.Rat

// A law is the measure on the states that reach some place. Its total is the probability of getting there.
type law measure[state]

func (m measure[T]) add(outcome T, p *big.Rat) {
	if old, ok := m[outcome]; ok {
		p = new(big.Rat).Add(old, p)
	}
	if p.Sign() > 0 {
		m[outcome] = p
	}
}

func (m measure[T]) normalized() measure[T] {
	total, scaled := new(big.Rat), measure[T]{}
	for _, p := range m {
		total.Add(total, p)
	}
	for outcome, p := range m {
		scaled[outcome] = new(big.Rat).Quo(p, total)
	}
	return scaled
}

func (m measure[T]) equal(other measure[T]) bool {
	for outcome, p := range m {
		if q, ok := other[outcome]; !ok || p.Cmp(q) != 0 {
			return false
		}
	}
	return len(m) == len(other)
}

func image[T comparable](l law, f func(state) T) measure[T] {
	m := measure[T]{}
	for s, p := range l {
		m.add(f(s), p)
	}
	return m
}

func (l law) mapped(f func(state) state) law { return law(image(l, f)) }

// then draws a variable in each state.
func (l law) then(x variable, draw func(state) measure[value]) law {
	next := measure[state]{}
	for s, p := range l {
		for v, q := range draw(s) {
			next.add(s.set(x, v[:]...), new(big.Rat).Mul(p, q))
		}
	}
	return law(next)
}

func (l law) where(condition func(state) bool) law {
	kept := law{}
	for s, p := range l {
		if condition(s) {
			kept[s] = p
		}
	}
	return kept
}

func (l law) plus(other law) law {
	sum := image(l, func(s state) state { return s })
	for s, p := range other {
		sum.add(s, p)
	}
	return law(sum)
}

// mean gives the mean in a law that is not empty.
func (l law) mean(f func(state) int) *big.Rat {
	mean := new(big.Rat)
	for n, p := range image(l, f).normalized() {
		mean.Add(mean, new(big.Rat).Mul(p, big.NewRat(int64(n), 1)))
	}
	return mean
}
