package bif

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// width is where lists of names are broken. A row stays on one line, so that rows can be compared.
const width = 100

// Source writes the network as a program. It is an error if that is too long to be read again.
func (n *Network) Source() (string, error) {
	w := writer{local: "state"}
	names := make([]string, len(n.nodes))
	for i, v := range n.nodes {
		names[i] = syntax.QuoteName(v.name.text)
	}
	for slices.Contains(names, w.local) {
		w.local += "'"
	}
	fmt.Fprintf(&w, "// A Bayesian network of %s. categorical scales each row to sum to 1.\n", phrase.Plural(len(names), "node"))
	w.wrap("program "+syntax.QuoteName(n.name)+"() -> (", names, ": label) {\n", "")
	for i, v := range n.order {
		if i > 0 {
			w.WriteString("\n")
		}
		w.node(v)
	}
	w.WriteString("}\n")
	if w.full() {
		return "", fmt.Errorf("as a program, this network would pass the limit of %d MiB; query the network's own file", source.MaxFileSize>>20)
	}
	return w.String(), nil
}

type writer struct {
	strings.Builder
	local string // a name that no node has
}

func (w *writer) full() bool { return w.Len() > source.MaxFileSize }

// wrap writes a list on one line if it fits, and otherwise on indented lines of its own.
func (w *writer) wrap(opening string, items []string, closing, indent string) {
	if line := indent + opening + strings.Join(items, ", ") + closing; utf8.RuneCountInString(line) <= width {
		w.WriteString(line)
		return
	}
	w.WriteString(indent + opening)
	column := width
	for i, item := range items {
		if i < len(items)-1 {
			item += ","
		}
		length := 1 + utf8.RuneCountInString(item)
		if column+length > width {
			w.WriteString("\n" + indent + " ")
			column = len(indent) + 1
		}
		w.WriteString(" " + item)
		column += length
	}
	bracket := strings.IndexAny(closing, ")]")
	w.WriteString(closing[:bracket] + "\n" + indent + closing[bracket:])
}

func (w *writer) node(v *node) {
	fmt.Fprintf(w, "  %s <- {\n    %s <- categorical(", syntax.QuoteName(v.name.text), w.local)
	if v.table.row != nil {
		w.row(v.table.row)
	} else {
		w.choice(v.table, "      ")
		w.WriteString("\n    ")
	}
	w.WriteString(")\n")
	states := make([]string, len(v.states))
	for i, state := range v.states {
		states[i] = strconv.Quote(state)
	}
	w.wrap("ret [", states, "]["+w.local+"]\n", "    ")
	w.WriteString("  }\n")
}

func (w *writer) row(entries []decimal) {
	separator := "["
	for _, d := range entries {
		w.WriteString(separator)
		w.WriteString(d.String())
		separator = ", "
	}
	w.WriteString("]")
}

// choice starts each arm on a line of its own. The last has a comment in place of its test.
func (w *writer) choice(t *tree, indent string) {
	name := syntax.QuoteName(t.parent.name.text)
	for i, a := range t.arms {
		if w.full() {
			return
		}
		tests := make([]string, len(a.states))
		for j, state := range a.states {
			tests[j] = name + " == " + strconv.Quote(t.parent.states[state])
		}
		head, comment := "if "+strings.Join(tests, " || ")+" then", ""
		if i == len(t.arms)-1 {
			head, comment = "else", " // "+otherwise(name, tests)
		} else if i > 0 {
			head = "else " + head
		}
		w.WriteString("\n" + indent + head)
		if a.then.row == nil {
			w.WriteString(comment)
			w.choice(a.then, indent+"  ")
			continue
		}
		w.WriteString(" ")
		w.row(a.then.row)
		w.WriteString(comment)
	}
}

func otherwise(name string, tests []string) string {
	const most = 3
	if len(tests) > most {
		return fmt.Sprintf("the other %d states of %s", len(tests), name)
	}
	return strings.Join(tests, " || ")
}
