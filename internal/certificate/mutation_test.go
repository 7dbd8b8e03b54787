package certificate_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	. "github.com/lilac-logic/lilac/internal/certificate"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/refute"
	"github.com/lilac-logic/lilac/internal/unit"
)

var mutants = flag.Int("mutants", 600, "mutants of each certificate")

// kin has groups of words that can stand in each other's place, so that many mutants are well typed.
var kin = [][]string{
	{"star", "conj", "disj", "implies", "wand"}, {"and", "or", "xor", "eq"}, {"lt", "le", "eq"}, {"add", "mul", "sub", "quo", "min"},
	{"forall", "exists"}, {"given", "pin"}, {"own", "fact", "integrable"}, {"random", "fixed"}, {"true", "false"},
	{"0", "1", "2", "3"}, {"0", "1", "1/2", "1/3", "1/4", "5/8", "-1"}, {`"A"`, `"B"`, `"C"`, `"(A,B)"`, `"_"`},
}

func pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

// otherWord gives a word that is like the given one.
func otherWord(r *rand.Rand, word string) string {
	groups := slices.DeleteFunc(slices.Clone(kin), func(group []string) bool { return !slices.Contains(group, word) })
	number, _ := strconv.Atoi(word[1:])
	switch {
	case len(groups) > 0:
		return pick(r, pick(r, groups))
	case number > 0:
		return fmt.Sprint(word[:1], 1+r.IntN(number+2))
	}
	return pick(r, kernel.Rules()).Name()
}

// mutate changes, swaps, drops or repeats a word of one record, or makes two variables or terms the same.
func mutate(r *rand.Rand, records string) string {
	lines := strings.Split(strings.TrimSuffix(records, "\n"), "\n")
	at := r.IntN(len(lines))
	words := strings.Fields(lines[at])
	if len(words) < 2 {
		return records
	}
	i, j := 1+r.IntN(len(words)-1), 1+r.IntN(len(words)-1)
	switch r.IntN(8) {
	case 0:
		words[i], words[j] = words[j], words[i]
	case 1:
		words = slices.Delete(words, i, i+1)
	case 2:
		words = slices.Insert(words, i, words[j])
	case 3:
		words = append(words[:1], strings.Fields(pick(r, lines))[1:]...)
	default:
		words[i] = otherWord(r, words[i])
	}
	lines[at] = strings.Join(words, " ")
	return strings.Join(lines, "\n") + "\n"
}

func counterexample(ctx context.Context, hyp, concl logic.Prop) *refute.Counterexample {
	var params []unit.Param
	for _, x := range logic.FreeVars(logic.Conj(hyp, concl)) {
		params = append(params, unit.Param{Var: x})
	}
	found, _ := refute.Claim(ctx, params, hyp, concl)
	return found
}

// A change with the checksum repaired may give another theorem, as when a constant changes everywhere, but
// never a false one.
func TestMutantsAreRefusedOrTrue(t *testing.T) {
	refused, same, judged := 0, 0, map[string]bool{}
	for seed, original := range prove(t, "testdata/small.lilac") {
		r, records := rand.New(rand.NewPCG(uint64(seed), 0)), recordsOf(write(t, original))
		for range *mutants {
			mutant := mutate(r, records)
			for r.IntN(4) == 0 {
				mutant = mutate(r, mutant)
			}
			theorems, err := replay(t.Context(), seal(mutant))
			if _, ok := errors.AsType[*Refusal](err); ok {
				refused++
			} else if err != nil {
				t.Fatal(err)
			}
			for _, got := range theorems {
				if got.Proves(original.Hyp(), original.Concl()) {
					same++
				} else if text := statement(got); !judged[text] {
					judged[text] = true
					if found := counterexample(t.Context(), got.Hyp(), got.Concl()); found != nil {
						t.Errorf("%s\nproves\n%s\n%s", seal(mutant), text, found.Message)
					}
				}
			}
		}
	}
	if t.Logf("%d refused, %d the same, %d other statements", refused, same, len(judged)); refused < *mutants || len(judged) < *mutants/40 {
		t.Error("too few mutants were refused, or too few were judged")
	}
}

// The test above can fail: its judge refutes that any of these premises entails false.
func TestTheJudgeOfMutantsCanObject(t *testing.T) {
	for _, theorem := range prove(t, "testdata/small.lilac") {
		if !logic.Same(theorem.Hyp(), logic.True()) && counterexample(t.Context(), theorem.Hyp(), logic.False()) == nil {
			t.Errorf("no instance meets the premise of\n%s", statement(theorem))
		}
	}
}

// FuzzRead tries each input as a whole file, and as the records of one whose checksum is right.
func FuzzRead(f *testing.F) {
	f.Add(seal(ownX + claim))
	for _, theorem := range prove(f, "testdata/small.lilac") {
		f.Add(recordsOf(write(f, theorem)))
	}
	f.Fuzz(func(t *testing.T, input string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		for _, text := range []string{input, seal(input)} {
			theorems, err := replay(ctx, text)
			if _, refused := errors.AsType[*Refusal](err); err != nil && !refused && ctx.Err() == nil {
				t.Fatalf("got %v, want a refusal", err)
			}
			again, err := replay(t.Context(), write(t, theorems...))
			if err != nil || !slices.EqualFunc(theorems, again, func(a, b kernel.Theorem) bool { return statement(a) == statement(b) }) {
				t.Fatalf("what was accepted does not survive being written again: %v", err)
			}
		}
	})
}
