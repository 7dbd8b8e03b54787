package proof

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// roomForAll is how long an assertion may be and still repeat all that was known before.
const roomForAll = 60

// assert says what is known now, if that is more than before.
func (r *run) assert(post logic.Prop, equations []string) {
	rules, cites := r.rules, r.cites
	r.rules, r.cites = nil, nil
	before, more := r.text, ""
	if parts, ok := added(r.post, post); !ok {
		r.nameSamples(post)
		before = r.news(post)
	} else {
		more = r.joined(parts)
	}
	for _, equation := range equations {
		more += " ** " + equation
	}
	if r.post = post; more == "" && before == r.text {
		return
	}
	switch {
	case before == "true" && more != "":
		r.text = more[len(" ** "):]
	case before == r.text && (len(before)+len(more) > roomForAll || loose(before)):
		r.text = "…" + more
	case more != "" && loose(before):
		r.text = "(" + before + ")" + more
	default:
		r.text = before + more
	}
	if len(rules) > 1 {
		rules = slices.DeleteFunc(rules, func(name string) bool { return name == kernel.HRet.Name() })
	}
	line := &Line{Kind: Known, Text: r.text, Rules: rules, Cites: cites, From: r.lines()}
	if r.last = r.add(line); strings.HasPrefix(r.text, "…") {
		r.text = "…"
	}
}

// loose reports whether a formula may have a connective that binds less tightly than **.
func loose(formula string) bool {
	return slices.ContainsFunc([]string{"::", `\`, "->", "-*", " then "}, func(op string) bool { return strings.Contains(formula, op) })
}

// joined writes conjuncts as they follow what was known before. Of many, it gives the first and the last.
func (r *run) joined(parts []conjunct) (text string) {
	const few = 4
	for i, part := range parts {
		r.nameSamples(part.Prop)
		switch p := r.newsTrimmer().trim(part.Prop); {
		case p == nil:
		case len(parts) > few && i == 1:
			text += " ** …"
		case len(parts) <= few || i == 0 || i == len(parts)-1:
			// The printer knows where a conjunct needs parentheses.
			both := r.Brief(logic.App(part.joint, logic.True(), p, logic.True()))
			both = strings.TrimSuffix(strings.TrimSuffix(both, ` /\ true`), " ** true")
			text += strings.TrimPrefix(both, "true")
		}
	}
	return text
}

type conjunct struct {
	logic.Prop
	joint logic.Op
}

// added gives the conjuncts that post has beyond pre, each with the connective that joins it, if post is pre
// with more on its right.
func added(pre, post logic.Prop) (parts []conjunct, ok bool) {
	for post != pre {
		if post.Op() != logic.OpStar && post.Op() != logic.OpConj || len(post.Args()) == 0 {
			return nil, false
		}
		for _, part := range slices.Backward(post.Args()[1:]) {
			parts = append(parts, conjunct{part, post.Op()})
		}
		post = post.Arg(0)
	}
	slices.Reverse(parts)
	return parts, true
}
