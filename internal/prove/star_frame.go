package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// frame gives each part of a ** the parts of the space that its terms need. Parts of the goal that need the
// same one stay together, as a smaller goal.
func (p *prover) frame(c *facts, goal prop) theorem {
	views := p.viewsOf(c)
	if len(views) == 0 { // those parts of the goal that need nothing can still be set apart
		views = []*view{p.undivided(c)}
	}
	for _, v := range views {
		// A view that leaves out some of what is known may be stuck for that reason alone.
		if p.stuck = nil; len(views) == 1 && len(c.stars) <= 1 && onlySources(c) {
			return p.frameBy(c, v, goal)
		}
		if t := p.quietly(func() theorem { return p.frameBy(c, v, goal) }); t.OK() {
			return t
		}
	}
	return none
}

func onlySources(c *facts) bool {
	return !slices.ContainsFunc(c.leaves, func(q prop) bool { return sourceOf(q) == nil && q.Op() != logic.OpFact })
}

// frameBy is frame in one view.
func (p *prover) frameBy(c *facts, v *view, goal prop) theorem {
	clusters := p.cluster(c, v, goal.Args())
	if len(clusters) < 2 {
		return none
	}
	sections, proofs := make([]prop, len(clusters)), make([]theorem, len(clusters))
	start := p.effort
	for i, k := range clusters {
		p.effort = min(p.effort, start+maxGuess/4) // the number of parts does not count against the search
		part := logic.Star(k.members...)
		sections[i] = c.section(v, k.needs, part)
		if proofs[i] = p.solve(sections[i], part); !proofs[i].OK() {
			return none
		}
	}
	return p.weaken(p.cut(p.divide(c, v, sections...), p.by(kernel.StarMono, nil, proofs...)), goal)
}

// A cluster is some terms or propositions, and the parts of a view that they need and no others do.
type cluster struct {
	members []term
	needs   []int
}

// cluster groups the members that need a common part, directly or through others.
func (p *prover) cluster(c *facts, v *view, members []term) []cluster {
	leader, user := make([]int, len(members)), map[int]int{}
	var find func(i int) int
	find = func(i int) int {
		if leader[i] != i {
			leader[i] = find(leader[i])
		}
		return leader[i]
	}
	needs := make([][]int, len(members))
	for i, member := range members {
		leader[i] = i
		for _, part := range p.cover(c, v, member) {
			if other, used := user[part]; used {
				a, b := find(other), find(i)
				leader[max(a, b)] = min(a, b)
			} else {
				user[part], needs[i] = i, append(needs[i], part)
			}
		}
	}
	var clusters []cluster
	place := make([]int, len(members))
	for i, member := range members {
		if find(i) == i {
			place[i], clusters = len(clusters), append(clusters, cluster{})
		}
		k := &clusters[place[find(i)]]
		k.members, k.needs = append(k.members, member), append(k.needs, needs[i]...)
	}
	for _, k := range clusters {
		slices.Sort(k.needs)
	}
	return clusters
}
