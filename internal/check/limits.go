package check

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

func (c *checker) spend(steps int) {
	if c.work += steps; c.work > MaxWork {
		c.stop(c.at, "this is too large to check: its defs, types and nested blocks expand past the limit of %d steps", MaxWork)
	}
}

// descend counts a level of the checker's own recursion, which goes on into the declarations that a
// formula names. The caller takes it off again with ascend.
func (c *checker) descend() {
	if c.depth++; c.depth > MaxDepth {
		c.tooDeep()
	}
}

func (c *checker) ascend() { c.depth-- }

func (c *checker) tooDeep() {
	c.stop(c.at, "with its defs expanded, this is nested deeper than the limit of %d operations", MaxDepth)
}
