package syntax

import (
	"github.com/lilac-logic/lilac/internal/phrase"
)

// block = "{" { stmt } "}" .
func (p *parser) block() *Block {
	start := p.expect(LBrace)
	p.nest()
	defer p.unnest()
	outer := p.inBrackets
	p.inBrackets = false
	b := &Block{}
	for !p.accept(RBrace) {
		if p.atDeclaration() {
			if !p.broken {
				p.report(start, nil, "this `{` is never closed; a `}` is missing")
			}
			p.bail()
		}
		if p.accept(Semicolon) {
			continue
		}
		first := p.at
		if !p.try(func() { b.Stmts = append(b.Stmts, p.stmt()); p.endOfStmt() }) {
			p.skipStatement(first)
		}
	}
	p.inBrackets = outer
	b.node = p.from(start)
	return b
}

func (p *parser) endOfStmt() {
	if !p.peek(0).startsLine && !p.is(Semicolon) && !p.is(RBrace) && !p.is(EOF) {
		if text := p.here().Text(); text == "elif" || text == "elsif" || text == "elseif" {
			p.failWithFix(p.here(), "else if", "there is no `"+text+"`; write `else if`")
		}
		p.unexpected("a line break or `;` after the statement")
	}
}

// stmt = target "<-" comp | target "=" formula | "assert" formula | "use" call | repeat | comp .
func (p *parser) stmt() Stmt {
	start := p.here()
	if p.statements++; p.statements > MaxStatements {
		p.stop(start, "this passes the limit of %d statements", MaxStatements)
		p.bail()
	}
	if next := p.peek(1).token; p.token().isKeyword() && (next == Equals || next == Draw) {
		p.fail(start, "`%s` is a keyword; to use it as a name, put it in backquotes", p.token())
	}
	switch p.token() {
	case KwAssert:
		return p.clause()
	case KwUse:
		p.advance()
		call := p.call(p.name())
		return &Use{p.from(start), call}
	case KwRepeat:
		return p.repeat()
	case KwWhile:
		p.fail(start, "there is no `while` loop; use `repeat { … } until c` to draw until `c` holds, or `for i in 1..n`")
	case KwObserve:
		p.fail(start, "there is no `observe`; condition the question, as in `Pr[a | b]`, or draw again with `repeat { … } until b`")
	case KwReturn:
		p.mend(KwRet, "there is no `return`; end the block with `ret`, or assign the result variables")
	case KwRequires, KwEnsures:
		p.fail(start, "`%s` belongs between the signature and the `{`; inside a block, use `assert`", p.token())
	case KwInvariant:
		p.fail(start, "`invariant` belongs between a loop's range and its `{`")
	}
	if p.atComp() {
		return p.comp()
	}
	return p.assignment()
}

func (p *parser) atComp() bool {
	switch p.token() {
	case KwRet, LBrace, KwIf, KwFor:
		return true
	}
	return p.is(Ident) && p.peek(1).token == LParen && (p.inBrackets || !p.peek(1).startsLine)
}

func (p *parser) assignment() Stmt {
	start := p.here()
	switch p.token() {
	case NumberLit, StringLit, KwTrue, KwFalse, LBracket, Not, Minus:
		p.fail(start, "%s", loneFormula)
	case Ident, Blank, LParen:
	default:
		p.unexpected("a statement")
	}
	if word := start.Text(); (word == "let" || word == "var") && p.peek(1).token == Ident {
		p.failWithFix(start, "", "there is no `"+word+"`; the first assignment declares a variable")
	}
	target := p.target()
	p.mendAssignment(target)
	if p.is(Equals) {
		if p.peek(1).token != LBrace && p.peek(1).token != KwRet && p.peek(1).token != KwFor {
			equals := p.advance()
			value := p.formula()
			return &Assign{p.from(start), target, equals, value}
		}
		p.mend(Draw, "`=` takes an expression; bind the value of a computation with `<-`")
	}
	arrow := p.advance()
	if !p.atComp() && p.startsOperand() {
		p.failWithFix(arrow, "=", "`<-` takes a distribution, a program or another computation; assign an expression with `=`")
	}
	comp := p.comp()
	return &Bind{p.from(start), target, arrow, comp}
}

const loneFormula = "an expression is not a statement; assign it, or make it the block's value with `ret`"

// mendAssignment makes sure that `=` or `<-` follows a target.
func (p *parser) mendAssignment(target Target) {
	switch t := p.token(); {
	case t == Equals || t == Draw:
	case t == Tilde:
		p.mend(Draw, "`~` states a distribution in an assertion; to draw from one, write `<-`")
	case t == Eq:
		p.mend(Equals, "`==` compares; to assign, write `=`, and to claim it, `assert`")
	case t == Colon && p.peek(1).token == Equals:
		p.failWithFix(p.span(p.here().Start, int(p.peek(1).end)), "=", "there is no `:=`; write `=`")
	case t == Colon:
		p.fail(p.here(), "a local variable has no declared type; it takes that of its first value")
	case levels[t] >= levelOrOr && p.peek(1).token == Equals:
		name := phrase.Brief(target.Span().Text())
		p.fail(p.here(), "there is no `%s=`; write `%s = %s %s …`", t, name, name, t)
	case (t == Plus || t == Minus) && p.peek(1).token == t:
		name := phrase.Brief(target.Span().Text())
		p.fail(p.here(), "there is no `%s%s`; write `%s = %s %s 1`", t, t, name, name, t)
	case levels[t] != levelNone || t == RBrace:
		p.fail(target.Span(), "%s", loneFormula)
	default:
		p.missing("`=` or `<-`")
	}
}

// target = "_" | name { "[" formula "]" } | "(" target { "," target } ")" .
func (p *parser) target() Target {
	p.nest()
	defer p.unnest()
	start := p.here()
	switch p.token() {
	case Blank:
		return &Discard{node{p.advance()}}
	case LParen:
		t := &Pattern{}
		p.enclosed(LParen, RParen, func() {
			if t.Elems = list(p, p.target); len(t.Elems) == 0 {
				p.missing("a name")
			}
		})
		t.node = p.from(start)
		return t
	}
	t := &Place{Name: p.name()}
	for p.is(LBracket) {
		p.nest()
		p.enclosed(LBracket, RBracket, func() { t.Indices = append(t.Indices, p.subscript()) })
	}
	p.depth -= len(t.Indices)
	t.node = p.from(start)
	return t
}

// comp = "ret" formula | call | block | if | for .
func (p *parser) comp() Comp {
	switch start := p.here(); p.token() {
	case KwRet:
		p.advance()
		value := p.formula()
		return &Ret{p.from(start), value}
	case LBrace:
		return p.block()
	case KwIf:
		return p.ifStmt()
	case KwFor:
		return p.forStmt()
	case KwRepeat:
		p.fail(start, "`repeat` has no value; the variables that its block declares live on after it")
	case Ident:
		call := p.call(p.name())
		if levels[p.token()] >= levelOrOr {
			p.fail(p.here(), "a draw can't be part of an expression; bind it with `<-` first, and compute with `=`")
		}
		return call
	}
	p.missing("a distribution, a call or another computation")
	return nil
}

// if = "if" formula block [ "else" ( block | if ) ] .
func (p *parser) ifStmt() *If {
	start, s := p.here(), &If{}
	for p.accept(KwIf) {
		cond := p.formula()
		if p.is(KwThen) {
			p.fail(p.here(), "`if … then … else` is an expression, to use after `=` or `ret`; a statement is `if c { … } else { … }`")
		}
		s.Arms = append(s.Arms, Arm{cond, p.block()})
		p.limitChain(len(s.Arms))
		if !p.accept(KwElse) {
			break
		}
		if !p.is(KwIf) {
			s.Else = p.block()
			break
		}
	}
	s.node = p.from(start)
	return s
}

// for = "for" name "in" range [ "with" target "=" formula ] { "invariant" formula } block .
func (p *parser) forStmt() *For {
	start := p.advance()
	if p.is(LParen) {
		p.fail(p.here(), "a loop is written `for i in 1..n { … }`")
	}
	s := &For{Index: p.name()}
	p.expect(KwIn)
	s.Range = p.rangeOf()
	if p.accept(KwWith) {
		s.With = &Assign{Target: p.target(), Equals: p.expect(Equals), Value: p.formula()}
		s.With.node = p.from(s.With.Target.Span())
	}
	for p.is(KwInvariant) {
		s.Invariants = append(s.Invariants, p.clause())
		p.accept(Semicolon)
	}
	s.Body = p.block()
	s.node = p.from(start)
	return s
}

// repeat = "repeat" block "until" formula .
func (p *parser) repeat() *Repeat {
	start := p.advance()
	body := p.block()
	p.expect(KwUntil)
	until := p.formula()
	return &Repeat{p.from(start), body, until}
}
