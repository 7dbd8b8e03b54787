package proof

import (
	"math"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A naming calls values by the user's variables. A variable's last value has its name, and earlier ones are numbered.
type naming struct {
	*notation.Printer
	// final has, for a variable, the last value that the outermost block that assigns it gives it.
	final    map[string]*logic.Term
	numbered map[string]int
	// repeated is positive in a loop that is written out, where every value is one of many.
	repeated int
	// aliases counts the names that stand for a value that has another.
	aliases int
	// shared says that the outlines of later claims go on with these names.
	shared bool
}

func newNaming(d *unit.Decl) *naming {
	n := &naming{Printer: notation.NewPrinter(), final: map[string]*logic.Term{}, numbered: map[string]int{}}
	for _, p := range d.Params {
		n.Reserve(p.Var)
	}
	return n
}

// apart runs write with names that mean nothing outside it.
func (n *naming) apart(write func()) {
	final, numbered, repeated := n.final, n.numbered, n.repeated
	n.final, n.numbered, n.repeated = map[string]*logic.Term{}, map[string]int{}, 0
	n.Locally(write)
	n.final, n.numbered, n.repeated = final, numbered, repeated
}

// eachTarget calls visit on each variable or element in a pattern, with its part of a value.
func eachTarget(pattern string, value *logic.Term, visit func(target string, value *logic.Term)) {
	parts := notation.SplitPattern(pattern)
	if parts == nil || !value.Type().IsTuple() || len(parts) != len(value.Type().Fields()) {
		if pattern != "_" && value.Type() != logic.UnitType {
			visit(pattern, value)
		}
		return
	}
	for i, part := range parts {
		if value.Op() == logic.OpTuple {
			eachTarget(part, value.Arg(i), visit)
		} else {
			eachTarget(part, logic.Field(value, i), visit)
		}
	}
}

// variableOf gives A for the target A[i].
func variableOf(target string) string {
	if name, _, _ := strings.Cut(target, "["); name != "" && strings.HasSuffix(target, "]") {
		return name
	}
	return target
}

// label chooses the name for a value that is being assigned.
func (n *naming) label(target string, value *logic.Term) string {
	name := variableOf(target)
	if last := n.final[name]; last == value.Key() || last == nil && n.repeated == 0 {
		return name
	}
	n.numbered[name]++
	return strings.TrimRight(name, "'") + strings.Map(func(digit rune) rune { return '₀' + digit - '0' }, strconv.Itoa(n.numbered[name]))
}

// nameSamples numbers the variables of a proposition that have no name yet.
func (n *naming) nameSamples(p logic.Prop) {
	for _, x := range logic.FreeVars(p) {
		if n.Called(x) == "" && notation.SplitPattern(x.Name()) == nil {
			n.Name(x, n.label(x.Name(), x))
		}
	}
}

// assign names a value after its pattern, and gives the equations that say what the names mean.
func (w *walker) assign(pattern string, whole *logic.Term) (equations []string) {
	w.nameSample(pattern, whole)
	eachTarget(pattern, w.tidy(whole), func(target string, value *logic.Term) {
		old, name := w.Called(value), variableOf(target)
		if old != "" && stem(old) == stem(notation.Brief(logic.Var(name, 0, logic.IntType, true))) {
			return
		}
		meaning, named := w.operand(value), value
		if old != "" || value.Closed() { // it goes on being written as it is
			w.aliases++
			named = logic.Var(name, math.MaxInt32-w.aliases, value.Type(), true)
		}
		equations = append(equations, w.Name(named, w.label(target, value))+" == "+meaning)
	})
	return equations
}

// nameSample names a value that is a new variable of the derivation.
func (w *walker) nameSample(pattern string, value *logic.Term) {
	switch {
	case value.Op() != logic.OpVar || w.Called(value) != "" || pattern == "_":
	case notation.SplitPattern(pattern) == nil:
		w.Name(value, w.label(pattern, value))
	default:
		var labels []string
		eachTarget(pattern, value, func(target string, part *logic.Term) {
			labels = append(labels, syntax.QuoteName(w.label(target, part)))
		})
		if len(labels) == len(value.Type().Fields()) {
			pattern = "(" + strings.Join(labels, ", ") + ")"
		}
		w.Name(value, pattern)
	}
}

// stem gives a name without what tells its values apart.
func stem(name string) string { return strings.TrimRight(name, "`'₀₁₂₃₄₅₆₇₈₉") }

// operand writes a value as the right side of an equation.
func (w *walker) operand(value *logic.Term) string {
	text := w.Brief(value)
	switch value.Op() {
	case logic.OpIf, logic.OpOr, logic.OpAnd, logic.OpXor, logic.OpEq, logic.OpLt, logic.OpLe, logic.OpNot, logic.OpDraw, logic.OpField:
		if strings.Contains(text, " ") && !strings.HasPrefix(text, "draw(") {
			return "(" + text + ")"
		}
	}
	return text
}
