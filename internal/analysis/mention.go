package analysis

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Mention is a name in the source, and what it means there.
type Mention struct {
	Span, Declared source.Span
	Decl           *syntax.Decl // nil for a variable, of which the other fields tell
	Type           string       // empty if an error hides it
	Random         bool
	// Draw is the call that gave the variable this value, if one did. Mixed says that its arguments are random.
	Draw  source.Span
	Mixed bool
	// Value, if it is not nil, builds a computation that yields the variable. It has free variables where
	// that depends on a parameter, or on what an inner block binds.
	Value func() logic.Comp

	v      *typed.Variable
	random *typed.Flag
	shape  unit.Shape
}

// A catalog is the observer that collects mentions.
type catalog struct {
	mentions map[source.Span]*Mention
	uses     map[*syntax.Decl][]*syntax.Decl
	draws    map[binding]draw
}

// A binding is a variable of the logic. Different declarations may have the same one.
type binding struct {
	in *unit.Decl
	x  *logic.Term
}

type draw struct {
	call  source.Span
	mixed bool
}

func (c *catalog) Declaration(name source.Span, d, from *syntax.Decl) {
	c.mentions[name] = &Mention{Span: name, Declared: d.Name.Span(), Decl: d}
	if from != nil {
		c.uses[from] = append(c.uses[from], d)
	}
}

func (c *catalog) Variable(name source.Span, v *typed.Variable) {
	c.mentions[name] = &Mention{Span: name, Declared: v.Span, v: v, random: v.Random}
}

func (c *catalog) Bound(d *unit.Decl, x *logic.Term, comp typed.Comp, m logic.Comp) {
	switch comp.(type) {
	case *typed.Draw, *typed.Call:
		c.draws[binding{d, x}] = draw{comp.Info().Span, m.Random()}
	}
}

func (c *catalog) Value(d *unit.Decl, name source.Span, term *logic.Term, shape unit.Shape, before *logic.Block) {
	m := c.mentions[name]
	if m == nil || d == nil || term == nil {
		return
	}
	drawn := c.draws[binding{d, term}]
	m.shape, m.Draw, m.Mixed = shape, drawn.call, drawn.mixed
	if before != nil && term.Random() {
		steps := *before
		m.Value = func() logic.Comp { return steps.Do(term) }
	}
}

// mentionsIn lists those of one file, once inference is over.
func (c *catalog) mentionsIn(f *source.File) (found []*Mention) {
	for at, m := range c.mentions {
		if at.File != f {
			continue
		}
		if found = append(found, m); m.v == nil {
			continue
		}
		if m.Random = m.random.Holds(); m.v.Written != nil {
			m.Type = m.v.Written.Span.Text()
		} else if m.v.Type.Kind != typed.KindBad {
			m.Type = spelled(m.v.Type, m.shape)
		}
	}
	slices.SortFunc(found, func(a, b *Mention) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return found
}

// spelled gives the type as a signature would, with the lengths that the shape has.
func spelled(t *typed.Type, shape unit.Shape) string {
	part := func(i int) string {
		if i < len(shape.Parts) {
			return spelled(t.Parts[i], shape.Parts[i])
		}
		return spelled(t.Parts[i], unit.Shape{})
	}
	switch {
	case t.Size > 50:
		return "…"
	case t.Kind == typed.KindArray && shape.Length != nil:
		return "[" + notation.Brief(shape.Length) + "]" + part(0)
	case t.Kind == typed.KindArray:
		return "[…]" + part(0)
	case t.Kind == typed.KindTuple:
		fields := make([]string, len(t.Parts))
		for i := range fields {
			fields[i] = part(i)
		}
		return "(" + strings.Join(fields, ", ") + ")"
	}
	return t.Name()
}
