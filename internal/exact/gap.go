package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/integrate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Gap says that some events hold together with probability Got, which should be the product of Want.
// The numbers are closed terms.
type Gap struct {
	Events []*logic.Term
	Got    *logic.Term
	Want   []*logic.Term
}

// A gauge is a family of events that determines the law of some pieces: that each piece with finitely many
// values has a given one, and that each other is at most a given point.
type gauge struct {
	written []*logic.Term // the pieces, as parts of the term that was asked about
	points  []*logic.Term // a variable for each piece that is compared with a point, and otherwise nil
	rows    [][]*logic.Term
}

// A side is some pieces as terms in the uniform samples, under a measure.
type side struct {
	measure
	terms []*logic.Term
}

func (u measure) sideOf(t *logic.Term, pieces []piece) side {
	s := side{measure: u}
	for _, p := range pieces {
		s.terms = append(s.terms, u.m.expression(p.node, p.at.from(t).Type()))
	}
	return s
}

// gaugeOf suits all the sides. It numbers its points from first.
func (m *Model) gaugeOf(t *logic.Term, pieces []piece, first int, sides ...side) (p gauge) {
	for i, piece := range pieces {
		p.written, p.points = append(p.written, piece.at.from(t)), append(p.points, nil)
		if p.written[i].Type() == logic.RealType {
			p.points[i] = logic.Var("t", integrate.Point.Serial()+1+first+i, logic.RealType, false)
		}
	}
	seen := map[*logic.Term]bool{}
	for _, s := range sides {
		fields := slices.Clone(s.terms)
		for i, point := range p.points {
			if point != nil {
				fields[i] = realZero
			}
		}
		tuple := logic.Tuple(fields...)
		rows := []*logic.Term{tuple}
		if slices.Contains(p.points, nil) {
			rows = nil
			for _, mass := range s.masses(tuple) {
				rows = append(rows, logic.Const(mass.Value, tuple.Type()))
			}
		}
		for _, row := range rows {
			if !seen[row] {
				seen[row], p.rows = true, append(p.rows, row.Args())
			}
		}
	}
	return p
}

// event gives one of the family, about terms that stand for the pieces.
func (p gauge) event(terms []*logic.Term, row int) *logic.Term {
	parts := make([]*logic.Term, len(terms))
	for i, t := range terms {
		if parts[i] = logic.Eq(t, p.rows[row][i]); p.points[i] != nil {
			parts[i] = logic.Le(t, p.points[i])
		} else if value := p.rows[row][i]; value.IsBool(true) {
			parts[i] = t
		} else if value.IsBool(false) {
			parts[i] = logic.Not(t)
		}
	}
	return logic.And(parts...)
}

// A chance is the probability of an event, which may mention points.
type chance struct {
	measure
	event *logic.Term
}

// A balance claims that one chance is the product of others, at all values of the points.
type balance struct {
	got    chance
	want   []chance
	events []*logic.Term // as they are written
	points []*logic.Term
}

func (s Space) integralDifference(x *logic.Term, got, want []piece) *Mismatch {
	m := s.m
	a := s.measureOn(m.constant(yes), nodesOf(got)...).sideOf(x, got)
	b := Space{m: m}.measureOn(m.constant(yes), nodesOf(want)...).sideOf(x, want)
	p := m.gaugeOf(x, got, 0, a, b)
	var doubt error
	for row := range p.rows {
		claim := balance{chance{a.measure, p.event(a.terms, row)}, []chance{{b.measure, p.event(b.terms, row)}}, []*logic.Term{p.event(p.written, row)}, p.points}
		if found := m.imbalance(claim, &doubt); found != nil {
			return found
		}
	}
	return budget.Must((*Mismatch)(nil), doubt)
}

func (s Space) integralDependence(terms []*logic.Term, parts [][]piece) *Mismatch {
	m := s.m
	joint := s.measureOn(m.constant(yes), nodesOf(slices.Concat(parts...))...)
	sides, gauges, rows := make([]side, len(parts)), make([]gauge, len(parts)), make([][]int, len(parts))
	var points []*logic.Term
	for i, part := range parts {
		t := terms[part[0].term]
		sides[i] = s.measureOn(m.constant(yes), nodesOf(part)...).sideOf(t, part)
		gauges[i] = m.gaugeOf(t, part, len(points), sides[i])
		points, rows[i] = append(points, gauges[i].points...), upTo(len(gauges[i].rows))
	}
	var doubt error
	for picked := range product(rows) {
		claim, events := balance{points: points}, make([]*logic.Term, len(parts))
		for i, row := range picked {
			events[i] = gauges[i].event(sides[i].terms, row)
			claim.want, claim.events = append(claim.want, chance{sides[i].measure, events[i]}), append(claim.events, gauges[i].event(gauges[i].written, row))
		}
		claim.got = chance{joint, logic.And(events...)}
		if found := m.imbalance(claim, &doubt); found != nil {
			return found
		}
	}
	return budget.Must((*Mismatch)(nil), doubt)
}

// imbalance gives a point at which a balance fails. If it finds none, but cannot show that there is none, it
// says why in doubt. Both sides are continuous from the right, so if they agree almost everywhere, they agree.
func (m *Model) imbalance(b balance, doubt *error) (found *Mismatch) {
	b.points = slices.DeleteFunc(slices.Clone(b.points), func(p *logic.Term) bool { return p == nil })
	if len(b.points) == 0 {
		return m.gapAt(b, nil)
	}
	var holds bool
	var suggestions [][]*logic.Term
	err := m.unlessUnsupported(func() {
		want := make([]*logic.Term, len(b.want))
		for i, c := range b.want {
			want[i] = c.function(b.points)
		}
		difference := logic.App(logic.OpSub, b.got.function(b.points), logic.App(logic.OpMul, want...))
		holds = integrating(m, func(s *integrate.Space) (vanishes bool, err error) {
			vanishes, suggestions, err = s.Vanishes(difference, b.points)
			return vanishes, err
		})
	})
	if holds {
		return nil
	}
	for _, guess := range []*logic.Term{logic.Real(1, 2), logic.Real(1, 4), realOne, realZero} {
		suggestions = append(suggestions, slices.Repeat([]*logic.Term{guess}, len(b.points)))
	}
	for _, values := range suggestions {
		if m.unlessUnsupported(func() { found = m.gapAt(b, values) }) == nil && found != nil {
			return found
		}
	}
	if *doubt = err; err == nil {
		*doubt = &UnsupportedError{Continuous, "two distribution functions are neither shown equal nor found to differ"}
	}
	return nil
}

// function gives a term that is equal to the chance at almost all values of the points.
func (c chance) function(points []*logic.Term) *logic.Term {
	points = slices.DeleteFunc(slices.Clone(points), func(p *logic.Term) bool { return !c.event.Mentions(p) })
	if len(points) == 0 {
		return c.mean(logic.Indicator(c.event))
	}
	f := logic.App(logic.OpMul, c.weight, logic.Indicator(c.event))
	return logic.App(logic.OpQuo, integrating(c.m, func(s *integrate.Space) (*logic.Term, error) { return s.Marginal(f, points...) }), c.total)
}

// gapAt computes both sides of a balance afresh at some values of its points, and gives nil if they agree.
func (m *Model) gapAt(b balance, values []*logic.Term) *Mismatch {
	at := map[*logic.Term]*logic.Term{}
	for i, point := range b.points {
		at[point] = values[i]
	}
	m.Spend(2000)
	value := func(c chance) *logic.Term { return c.mean(logic.Indicator(logic.Substitute(c.event, at))) }
	gap := &Gap{Got: value(b.got)}
	for i, c := range b.want {
		gap.Want, gap.Events = append(gap.Want, value(c)), append(gap.Events, logic.Substitute(b.events[i], at))
	}
	if m.signOf(m.expectation(logic.App(logic.OpSub, gap.Got, logic.App(logic.OpMul, gap.Want...)))) == 0 {
		return nil
	}
	return &Mismatch{Gap: gap}
}

// unlessUnsupported gives the error of work that is not supported. Any other error stays a refusal.
func (m *Model) unlessUnsupported(work func()) (err error) {
	outer := m.scope
	func() {
		defer budget.Catch(&err)
		work()
	}()
	if _, unsupported := err.(*UnsupportedError); err != nil && !unsupported {
		budget.Fail(err)
	}
	m.scope = outer
	return err
}
