package syntax

import "unicode"

// formula reads an expression or an assertion.
func (p *parser) formula() Expr {
	p.nest()
	defer p.unnest()
	return p.operators(levelImplies)
}

// operators reads a formula whose operators bind at least as tightly as least.
func (p *parser) operators(least level) Expr {
	x := p.prefix(least)
	for {
		switch l := p.operator(x); {
		case l < least:
			return x
		case l == levelImplies:
			op := p.takeOperator()
			y := p.formula()
			x = &Binary{p.from(x.Span()), op, x, y}
		case l == levelAtom:
			x = p.law(x)
		default:
			x = p.chain(x, l)
		}
	}
}

func (p *parser) takeOperator() Operator {
	t := p.token()
	return Operator{t, p.advance()}
}

// law reads the rest of `x ~ call`.
func (p *parser) law(x Expr) Expr {
	if isAtom(x) {
		p.fail(p.here(), "the left side of `~` is an expression; join assertions with `**` or `/\\`")
	}
	op := p.takeOperator()
	if !p.is(Ident) {
		p.missing("a distribution or a call of a program")
	}
	call := p.call(p.name())
	return &Binary{p.from(x.Span()), op, x, call}
}

// isAtom reports whether x is an assertion of the level of `~`.
func isAtom(x Expr) bool {
	switch x := x.(type) {
	case *Binary:
		return x.Op.Token == Tilde
	case *Prefix:
		return x.Op.isKeyword()
	}
	return false
}

// chain reads the operands that follow first at one level.
func (p *parser) chain(first Expr, l level) Expr {
	c := &Chain{Operands: []Expr{first}}
	for last := first; p.operator(last) == l; {
		p.limitChain(len(c.Operands) + 1)
		if l == levelCompare && p.is(Draw) {
			c.Ops = append(c.Ops, p.splitDraw())
		} else {
			c.Ops = append(c.Ops, p.takeOperator())
		}
		last = p.operators(l + 1)
		c.Operands = append(c.Operands, last)
	}
	c.node = p.from(first.Span())
	return c
}

// splitDraw reads the `<` of `x<-1`, and leaves the `-`.
func (p *parser) splitDraw() Operator {
	l := &p.lexemes[p.at]
	l.token, l.start = Minus, l.start+1
	return Operator{Lt, p.span(int(l.start)-1, int(l.start))}
}

// foreignOperators are the words that other languages use.
var foreignOperators = map[string]Token{"and": AndAnd, "or": OrOr, "mod": Percent, "implies": Arrow}

// operator gives the level of the binary operator after left, if there is one. It mends the usual slips.
func (p *parser) operator(left Expr) level {
	switch t, next := p.token(), p.peek(1); {
	case t == Draw:
		if at := p.here(); at.Text()[0] == '<' && int(next.start) == at.End {
			return levelCompare
		}
	case p.adjoins(Equals):
		if next.token == Gt && next.start == p.peek(0).end {
			p.failWithFix(p.span(p.here().Start, int(next.end)), "->", "there is no `=>`; implication is `->`")
		}
		p.mend(Eq, "`=` assigns; to compare, write `==`")
	case p.adjoins(Ident):
		if meant, ok := foreignOperators[p.here().Text()]; ok && next.token != Equals && next.token != Draw {
			p.mend(meant, "there is no operator `%s`; write `%s`", p.here().Text(), meant)
		}
	case levels[t] > levelAtom && (isAtom(left) || next.token == KwOwn || next.token == KwIntegrable || next.token == KwBox):
		meant, ok := t.Connective()
		if !ok {
			p.fail(p.here(), "`%s` works on values, and here it stands beside an assertion", t)
		}
		p.mend(meant, "`%s` works on values; between assertions, write `%s`", t, meant)
	}
	return levels[p.token()]
}

// prefix reads an operand with its prefix operators and its exponent.
func (p *parser) prefix(least level) Expr {
	op, inner := p.token(), levelPrefix
	switch op {
	case Minus, Not:
	case KwOwn, KwIntegrable:
		inner = levelOrOr
	case KwBox:
		inner = levelAtom
	default:
		return p.power()
	}
	if op.isKeyword() && least > levelAtom {
		p.fail(p.here(), "`%s` makes an assertion, and a value is needed here; to deny an assertion, write `P -> false`", op)
	}
	p.nest()
	defer p.unnest()
	start := p.advance()
	x := p.operators(inner)
	return &Prefix{p.from(start), op, x}
}

func (p *parser) power() Expr {
	x := p.postfix()
	if !p.is(Caret) {
		return x
	}
	p.nest()
	defer p.unnest()
	op := p.takeOperator()
	y := p.prefix(levelPrefix)
	return &Binary{p.from(x.Span()), op, x, y}
}

func (p *parser) postfix() Expr {
	x, depth := p.operand(), p.depth
	for p.adjoins(LBracket) {
		index := &Index{X: x}
		p.enclosed(LBracket, RBracket, func() {
			index.Index = p.subscript()
			if p.accept(Bar) {
				index.Given = p.subscript()
			}
		})
		index.node = p.from(x.Span())
		x = index
		p.nest()
	}
	p.depth = depth
	return x
}

func (p *parser) subscript() Expr {
	x := p.formula()
	if p.accept(Comma) && !p.is(RBracket) {
		p.fail(p.here(), "one formula goes between these brackets; write `A[i][j]` for two indices, and `a && b` for two events")
	}
	return x
}

func (p *parser) startsOperand() bool {
	switch p.token() {
	case Ident, NumberLit, StringLit, KwTrue, KwFalse, LParen, LBracket, Minus, Not:
		return true
	}
	return false
}

// atStrayAssignment reports whether the next line is an assignment, and so no part of this formula.
func (p *parser) atStrayAssignment() bool {
	next := p.peek(1)
	return p.peek(0).startsLine && p.at > 0 && (next.token == Equals ||
		next.token == Draw && unicode.IsSpace(rune(p.file.Text[min(int(next.end), len(p.file.Text)-1)])))
}

func (p *parser) operand() Expr {
	switch t := p.token(); t {
	case Ident:
		if p.atStrayAssignment() {
			break
		}
		if next := p.peek(1); p.here().Text() == "not" && next.token == Ident && !next.startsLine {
			p.failWithFix(p.here(), "!", "there is no operator `not`; write `!`")
		}
		name := p.name()
		if p.adjoins(LParen) {
			return p.call(name)
		}
		return name
	case NumberLit:
		return &Number{node{p.advance()}}
	case StringLit:
		return p.stringLit()
	case KwTrue, KwFalse:
		return &Bool{node{p.advance()}, t == KwTrue}
	case LParen:
		return p.parenthesized()
	case LBracket:
		return p.array()
	case KwIf:
		return p.cond()
	case KwForall, KwExists, KwSep:
		return p.quantifier()
	case KwGiven, KwWp:
		return p.modality()
	}
	p.missing("an expression")
	return nil
}

func (p *parser) parenthesized() Expr {
	start := p.here()
	var elems []Expr
	p.enclosed(LParen, RParen, func() {
		if elems = list(p, p.formula); len(elems) == 0 {
			p.missing("an expression")
		}
	})
	if len(elems) == 1 {
		return &Paren{p.from(start), elems[0]}
	}
	return &Tuple{p.from(start), elems}
}

// "[" [ formula { "," formula } ] "]" | "[" formula "for" name "in" range "]"
func (p *parser) array() Expr {
	start := p.here()
	var elems []Expr
	var each *Comprehension
	p.enclosed(LBracket, RBracket, func() { elems, each = p.elements() })
	if each != nil {
		each.node = p.from(start)
		return each
	}
	return &Array{p.from(start), elems}
}

// elements reads a list of formulas or else a comprehension.
func (p *parser) elements() ([]Expr, *Comprehension) {
	elems := list(p, p.formula)
	if len(elems) != 1 || p.lexemes[p.at-1].token == Comma || !p.accept(KwFor) {
		return elems, nil
	}
	each := &Comprehension{Elem: elems[0], Index: p.name()}
	p.expect(KwIn)
	each.Range = p.rangeOf()
	each.node = p.from(each.Elem.Span())
	p.accept(Comma)
	return []Expr{each}, each
}

// call = name "(" [ formula { "," formula } ] [ "|" formula { "," formula } ] ")" .
func (p *parser) call(fun *Name) *Call {
	c := &Call{Fun: fun}
	p.enclosed(LParen, RParen, func() {
		c.Args, _ = p.elements()
		if p.accept(Bar) {
			if c.Given = list(p, p.formula); len(c.Given) == 0 {
				p.missing("an expression")
			}
		}
	})
	c.node = p.from(fun.span)
	return c
}

// "if" formula "then" formula "else" formula
func (p *parser) cond() Expr {
	start, c := p.here(), &Cond{}
	for p.accept(KwIf) {
		c.Conds = append(c.Conds, p.formula())
		p.limitChain(len(c.Conds))
		if p.is(LBrace) {
			p.fail(p.here(), "in an expression, write `if c then a else b`; to bind an `if` with blocks, use `<-`")
		}
		p.expect(KwThen)
		c.Thens = append(c.Thens, p.formula())
		p.expect(KwElse)
	}
	c.Else = p.formula()
	c.node = p.from(start)
	return c
}

// ( "forall" | "exists" | "sep" ) group { "," group } "::" formula
func (p *parser) quantifier() Expr {
	q, depth := &Quantifier{Kind: p.token()}, p.depth
	start := p.advance()
	q.Binders = list(p, func() *Group {
		g := p.group(true)
		if q.Kind == KwSep && g.Range == nil {
			p.fail(g.span, "`sep` goes over a range, as in `sep i in 1..n :: P`")
		}
		for range g.Names {
			p.nest()
		}
		return g
	})
	if len(q.Binders) == 0 {
		p.missing("a name")
	}
	q.Body = p.scope()
	q.node, p.depth = p.from(start), depth
	return q
}

// "given" target "<-" formula "::" formula | "wp" target "<-" comp "::" formula
func (p *parser) modality() Expr {
	kind := p.token()
	start := p.advance()
	target := p.target()
	p.expect(Draw)
	if kind == KwGiven {
		x, body := p.formula(), p.scope()
		return &Given{p.from(start), target, x, body}
	}
	comp, body := p.comp(), p.scope()
	return &Wp{p.from(start), target, comp, body}
}

// scope reads "::" and the formula that a binder reaches over.
func (p *parser) scope() Expr {
	if p.is(Colon) {
		p.mend(ColonColon, "a binder ends with `::`, not `:`")
	}
	p.expect(ColonColon)
	return p.formula()
}
