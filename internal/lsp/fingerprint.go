package lsp

import (
	"crypto/sha256"
	"encoding/binary"

	"github.com/lilac-logic/lilac/internal/analysis"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

type digest = [sha256.Size]byte

// A fingerprint identifies a declaration together with all that it uses, directly or not.
type fingerprint struct {
	// meaning covers the keys of their terms, which decide verdicts, and their words, which messages quote.
	meaning digest
	// lines covers the lines of the claims that another may wait for.
	lines digest
}

type fingerprinter struct {
	analysis *analysis.File
	lowered  map[source.Span]*unit.Decl // by name
	words    map[*source.File][]syntax.Word
	own      map[*syntax.Decl]digest
}

func newFingerprinter(a *analysis.File) *fingerprinter {
	f := &fingerprinter{a, map[source.Span]*unit.Decl{}, map[*source.File][]syntax.Word{}, map[*syntax.Decl]digest{}}
	for _, d := range a.Unit.Decls {
		f.lowered[d.Span] = d
	}
	return f
}

func (f *fingerprinter) of(root *syntax.Decl) fingerprint {
	var meaning, lines []byte
	seen := map[*syntax.Decl]bool{root: true}
	for queue := []*syntax.Decl{root}; len(queue) > 0; queue = queue[1:] {
		d := queue[0]
		own := f.alone(d)
		meaning = append(meaning, own[:]...)
		if lowered := f.lowered[d.Name.Span()]; lowered != nil {
			for _, c := range lowered.Claims {
				if d != root || c.Kind != unit.Ensures {
					lines = binary.AppendUvarint(lines, uint64(c.Span.Line()))
				}
			}
		}
		for _, used := range f.analysis.Uses[d] {
			if !seen[used] {
				seen[used], queue = true, append(queue, used)
			}
		}
	}
	return fingerprint{sha256.Sum256(meaning), sha256.Sum256(lines)}
}

func (f *fingerprinter) alone(d *syntax.Decl) digest {
	if known, ok := f.own[d]; ok {
		return known
	}
	at := d.Span()
	if f.words[at.File] == nil {
		f.words[at.File] = syntax.Words(at.File)
	}
	var data []byte
	for _, w := range wordsIn(f.words[at.File], at.Start, at.End) {
		if w.Token != syntax.Semicolon {
			data = append(append(data, at.File.Text[w.Start:w.End]...), 0)
		}
	}
	if lowered := f.lowered[d.Name.Span()]; lowered != nil {
		data = binary.AppendUvarint(data, lowered.Pre.Hash())
		for _, c := range lowered.Claims {
			data = binary.AppendUvarint(data, c.Goal().Hash())
		}
	}
	f.own[d] = sha256.Sum256(data)
	return f.own[d]
}
