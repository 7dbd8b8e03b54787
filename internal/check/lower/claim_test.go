package lower_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A claim equates a quantity with a table of numbers, which is filled in once the program has been run.
type claim struct {
	mark   string
	sure   bool              // it is about a value, not its mean
	visits map[string]*visit // by the condition on the keys that picks each out
}

// A visit sums over the paths that reach a claim with the same keys.
type visit struct{ mass, total, squares value }

func (sc scope) claim(keyword string) comp {
	c := &claim{fmt.Sprintf("<%d>", len(sc.claims)), sc.chance(4), map[string]*visit{}}
	sc.claims = append(sc.claims, c)
	prefix, enter, sc := sc.nesting(1).binder()
	format, subject := "E[%s] == ", sc.measure()
	if c.sure {
		format = "%s == "
	} else if sc.chance(3) {
		format, subject = "Pr[%s] == ", sc.nesting(2).expr(boolean)
	}
	return comp{keyword + " " + prefix + fmt.Sprintf(format, subject.text) + c.mark, func(start path) []path {
		for _, p := range enter(start) {
			var keys []string
			for _, v := range sc.keys {
				keys = append(keys, v.name+" == "+p.get(v.slot).number.RatString())
			}
			key := strings.Join(keys, " && ")
			if c.visits[key] == nil {
				c.visits[key] = &visit{whole(0), whole(0), whole(0)}
			}
			at, x := c.visits[key], subject.eval(p.state)
			*at = visit{at.mass.plus(p.weight), at.total.plus(p.weight.times(x)), at.squares.plus(p.weight.times(x).times(x))}
		}
		return []path{start}
	}}
}

// binder gives what may stand before a claim's equation, the paths that the equation is then about, and its scope.
func (sc scope) binder() (string, func(path) []path, scope) {
	switch sc.IntN(8) {
	case 0:
		x, of := sc.named("x", fraction, local), sc.measure()
		return "given x <- " + of.text + " :: ", x.at().gets(ret(of)).run, sc.keyed(x)
	case 1:
		q, r := sc.named("q", integer, index), sc.span()
		return fmt.Sprintf("forall q in %s :: ", r), func(p path) (paths []path) {
			for k := r.lo.eval(p.state).int(); k <= r.hi.eval(p.state).int(); k++ {
				paths = append(paths, path{p.set(q.slot, whole(k)), p.weight, p.result})
			}
			return paths
		}, sc.keyed(q)
	case 2:
		names, after := sc.pattern(sc.anyType(2))
		sc.keys = nil
		m := sc.comp(names.typ)
		oneLine := strings.NewReplacer("\n{\n", " { ", "{\n", "{ ", "\n", "; ")
		return "wp " + names.text + " <- " + oneLine.Replace(m.text) + " :: ", names.gets(m).run, after
	}
	return "", skip.run, sc
}

// settle gives the table, in which one number may be slightly wrong, and a comment with the verdict that is due.
func (c *claim) settle(d *draft) string {
	keys := slices.Sorted(maps.Keys(c.visits))
	if keys == nil {
		return "7  // want proved" // no run gets there
	}
	table, verdict, wrong := "", "proved", d.IntN(2*len(keys))
	for i, key := range keys {
		at := c.visits[key]
		mean := at.total.over(at.mass)
		if c.sure && !at.squares.equal(mean.times(at.total)) {
			verdict = "refuted" // the value varies
		}
		if i == wrong {
			mean, verdict = mean.plus(whole(1).over(whole([]int{1, -1, 64}[d.IntN(3)]))), "refuted"
		}
		if i < len(keys)-1 {
			table += "if " + key + " then " + mean.number.RatString() + " else "
		} else {
			table += mean.number.RatString()
		}
	}
	return "(" + table + ")  // want " + verdict
}
