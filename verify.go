package lilac

import (
	"cmp"
	"context"
	"slices"

	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

// Verify gives a verdict to each claim of the file itself, not of its imports, working on several at once.
// The only error is the context's. The report is complete even then: claims that were cut short are Unknown.
func (f *File) Verify(ctx context.Context, options *Options) (*Report, error) {
	decls, claims := f.own()
	return f.verify(ctx, options, decls, claims, func(int, verify.Result) {})
}

// verify reports on some of the file's declarations and their claims. It hands each result to keep.
func (f *File) verify(ctx context.Context, options *Options, decls []*unit.Decl, claims []*unit.Claim, keep func(int, verify.Result)) (*Report, error) {
	verifier := verify.New(f.checked.Unit, options.timeout())
	report := &Report{Claims: make([]Claim, len(claims))}
	theorems := make([]kernel.Theorem, len(claims))
	var tasks []task

	done := 0
	options.progress(done, len(claims))
	for i, c := range claims {
		report.Claims[i] = Claim{
			Span: spanOf(c.Span), Owner: c.Owner.Name, Kind: ClaimKind(c.Kind.String()), Text: c.Text,
			Result: Result{Reason: "Verification stopped before it reached a verdict."},
		}
		tasks = append(tasks, func() func() {
			result, bug := guard.Try(func() verify.Result { return verifier.Claim(ctx, c) })
			if bug != nil {
				result.Reason = bug.Error()
			}
			return func() {
				if report.Claims[i].Result = resultOf(result); options.certifies() {
					theorems[i] = result.Theorem
				}
				keep(i, result)
				done++
				options.progress(done, len(claims))
			}
		})
	}

	warnings := make([][]source.Diagnostic, len(decls))
	for i, d := range decls {
		tasks = append(tasks, func() func() {
			found, bug := guard.Try(func() []source.Diagnostic { return verifier.Warnings(ctx, d) })
			if bug != nil {
				found = []source.Diagnostic{{Severity: source.Warning, Span: d.Span, Message: bug.Error()}}
			}
			return func() { warnings[i] = found }
		})
	}

	if runAll(ctx, tasks); options.certifies() {
		options.Certificate.add(f, report.Claims, theorems)
	}
	report.Warnings = diagnosticsOf(slices.Concat(warnings...))
	return report, ctx.Err()
}

// own lists the declarations and claims that are not imported, in source order.
func (f *File) own() (decls []*unit.Decl, claims []*unit.Claim) {
	for _, d := range f.checked.Decls {
		if d.Span.File == f.checked.File {
			decls, claims = append(decls, d), append(claims, d.Claims...)
		}
	}
	slices.SortStableFunc(claims, func(a, b *unit.Claim) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return decls, claims
}
