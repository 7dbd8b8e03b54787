// Package bif reads Bayesian networks in the Bayesian Interchange Format, as bnlearn and JavaBayes write it.
//
// A network is one program with a label result for each node. [Network.Unit] gives that program as terms,
// and [Network.Source] as text.
package bif

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/lilac-logic/lilac/internal/source"
)

// The limits on a network. Its text, once decompressed, is held to [source.MaxFileSize].
const (
	// MaxNodes bounds the variables.
	MaxNodes = 20_000
	// MaxParents bounds the parents of one variable.
	MaxParents = 64
	// MaxEntries bounds the probabilities in all tables, with those that `default` rows stand for.
	MaxEntries = 1 << 20

	maxDigits   = 400
	maxExponent = 400
	maxName     = 1000
	maxWarnings = 20
)

// A Network is acyclic, and has a complete table for each node.
type Network struct {
	name  string
	span  source.Span
	nodes []*node // as declared
	order []*node // each after its parents
}

type node struct {
	name    word
	states  []string
	numbers map[string]int // of the states
	parents []*node
	table   *tree
	// given is the name in the head of the node's probability block.
	given word
}

// A word is a name or a state, without its quotes, and the offsets at which it is written.
type word struct {
	text       string
	start, end int
}

// Named reports whether a path ends as that of a network does.
func Named(path string) bool {
	return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".bif")
}

// Read gives the network in a file's bytes, which may be compressed. It is nil if a diagnostic is an error.
func Read(path string, data []byte) (*Network, []source.Diagnostic) {
	file, err := decode(path, data)
	if err != nil {
		return nil, []source.Diagnostic{source.Unreadable(path, err)}
	}
	r := &reader{scanner: scanner{file: file, text: file.Text}, byName: map[string]*node{}, rows: map[string]*tree{}}
	network := r.read()
	return network, r.diagnostics
}

// decode goes by the content, as browsers unpack a download and leave its name.
func decode(path string, data []byte) (*source.File, error) {
	if len(data) > source.MaxFileSize || !bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		return source.Decode(path, data)
	}
	var plain bytes.Buffer
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		claimed := binary.LittleEndian.Uint32(data[len(data)-4:]) // the trailer, if the file is whole
		plain.Grow(int(min(claimed, source.MaxFileSize)) + bytes.MinRead)
		_, err = plain.ReadFrom(io.LimitReader(unpacked, source.MaxFileSize+1))
	}
	switch {
	case plain.Len() > source.MaxFileSize:
		return nil, fmt.Errorf("decompressed, it is larger than the limit of %d MiB", source.MaxFileSize>>20)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("its compressed data is cut short")
	case err != nil:
		return nil, fmt.Errorf("its compressed data is damaged (%w)", err)
	}
	return source.Decode(path, plain.Bytes())
}

// programName prefers the network's own name to its file's. Most files call theirs "unknown".
func programName(declared, path string) string {
	stem, _, _ := strings.Cut(filepath.Base(path), ".")
	for _, name := range []string{declared, stem} {
		if name != "unknown" && name != "categorical" && nameFault(name) == "" {
			return name
		}
	}
	return "network"
}

// nameFault says why the language has no way to write a name, if it has none.
func nameFault(name string) string {
	switch {
	case name == "":
		return "can't be empty"
	case strings.ContainsFunc(name, func(r rune) bool { return r == '`' || r < ' ' || 0x7f <= r && r < 0xa0 }):
		return "can't hold a backquote or a control character"
	}
	return ""
}
