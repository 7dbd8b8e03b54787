package check

import (
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Adopt takes calls and queries on a unit that was not written in the language, such as a network.
// Its declarations must be programs without parameters, whose results have no arrays.
func Adopt(u *unit.Unit) *Checked {
	root := &file{tree: &syntax.File{Source: u.File}}
	c := newChecker(map[string][]*entity{})
	for _, d := range u.Decls {
		e := &entity{Decl: &syntax.Decl{Kind: syntax.KwProgram, Name: &syntax.Name{Text: d.Name}}, file: root, isTyped: true, lowered: d}
		for _, r := range d.Results {
			e.results = append(e.results, &variable{name: r.Var.Name(), span: d.Span, role: roleBound, typ: c.raiseType(r.Var.Type()), random: always})
		}
		e.yields = c.raiseType(d.Body.Type().Elem())
		c.entities[d.Name] = append(c.entities[d.Name], e)
	}
	return &Checked{Unit: u, root: root, entities: c.entities}
}
