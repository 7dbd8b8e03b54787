package kernel_test

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/lilac-logic/lilac/internal/certificate"
	"github.com/lilac-logic/lilac/internal/certify"
	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/verify"
)

var update = flag.Bool("update", false, "add a frozen certificate for the rules and operations that have none")

// A vocabulary is a set of the names that certificates store: of rules, operations and distributions.
type vocabulary map[string]bool

func wholeVocabulary() vocabulary {
	v := vocabulary{}
	for _, r := range kernel.Rules() {
		v["the rule "+r.Name()] = true
	}
	for _, op := range Ops() {
		v["the operation "+op.String()] = true
	}
	for _, d := range Dists() {
		v["the distribution "+d.String()] = true
	}
	return v
}

// strike removes the names that a derivation uses, and reports whether there were any.
func (v vocabulary) strike(theorem kernel.Theorem) bool {
	before, seen := len(v), map[*Term]bool{}
	for _, step := range kernel.Steps(theorem) {
		rule, terms, _ := step.Step()
		delete(v, "the rule "+rule.Name())
		for _, whole := range slices.Concat(terms, []*Term{step.Hyp(), step.Concl()}) {
			Walk(whole, func(t *Term) bool {
				if delete(v, "the operation "+t.Op().String()); t.Op() == OpSample {
					delete(v, "the distribution "+t.Dist().String())
				}
				again := seen[t]
				seen[t] = true
				return !again
			})
		}
	}
	return len(v) < before
}

// Users keep certificates, so every later release must accept the frozen ones. They are never edited or
// written again: a rule whose use changes needs a new name.
func TestFrozenCertificates(t *testing.T) {
	paths, _ := filepath.Glob("testdata/frozen/*.cert")
	missing := wholeVocabulary()
	for _, path := range paths {
		replayFrozen(t, path, missing)
	}
	if *update && len(missing) > 0 && !t.Failed() {
		path := fmt.Sprintf("testdata/frozen/%d.cert", len(paths)+1)
		freeze(t, path, maps.Clone(missing))
		replayFrozen(t, path, missing)
	}
	for _, name := range slices.Sorted(maps.Keys(missing)) {
		t.Errorf("%s is in no frozen certificate; run this test with -update", name)
	}
}

func replayFrozen(t *testing.T, path string, missing vocabulary) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	claims, err := certificate.Read(t.Context(), data)
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	for _, c := range claims {
		if theorem, err := c.Replay(t.Context()); err != nil {
			t.Errorf("%s: %v", path, err)
		} else {
			missing.strike(theorem)
		}
	}
}

type labelled struct {
	label   certificate.Label
	theorem kernel.Theorem
	steps   int
}

// freeze writes the shortest of the prover's derivations that use what is missing, and then applies by hand
// each rule that the prover did not.
func freeze(t *testing.T, path string, missing vocabulary) {
	sources, _ := filepath.Glob("../../testdata/cases/*/*.lilac")
	var proved []labelled
	for _, source := range append(sources, "testdata/operations.lilac") {
		proved = append(proved, provedIn(t, source)...)
	}
	slices.SortStableFunc(proved, func(a, b labelled) int { return cmp.Compare(a.steps, b.steps) })
	w := certify.NewWriter()
	for _, p := range proved {
		if missing.strike(p.theorem) {
			w.Add(p.label, p.theorem)
		}
	}
	for _, e := range entries() {
		if missing["the rule "+e.rule.Name()] {
			theorem := entailmentFrom(e.accepted(t))
			missing.strike(theorem)
			w.Add(certificate.Label{Owner: e.rule.Name(), Kind: "use"}, theorem)
		}
	}
	data, err := w.Bytes()
	if err == nil {
		err = os.WriteFile(path, data, 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func provedIn(t *testing.T, path string) (proved []labelled) {
	checked, diagnostics := check.Load(path, nil)
	if checked == nil {
		t.Fatal(diagnostics)
	}
	verifier := verify.New(checked.Unit, time.Minute)
	for _, d := range checked.Decls {
		for _, c := range d.Claims {
			if theorem := verifier.Claim(t.Context(), c).Theorem; theorem.OK() {
				line, column := c.Span.File.Position(c.Span.Start)
				label := certificate.Label{File: filepath.Base(c.Span.File.Path), Line: line, Column: column, Owner: d.Name, Kind: c.Kind.String()}
				proved = append(proved, labelled{label, theorem, len(kernel.Steps(theorem))})
			}
		}
	}
	return proved
}

// entailmentFrom derives from a triple that its program ends, since only an entailment can be claimed.
func entailmentFrom(theorem kernel.Theorem) kernel.Theorem {
	triple, ok := theorem.Triple()
	if !ok {
		return theorem
	}
	steps := triple.Comp
	if triple.Value != nil {
		steps = App(OpThen, App(OpStart), triple.Comp)
		theorem = with(steps).by(with(triple.Pre).must(kernel.HStart), theorem).must(kernel.HLet)
	}
	return with(App(OpWp, steps, True())).by(theorem, weaken(triple.Post, True())).must(kernel.WpIntro)
}
