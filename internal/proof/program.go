package proof

import (
	"maps"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// longProgram is the number of steps from which a program is annotated once, and not again for each claim.
const longProgram = 24

// roomForAll is how long an assertion may be and still repeat all that was known before.
const roomForAll = 60

// A progress is a place in a run: the steps so far, and what they leave.
type progress struct{ steps, post, value *logic.Term }

// A run is the annotation of one program.
type run struct {
	*walker
	// post is the postcondition that the latest assertion stands for, and text is that assertion.
	post logic.Prop
	text string
	last *Line
	// rules and cites account for what has happened since.
	rules []string
	cites *unit.Claim
	// quiet is the line of source on which a branch ends. What it assigns there is said once, after it.
	quiet int
}

// program annotates the program of a wp, and goes on to its assertion.
func (w *walker) program(t kernel.Theorem) (from []*Line) {
	premises := premisesOf(t)
	triple, _ := premises[0].Triple()
	r := &run{walker: w, post: triple.Pre, text: w.news(triple.Pre)}
	outermost := w.nested == 0
	if outermost {
		r.text = w.formula(triple.Pre)
	}
	w.nested++
	defer func() { w.nested-- }()
	if outermost && triple.Comp.Size() > 0 {
		r.outermost(premises[0])
	} else if outermost {
		r.last = r.add(&Line{Kind: Known, Text: r.text})
	} else {
		r.block(chainOf(premises[0], nil))
	}
	w.fold(premises[0])
	if outermost {
		w.indent = 0
		if w.naming.shared {
			w.Locally(func() { from = w.derive(premises[1], goal) })
			return union(from, r.lines())
		}
	}
	if from = w.derive(premises[1], goal); from == nil {
		return r.lines()
	}
	return from
}

func (r *run) lines() []*Line {
	if r.last == nil {
		return nil
	}
	return []*Line{r.last}
}

// chainOf lists the H-Let steps of a triple about a sequence, in order, after the last one that is done.
func chainOf(t kernel.Theorem, done func(kernel.Theorem) bool) (chain []kernel.Theorem) {
	for ; ruleOf(t) == kernel.HLet && (done == nil || !done(t)); t = premisesOf(t)[0] {
		chain = append(chain, t)
	}
	slices.Reverse(chain)
	return chain
}

func progressOf(t kernel.Theorem) progress {
	triple, _ := t.Triple()
	return progress{triple.Comp, triple.Post, triple.Values.At(0)}
}

// outermost annotates a declaration's own body. The claims of a long one share the lines that they have in common.
func (r *run) outermost(t kernel.Theorem) {
	steps, whole := t, kernel.Theorem{}
	if ruleOf(t) == kernel.HLet && ruleOf(premisesOf(t)[1]) == kernel.HDo && ruleOf(premisesOf(t)[0]) == kernel.HStart && stepOf(t).Site() == 0 {
		whole = premisesOf(t)[1]
		steps = premisesOf(whole)[0]
		// The claim speaks of the results, so nothing else takes their names.
		eachTarget(stepOf(t).Hint(0), r.tidy(valueOf(t)), func(name string, value *logic.Term) { r.final[name] = value.Key() })
	}
	var earlier kernel.Theorem
	chain := chainOf(steps, func(t kernel.Theorem) bool {
		if r.printers[progressOf(t)] != nil {
			earlier = t
		}
		return earlier.OK()
	})
	if earlier.OK() {
		r.resume(earlier)
	} else {
		r.last = r.add(&Line{Kind: Known, Text: r.text})
		if whole.OK() {
			r.enter(r.spanOf(compOf(whole)), false)
		}
	}
	r.block(chain)
	if r.shared = r.shared || len(chain) >= longProgram; r.shared {
		for _, step := range chain {
			r.printers[progressOf(step)] = r.naming
		}
	}
	if whole.OK() {
		r.result(t, whole)
	}
}

// resume takes up a run where the outline of an earlier claim has already been.
func (r *run) resume(earlier kernel.Theorem) {
	r.naming, r.post, r.text = r.printers[progressOf(earlier)], earlier.Concl(), "…"
	r.folded[earlier] = true
	if at := r.spanOf(stepOf(earlier)); at.File != nil {
		r.begin(at)
		r.line, _ = at.File.Position(at.End - 1)
		r.note("up to line %d, the program is annotated above", r.line)
	}
}

// result shows the end of a body, and gives the results their names.
func (r *run) result(step, body kernel.Theorem) {
	triple, _ := body.Triple()
	at := r.spanOf(triple.Comp)
	if at.File != nil {
		r.quote(lastInside(at))
	}
	if equations := r.assign(stepOf(step).Hint(0), triple.Value); equations != nil {
		r.rules = append(r.rules, kernel.HRet.Name())
		r.assert(triple.Post, equations)
	}
}

func compOf(t kernel.Theorem) logic.Comp {
	triple, _ := t.Triple()
	return triple.Comp
}

// stepOf gives the OpThen that an H-Let runs.
func stepOf(t kernel.Theorem) *logic.Term { return compOf(t) }

func (w *walker) spanOf(m *logic.Term) source.Span { return w.unit.Sites[m.Site()].Span }

// enter comes to a block, and quotes the line that opens it if that is wanted.
func (r *run) enter(at source.Span, opening bool) {
	if !strings.HasPrefix(at.Text(), "{") { // an `else` that is left out has a block too
		return
	}
	r.begin(at)
	line, _ := at.File.Position(at.Start)
	if last, _ := at.File.Position(at.End - 1); opening || last == line {
		r.quote(at.Start)
	} else if strings.TrimSpace(withoutComment(strings.SplitN(at.Text(), "\n", 2)[0])) == "{" {
		r.line = line
	}
}

// block annotates a sequence, one statement at a time.
func (r *run) block(chain []kernel.Theorem) {
	var statements [][]kernel.Theorem
	for i, t := range chain {
		if site := stepOf(t).Site(); i > 0 && site != 0 && site == stepOf(chain[i-1]).Site() {
			statements[len(statements)-1] = append(statements[len(statements)-1], t)
		} else {
			statements = append(statements, []kernel.Theorem{t})
		}
	}
	last := map[string]*logic.Term{}
	for _, t := range chain {
		eachTarget(stepOf(t).Hint(0), r.tidy(valueOf(t)), func(target string, value *logic.Term) {
			if name := variableOf(target); r.final[name] == nil && r.repeated == 0 {
				last[name] = value.Key()
			}
		})
	}
	maps.Copy(r.final, last)
	for _, s := range statements {
		if r.ctx.Err() == nil {
			r.statement(s)
		}
	}
	for name := range last {
		delete(r.final, name)
	}
}

// valueOf gives the result of the step that an H-Let runs.
func valueOf(t kernel.Theorem) *logic.Term {
	triple, _ := premisesOf(t)[1].Triple()
	return triple.Value
}

func (r *run) statement(steps []kernel.Theorem) {
	first, final := steps[0], steps[len(steps)-1]
	at, m := r.spanOf(stepOf(first)), compOf(premisesOf(first)[1])
	if at.File != nil {
		r.begin(at)
	} else if m.Op() != logic.OpDo && m.Op() != logic.OpRet && m.Site() == 0 {
		r.add(&Line{Kind: Code, Text: notation.Brief(logic.Var(stepOf(first).Hint(0), 0, m.Type().Elem(), true)) + " <- " + r.Brief(m), Indent: r.indent})
	} else if at = r.spanOf(m); at.File != nil {
		if r.begin(at); m.Op() == logic.OpDo { // what follows from a block is said inside it
			at.Start = lastInside(at)
			at.End = at.Start + 1
		}
	}
	for _, t := range steps {
		r.triple(premisesOf(t)[1])
	}
	line := 0
	if at.File != nil {
		r.quote(at.End - 1)
		r.alignWith(at.Start, 0)
		line, _ = at.File.Position(at.End - 1)
	}
	var equations []string
	for _, t := range steps {
		// A round starts with steps of no statement, which only take its state apart.
		if line != 0 && line == r.quiet || at.File == nil && m.Op() == logic.OpRet && r.repeated > 0 {
			r.nameSample(stepOf(t).Hint(0), valueOf(t))
		} else {
			equations = append(equations, r.assign(stepOf(t).Hint(0), valueOf(t))...)
		}
	}
	r.fold(final)
	r.assert(final.Concl(), slices.Compact(equations))
}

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
		t := trimmer{r.walker, true, maxParts, false}
		switch p := t.trim(part.Prop); {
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
