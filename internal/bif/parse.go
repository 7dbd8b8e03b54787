package bif

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/phrase"
)

// A reader parses a file and resolves its probability blocks, which may come before their variables.
type reader struct {
	scanner
	network Network
	byName  map[string]*node
	blocks  []block // that are not yet resolved
	pending []row   // of the block in hand
	buffer  []decimal
	// written counts the probabilities in the text, and entries those in the complete tables.
	written, entries int
	rows             map[string]*tree // by their numbers
	trees            int
	warnings         int
}

// A block is a `probability` as it is written.
type block struct {
	child   word
	parents []word
	rows    []row
}

type rowKind uint8

const (
	labelledRow rowKind = iota
	defaultRow
	wholeTable
)

type row struct {
	kind    rowKind
	at      word
	labels  list
	numbers *tree
}

func (r *reader) read() (network *Network) {
	defer func() {
		if cause := recover(); cause != nil && cause != (stop{}) {
			panic(cause)
		}
	}()
	r.declarations()
	for _, b := range r.blocks {
		r.resolve(b)
	}
	r.sort()
	return &r.network
}

// file = { "network" [ name ] "{" { property } "}" | variable | probability } .
func (r *reader) declarations() {
	var name string
	if r.peek() == '<' {
		r.fail(word{"", r.at, r.at + 1}, "this is XML or HTML, not BIF; save the network in the plain BIF format")
	}
	for r.peek() != 0 {
		switch keyword := r.keyword("network", "variable", "probability"); keyword.text {
		case "network":
			name = r.header()
		case "variable":
			r.variable()
		case "probability":
			r.probability()
		default:
			r.unexpected("`network`, `variable` or `probability`")
		}
		r.accept(';')
	}
	if len(r.network.nodes) == 0 {
		r.fail(word{}, "this network has no variables")
	}
	r.network.name, r.network.span = programName(name, r.file.Path), r.span(r.network.nodes[0].name)
}

func (r *reader) header() string {
	var parts []string
	for !r.accept('{') {
		parts = append(parts, r.word(endsName, "`{` after the network's name").text)
	}
	for r.next("`property`").text != "" {
	}
	if name := strings.Join(parts, " "); len(name) <= maxName {
		return name
	}
	return ""
}

// next skips properties, and reads the keyword or "(" that starts the next entry of a block. It gives "" at
// the block's end.
func (r *reader) next(want string, keywords ...string) word {
	for !r.accept('}') {
		if r.peek() == '(' && len(keywords) > 0 && keywords[0] == "(" {
			r.at++
			return r.since(r.at - 1)
		} else if keyword := r.keyword(keywords...); keyword.text != "" {
			return keyword
		} else if keyword := r.keyword("property"); keyword.text != "" {
			r.property(keyword)
		} else if !r.accept(';') {
			r.unexpected(want + " or `}`")
		}
	}
	return word{}
}

// variable = "variable" name "{" { property | type } "}" .
func (r *reader) variable() {
	n := &node{name: r.word(endsName, "the variable's name")}
	if fault := nameFault(n.name.text); fault != "" {
		r.fail(n.name, "a variable's name %s", fault)
	} else if first := r.byName[n.name.text]; first != nil {
		r.fail(n.name, "the variable %s is already declared, on line %d", n.name, r.line(first.name))
	} else if len(r.byName) == MaxNodes {
		r.fail(n.name, "this passes the limit of %d variables", MaxNodes)
	}
	r.byName[n.name.text], r.network.nodes = n, append(r.network.nodes, n)
	r.expect('{', "after the variable's name")
	for {
		switch keyword := r.next("`type`, `property`", "type"); {
		case keyword.text == "" && n.states == nil:
			r.fail(n.name, "%s has no states; give them as in `type discrete [ 2 ] { yes, no };`", n.name)
		case keyword.text == "":
			return
		case n.states != nil:
			r.fail(keyword, "%s has a type already", n.name)
		}
		r.states(n)
	}
}

// type = "type" "discrete" "[" count "]" "{" state { [ "," ] state } "}" ";" .
func (r *reader) states(n *node) {
	if r.keyword("discrete").text == "" {
		r.unexpected("`discrete`, the only type that a variable may have")
	}
	r.expect('[', "before the number of states")
	written := r.bare(punctuation)
	count, err := strconv.Atoi(written.text)
	if err != nil || count < 1 {
		r.at = written.start
		r.unexpected("the number of states, which is at least 1")
	}
	r.expect(']', "after the number of states")
	r.expect('{', "before the states")
	states := r.list(endsState, '}', "a state, or `}` after the last one").items(count)
	if len(states) != count {
		r.fail(written, "%s is said to have %s, but its list has %d", n.name, phrase.Plural(count, "state"), len(states))
	}
	n.numbers = make(map[string]int, count)
	for i, state := range states {
		if _, again := n.numbers[state.text]; again {
			r.fail(state, "%s has the state %s twice", n.name, state)
		} else if len(state.text) > maxName {
			r.fail(state, "this is longer than the limit of %d bytes", maxName)
		}
		n.numbers[state.text], n.states = i, append(n.states, state.text)
	}
}

// probability = "probability" "(" name [ "|" ] { name [ "," ] } ")" "{" { property | row } "}" .
// row         = ( "(" state { [ "," ] state } ")" | "default" | "table" ) { number [ "," ] } ";" .
func (r *reader) probability() {
	r.expect('(', "after `probability`")
	b := block{child: r.word(endsName, "a variable")}
	_ = r.accept('|') || r.accept(',')
	b.parents = r.list(endsName, ')', "a parent, or `)` after the last one").words
	r.expect('{', "before the probabilities")
	for {
		keyword := r.next("a row such as `(yes, no) 0.1, 0.9;`, `table`, `default`, `property`", "(", "table", "default")
		var next row
		switch keyword.text {
		case "":
			b.rows = r.pending
			r.resolveOrKeep(b)
			r.pending = r.pending[:0]
			return
		case "(":
			next.labels = r.list(endsLabel, ')', "a state, or `)` after the last one")
		case "default":
			next.kind = defaultRow
		case "table":
			next.kind = wholeTable
		}
		next.at = r.since(keyword.start)
		if r.buffer = r.numbers(r.buffer[:0], MaxEntries-r.written); len(r.buffer) == 0 {
			r.fail(next.at, "this row has no probabilities")
		}
		next.numbers = r.leaf(r.buffer)
		r.written, r.pending = r.written+len(r.buffer), append(r.pending, next)
	}
}

// resolveOrKeep keeps a block for later only if it comes before one of its variables.
func (r *reader) resolveOrKeep(b block) {
	unknown := func(name word) bool { return r.byName[name.text] == nil }
	if r.blocks == nil && !unknown(b.child) && !slices.ContainsFunc(b.parents, unknown) {
		r.resolve(b)
		return
	}
	b.rows = slices.Clone(b.rows)
	r.blocks = append(r.blocks, b)
}

func (r *reader) line(w word) int { return r.span(w).Line() }
