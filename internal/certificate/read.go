package certificate

import (
	"context"
	"errors"
	"fmt"
	"sort"
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// Read parses a certificate, and makes sure that it is whole and unchanged, and that its terms are well
// typed. Its claims prove nothing until they are replayed. The error is a [*Refusal], or the context's.
func Read(ctx context.Context, data []byte) (_ []*Claim, err error) {
	body, err := unwrap(data)
	if err != nil {
		return nil, err
	}
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *Refusal:
			err = failure
		default:
			panic(failure)
		}
	}()
	r := newReader()
	for line := range strings.Lines(string(body)) {
		if r.line++; r.line%64 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		r.rest = strings.TrimSuffix(line, "\n")
		r.record()
		r.end()
	}
	r.checkUse()
	r.checkScopes()
	return r.claims, nil
}

type reader struct {
	cursor
	rules map[string]*kernel.Rule
	ops   map[string]logic.Op

	types  []sized
	terms  []*logic.Term
	steps  []*step
	claims []*Claim
	args   []*logic.Term // room for those of one term
}

// A sized is a type, and the number of its parts when it is written out.
type sized struct {
	*logic.Type
	size int
}

func newReader() *reader {
	r := &reader{cursor: cursor{line: 1}, rules: map[string]*kernel.Rule{}, ops: map[string]logic.Op{}}
	for _, rule := range kernel.Rules() {
		r.rules[rule.Name()] = rule
	}
	return r
}

func (r *reader) record() {
	switch {
	case r.at('y'):
		r.numbered(len(r.types))
		r.types = append(r.types, r.typeRecord())
	case r.at('t'):
		r.numbered(len(r.terms))
		r.terms = append(r.terms, r.termRecord())
	case r.at('s'):
		r.numbered(len(r.steps))
		r.steps = append(r.steps, r.stepRecord())
	default:
		word := r.word()
		r.expect(word == "claim", word, "a type, a term, a step or a claim")
		r.claims = append(r.claims, r.claimRecord())
	}
}

// numbered reads the first word of a record, which has so many of its kind before it.
func (r *reader) numbered(before int) {
	if word := r.word(); natural(word[1:]) != before+1 {
		r.expect(false, word, fmt.Sprintf("%c%d", word[0], before+1))
	}
}

var scalars = map[string]*logic.Type{"bool": logic.BoolType, "int": logic.IntType, "real": logic.RealType, "label": logic.LabelType}

func (r *reader) typ() sized {
	word := r.word()
	if t := scalars[word]; t != nil {
		return sized{t, 1}
	}
	return referent(&r.cursor, word, 'y', r.types, "a scalar type or an earlier type")
}

func (r *reader) typeRecord() sized {
	isList, size := r.either("list", "tuple"), 1
	var parts []*logic.Type
	for isList && len(parts) == 0 || !isList && r.rest != "" {
		part := r.typ()
		if parts, size = append(parts, part.Type), size+part.size; size > MaxTypeSize {
			r.must(ErrTypeSize)
		}
	}
	if isList {
		return sized{logic.ListOf(parts[0]), size}
	}
	return sized{logic.TupleOf(parts...), size}
}

func (r *reader) term() *logic.Term {
	return referent(&r.cursor, r.word(), 't', r.terms, "an earlier term")
}

func (r *reader) op() logic.Op {
	word := r.word()
	op, ok := r.ops[word]
	if !ok {
		op, ok = logic.OpNamed(word)
		r.expect(ok, word, "an operation that this lilac has")
		r.ops[word] = op
	}
	return op
}

func (r *reader) termRecord() *logic.Term {
	op := r.op()
	var attr logic.Attr
	for _, a := range Attributes[op] {
		r.attribute(a, &attr)
	}
	for r.args = r.args[:0]; r.at('t'); {
		r.args = append(r.args, r.term())
	}
	if r.rest != "" {
		attr.Hint = r.text()
	}
	t, err := logic.Make(op, attr, r.args...)
	if err != nil { // its own message may spell out vast types
		r.must(fmt.Errorf("this is not a well-typed %s", op))
	}
	if TooDeep(t) {
		r.must(ErrDepth)
	}
	return t
}

func (r *reader) attribute(a Attribute, attr *logic.Attr) {
	switch a {
	case AttrName:
		attr.Name = r.text()
	case AttrIndex:
		attr.Index = r.natural(r.word())
	case AttrDist:
		attr.Index = int(r.dist())
	case AttrClass:
		attr.Random = r.either(ClassName(true), ClassName(false))
	case AttrType:
		attr.Type = r.typ().Type
	case AttrValue:
		attr.Value = r.value(attr.Type)
	}
}

func (r *reader) dist() logic.Dist {
	word := r.word()
	for _, d := range logic.Dists() {
		if d.String() == word {
			return d
		}
	}
	r.expect(false, word, "a distribution that this lilac has")
	return 0
}

func (r *reader) premise() *step {
	s := referent(&r.cursor, r.word(), 's', r.steps, "an earlier step")
	s.used = true
	return s
}

func (r *reader) stepRecord() *step {
	word := r.word()
	s := &step{line: r.line, rule: r.rules[word]}
	r.expect(s.rule != nil, word, "a rule that this lilac has")
	for r.at('t') {
		s.terms = append(s.terms, r.term())
	}
	for r.at('s') {
		s.premises = append(s.premises, r.premise())
	}
	parts := 2
	if r.either("triple", "entails") {
		parts, s.stated.Base = 4, kernel.NoGhosts
		if ghosts := r.word(); ghosts != "none" {
			s.stated.Base = r.natural(ghosts) - 1
		}
	}
	s.stated.Terms = make([]*logic.Term, parts)
	for i := range parts {
		s.stated.Terms[i] = r.term()
	}
	return s
}

func (r *reader) claimRecord() *Claim {
	c := &Claim{Line: r.line, last: r.premise()}
	if c.last.stated.IsTriple() {
		r.must(errors.New("a claim must be an entailment, not a triple"))
	}
	c.Label = Label{File: r.text(), Line: r.natural(r.word()), Column: r.natural(r.word()), Owner: r.text(), Kind: r.text()}
	return c
}

// checkUse makes sure that replaying the claims replays every step.
func (r *reader) checkUse() {
	for _, s := range r.steps {
		if r.line = s.line; !s.used {
			r.must(errors.New("no claim rests on this step"))
		}
	}
}

// checkScopes looks at all the steps at once, as they share most of their terms.
func (r *reader) checkScopes() {
	check := func(steps []*step) error {
		var terms []*logic.Term
		for _, s := range steps {
			terms = append(append(terms, s.terms...), s.stated.Terms...)
		}
		return logic.CheckScopes(terms...)
	}
	if err := check(r.steps); err != nil {
		first := sort.Search(len(r.steps)-1, func(i int) bool { return check(r.steps[:i+1]) != nil })
		r.line = r.steps[first].line
		r.must(fmt.Errorf("this step has a bad term: %w", err))
	}
}
