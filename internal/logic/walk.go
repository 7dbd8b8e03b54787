package logic

// Walk visits each distinct subterm once, parents first, and goes into those for which visit is true.
func Walk(t *Term, visit func(*Term) bool) {
	seen := map[*Term]bool{}
	var walk func(t *Term)
	walk = func(t *Term) {
		if seen[t] {
			return
		}
		if seen[t] = true; visit(t) {
			for _, a := range t.args {
				walk(a)
			}
		}
	}
	walk(t)
}

// Find lists the distinct outermost subterms that are wanted, in the order in which they first occur.
// It looks inside a subterm only if enter is true of it.
func Find(t *Term, wanted, enter func(*Term) bool) (found []*Term) {
	Walk(t, func(t *Term) bool {
		if wanted(t) {
			found = append(found, t)
			return false
		}
		return enter(t)
	})
	return found
}

// Has reports whether [Find] would find anything, and stops when it has.
func Has(t *Term, wanted, enter func(*Term) bool) (found bool) {
	Walk(t, func(t *Term) bool {
		found = found || wanted(t)
		return !found && enter(t)
	})
	return found
}

// Anywhere lets [Find] and [Has] enter every subterm.
func Anywhere(*Term) bool { return true }

// FreeVars lists the free variables of t in the order in which they first occur.
func FreeVars(t *Term) []*Term {
	return Find(t, func(t *Term) bool { return t.op == OpVar }, func(t *Term) bool { return t.serial >= 0 })
}

// Mentions reports whether the variable x is free in t.
func (t *Term) Mentions(x *Term) bool {
	mayHave := func(t *Term) bool { return t.serial >= x.serial }
	return mayHave(t) && Has(t, func(t *Term) bool { return t == x }, mayHave)
}

// FreshSerial gives the least serial number that is above those of all the terms' free variables.
func FreshSerial(terms ...*Term) (serial int) {
	for _, t := range terms {
		serial = max(serial, t.Serial()+1)
	}
	return serial
}

// Distinct keeps the first of any terms that are the [Same].
func Distinct(terms []*Term) (distinct []*Term) {
	seen := make(map[*Term]bool, len(terms))
	for _, t := range terms {
		if !seen[t.Key()] {
			seen[t.Key()], distinct = true, append(distinct, t)
		}
	}
	return distinct
}

// IsPath reports whether t is a free variable, or a field of one at any depth.
func (t *Term) IsPath() bool {
	for t.op == OpField {
		t = t.args[0]
	}
	return t.op == OpVar
}
