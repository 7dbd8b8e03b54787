package logic

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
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
	key *Term
	binding
}

// Called gives the name that t is written as, or "".
func (p *Printer) Called(t *Term) string {
	if n := p.names[t.Key()]; n != nil {
		return n.text
	}
	if t.op == OpField && t.pathFromVariable() && p.Called(t.args[0]) != "" {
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
func (w *writer) bind(hint string, typ *Type) *naming {
	if typ == UnitType {
		return &naming{text: "()", hint: hint}
	}
	return newNaming(hint, typ, w.bindName)
}

func (w *writer) nameGlobal(t *Term, hint string) *naming {
	r := global
	if t.op == OpVar {
		r = variable
	} else if builtins[hint] {
		w.taken[hint] = global
	}
	closed := w.closed
	w.closed = false
	defer func() { w.closed = closed }()
	return newNaming(hint, t.typ, func(hint string) (text string) {
		before := w.tried[hint]
		text, w.tried[hint] = w.variant(hint, before)
		w.taken[text] = r
		w.given = append(w.given, gift{t.Key(), binding{text, hint, before}})
		return text
	})
}

func newNaming(hint string, typ *Type, choose func(hint string) string) *naming {
	hints := SplitPattern(hint)
	if typ.kind != KindTuple || len(hints) == 0 || len(hints) != len(typ.parts) {
		return &naming{text: choose(cmp.Or(hint, "x")), hint: hint}
	}
	n := &naming{hint: hint}
	for i, part := range hints {
		n.parts = append(n.parts, newNaming(part, typ.parts[i], choose))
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
func (w *writer) naming(t *Term) *naming {
	switch n := w.names[t.Key()]; {
	case t.op == OpProgram:
	case n != nil && (t.op == OpVar || t.Key() != w.spelled):
		return n
	case t.op == OpVar:
		return w.nameOf(t)
	case t.op == OpBound:
		if i := len(w.binders) - 1 - t.Index(); i >= 0 && w.binders[i] != nil {
			return w.binders[i]
		}
		return &naming{text: "#" + strconv.Itoa(t.Index())}
	case t.op == OpField && (w.whole || t.depth < briefLength) && t.pathFromVariable():
		if of := w.naming(t.args[0]); of != nil && of.parts != nil {
			return of.parts[t.Index()]
		}
	}
	return nil
}

func (t *Term) pathFromVariable() bool {
	for t.op == OpField {
		t = t.args[0]
	}
	return t.op == OpVar || t.op == OpBound
}

// nameOf names a free variable or a program, if it has no name yet.
func (w *writer) nameOf(t *Term) *naming {
	if w.names[t.Key()] == nil {
		w.names[t.Key()] = w.nameGlobal(t, t.Name())
	}
	return w.names[t.Key()]
}

const unlimited = math.MaxInt

// reserve looks at so many subterms, keeps the names of the built-ins that they use, and names their
// programs and free variables. It returns the variables.
func (p *Printer) reserve(terms []*Term, budget int) (vars []*Term) {
	var programs []*Term
	whole, seen := budget == unlimited, map[*Term]bool{}
	var visit func(terms []*Term)
	visit = func(terms []*Term) {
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
			if t.op == OpVar {
				vars = append(vars, t)
			} else if t.op == OpProgram {
				programs = append(programs, t)
			}
			if t.op != OpProgram || whole {
				visit(t.args)
			}
		}
	}
	visit(terms)
	slices.SortStableFunc(vars, func(a, b *Term) int { return cmp.Compare(a.serial, b.serial) })
	w := writer{Printer: p}
	for _, t := range slices.Concat(vars, programs) {
		w.nameOf(t)
	}
	return vars
}

// builtinName gives the built-in name that a variable must not hide where t is written.
func builtinName(t *Term) string {
	switch t.op {
	case OpSample:
		return t.Dist().String()
	case OpExpect:
		if x := t.args[0]; x.op == OpToReal && x.args[0].op == OpInd {
			return "Pr"
		}
		return "E"
	case OpVariance:
		return "Var"
	}
	return functions[t.op]
}

// functions has the forms that are written as calls.
var functions = map[Op]string{
	OpAbs: "abs", OpFloor: "floor", OpCeil: "ceil", OpSqrt: "sqrt", OpExp: "exp", OpLog: "log", OpMin: "min",
	OpMax: "max", OpInd: "ind", OpLen: "len", OpUpdate: "update", OpSum: "sum", OpProd: "prod", OpMinOf: "min",
	OpMaxOf: "max", OpArgmin: "argmin", OpArgmax: "argmax", OpCount: "count", OpAll: "all", OpAny: "any",
	OpParity: "parity", OpDraw: "draw",
}

var builtins = func() map[string]bool {
	names := wordSet("E Pr Var fst snd field real empty indep")
	for _, name := range functions {
		names[name] = true
	}
	for _, d := range Dists() {
		names[d.String()] = true
	}
	return names
}()

var keywords = wordSet(`import def program lemma random requires ensures assert use ret if then else for in with
	invariant repeat until forall exists sep given wp own integrable box xor div true false while observe return
	_ 𝔼 surely pin`)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

func isIdentifier(name string) bool {
	stem := strings.TrimRight(name, "'")
	for i, r := range stem {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && !unicode.IsMark(r) && (r < '₀' || r > '₉')) {
			return false
		}
	}
	return stem != "" && !keywords[name]
}

func quoteName(name string) string {
	if isIdentifier(name) {
		return name
	}
	var b strings.Builder
	for _, r := range name {
		if r == '`' || !unicode.IsPrint(r) {
			fmt.Fprintf(&b, `\u{%x}`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return "`" + b.String() + "`"
}

// declare writes a variable with its class and type, and a tuple pattern as its components.
func (w *writer) declare(n *naming, typ *Type, random bool) {
	for i, part := range n.parts {
		w.comma(i)
		w.declare(part, typ.parts[i], random)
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
