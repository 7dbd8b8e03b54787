package proof

import (
	"maps"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/typeset"
	"github.com/lilac-logic/lilac/internal/unit"
)

// longProgram is the number of steps from which a program is annotated once, and not again for each claim.
const longProgram = 24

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

func progressOf(t kernel.Theorem) progress {
	triple, _ := t.Triple()
	return progress{triple.Comp, triple.Post, triple.Values.At(0)}
}

// outermost annotates a declaration's own body. The claims of a long one share the lines that they have in common.
func (r *run) outermost(t kernel.Theorem) {
	steps, whole := t, kernel.Theorem{}
	if ruleOf(t) == kernel.HLet && ruleOf(premisesOf(t)[1]) == kernel.HDo && ruleOf(premisesOf(t)[0]) == kernel.HStart && compOf(t).Site() == 0 {
		whole = premisesOf(t)[1]
		steps = premisesOf(whole)[0]
		// The claim speaks of the results, so nothing else takes their names.
		eachTarget(compOf(t).Hint(0), r.tidy(valueOf(t)), func(name string, value *logic.Term) { r.final[name] = value.Key() })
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
			r.enterBody(r.spanOf(compOf(whole)))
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
	if at := r.spanOf(compOf(earlier)); at.File != nil {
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
	if equations := r.assign(compOf(step).Hint(0), triple.Value); equations != nil {
		r.rules = append(r.rules, kernel.HRet.Name())
		r.assert(triple.Post, equations)
	}
}

func (w *walker) spanOf(m *logic.Term) source.Span { return w.unit.Sites[m.Site()].Span }

// enter comes to a block, and quotes the line that opens it.
func (r *run) enter(at source.Span) {
	if isWritten(at) {
		r.begin(at)
		r.quote(at.Start)
	}
}

// isWritten is false of the block of an `else` that is left out.
func isWritten(block source.Span) bool { return strings.HasPrefix(block.Text(), "{") }

// enterBody comes to the body of a program, and skips a first line that only opens it.
func (r *run) enterBody(at source.Span) {
	if !isWritten(at) {
		return
	}
	r.begin(at)
	line := at.Line()
	if last, _ := at.File.Position(at.End - 1); last == line {
		r.quote(at.Start)
	} else if head, _, _ := strings.Cut(at.Text(), "\n"); typeset.OneLine(head) == "{" {
		r.line = line
	}
}

// block annotates a sequence, one statement at a time.
func (r *run) block(chain []kernel.Theorem) {
	var statements [][]kernel.Theorem
	for i, t := range chain {
		if site := compOf(t).Site(); i > 0 && site != 0 && site == compOf(chain[i-1]).Site() {
			statements[len(statements)-1] = append(statements[len(statements)-1], t)
		} else {
			statements = append(statements, []kernel.Theorem{t})
		}
	}
	last := map[string]*logic.Term{}
	for _, t := range chain {
		eachTarget(compOf(t).Hint(0), r.tidy(valueOf(t)), func(target string, value *logic.Term) {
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

func (r *run) statement(steps []kernel.Theorem) {
	first, final := steps[0], steps[len(steps)-1]
	at, m := r.spanOf(compOf(first)), compOf(premisesOf(first)[1])
	if at.File != nil {
		r.begin(at)
	} else if m.Op() != logic.OpDo && m.Op() != logic.OpRet && m.Site() == 0 {
		r.add(&Line{Kind: Code, Text: notation.Brief(logic.Var(compOf(first).Hint(0), 0, m.Type().Elem(), true)) + " <- " + r.Brief(m), Indent: r.indent})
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
			r.nameSample(compOf(t).Hint(0), valueOf(t))
		} else {
			equations = append(equations, r.assign(compOf(t).Hint(0), valueOf(t))...)
		}
	}
	r.fold(final)
	r.assert(final.Concl(), slices.Compact(equations))
}
