// Package model is the semantics of Lilac (Li, Ahmed and Holtzen, PLDI 2023) on finite sample spaces. Tests
// use it to look for countermodels of rules. It shares no code with what it checks, beyond package logic.
//
// A σ-algebra is a partition, and is not complete: a point of probability 0 counts for ownership. A
// [Space] is a σ-algebra with a measure, and a [World] gives the variables their values.
//
// # Infinite quantifiers
//
// Satisfaction has three values, and a countermodel needs a [Yes] and a [No]. The aim is that no sound
// rule has one.
//
// Implications, wands, `given` and wp range over all extensions of a measure. Trying some at random
// would make sound rules fail, so a small world has a grid: the conditionings of one positive measure on
// every event. The spaces under those measures are closed under restriction and conditioning, so they are
// a Kripke resource monoid of their own, and satisfaction there is decided. A large world has no grid. It
// tries the one extension that it knows, and gives [Unknown] unless that settles the matter.
//
// A quantifier over a finite type is decided. So is one over random bools in a small world, if no wp is
// near to enlarge the sample space. Any other tries some values, and gives Unknown if none settles it.
//
// # Weakest preconditions
//
// The paper asks, for every frame and every measure μ that extends the frame and the space, for a variable
// X that is distributed jointly with all else as M's result, and for a space that is independent of the
// frame and satisfies the postcondition. It has the Hilbert cube as room for X. Here the sample space
// grows instead: each point ω, null or not, splits into the outcomes that M can have at ω, and X is the
// outcome. Frames and measures range over the grid, and the new space over all σ-algebras.
//
// This departs from the paper twice. The paper may choose X freely at null points, and this reading may
// not, so it can say No to a postcondition that only such a choice meets. And the enlarged space has no
// grid: a wp inside a postcondition meets only the measure in hand, and the frames that the old σ-algebras
// and the new samples generate, so its Yes is hopeful.
//
// # Continuous laws
//
// A uniform on [0, 1] is known only by which quarter it lies in. It can be owned, moved about, compared
// with a multiple of 1/4, and given to `draw`, which is the quantile function, for a law whose
// probabilities are multiples of 1/4. Any other use of it gives Unknown, as does an irrational number.
// Every variable here is bounded, so the model cannot tell `integrable` from `own`.
package model
