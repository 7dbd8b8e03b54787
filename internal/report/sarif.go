package report

import (
	"encoding/json"
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/lilac-logic/lilac"
)

// A sarifPrinter writes a SARIF 2.1.0 log of what needs attention. Proved claims are left out, since code review
// tools show every result as a finding. The types are written out here because the libraries for the format
// bring a schema validator, which every run of the command would have to start up.
type sarifPrinter struct {
	Printer // for what only other commands print
	out     io.Writer
	root    string
	run     sarifRun
}

type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		ColumnKind  string             `json:"columnKind"`
		Invocations [1]sarifInvocation `json:"invocations"`
		Results     []sarifResult      `json:"results"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID          string    `json:"id"`
		Description sarifText `json:"shortDescription"`
	}
	sarifInvocation struct {
		Successful    bool           `json:"executionSuccessful"`
		Notifications []sarifMessage `json:"toolExecutionNotifications,omitempty"`
	}
	sarifMessage struct {
		Level   string    `json:"level"`
		Message sarifText `json:"message"`
	}
	sarifResult struct {
		RuleID string `json:"ruleId"`
		sarifMessage
		Locations [1]sarifLocation `json:"locations"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region *sarifRegion `json:"region,omitempty"`
		} `json:"physicalLocation"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn,omitempty"`
		EndLine     int `json:"endLine,omitempty"`
		EndColumn   int `json:"endColumn,omitempty"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
)

// NewSARIF prints one SARIF log, whose paths are relative to the folder root.
func NewSARIF(out io.Writer, root, version string) Printer {
	p := &sarifPrinter{Printer: NewJSON(io.Discard), out: out, root: root}
	p.run = sarifRun{ColumnKind: "unicodeCodePoints", Invocations: [1]sarifInvocation{{Successful: true}}, Results: []sarifResult{}}
	p.run.Tool.Driver = sarifDriver{"lilac", version, []sarifRule{
		{"refuted", sarifText{"A claim has a counterexample"}},
		{"unknown", sarifText{"A claim is neither proved nor refuted"}},
		{"error", sarifText{"A file cannot be verified as it is written"}},
		{"warning", sarifText{"A program does something that is rarely meant"}},
	}}
	return p
}

// sarifEscaper keeps a formula from being read as the format's own links and placeholders.
var sarifEscaper = strings.NewReplacer("](", `\](`, "{", "{{", "}", "}}")

func (p *sarifPrinter) Diagnostic(d lilac.Diagnostic) {
	message := sarifMessage{d.Severity.String(), sarifText{sarifEscaper.Replace(d.Message)}}
	if d.Span.File != "" {
		p.add(d.Severity.String(), message, d.Span)
		return
	}
	invocation := &p.run.Invocations[0]
	invocation.Successful = invocation.Successful && d.Severity != lilac.SeverityError
	invocation.Notifications = append(invocation.Notifications, message)
}

func (p *sarifPrinter) Claim(c lilac.Claim) {
	level := "warning"
	switch c.Verdict {
	case lilac.Proved:
		return
	case lilac.Refuted:
		level = "error"
	}
	text := c.Verdict.String() + ": " + string(c.Kind) + " " + c.Text + "\n" + grounds(c.Result)
	p.add(c.Verdict.String(), sarifMessage{level, sarifText{sarifEscaper.Replace(text)}}, c.Span)
}

func (p *sarifPrinter) add(rule string, message sarifMessage, at lilac.Span) {
	result := sarifResult{RuleID: rule, sarifMessage: message}
	place := &result.Locations[0].Physical
	if place.Artifact.URI = p.uri(at.File); at.Line > 0 {
		place.Region = &sarifRegion{at.Line, at.Column, at.EndLine, at.EndColumn}
	}
	p.run.Results = append(p.run.Results, result)
}

func (p *sarifPrinter) uri(path string) string {
	if relative, err := filepath.Rel(p.root, path); err == nil && filepath.IsAbs(path) {
		path = relative
	}
	return (&url.URL{Path: filepath.ToSlash(filepath.Clean(path))}).String()
}

func (p *sarifPrinter) Close() error {
	encoder := json.NewEncoder(p.out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{p.run}})
}
