package page

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/typeset"
)

// The geometry of a picture. page.html has the widths of its boxes.
const (
	rowHeight  = 32
	padding    = 8
	partGap    = 26
	sourceEnd  = 178
	variableAt = 266
	colours    = 4
)

// A picture has a box for each group of sources that no variable joins to another.
type picture struct {
	Height      int
	Parts       []part
	Description string
	// SeveralInputs says that sources which look apart may still depend on one another.
	SeveralInputs bool
}

type part struct {
	Top, Height, Colour int
	Sources, Variables  []node
	Edges               []string
}

type node struct {
	Y           int // of its middle
	Label, Full string
}

// groups divides the sources as finely as the variables allow.
func (g *graph) groups() (groups []sourceSet) {
	for i := range g.sources {
		groups = append(groups, 1<<i)
	}
	for _, v := range append(slices.Clone(g.variables), variable{on: g.inputs}) {
		first := slices.IndexFunc(groups, func(s sourceSet) bool { return s&v.on != 0 })
		for i := len(groups) - 1; i > first && first >= 0; i-- {
			if groups[i]&v.on != 0 {
				groups[first] |= groups[i]
				groups = slices.Delete(groups, i, i+1)
			}
		}
	}
	return groups
}

func draw(g *graph) *picture {
	if g == nil {
		return nil
	}
	p := &picture{Height: -partGap, SeveralInputs: len(g.members(g.inputs)) > 1}
	for _, group := range g.groups() {
		variables := slices.DeleteFunc(slices.Clone(g.variables), func(v variable) bool { return v.on&group == 0 })
		if len(variables) > 0 {
			box := g.part(group, variables, p.Height+partGap)
			box.Colour = len(p.Parts) % colours
			p.Parts, p.Height = append(p.Parts, box), box.Top+box.Height
		}
	}
	for _, v := range g.variables {
		var on []string
		for _, i := range g.members(v.on) {
			on = append(on, g.sources[i])
		}
		p.Description += fmt.Sprintf("%s depends on %s. ", v.name, strings.Join(on, "; "))
	}
	return p
}

func (g *graph) members(set sourceSet) (numbers []int) {
	for i := range g.sources {
		if set>>i&1 != 0 {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// centre gives the mean place of a variable's sources. In that order, few edges cross.
func (g *graph) centre(v variable) (mean float64) {
	sources := g.members(v.on)
	for _, i := range sources {
		mean += float64(i)
	}
	return mean / float64(len(sources))
}

func (g *graph) part(group sourceSet, variables []variable, top int) part {
	sources := g.members(group)
	slices.SortStableFunc(variables, func(a, b variable) int { return cmp.Compare(g.centre(a), g.centre(b)) })
	rows := max(len(sources), len(variables))
	p := part{Top: top, Height: rows*rowHeight + 2*padding}
	middle := func(i, of int) int { return top + padding + (2*i+1+rows-of)*rowHeight/2 }
	for i, s := range sources {
		p.Sources = append(p.Sources, newNode(middle(i, len(sources)), g.sources[s], 21))
	}
	for i, v := range variables {
		to := newNode(middle(i, len(variables)), v.name, 10)
		p.Variables = append(p.Variables, to)
		for k, s := range sources {
			if from, bend := p.Sources[k].Y, (sourceEnd+variableAt)/2; v.on>>s&1 != 0 {
				p.Edges = append(p.Edges, fmt.Sprintf("M%d %dC%d %d %d %d %d %d", sourceEnd, from, bend, from, bend, to.Y, variableAt, to.Y))
			}
		}
	}
	return p
}

// newNode cuts a label to so many columns.
func newNode(y int, label string, columns int) node {
	full := phrase.Escape(label)
	return node{y, typeset.Shorten(full, columns), full}
}
