package marginal

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/exact"
)

// A tape records an elimination, so that one pass backward gives the derivatives of its result by all its inputs.
type tape[W comparable] struct {
	plain    exact.Arithmetic[W]
	weights  store[W]
	cells    cell // the last that is in use
	products [][]product
}

// A cell is the place of a weight on the tape. The zero cell is a sum of nothing. A cell is odd if its weight
// depends on an input.
type cell uint32

func (c cell) varies() bool { return c&1 == 1 }

// A product says that a * b was added to a sum.
type product struct{ sum, a, b cell }

// A store has a weight for each cell. Like the list of products, it grows by pages, and so is never copied.
type store[W any] []*[page]W

const page = 1 << 10

func (s store[W]) at(c cell) *W { return &s[c>>1/page][c>>1%page] }

func newTape[W comparable](plain exact.Arithmetic[W]) *tape[W] {
	return &tape[W]{plain: plain, products: make([][]product, 1)}
}

// next gives an even cell, whose weight is 0.
func (t *tape[W]) next() cell {
	if t.cells += 2; int(t.cells>>1/page) == len(t.weights) {
		t.weights = append(t.weights, new([page]W))
	}
	return t.cells
}

func (t *tape[W]) constant(weight W) cell {
	c := t.next()
	*t.weights.at(c) = weight
	return c
}

// inputs gives so many new inputs, whose weights are 1.
func (t *tape[W]) inputs(n int) []cell {
	cells := make([]cell, n)
	for i := range cells {
		cells[i] = t.constant(t.plain.One) | 1
	}
	return cells
}

// arithmetic is the plain one on cells, with some factors for the summands.
func (t *tape[W]) arithmetic(summand func(int, []exact.Code) []cell) exact.Arithmetic[cell] {
	a := exact.Arithmetic[cell]{One: t.constant(t.plain.One), AddProduct: t.addProduct, Summand: summand}
	if t.plain.Whole != nil {
		a.Whole = func(n exact.Integer) cell { return t.constant(t.plain.Whole(n)) }
	} else {
		a.Chance = func(weight, total exact.Integer) cell { return t.constant(t.plain.Chance(weight, total)) }
	}
	return a
}

func (t *tape[W]) addProduct(sum *cell, a, b cell) (cost int) {
	if *sum == 0 {
		*sum = t.next()
	}
	if (a | b).varies() {
		if len(t.products[len(t.products)-1]) == page {
			t.products = append(t.products, make([]product, 0, page))
		}
		last := &t.products[len(t.products)-1]
		*sum |= 1
		*last, cost = append(*last, product{*sum, a, b}), 2
	}
	return cost + t.plain.AddProduct(t.weights.at(*sum), *t.weights.at(a), *t.weights.at(b))
}

// slopes gives the derivative of a result by each cell that varies. A sum is complete before it is used, so its
// own derivative is complete by the time that the pass comes to its products.
func (t *tape[W]) slopes(meter *budget.Meter, result cell) store[W] {
	slopes := make(store[W], len(t.weights))
	for i := range slopes {
		slopes[i] = new([page]W)
	}
	*slopes.at(result) = t.plain.One
	var zero W
	for _, products := range slices.Backward(t.products) {
		for _, p := range slices.Backward(products) {
			outer := *slopes.at(p.sum)
			if outer != zero && p.a.varies() {
				meter.Spend(1 + t.plain.AddProduct(slopes.at(p.a), outer, *t.weights.at(p.b)))
			}
			if outer != zero && p.b.varies() {
				meter.Spend(1 + t.plain.AddProduct(slopes.at(p.b), outer, *t.weights.at(p.a)))
			}
		}
	}
	return slopes
}
