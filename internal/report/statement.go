package report

import (
	"fmt"
	"strings"
	"time"

	"github.com/lilac-logic/lilac"
)

// Statement prints the label as a short comment on one line, so that it cannot be taken for what was proved.
func (p *textPrinter) Statement(s lilac.Statement) {
	p.begin(severalLines)
	l := s.Label
	fmt.Fprintln(p.out, p.out.paint(faint, fmt.Sprintf("// unchecked label: %s:%d:%d, %s of %s", labelWord(l.File, 48), l.Line, l.Column, labelWord(l.Kind, 12), labelWord(l.Owner, 32))))
	for line := range strings.Lines(s.Text) {
		fmt.Fprintln(p.out, escape(strings.TrimSuffix(line, "\n")))
	}
}

// labelWord gives the end of some text as a word of so many characters at most. With no spaces, it cannot push
// text to the start of a terminal's next line, nor spell a clause.
func labelWord(text string, length int) string {
	runes := []rune(escape(strings.Join(strings.Fields(text), "_")))
	if len(runes) > length {
		return ellipsis + string(runes[len(runes)-length+1:])
	}
	return string(runes)
}

func (p *textPrinter) Checked(statements int, elapsed time.Duration) {
	p.begin(severalLines)
	count := "no statements"
	if statements == 1 {
		count = p.out.paint(green, "1 statement")
	} else if statements > 1 {
		count = p.out.paint(green, fmt.Sprint(statements, " statements"))
	}
	fmt.Fprintln(p.out, count, "checked in", duration(elapsed))
}

type jsonStatement struct {
	Statement string    `json:"statement"`
	Rules     []string  `json:"rules"`
	Label     jsonLabel `json:"unchecked_label"`
}

type jsonLabel struct {
	jsonPlace
	Owner string `json:"owner"`
	Kind  string `json:"kind"`
}

func (p *jsonPrinter) Statement(s lilac.Statement) {
	p.openStatements()
	p.startEntry(p.streamed)
	p.streamed++
	l := s.Label
	p.out.Write(encode(jsonStatement{s.Text, s.Rules, jsonLabel{jsonPlace{l.File, l.Line, l.Column}, l.Owner, l.Kind}}))
}

func (p *jsonPrinter) Checked(int, time.Duration) { p.openStatements() }

func (p *jsonPrinter) openStatements() {
	if !p.streaming {
		p.streaming = true
		p.out.WriteString(`{"statements": [`)
	}
}
