package generate_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/generate"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/refute"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

var (
	drafts  = flag.Uint64("drafts", 4, "how many programs with parameters are generated")
	mutants = flag.Uint64("mutants", 30, "how many declarations are mutated")
	cases   = flag.String("cases", "../../testdata/cases", "the folder whose subfolders have the files to mutate")
)

// patience cuts a long search short, which can only lower the number of claims that are proved.
const patience = time.Second / 2

func load(source string) *check.Checked {
	checked, _ := check.Load("generated.lilac", func(string) ([]byte, error) { return []byte(source), nil })
	return checked
}

func last(c *check.Checked) *unit.Decl { return c.Decls[len(c.Decls)-1] }

// A tally counts the claims that were proved and held at some instances, and those that were false at one.
type tally struct{ proved, broken, others int }

// try fails the test if a claim is proved, and yet false at an instance or refuted.
func (n *tally) try(t *testing.T, v *verify.Verifier, c *unit.Claim, instances []instance, source string) {
	broken, held := examine(t.Context(), c, instances)
	switch proved := v.Claim(t.Context(), c).Verdict == verify.Proved; {
	case proved && broken != nil:
		t.Errorf("%s %s is proved, but is false at %v:\n%s", c.Kind, c.Text, broken, source)
	case proved && refute.Glance(t.Context(), c.Owner.Params, c.Owner.Pre, c.Goal()):
		t.Errorf("%s %s is both proved and refuted:\n%s", c.Kind, c.Text, source)
	case proved && held > 0:
		n.proved++
	case broken != nil:
		n.broken++
	default:
		n.others++
	}
}

func (n tally) expect(t *testing.T, proved, broken uint64) {
	if t.Logf("%+v", n); uint64(n.proved) < proved || uint64(n.broken) < broken {
		t.Errorf("the test is too weak: want at least %d claims proved and %d false", proved, broken)
	}
}

// A table files formulas under their values at a few ordinary instances.
type table struct {
	instances []instance
	formulas  map[string][]string
}

func newTable(t *testing.T) table {
	lemma := func(claim string) *check.Checked {
		return load("lemma l(" + generate.Parameters + ") ensures " + claim)
	}
	tab := table{ordinary.instances(t.Context(), last(lemma("true")), 3, 4), map[string][]string{}}
	for _, formula := range generate.Formulas(*firstSeed, 1000+20*int(*drafts)) {
		checked := lemma(formula + " == 0")
		if checked == nil {
			continue // constants show a division by zero, or the like
		}
		d, key := last(checked), ""
		for _, joint := range tab.instances {
			value, err := interpreter(t.Context(), d).Value(d.Claims[0].Goal().Arg(0).Arg(0), joint[0].Value.Items()...)
			if key += value.Rat().RatString() + " "; err != nil {
				key += "?"
			}
		}
		tab.formulas[key] = append(tab.formulas[key], formula)
	}
	return tab
}

// moments gives the keys of the mean and the variance of the number in a claim `E[number] == 0`.
func (tab table) moments(t *testing.T, c *unit.Claim) (means, variances string) {
	goal := c.Goal()
	number := logic.App(logic.OpDo, goal.Arg(0), goal.Arg(1).Arg(0).Arg(0).Arg(0))
	for _, joint := range tab.instances {
		var mean, square big.Rat
		for _, row := range joint {
			law, err := interpreter(t.Context(), c.Owner).Law(number, row.Value.Items()...)
			if err != nil {
				return "", ""
			}
			for _, o := range law {
				part := new(big.Rat).Mul(row.P, o.P)
				mean.Add(&mean, part.Mul(part, o.Value.Rat()))
				square.Add(&square, part.Mul(part, o.Value.Rat()))
			}
		}
		means += mean.RatString() + " "
		variances += square.Sub(&square, new(big.Rat).Mul(&mean, &mean)).RatString() + " "
	}
	return means, variances
}

// fit gives claims that the means and variances of a draft's numbers are formulas that have the right values in the table.
func (tab table) fit(t *testing.T, d generate.Draft, rng *rand.Rand) (claims []string) {
	for _, number := range slices.Compact(slices.Sorted(slices.Values(d.Numbers))) {
		checked := load(d.Source([]string{"E[" + number + "] == 0"}))
		if checked == nil {
			continue
		}
		mean, variance := tab.moments(t, last(checked).Claims[0])
		if variance == strings.Repeat("0 ", len(tab.instances)) && rng.IntN(4) > 0 {
			continue // most numbers are constants, and they would crowd out the others
		}
		for i, key := range []string{mean, variance} {
			if formulas := tab.formulas[key]; formulas != nil {
				claims = append(claims, fmt.Sprintf("%s[%s] == %s", []string{"E", "Var"}[i], number, formulas[rng.IntN(len(formulas))]))
			}
		}
	}
	return claims
}

// Claims that hold at a few ordinary instances are often true, and often false only at the edges.
func TestWhatIsProvedForAllParametersHoldsAtTheEdges(t *testing.T) {
	var n tally
	tab := newTable(t)
	for seed := *firstSeed; seed < *firstSeed+*drafts; seed++ {
		draft := generate.Parametric(seed)
		guesses := slices.DeleteFunc(draft.Assertions, func(a string) bool { return load(draft.Source([]string{a})) == nil })
		source := draft.Source(append(tab.fit(t, draft, rand.New(rand.NewPCG(seed, 2))), guesses...))
		checked := load(source)
		if checked == nil {
			continue
		}
		d, v := last(checked), verify.New(checked.Unit, patience)
		usual, unusual := ordinary.instances(t.Context(), d, seed, 3), edges.instances(t.Context(), d, seed, 40)
		for _, c := range d.Claims {
			if broken, held := examine(t.Context(), c, usual); broken == nil && held > 0 {
				n.try(t, v, c, unusual, source)
			}
		}
	}
	n.expect(t, 3**drafts, *drafts)
}

func TestWhatIsProvedOfFormulasHoldsAtTheEdges(t *testing.T) {
	var n tally
	tab, rng := newTable(t), rand.New(rand.NewPCG(*firstSeed, 3))
	formulas := slices.SortedFunc(func(yield func([]string) bool) {
		for key, alike := range tab.formulas {
			if alike = slices.Compact(slices.Sorted(slices.Values(alike))); len(alike) > 1 && !strings.Contains(key, "?") && !yield(alike) {
				return
			}
		}
	}, slices.Compare)
	for seed := range 20 * *drafts {
		alike := formulas[rng.IntN(len(formulas))]
		rng.Shuffle(len(alike), func(i, j int) { alike[i], alike[j] = alike[j], alike[i] })
		premise := []string{"true", "n >= 1", "m >= 0", "m >= 1 && p >= 0", "p > 0 && n >= 1", "all(w[j] > 0 for j in 1..n)"}[rng.IntN(6)]
		source := fmt.Sprintf("lemma l(%s) requires %s ensures %s %s %s",
			generate.Parameters, premise, alike[0], []string{"==", "<=", ">="}[rng.IntN(3)], alike[1])
		checked := load(source)
		n.try(t, verify.New(checked.Unit, patience), last(checked).Claims[0], edges.instances(t.Context(), last(checked), seed, 40), source)
	}
	n.expect(t, 5**drafts, 2**drafts)
}

// A specimen is a file, cut around one declaration.
type specimen struct{ before, declaration, after string }

var declarationStart = regexp.MustCompile(`(?m)^(program|lemma|def) `)

// specimens gives each program and lemma that has parameters, in the files of cases.
func specimens(t *testing.T) (all []specimen) {
	paths, _ := filepath.Glob(filepath.Join(*cases, "*", "*.lilac"))
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		source, end := string(text), len(text)
		checked := load(source)
		if checked == nil {
			continue
		}
		for _, at := range slices.Backward(declarationStart.FindAllStringIndex(source, -1)) {
			if d := declaredAt(checked, at[1]); d != nil && len(d.Params) > 0 {
				all = append(all, specimen{source[:at[0]], source[at[0]:end], source[end:]})
			}
			end = at[0]
		}
	}
	return all
}

func declaredAt(checked *check.Checked, offset int) *unit.Decl {
	if i := slices.IndexFunc(checked.Decls, func(d *unit.Decl) bool { return d.Span.Start == offset }); i >= 0 {
		return checked.Decls[i]
	}
	return nil
}

func TestWhatIsProvedOfMutantsHoldsAtTheEdges(t *testing.T) {
	var n tally
	all := specimens(t)
	for seed := *firstSeed; seed < *firstSeed+*mutants; seed++ {
		s := all[rand.New(rand.NewPCG(seed, 4)).IntN(len(all))]
		mutant := generate.Mutant(s.declaration, seed)
		checked := load(s.before + mutant + s.after)
		if checked == nil {
			continue
		}
		d := declaredAt(checked, len(s.before)+strings.IndexByte(mutant, ' ')+1)
		if d == nil {
			continue
		}
		v, instances := verify.New(checked.Unit, patience), edges.instances(t.Context(), d, seed, 24)
		for _, c := range d.Claims {
			n.try(t, v, c, instances, mutant)
		}
	}
	n.expect(t, *mutants/5, *mutants/10)
}
