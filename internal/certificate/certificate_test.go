package certificate_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/lilac-logic/lilac/internal/certificate"
	"github.com/lilac-logic/lilac/internal/certify"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

func TestReplayGivesTheSameStatements(t *testing.T) {
	proved := prove(t, "testdata/small.lilac")
	text := write(t, proved...)
	for name, saved := range map[string]string{
		"as written":             text,
		"with CRLF":              strings.ReplaceAll(text, "\n", "\r\n"),
		"with a byte-order mark": "\ufeff" + text,
	} {
		replayed, err := replay(t.Context(), saved)
		if err != nil || len(replayed) != len(proved) {
			t.Fatalf("%s: got %d theorems and %v, want %d", name, len(replayed), err, len(proved))
		}
		for i, want := range proved {
			if got := replayed[i]; !got.Proves(want.Hyp(), want.Concl()) || statement(got) != statement(want) {
				t.Errorf("%s: got\n%s\nwant\n%s", name, statement(got), statement(want))
			}
		}
	}
}

func TestTextDoesNotDependOnSharing(t *testing.T) {
	first, second := prove(t, "testdata/small.lilac"), prove(t, "testdata/small.lilac")
	shared, apart := write(t, slices.Concat(first, first)...), write(t, slices.Concat(first, second)...)
	if shared != apart {
		t.Error("two derivations of the same claims give different text")
	}
	if extra := strings.Count(shared, "\n") - strings.Count(write(t, first...), "\n"); extra != len(first) {
		t.Errorf("claiming %d theorems again takes %d lines", len(first), extra)
	}
}

func TestAnyTextAndNumberSurvives(t *testing.T) {
	const odd = "a \"b\"\n\r\\ end sha256 é\u202e\x00\xff"
	x := logic.Var(odd, 7, logic.LabelType, true)
	vast := new(big.Rat).SetFrac(new(big.Int).Lsh(big.NewInt(-3), 5000), big.NewInt(49))
	p := logic.Conj(
		logic.Forall(x, logic.Equal(x, logic.Const(logic.LabelValue(odd), logic.LabelType))),
		logic.Equal(logic.Var("", 0, logic.RealType, true), logic.Const(logic.RatValue(vast), logic.RealType)), logic.Own(x))
	w, label := certify.NewWriter(), Label{File: odd, Line: 1, Column: 2, Kind: odd}
	w.Add(label, assume(t, p))
	data, _ := w.Bytes()
	claims, err := Read(t.Context(), data)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := claims[0].Replay(t.Context()); err != nil || got.Concl() != p || claims[0].Label != label {
		t.Errorf("got %v with %v, and %v", got, claims[0].Label, err)
	}
	if i := slices.IndexFunc(data, func(b byte) bool { return b != '\n' && (b < ' ' || b > '~') }); i >= 0 {
		t.Errorf("the text has the byte %#x", data[i])
	}
}

const (
	// ownX has the lines 2 to 4 of a certificate.
	ownX  = "t1 var \"X\" 0 random bool\nt2 own t1\ns1 Assume t2 entails t2 t2\n"
	claim = "claim s1 \"a.lilac\" 1 1 \"f\" \"ensures\"\n"
)

func TestConclusionsAreComparedOnceReduced(t *testing.T) {
	const sum = "t1 literal int 1\nt2 add t1 t1\nt3 literal int 2\nt4 own t2\nt5 own t3\n"
	theorems, err := replay(t.Context(), seal(sum+"s1 Assume t5 entails t4 t5\n"+claim))
	if two := logic.Own(logic.Int(2)); err != nil || !theorems[0].Proves(two, two) {
		t.Errorf("got %v, want the kernel's own conclusion", err)
	}
}

func expectRefusal(t *testing.T, name, text string, line int, want string) {
	t.Helper()
	_, err := replay(t.Context(), text)
	if r, ok := errors.AsType[*Refusal](err); !ok || r.Line != line || !strings.Contains(r.Error(), want) {
		t.Errorf("%s: got %.300v, want line %d: …%s…", name, err, line, want)
	}
}

func TestDamageIsRefused(t *testing.T) {
	good := seal(ownX + claim)
	if _, err := replay(t.Context(), good); err != nil {
		t.Fatal(err)
	}
	expectRefusal(t, "empty", "", 1, "not a lilac certificate")
	expectRefusal(t, "source", "lemma f()\n  ensures true\n", 1, "not a lilac certificate")
	expectRefusal(t, "format 0", strings.Replace(good, " 1\n", " 0\n", 1), 1, "not a lilac certificate")
	expectRefusal(t, "newer", strings.Replace(good, " 1\n", " 2\n", 1), 1, "has format 2, but this lilac reads format 1")
	expectRefusal(t, "changed", strings.Replace(good, "X", "Y", 1), 6, "has been changed")
	expectRefusal(t, "a line less", strings.Replace(good, claim, "", 1), 5, "has been changed")
	expectRefusal(t, "joined", good+good, 7, "text after its `end`")
	expectRefusal(t, "cut at a line", good[:strings.Index(good, "claim")], 4, "cut short")
	for n := len(Magic) + 1; n < len(good); n++ {
		expectRefusal(t, "cut", good[:n], strings.Count(strings.TrimSuffix(good[:n], "\n"), "\n")+1, "cut short")
	}
	for i := range len(good) {
		if _, err := replay(t.Context(), good[:i]+string(good[i]^1)+good[i+1:]); err == nil {
			t.Errorf("byte %d can be changed", i)
		}
	}
}

func TestBadRecordsAreRefused(t *testing.T) {
	const start = "t1 literal bool true\nt2 fact t1\nt3 start\nt4 tuple\n"
	claimSecond := strings.Replace(claim, "s1", "s2", 1)
	for _, test := range []struct {
		name, records string
		line          int
		want          string
	}{
		{"a blank line", "\n", 2, "got nothing, want a type, a term"},
		{"a number skipped", "t2 pi\n", 2, `got "t2", want t1`},
		{"a cycle", "t1 own t1\n", 2, "want an earlier term"},
		{"a cycle of types", "y1 list y1\n", 2, "an earlier type"},
		{"a cycle of steps", ownX + "s2 Cut s1 s2 entails t2 t2\n", 5, "want an earlier step"},
		{"a list of two types", "y1 list int int\n", 2, "want the end of the line"},
		{"a new operation", "t1 sine\n", 2, `got "sine", want an operation`},
		{"a new distribution", "t1 sample normal\n", 2, `got "normal", want a distribution`},
		{"a new rule", "s1 Trust-Me\n", 2, `got "Trust-Me", want a rule`},
		{"ill typed", "t1 pi\nt2 fact t1\n", 3, "not a well-typed fact"},
		{"a fractional int", "t1 literal int 1/2\n", 2, "not a well-typed literal"},
		{"a variable with a hint", "t1 var \"X\" 0 random bool \"Y\"\n", 2, "not a well-typed var"},
		{"a zero denominator", "t1 literal real 1/0\n", 2, "want an integer or a fraction"},
		{"an exponent", "t1 literal real 1e999999999\n", 2, "want an integer or a fraction"},
		{"a vast serial number", "t1 var \"X\" 4294967296 random bool\n", 2, "want a whole number"},
		{"no quotes", "t1 var X 0 random bool\n", 2, "want text in quotes"},
		{"a loose index", ownX + "t3 bound 0 random bool\nt4 own t3\ns2 Assume t4 entails t4 t4\n" + claim + claimSecond, 7, "does not agree with its binder"},
		{"a random variable taken for a constant", "t1 bound 0 fixed bool\nt2 own t1\nt3 forall random bool t2\n", 4, "not a well-typed forall"},
		{"an index of the wrong class", "t1 bound 0 random bool\nt2 own t1\nt3 forall fixed bool t2\ns1 Assume t3 entails t3 t3\n" + claim, 5, "does not agree with its binder"},
		{"a spare step", ownX, 4, "no claim rests on this step"},
		{"a wrong conclusion", start + "t5 literal bool false\nt6 fact t5\ns1 Assume t2 entails t2 t6\n" + claim, 8, "Assume does not conclude what this step states"},
		{"a triple stated as an entailment", start + "s1 H-Let/start t2 entails t2 t2\n" + claim, 6, "does not conclude"},
		{"other ghosts", start + "t5 wp t3 t2\ns1 H-Let/start t2 triple 3 t2 t3 t2 t4\ns2 Assume t2 entails t2 t2\ns3 H-Consequence/wp t5 s1 s2 entails t2 t5\n" + strings.Replace(claim, "s1", "s3", 1), 7, "does not conclude"},
		{"a triple claimed", start + "s1 H-Let/start t2 triple none t2 t3 t2 t4\n" + claim, 7, "must be an entailment"},
		{"a misuse", ownX + "t3 star t2 t2\ns2 Weaken t3 s1 entails t2 t3\n" + claimSecond, 6, "the kernel refuses this step: Weaken:"},
	} {
		expectRefusal(t, test.name, seal(test.records), test.line, test.want)
	}
}

// tower gives a first record, and then so many that each refer to the one before.
func tower(first, format string, count int) string {
	var b strings.Builder
	b.WriteString(first)
	for i := 1; i <= count; i++ {
		fmt.Fprintf(&b, format, i+1, i)
	}
	return b.String()
}

func TestLimits(t *testing.T) {
	expectRefusal(t, "size", Magic+"1\n"+strings.Repeat("x", MaxSize), 0, ErrSize.Error())
	expectRefusal(t, "lines", seal(strings.Repeat("\n", MaxRecords+1)), MaxRecords+2, ErrRecords.Error())
	expectRefusal(t, "digits", seal("t1 literal int "+strings.Repeat("9", MaxDigits+1)+"\n"), 2, ErrDigits.Error())
	expectRefusal(t, "types", seal(tower("y1 tuple\n", "y%d tuple y%[2]d y%[2]d\n", 40)), 19, ErrTypeSize.Error())
	expectRefusal(t, "depth", seal(tower("t1 conj\n", "t%d box t%d\n", MaxDepth+1)), MaxDepth+3, ErrDepth.Error())
}

// Putting a deep term into a deep proposition gives one that is deeper than any in the file.
func TestDeepConclusionIsRefused(t *testing.T) {
	const n = MaxDepth * 2 / 3
	var b strings.Builder
	b.WriteString(tower("t1 var \"x\" 0 fixed int\n", "t%d abs t%d\n", n))
	fmt.Fprintf(&b, "t%d own t%d\ns1 Assume t%[1]d entails t%[1]d t%[1]d\n", n+2, n+1)
	fmt.Fprintf(&b, "s2 Instantiate t1 t%d s1 entails t%d t%[2]d\n", n+1, n+2)
	expectRefusal(t, "instantiated", seal(b.String()+strings.Replace(claim, "s1", "s2", 1)), n+5, ErrDepth.Error())
}

func TestWriterKeepsToTheLimits(t *testing.T) {
	deep, wide := logic.True(), logic.BoolType
	for range MaxDepth {
		deep = logic.Box(deep)
	}
	for range 40 {
		wide = logic.TupleOf(wide, wide)
	}
	long := logic.Const(logic.RatValue(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 4*MaxDigits))), logic.IntType)
	for want, p := range map[error]logic.Prop{ErrDepth: deep, ErrTypeSize: logic.Own(logic.Var("X", 0, wide, true)), ErrDigits: logic.Own(long)} {
		w := certify.NewWriter()
		w.Add(Label{}, assume(t, p))
		if _, err := w.Bytes(); err != want {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestLongDerivation(t *testing.T) {
	const steps = 50_000
	text := seal(tower(ownX, "s%d Cut s%d s1 entails t2 t2\n", steps) + strings.Replace(claim, "s1", fmt.Sprint("s", steps+1), 1))
	if theorems, err := replay(t.Context(), text); err != nil || len(kernel.Steps(theorems...)) != steps+1 {
		t.Errorf("got %v, want every step replayed", err)
	}
}

func TestReplayStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := replay(ctx, seal(ownX+claim)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheManualsExample(t *testing.T) {
	page, err := os.ReadFile("../../docs/certificates.md")
	if err != nil {
		t.Fatal(err)
	}
	x := logic.Var("X", 0, logic.BoolType, true)
	theorems, err := replay(t.Context(), regexp.MustCompile(`(?sm)^lilac certificate .*?^end .*?\n`).FindString(string(page)))
	if err != nil || len(theorems) != 1 || !theorems[0].Proves(logic.Own(x), logic.Own(logic.Not(x))) {
		t.Errorf("got %v and %v", theorems, err)
	}
}
