package judge

import (
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

// separately is separating conjunction. Mutually independent σ-algebras within a space have an independent
// combination within it, and the parts of any such combination are mutually independent.
func (at place) separately(p logic.Prop, parts verdicts) verdict {
	var ways, needs [][]footprint
	result := all(func(yield func(verdict) bool) {
		for v := range parts {
			if ways, needs = append(ways, v.ways), append(needs, v.needs); !yield(v) {
				return
			}
		}
	})
	if result.truth == False {
		return result
	}
	var last search
	if result.truth == True {
		if last = at.independentChoice(ways); last.choice != nil {
			result.ways = nothing()
			for _, f := range last.choice {
				result.ways = unions(result.ways, []footprint{f})
			}
			return result
		}
		result = verdict{needs: result.needs, err: last.err}
	}
	if last.tried == 0 || !sameTerms(ways, needs) {
		last = at.independentChoice(needs)
	}
	if last.choice == nil && last.err == nil {
		return at.fails(Witness{Kind: Dependent, Prop: p, Mismatch: last.dependence})
	}
	if result.err == nil {
		result.err = errors.New("the parts of `**` mention dependent terms, which they may or may not need to own")
	}
	return result
}

func sameTerms(a, b [][]footprint) bool {
	return slices.EqualFunc(a, b, func(fs, gs []footprint) bool {
		return slices.EqualFunc(fs, gs, func(f, g footprint) bool { return slices.Equal(f.terms, g.terms) })
	})
}

// A search for independent footprints ends with a choice of them, or an error, or else has found that
// every choice is dependent.
type search struct {
	choice     []footprint
	dependence *exact.Mismatch // of the first choice
	err        error
	tried      int
}

var errChoices = &logic.LimitError{What: "ways to choose among the alternatives under `**`", Limit: mostFootprints}

// independentChoice tries the ways to pick one footprint for each part.
func (at place) independentChoice(options [][]footprint) (s search) {
	picked := make([]int, len(options))
	for ; s.tried < mostFootprints; s.tried++ {
		choice, terms := make([]footprint, len(options)), make([]*logic.Term, len(options))
		for i, k := range picked {
			choice[i], terms[i] = options[i][k], options[i][k].term()
		}
		switch found, err := at.space.Dependence(terms); {
		case err != nil:
			s.err = err
		case found == nil:
			return search{choice: choice}
		case s.dependence == nil:
			s.dependence = found
		}
		i := 0
		for ; i < len(picked) && picked[i] == len(options[i])-1; i++ {
			picked[i] = 0
		}
		if i == len(picked) {
			s.tried++
			return s
		}
		picked[i]++
	}
	s.err = errChoices
	return s
}
