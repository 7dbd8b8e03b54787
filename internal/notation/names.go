package notation

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A naming is how a variable is written. That of a tuple pattern has one for each field.
type naming struct {
	text  string
	hint  string
	parts []*naming
}

// A role is what a name has been given to.
type role uint8

const (
	unused   role = iota
	variable      // a free variable
	global        // a built-in, a program or a subterm
)

// A scope is the binders around the place that a writer has reached.
type scope struct {
	binders []*naming // the innermost last
	bound   map[string]bool
	skipped map[string]int // as Printer.tried, for bound names
	undo    []binding
}

type binding struct {
	text, hint string
	skipped    int
}

// A gift is a name that a free variable or a subterm, or one of its fields, has been given.
type gift struct {
	key *logic.Term
	binding
}

// Called gives the name that t is written as, or "".
func (p *Printer) Called(t *logic.Term) string {
	if n := p.names[t.Key()]; n != nil {
		return n.text
	}
	if t.Op() == logic.OpField && pathFromVariable(t) && p.Called(t.Arg(0)) != "" {
		if n := (&writer{Printer: p}).naming(t); n != nil {
			return n.text
		}
	}
	return ""
}

// Locally runs print, which writes only brief forms, and then frees the names that were given in it.
func (p *Printer) Locally(print func()) {
	before := len(p.given)
	print()
	for _, g := range slices.Backward(p.given[before:]) {
		delete(p.names, g.key)
		delete(p.taken, g.text)
		p.tried[g.hint] = g.skipped
	}
	p.given = p.given[:before]
}

// scoped runs write, and then forgets the variables that it bound.
func (w *writer) scoped(write func()) {
	binders, undo := len(w.binders), len(w.undo)
	write()
	for _, b := range slices.Backward(w.undo[undo:]) {
		delete(w.bound, b.text)
		w.skipped[b.hint] = b.skipped
	}
	w.binders, w.undo = w.binders[:binders], w.undo[:undo]
}

func (w *writer) push(names ...*naming) { w.binders = append(w.binders, names...) }

// variant gives the first free variant of hint from number i on, and the number after it.
func (w *writer) variant(hint string, i int) (string, int) {
	for ; ; i++ {
		text := hint + strings.Repeat("'", min(i, 2))
		if hint == "_" {
			text = "_" + strconv.Itoa(i+1)
		} else if i > 2 {
			text = strings.TrimRight(hint, "'") + "_" + strconv.Itoa(i)
		}
		text = quoteName(text)
		if r := w.taken[text]; !w.bound[text] && (r == unused || r == variable && w.closed) {
			return text, i + 1
		}
	}
}

func (w *writer) bindName(hint string) string {
	if w.bound == nil {
		w.bound, w.skipped = map[string]bool{}, map[string]int{}
	}
	text, next := w.variant(hint, w.skipped[hint])
	w.undo = append(w.undo, binding{text, hint, w.skipped[hint]})
	w.bound[text], w.skipped[hint] = true, next
	return text
}

// bind names a bound variable. The caller pushes it where its scope begins.
func (w *writer) bind(hint string, typ *logic.Type) *naming {
	if typ == logic.UnitType {
		return &naming{text: "()", hint: hint}
	}
	return newNaming(hint, typ, w.bindName)
}

func (w *writer) nameGlobal(t *logic.Term, hint string) *naming {
	r := global
	if t.Op() == logic.OpVar {
		r = variable
	} else if builtins[hint] {
		w.taken[hint] = global
	}
	closed := w.closed
	w.closed = false
	defer func() { w.closed = closed }()
	return newNaming(hint, t.Type(), func(hint string) (text string) {
		before := w.tried[hint]
		text, w.tried[hint] = w.variant(hint, before)
		w.taken[text] = r
		w.given = append(w.given, gift{t.Key(), binding{text, hint, before}})
		return text
	})
}

func newNaming(hint string, typ *logic.Type, choose func(hint string) string) *naming {
	hints := SplitPattern(hint)
	if !typ.IsTuple() || len(hints) == 0 || len(hints) != len(typ.Fields()) {
		return &naming{text: choose(cmp.Or(hint, "x")), hint: hint}
	}
	n := &naming{hint: hint}
	for i, part := range hints {
		n.parts = append(n.parts, newNaming(part, typ.Fields()[i], choose))
		hints[i] = n.parts[i].text
	}
	n.text = "(" + strings.Join(hints, ", ") + ")"
	return n
}

// SplitPattern gives the components of a name such as "(A, (B, C))", and nil for a plain name.
func SplitPattern(name string) (parts []string) {
	if !strings.HasPrefix(name, "(") || !strings.HasSuffix(name, ")") {
		return nil
	}
	start, depth, quoted := 1, 0, false
	for i := 1; i < len(name); i++ {
		switch c := name[i]; {
		case c == '`':
			quoted = !quoted
		case quoted:
		case c == ',' && depth == 0 || i == len(name)-1:
			if part := strings.Trim(strings.TrimSpace(name[start:i]), "`"); part != "" {
				parts = append(parts, part)
			}
			start = i + 1
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		}
	}
	return parts
}

// naming gives the name that t is written as, or nil.
func (w *writer) naming(t *logic.Term) *naming {
	switch n := w.names[t.Key()]; {
	case t.Op() == logic.OpProgram:
	case n != nil && (t.Op() == logic.OpVar || t.Key() != w.spelled):
		return n
	case t.Op() == logic.OpVar:
		return w.nameOf(t)
	case t.Op() == logic.OpBound:
		if i := len(w.binders) - 1 - t.Index(); i >= 0 && w.binders[i] != nil {
			return w.binders[i]
		}
		return &naming{text: "#" + strconv.Itoa(t.Index())}
	case t.Op() == logic.OpField && (w.whole || t.Depth() < briefLength) && pathFromVariable(t):
		if of := w.naming(t.Arg(0)); of != nil && of.parts != nil {
			return of.parts[t.Index()]
		}
	}
	return nil
}

func pathFromVariable(t *logic.Term) bool {
	for t.Op() == logic.OpField {
		t = t.Arg(0)
	}
	return t.Op() == logic.OpVar || t.Op() == logic.OpBound
}

// nameOf names a free variable or a program, if it has no name yet.
func (w *writer) nameOf(t *logic.Term) *naming {
	if w.names[t.Key()] == nil {
		w.names[t.Key()] = w.nameGlobal(t, t.Name())
	}
	return w.names[t.Key()]
}

const unlimited = math.MaxInt

// reserve looks at so many subterms, keeps the names of the built-ins that they use, and names their
// programs and free variables. It returns the variables.
func (p *Printer) reserve(terms []*logic.Term, budget int) (vars []*logic.Term) {
	var programs []*logic.Term
	whole, seen := budget == unlimited, map[*logic.Term]bool{}
	var visit func(terms []*logic.Term)
	visit = func(terms []*logic.Term) {
		for _, t := range terms {
			if budget--; budget < 0 {
				return
			}
			if seen[t.Key()] {
				continue
			}
			seen[t.Key()] = true
			if name := builtinName(t); name != "" && p.taken[name] == unused {
				p.taken[name] = global
			}
			if t.Op() == logic.OpVar {
				vars = append(vars, t)
			} else if t.Op() == logic.OpProgram {
				programs = append(programs, t)
			}
			if t.Op() != logic.OpProgram || whole {
				visit(t.Args())
			}
		}
	}
	visit(terms)
	slices.SortStableFunc(vars, func(a, b *logic.Term) int { return cmp.Compare(a.Serial(), b.Serial()) })
	w := writer{Printer: p}
	for _, t := range slices.Concat(vars, programs) {
		w.nameOf(t)
	}
	return vars
}

// declare writes a variable with its class and type, and a tuple pattern as its components.
func (w *writer) declare(n *naming, typ *logic.Type, random bool) {
	for i, part := range n.parts {
		w.comma(i)
		w.declare(part, typ.Fields()[i], random)
	}
	if n.parts == nil {
		w.put(class(random), n.target(), ": ", typ.String())
	}
}

func class(random bool) string {
	if random {
		return "random "
	}
	return ""
}

// target gives the name where it is bound.
func (n *naming) target() string {
	if n.text == "()" {
		return "_"
	}
	return n.text
}
