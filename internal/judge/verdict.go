package judge

import (
	"errors"
	"iter"
	"slices"
)

// A verdict is a truth value, with what `**` needs to know of the spaces in which the proposition holds.
type verdict struct {
	truth Truth
	// ways, if it is True, are footprints each of which is sufficient: the proposition holds in any space
	// that owns it and gives it the model's law.
	ways []footprint
	// needs, unless it is False, are footprints one of which is necessary: a space within the model's in
	// which the proposition holds owns the terms of one of them. There is at least one.
	needs   []footprint
	witness *Witness // if it is False
	err     error    // if it is Unknown
}

type verdicts = iter.Seq[verdict]

// holds is the verdict on a proposition whose footprint is both sufficient and necessary.
func holds(f footprint) verdict {
	return verdict{truth: True, ways: []footprint{f}, needs: []footprint{{terms: f.terms}}}
}

func unknown(err error) verdict { return verdict{needs: nothing(), err: err} }

func undecided(reason string) verdict { return unknown(errors.New(reason)) }

// everywhere reports whether the proposition holds in every space.
func (v verdict) everywhere() bool {
	return v.truth == True && slices.ContainsFunc(v.ways, footprint.empty)
}

// alsoOwning adds to each sufficient footprint.
func (v verdict) alsoOwning(f footprint) verdict {
	v.ways = unions([]footprint{{slices.Clone(f.terms), slices.Clone(f.faint)}}, v.ways)
	return v
}

// doubted withdraws a verdict that rests on only some of the cases.
func (v verdict) doubted(reason string) verdict {
	if v.truth == Unknown {
		return v
	}
	return verdict{needs: v.needs, err: errors.New(reason)}
}
