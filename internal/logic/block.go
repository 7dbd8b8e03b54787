package logic

// A Block builds a sequence of binds, one at a time, from named variables. An earlier Block stays valid
// as a prefix of a later one and shares its steps, but only the latest may be extended.
type Block struct {
	steps  *Term
	levels map[*Term]int
}

// NewBlock has no steps.
func NewBlock() Block { return Block{App(OpStart), map[*Term]int{}} }

// Then adds x <- m. The variable, of either class, must be new to the block.
func (b Block) Then(x *Term, m Comp) Block {
	expectVar(x, resultOf(m))
	if _, again := b.levels[x]; again || len(b.levels) != b.steps.Size() {
		panic(&TypeError{"a block binds each variable once, and grows only at its end"})
	}
	steps := Must(Make(OpThen, Attr{Hint: x.Name()}, b.steps, b.close(m)))
	b.levels[x] = b.steps.Size()
	return Block{steps, b.levels}
}

// At ties the latest step to a place in the source.
func (b Block) At(site int) Block { return Block{b.steps.At(site), b.levels} }

// Do is the computation that runs the steps and yields e.
func (b Block) Do(e *Term) Comp { return App(OpDo, b.steps, b.close(e)) }

// Wp is the proposition that p holds after the steps. Every variable that a step binds is random in the
// logic, so those that p takes to be deterministic are pinned.
func (b Block) Wp(p Prop) Prop {
	for _, x := range FreeVars(p) {
		if _, ok := b.index(x); ok && !x.Random() {
			p = Pin(x, x, p)
		}
	}
	return App(OpWp, b.steps, b.close(p))
}

func (b Block) index(x *Term) (int, bool) {
	level, ok := b.levels[x]
	return b.steps.Size() - 1 - level, ok && level < b.steps.Size()
}

func (b Block) close(t *Term) *Term { return abstractBy(t, b.index, true) }

// Steps lists the OpThen nodes of a sequence, from the first to the last. The computation of each is
// its argument 1, under the binders of those before it.
func Steps(steps *Term) []*Term {
	list := make([]*Term, steps.Size())
	for ; steps.op == OpThen; steps = steps.args[0] {
		list[steps.Size()-1] = steps
	}
	return list
}
