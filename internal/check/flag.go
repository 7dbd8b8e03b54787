package check

// A flag is a fact that inference may come to find: that a value is random, or that a number is real.
// Flags and their implications form a graph, and raising one raises all that it reaches. So the least
// fixed point over a loop costs one pass over the loop. The nil flag is never raised.
type flag struct {
	raised  bool
	implied []*flag
}

var always = &flag{raised: true}

// holds is final only once the whole declaration has been typed.
func (f *flag) holds() bool { return f != nil && f.raised }

// settled gives a flag with the same truth that is tied to no other.
func (f *flag) settled() *flag {
	if f.holds() {
		return always
	}
	return nil
}

func (f *flag) implies(g *flag) {
	switch {
	case f == nil || f == g || g.raised:
	case f.raised:
		g.raise()
	default:
		f.implied = append(f.implied, g)
	}
}

func (f *flag) raise() {
	for todo := []*flag{f}; len(todo) > 0; {
		f, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if !f.raised {
			todo = append(todo, f.implied...)
			f.raised, f.implied = true, nil
		}
	}
}

// either gives a flag that holds when f or g does.
func either(f, g *flag) *flag {
	switch {
	case g == nil || f == g || f.holds():
		return f
	case f == nil || g.holds():
		return g
	}
	both := new(flag)
	f.implies(both)
	g.implies(both)
	return both
}

// A class says whether a value is random. For a tuple that is written out, it also says so of each field.
type class struct {
	random *flag
	fields []class
}

func (c class) field(i int) class {
	if i < len(c.fields) {
		return c.fields[i]
	}
	return class{random: c.random}
}

// or gives the class of a value that is one of two, where chooser says whether the choice is random.
func (c class) or(d class, chooser *flag) class {
	joined := class{random: either(either(c.random, d.random), chooser)}
	if len(c.fields) == len(d.fields) {
		for i := range c.fields {
			joined.fields = append(joined.fields, c.fields[i].or(d.fields[i], chooser))
		}
	}
	return joined
}

func classOf(e *expr) class {
	c := class{random: e.random}
	if e.form == formTuple {
		for _, field := range e.args {
			c.fields = append(c.fields, classOf(field))
		}
	}
	return c
}
