package syntax

import (
	"strconv"

	"github.com/lilac-logic/lilac/internal/phrase"
)

// file = { import | def | program | lemma } .
func (p *parser) declarations(file *File) {
	for !p.is(EOF) && !p.stopped {
		if p.accept(Semicolon) {
			continue
		}
		start := p.at
		if p.try(func() { p.declaration(file) }) {
			continue
		}
		file.Partial = true
		if p.at == start {
			p.advance()
		}
		for !p.atDeclaration() {
			p.advance()
		}
	}
	file.Partial = file.Partial || p.stopped
}

func (p *parser) declaration(file *File) {
	switch p.token() {
	case KwImport:
		p.broken = false
		file.Imports = append(file.Imports, p.importDecl())
	case KwDef, KwProgram, KwLemma:
		p.broken = false
		file.Decls = append(file.Decls, p.decl())
	case KwRequires, KwEnsures:
		p.fail(p.here(), "`%s` belongs between the signature of a program or lemma and its `{`", p.token())
	default:
		if p.broken && !(p.peek(1).token == Ident && p.peek(2).token == LParen) {
			p.bail() // what is left of a declaration whose braces don't match
		}
		p.unexpected("`program`, `lemma`, `def` or `import`")
	}
}

// import = "import" string .
func (p *parser) importDecl() *Import {
	start := p.advance()
	if !p.is(StringLit) {
		p.missing("a path in double quotes")
	}
	path := p.stringLit()
	return &Import{p.from(start), path}
}

func (p *parser) stringLit() *String {
	at := p.advance()
	value, _ := strconv.Unquote(at.Text()) // the scanner has tried it
	return &String{node{at}, value}
}

// def     = "def" name "(" [ params ] ")" "=" formula .
// program = "program" name "(" [ params ] ")" "->" "(" params ")" { clause } block .
// lemma   = "lemma" name "(" [ params ] ")" { clause } [ block ] .
func (p *parser) decl() *Decl {
	d := &Decl{Kind: p.token()}
	start := p.advance()
	d.Name = p.name()
	if d.Kind == KwDef {
		p.try(func() {
			d.Params = p.params()
			p.expect(Equals)
			d.Formula = p.formula()
			p.endOfFormula()
		})
	} else {
		p.contract(d)
	}
	d.node, d.Broken = p.from(start), p.broken || p.stopped
	return d
}

func (p *parser) contract(d *Decl) {
	ok := p.try(func() { p.signature(d) })
	for {
		if !ok {
			p.skipToClause()
		}
		for p.accept(Semicolon) {
		}
		if p.is(LBrace) || p.atDeclaration() {
			break
		}
		ok = p.try(func() {
			if !p.is(KwRequires) && !p.is(KwEnsures) {
				p.unexpected("`requires`, `ensures` or `{`")
			}
			d.Clauses = append(d.Clauses, p.clause())
			p.endOfFormula()
		})
	}
	if p.is(LBrace) || d.Kind == KwProgram && !p.broken {
		p.try(func() { d.Body = p.block() })
	}
}

func (p *parser) signature(d *Decl) {
	d.Params = p.params()
	if d.Kind == KwLemma {
		if p.is(Arrow) {
			p.fail(p.here(), "a lemma has no results; only a program does")
		}
		return
	}
	if !p.accept(Arrow) || !p.is(LParen) {
		p.missing("the program's results, as in `-> (X: bool)`,")
	}
	start := p.here()
	if d.Results = p.params(); len(d.Results) == 0 {
		p.fail(p.from(start).span, "a program has at least one result, as in `-> (X: bool)`")
	}
}

// endOfFormula checks that nothing stray follows a clause or def on its line.
func (p *parser) endOfFormula() {
	if !p.peek(0).startsLine && !p.atDeclaration() && !p.is(Semicolon) &&
		!p.is(LBrace) && !p.is(KwRequires) && !p.is(KwEnsures) {
		p.unexpected("an operator or the end of the line")
	}
}

// clause = ( "requires" | "ensures" | "invariant" | "assert" ) formula .
func (p *parser) clause() *Clause {
	kind := p.token()
	start := p.advance()
	formula := p.formula()
	return &Clause{p.from(start), kind, formula}
}

// params = group { "," group } .
func (p *parser) params() (groups []*Group) {
	p.enclosed(LParen, RParen, func() { groups = list(p, func() *Group { return p.group(false) }) })
	return groups
}

// group = [ "random" ] name { "," name } ( ":" type | "in" range ) .
func (p *parser) group(ranged bool) *Group {
	start := p.here()
	g := &Group{Random: p.peek(1).token != Colon && p.accept(KwRandom)}
	for g.Names = append(g.Names, p.name()); p.accept(Comma); {
		g.Names = append(g.Names, p.name())
	}
	switch {
	case ranged && !g.Random && p.accept(KwIn):
		g.Range = p.rangeOf()
	case p.accept(Colon):
		g.Type = p.typeOf()
	case ranged && !g.Random:
		p.missing("a range or a type, as in `i in 1..n` or `x: real`,")
	default:
		p.missing("`:` and a type, as in `n: int`,")
	}
	g.node = p.from(start)
	return g
}

// range = formula ".." formula .
func (p *parser) rangeOf() *Range {
	lo := p.formula()
	if !p.accept(DotDot) {
		p.missing("`..`, as in the range `1..n`,")
	}
	hi := p.formula()
	return &Range{p.from(lo.Span()), lo, hi}
}

// type = name | "[" formula "]" type | "(" type "," type { "," type } ")" .
func (p *parser) typeOf() Type {
	p.nest()
	defer p.unnest()
	start := p.here()
	switch p.token() {
	case Ident:
		name := p.name()
		if p.adjoins(LBracket) {
			p.fail(p.here(), "an array's length comes first, as in `[n]%s`", phrase.Brief(name.Text))
		}
		return name
	case LBracket:
		t := &ArrayType{}
		p.enclosed(LBracket, RBracket, func() {
			if p.is(RBracket) {
				p.fail(p.here(), "an array type states its length, as in `[n]bool`")
			}
			t.Len = p.formula()
		})
		t.Elem = p.typeOf()
		t.node = p.from(start)
		return t
	case LParen:
		t := &TupleType{}
		p.enclosed(LParen, RParen, func() { t.Elems = list(p, p.typeOf) })
		if t.node = p.from(start); len(t.Elems) < 2 {
			p.fail(t.span, "a tuple type has at least two parts")
		}
		return t
	}
	p.missing("a type")
	return nil
}
