package logic

// An Env is an immutable stack of terms for loose indices to stand for. The nil Env is empty.
type Env struct {
	top *Term
	// jump skips a run of entries whose lengths form a skew binary number, so a look-up takes logarithmic time.
	below, jump *Env
	size        int
	serial      int
}

// EnvOf pushes the terms in order, so that the last has index 0.
func EnvOf(terms ...*Term) (e *Env) {
	for _, t := range terms {
		e = e.Push(t)
	}
	return e
}

// Push gives the stack with t at index 0. The term must have no loose indices.
func (e *Env) Push(t *Term) *Env {
	if t.Loose() {
		panic(&TypeError{"a loose index cannot be substituted"})
	}
	jump := e
	if e != nil && e.jump != nil && e.size-e.jump.size == e.jump.size-e.jump.jump.Len() {
		jump = e.jump.jump
	}
	return &Env{t, e, jump, e.Len() + 1, max(e.Serial(), t.Serial())}
}

// Len gives the number of terms.
func (e *Env) Len() int {
	if e == nil {
		return 0
	}
	return e.size
}

// Serial gives the largest serial number of a free variable of any term, or -1.
func (e *Env) Serial() int {
	if e == nil {
		return -1
	}
	return e.serial
}

// At gives the term for an index.
func (e *Env) At(index int) *Term {
	for size := e.size - index; e.size > size; {
		if e.jump.Len() >= size {
			e = e.jump
		} else {
			e = e.below
		}
	}
	return e.top
}
