package notation

import (
	"strings"
	"unicode/utf8"

	"github.com/lilac-logic/lilac/internal/logic"
)

// briefLength is about how many bytes a brief form may have.
const briefLength = 400

// Brief gives a term's brief form by itself: see [Printer.Brief].
func Brief(t *logic.Term) string { return NewPrinter().Brief(t) }

// A Printer writes terms in the language's syntax, and keeps one naming across all of them. Distinct
// variables get distinct names: x, then x with primes, then x_3 and so on. It is for one goroutine.
//
// Some terms have no source text, and are written so:
//
//	surely b               the random bool b is true at every point
//	pin x = X :: P         X is x at every point, and P holds; `pin X :: P` calls x by the name X
//	X ~ { M }              X has the law of M, whether or not the arguments of its draws are valid
//	draw(M, U)             a function of the uniform U that has the law of M
//	for … { ret e }        the value of a loop that samples nothing, in a brief form
//	until c else e         the result of a repeat is e where c can't hold
//	real(n)                the int n as a real, where reading it as an int would change the meaning
//	len(A), update(A, i, x), field(t, i), (), []T, empty(T)
type Printer struct {
	names       map[*logic.Term]*naming // by key: free variables, programs and subterms
	taken       map[string]role
	tried       map[string]int // how many variants of a name are known to be taken
	given       []gift
	shared      map[*logic.Term]*definition
	loose       map[*logic.Term][]*logic.Term
	definitions []string
	// written counts the bytes put so far. If limit is not 0, none are put past it.
	written, limit int
}

// NewPrinter has given no names.
func NewPrinter() *Printer {
	return &Printer{
		names: map[*logic.Term]*naming{}, taken: map[string]role{"pi": global}, tried: map[string]int{},
		shared: map[*logic.Term]*definition{}, loose: map[*logic.Term][]*logic.Term{},
	}
}

// Name makes t print as a name from now on, and returns the name: the one it has already, or else hint
// or a variant of it. The term may be a variable, and must have no loose indices.
func (p *Printer) Name(t *logic.Term, hint string) string {
	if p.names[t.Key()] == nil {
		w := writer{Printer: p}
		p.names[t.Key()] = w.nameGlobal(t, hint)
	}
	return p.names[t.Key()].text
}

// Reserve names the free variables of terms that will be printed, so that none of them loses its name
// to one that is only printed earlier. Of several with one name, the lowest serial number keeps it.
func (p *Printer) Reserve(terms ...*logic.Term) { p.reserve(terms, unlimited) }

// Brief gives t on one line, cut off with "…" after about 400 bytes, however large t is. It leaves out
// what readers take for granted: pins, and whether `~` asks for valid arguments.
func (p *Printer) Brief(t *logic.Term) string {
	p.reserve([]*logic.Term{t}, 4*briefLength)
	w := writer{Printer: p}
	w.term(t, alone)
	if !w.full() {
		return string(w.text)
	}
	end := briefLength
	for !utf8.RuneStart(w.text[end]) {
		end--
	}
	return strings.TrimRight(string(w.text[:end]), " …") + " …"
}

// Whole gives all of t, with blocks indented on lines of their own. The programs that it calls, and
// large subterms that it repeats, stand as names, and join the [Printer.Definitions].
func (p *Printer) Whole(t *logic.Term) string {
	p.prepare(t)
	return p.whole(t, 0)
}

func (p *Printer) whole(t *logic.Term, indent int) string {
	w := writer{Printer: p, whole: true, indent: indent}
	w.term(t, alone)
	return string(w.text)
}

// Definitions gives the `program` and `def` declarations that [Printer.Whole] has referred to since the
// last call. Each is given once, and after those that it refers to. A def may mention free variables.
func (p *Printer) Definitions() []string {
	list := p.definitions
	p.definitions = nil
	return list
}

// Params declares the free variables of the terms, as in "n: int, random X: []bool".
func (p *Printer) Params(terms ...*logic.Term) string {
	w := writer{Printer: p, whole: true}
	for i, x := range p.reserve(terms, unlimited) {
		w.comma(i)
		w.declare(p.names[x.Key()], x.Type(), x.Random())
	}
	return string(w.text)
}

// Statement gives the entailment from hypothesis to conclusion in whole, as a lemma, after the
// definitions that it needs and that p has not given before.
func (p *Printer) Statement(name string, hypothesis, conclusion logic.Prop) string {
	p.prepare(hypothesis, conclusion)
	text := "lemma " + quoteName(name) + "(" + p.Params(hypothesis, conclusion) + ")"
	if !logic.Same(hypothesis, logic.True()) {
		text += "\n  requires " + p.whole(hypothesis, 1)
	}
	text += "\n  ensures " + p.whole(conclusion, 1)
	return strings.Join(append(p.Definitions(), text), "\n\n")
}

// StatementWithin is [Printer.Statement], but gives a [*LimitError] in place of a text of more than about so many
// bytes, as a long name that is used often can make from a small term. The printer is of no use after that.
func (p *Printer) StatementWithin(limit int, name string, hypothesis, conclusion logic.Prop) (string, error) {
	p.written, p.limit = 0, limit
	text := p.Statement(name, hypothesis, conclusion)
	if p.overflowed() {
		return "", &logic.LimitError{What: "bytes in a statement", Limit: limit}
	}
	p.limit = 0
	return text, nil
}

func (p *Printer) overflowed() bool { return p.limit > 0 && p.written > p.limit }

// A writer writes one term or definition.
type writer struct {
	*Printer
	text    []byte
	whole   bool
	closed  bool        // it writes a program, where no free variable can be captured
	spelled *logic.Term // the key of a term that is not to be abbreviated
	depth   int
	indent  int
	scope
}

func (w *writer) full() bool { return !w.whole && len(w.text) > briefLength || w.overflowed() }

func (w *writer) put(parts ...string) {
	for _, s := range parts {
		if w.written += len(s); !w.overflowed() {
			w.text = append(w.text, s...)
		}
	}
}

func (w *writer) comma(i int) {
	if i > 0 {
		w.put(", ")
	}
}

// A level is how tightly a form binds.
type level uint8

const (
	levelImplies level = iota
	levelDisj
	levelConj
	levelStar
	levelAtom
	levelOr
	levelAnd
	levelCompare
	levelSum
	levelProduct
	levelPrefix
	levelPower
	levelOperand
)

// A place is what the text around a term asks of it.
type place struct {
	least level
	// followed says that an operator comes next, which a binder would reach over.
	followed bool
	// typed says that a real must not be readable as an int.
	typed bool
	// converted says that a conversion to real reaches an int here.
	converted bool
}

var (
	alone      = place{}
	aloneTyped = place{typed: true}
)

func (at place) left(l level) place  { return place{least: l, followed: true} }
func (at place) right(l level) place { return place{least: l, followed: at.followed} }

// parenthesized runs write between parentheses if they are needed.
func (w *writer) parenthesized(needed bool, at place, write func(at place)) {
	if !needed {
		write(at)
		return
	}
	w.put("(")
	write(place{typed: at.typed, converted: at.converted})
	w.put(")")
}

// at writes a form of level l.
func (w *writer) at(l level, at place, write func(at place)) {
	w.parenthesized(l < at.least, at, write)
}

// open writes a form that reaches as far right as it can.
func (w *writer) open(at place, write func()) {
	w.parenthesized(at.followed, at, func(place) { write() })
}

func (w *writer) abbreviated(t *logic.Term) bool {
	return t.Key() != w.spelled && (w.names[t.Key()] != nil || w.whole && w.shared[t.Key()] != nil)
}

// is reports whether t will be written out as the given form.
func (w *writer) is(t *logic.Term, op logic.Op) bool { return t.Op() == op && !w.abbreviated(t) }

// descend runs write, unless a brief form has no room for it.
func (w *writer) descend(write func()) {
	switch {
	case w.full():
	case !w.whole && w.depth > briefLength/4:
		w.put("…")
	default:
		w.depth++
		write()
		w.depth--
	}
}

func (w *writer) term(t *logic.Term, at place) {
	w.descend(func() {
		switch n := w.naming(t); {
		case n != nil:
			w.put(n.text)
		case t.Op() == logic.OpProgram:
			w.program(t)
		case w.abbreviated(t) && at.converted: // the conversion would go inside the def
			w.call("real", t)
		case w.abbreviated(t):
			w.reference(t)
		case t.Type().Kind() == logic.KindProp:
			w.proposition(t, at)
		case t.Type().Kind() == logic.KindComp:
			w.computation(t)
		case t.Type().Kind() == logic.KindSteps:
			w.block(func(s *statements) { w.scoped(func() { w.steps(s, logic.Steps(t)) }) })
		default:
			w.expression(t, at)
		}
	})
}

func (w *writer) list(open string, items []*logic.Term, at place, shut string) {
	w.put(open)
	for i := 0; i < len(items) && !w.full(); i++ {
		w.comma(i)
		w.term(items[i], at)
	}
	w.put(shut)
}

func (w *writer) call(name string, args ...*logic.Term) { w.list(name+"(", args, alone, ")") }
