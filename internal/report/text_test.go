package report

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lilac-logic/lilac"
)

func TestUsersTextIsEscaped(t *testing.T) {
	const hostile = "a\x1b]0;title\a\u009b\u202e\xff\r"
	var b strings.Builder
	p := NewText(Stream{Writer: &b}, Stream{Writer: &b})
	span := lilac.Span{File: hostile, Line: 1, Column: 1, EndLine: 1, EndColumn: 2, LineText: hostile}
	p.Diagnostic(lilac.Diagnostic{Span: span, Message: hostile + "\n" + hostile})
	p.Claim(lilac.Claim{Span: span, Text: hostile, Result: lilac.Result{Verdict: lilac.Proved}})
	p.Claim(lilac.Claim{Span: span, Kind: lilac.Requires, Text: hostile, Result: lilac.Result{Reason: hostile}})
	p.Answer(lilac.Answer{Query: hostile, Result: &lilac.Result{Counterexample: &lilac.Counterexample{Message: hostile}}})
	p.Sampling([]string{hostile}, 1)
	p.Sample([]lilac.Value{{}})
	p.Close()
	if got := b.String(); strings.Count(got, `a\x1b]0;title\x07\u009b\u202e\xff`) != 13 || strings.ContainsAny(got, "\x1b\a\r\u009b\u202e") {
		t.Errorf("got %q", got)
	}
}

func TestOnlyTerminalsAbbreviate(t *testing.T) {
	text := "≈ 12/7" + strings.Repeat("0", 98) + "3."
	if got, want := narrow.abbreviate(text), "≈ 12/700000…(100 digits)…000003."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := (Stream{}).abbreviate(text); got != text {
		t.Errorf("got %s off a terminal", got)
	}
}

func TestProgress(t *testing.T) {
	work := func(to Stream, d time.Duration) (shown string) {
		synctest.Test(t, func(*testing.T) {
			var b strings.Builder
			to.Writer = &b
			p := StartProgress(to, "a/very/long/path.lilac")
			p.Set(1, 4)
			time.Sleep(d)
			p.Stop()
			p.Stop()
			time.Sleep(time.Minute)
			shown = b.String()
		})
		return shown
	}
	if got, want := work(narrow, progressDelay+1), eraseLine+"⠋ █████░░░░░░░░░░░░░░░ 1/4  0.3 s  a/v…"+eraseLine; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := work(narrow, progressDelay-1) + work(Stream{}, time.Minute); got != "" {
		t.Errorf("quick work, or work off a terminal, shows %q", got)
	}
}
