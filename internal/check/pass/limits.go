package pass

import (
	"github.com/lilac-logic/lilac/internal/check/typed"
)

// The limits on a file together with its imports. Those of package syntax hold for the whole too.
const (
	// MaxFiles bounds the files that are loaded together.
	MaxFiles = 1000
	// MaxTypeSize bounds the parts of a type, counted as if it were written out.
	MaxTypeSize = 200_000
	// MaxDepth bounds the operations that stand inside one another once defs are expanded.
	MaxDepth = 120_000
	// MaxCallDepth bounds a chain of declarations each of which names the next.
	MaxCallDepth = 10_000
	// MaxDefSize bounds the distinct operations on parameters in one expanded def.
	MaxDefSize = 100_000
	// MaxWork bounds the steps that the length of the text doesn't: expanding defs, comparing types,
	// passing variables out of branches and loops, and binding them under many nested blocks.
	MaxWork = 3_000_000
)

// Spend counts steps against [MaxWork].
func (s *State) Spend(steps int) {
	if s.work += steps; s.work > MaxWork {
		s.Stop(s.At, "this is too large to check: its defs, types and nested blocks expand past the limit of %d steps", MaxWork)
	}
}

// Expands counts uses of a def whose size is not yet known.
func (s *State) Expands(def *typed.Decl, times int) { s.unpaid[def] += times }

// PayFor spends the size of a def for each use that was counted, so that too many are refused before they are expanded.
func (s *State) PayFor(def *typed.Decl, size int) {
	s.Spend(size * s.unpaid[def])
	delete(s.unpaid, def)
}

// Descend counts a level of the checker's own recursion, which goes on into the declarations that a
// formula names. The caller takes it off again with [State.Ascend].
func (s *State) Descend() {
	s.depth++
	s.LimitDepth(s.depth)
}

// Ascend undoes [State.Descend].
func (s *State) Ascend() { s.depth-- }

// LimitDepth stops at a depth past [MaxDepth].
func (s *State) LimitDepth(depth int) {
	if depth > MaxDepth {
		s.Stop(s.At, "with its defs expanded, this is nested deeper than the limit of %d operations", MaxDepth)
	}
}
