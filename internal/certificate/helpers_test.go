package certificate_test

import (
	"context"
	"strings"
	"testing"

	. "github.com/lilac-logic/lilac/internal/certificate"
	"github.com/lilac-logic/lilac/internal/certify"
	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/verify"
)

// prove gives a theorem for each claim of a file.
func prove(tb testing.TB, path string) (theorems []kernel.Theorem) {
	tb.Helper()
	checked, diagnostics := check.Load(path, nil)
	if checked == nil {
		tb.Fatal(diagnostics)
	}
	verifier := verify.New(checked.Unit, 0)
	for _, d := range checked.Decls {
		for _, c := range d.Claims {
			result := verifier.Claim(tb.Context(), c)
			if result.Verdict != verify.Proved {
				tb.Fatalf("%s is %s: %s", c.Text, result.Verdict, result.Reason)
			}
			theorems = append(theorems, result.Theorem)
		}
	}
	return theorems
}

func write(tb testing.TB, theorems ...kernel.Theorem) string {
	tb.Helper()
	w := certify.NewWriter()
	for i, theorem := range theorems {
		w.Add(Label{File: "a.lilac", Line: i + 1, Column: 3, Owner: "owner", Kind: "ensures"}, theorem)
	}
	data, err := w.Bytes()
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func replay(ctx context.Context, text string) (theorems []kernel.Theorem, _ error) {
	claims, err := Read(ctx, []byte(text))
	if err != nil {
		return nil, err
	}
	for _, c := range claims {
		theorem, err := c.Replay(ctx)
		if err != nil {
			return nil, err
		}
		theorems = append(theorems, theorem)
	}
	return theorems, nil
}

// seal makes a certificate of some records, with the right checksum.
func seal(records string) string {
	body := "lilac certificate 1\n" + records
	return body + LastLine([]byte(body))
}

// recordsOf is the inverse of seal.
func recordsOf(text string) string {
	return text[strings.Index(text, "\n")+1 : strings.LastIndex(text, Trailer)]
}

func statement(t kernel.Theorem) string {
	return notation.NewPrinter().Statement("s", t.Hyp(), t.Concl())
}

func assume(tb testing.TB, p logic.Prop) kernel.Theorem {
	tb.Helper()
	theorem, err := kernel.Assume.Apply(tb.Context(), []*logic.Term{p})
	if err != nil {
		tb.Fatal(err)
	}
	return theorem
}
