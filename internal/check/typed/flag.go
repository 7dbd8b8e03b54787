package typed

// A Flag is a fact that inference may come to find: that a value is random, or that a number is real.
// Flags and their implications form a graph, and raising one raises all that it reaches. So the least
// fixed point over a loop costs one pass over the loop. The nil flag is never raised.
type Flag struct {
	raised  bool
	implied []*Flag
}

// Always is raised from the start.
var Always = &Flag{raised: true}

// Holds is final only once the whole declaration has been typed.
func (f *Flag) Holds() bool { return f != nil && f.raised }

// Settled gives a flag with the same truth that is tied to no other.
func (f *Flag) Settled() *Flag {
	if f.Holds() {
		return Always
	}
	return nil
}

// Implies raises g when f is raised, now or later.
func (f *Flag) Implies(g *Flag) {
	switch {
	case f == nil || f == g || g.raised:
	case f.raised:
		g.Raise()
	default:
		f.implied = append(f.implied, g)
	}
}

// Raise raises f and all that it implies.
func (f *Flag) Raise() {
	for todo := []*Flag{f}; len(todo) > 0; {
		f, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if !f.raised {
			todo = append(todo, f.implied...)
			f.raised, f.implied = true, nil
		}
	}
}

// Either gives a flag that holds when f or g does.
func Either(f, g *Flag) *Flag {
	switch {
	case g == nil || f == g || f.Holds():
		return f
	case f == nil || g.Holds():
		return g
	}
	both := new(Flag)
	f.Implies(both)
	g.Implies(both)
	return both
}

// A Class says whether a value is random. For a tuple that is written out, it also says so of each field.
type Class struct {
	Random *Flag
	Fields []Class
}

// Field gives the class of one of a tuple's fields.
func (c Class) Field(i int) Class {
	if i < len(c.Fields) {
		return c.Fields[i]
	}
	return Class{Random: c.Random}
}

// Or gives the class of a value that is one of two, where chooser says whether the choice is random.
func (c Class) Or(d Class, chooser *Flag) Class {
	joined := Class{Random: Either(Either(c.Random, d.Random), chooser)}
	if len(c.Fields) == len(d.Fields) {
		for i := range c.Fields {
			joined.Fields = append(joined.Fields, c.Fields[i].Or(d.Fields[i], chooser))
		}
	}
	return joined
}

// ClassOf gives that of an expression.
func ClassOf(e *Expr) Class {
	c := Class{Random: e.Random}
	if e.Form == FormTuple {
		for _, field := range e.Args {
			c.Fields = append(c.Fields, ClassOf(field))
		}
	}
	return c
}
