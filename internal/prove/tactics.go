package prove

import "github.com/lilac-logic/lilac/internal/logic"

// A tactic derives H ⊢ goal in a context for H, or gives the zero Theorem.
type tactic struct {
	apply  func(p *prover, c *facts, goal prop) theorem
	traits traits
}

type traits uint8

const (
	// calculates marks a tactic that a structural search leaves out.
	calculates traits = 1 << iota
	// explains marks a tactic whose subgoals are needed, or nearly so. Where it is stuck is worth telling the
	// user, and if a subgoal is false there is no use in going on.
	explains
	// guesses marks a tactic that can take long on a wrong turn. It gets only a share of the effort.
	guesses
)

// tactics has, for each form of goal, what to try, cheapest first.
var tactics map[logic.Op][]tactic

func init() {
	calculate := tactic{(*prover).calculate, calculates | explains}
	algebra := tactic{(*prover).algebra, 0}
	transfer := tactic{(*prover).transfer, explains}
	reads := tactic{(*prover).carryOutReads, explains}
	graph := tactic{(*prover).graph, calculates}
	maskWide, mask := tactic{(*prover).maskWide, calculates}, tactic{(*prover).maskNarrow, calculates}
	bitByBit := tactic{(*prover).bitByBit, calculates | guesses}
	spread := tactic{(*prover).spread, explains}
	unfold := tactic{(*prover).unfold, explains}
	casesInside := tactic{(*prover).casesInside, 0}
	tactics = map[logic.Op][]tactic{
		logic.OpFact:    {algebra, {(*prover).absurdity, calculates}},
		logic.OpConj:    {{(*prover).conjunction, explains}, {(*prover).validByChance, calculates | guesses}},
		logic.OpDisj:    {algebra, calculate, {(*prover).disjunction, 0}},
		logic.OpImplies: {{(*prover).distributeGiven, 0}, calculate, {(*prover).implication, explains}},
		logic.OpWand:    {{(*prover).wand, explains}},
		logic.OpBox:     {{(*prover).box, explains}},
		logic.OpForall:  {calculate, {(*prover).forall, explains}},
		logic.OpExists:  {calculate, {(*prover).exists, 0}},
		logic.OpAllIn:   {calculate, algebra, {(*prover).allInRange, explains}},
		logic.OpSomeIn:  {calculate, algebra, spread, unfold},
		logic.OpSepIn: {
			spread,
			mask,
			bitByBit,
			{(*prover).iterated, explains},
		},
		logic.OpPin: {unfold},
		logic.OpWp: {
			{(*prover).anyResult, 0},
			casesInside,
			{(*prover).knownResult, 0},
			{(*prover).followWps, 0},
			{(*prover).sampleForWand, 0},
			{(*prover).execute, explains},
		},
		logic.OpOwn: {
			{(*prover).compose, 0},
			{(*prover).ownFamily, 0},
			reads,
			{(*prover).determined, calculates},
			{(*prover).ownDifference, calculates},
		},
		logic.OpEqual: {
			{(*prover).chain, 0},
			calculate,
			{(*prover).congruence, explains},
			{(*prover).certain, calculates},
			{(*prover).equalByDifference, calculates},
		},
		logic.OpLaw: {
			{(*prover).knownLaw, 0},
			{(*prover).fuseLaw, 0},
			reads,
			maskWide,
			calculate,
			transfer,
			mask,
			{(*prover).bijection, calculates},
			{(*prover).byContract, calculates},
			{(*prover).bySamples, calculates | guesses},
			{(*prover).byBits, calculates | guesses},
			bitByBit,
			{(*prover).probabilities, calculates | explains},
			{(*prover).cumulative, calculates},
		},
		logic.OpIntegrable: {{(*prover).finite, 0}, calculate, {(*prover).hasMean, calculates}},
		logic.OpCompare: {
			calculate,
			algebra,
			reads,
			{(*prover).byDigits, calculates | guesses},
			{(*prover).maskEvents, calculates},
			bitByBit,
			{(*prover).expect, calculates | explains},
			{(*prover).fromStated, calculates | guesses},
			{(*prover).monotone, calculates | guesses},
			{(*prover).members, calculates | guesses},
		},
		logic.OpStar: {
			{(*prover).duplicate, explains},
			reads,
			transfer,
			{(*prover).frame, explains},
			maskWide,
			{(*prover).members, 0},
			calculate,
			{(*prover).separateByFrame, 0},
			mask,
			bitByBit,
			graph,
			{(*prover).separate, calculates | explains},
			{(*prover).events, calculates},
			{(*prover).cumulativeEvents, calculates},
			{(*prover).splitLaw, calculates | guesses},
		},
		logic.OpGiven: {
			casesInside,
			{(*prover).conditionStructurally, calculates},
			maskWide,
			calculate,
			mask,
			graph,
			{(*prover).condition, explains},
			{(*prover).ownCondition, calculates},
		},
	}
}
