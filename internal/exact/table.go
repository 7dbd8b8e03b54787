package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
)

// A rowSet numbers distinct rows of codes in the order in which they come.
type rowSet struct {
	width, count int
	cells        []Code
	slots        []int32 // an open-addressed index of row numbers plus 1; none while the rows are few
}

const fewRows = 8

func (s *rowSet) rows() int { return s.count }

func (s *rowSet) row(i int) []Code { return s.cells[i*s.width : (i+1)*s.width] }

// push adds a row that is known to be new, to a set that is never searched.
func (s *rowSet) push(row []Code) {
	if s.count >= MaxRows {
		budget.Fail(errRows)
	}
	if len(s.cells)+len(row) > cap(s.cells) {
		s.cells = slices.Grow(s.cells, max(len(s.cells), 4*len(row)))
	}
	s.cells, s.count = append(s.cells, row...), s.count+1
}

// find gives the number of a row, or -1.
func (s *rowSet) find(row []Code) int {
	if s.slots != nil {
		return int(*s.slot(row)) - 1
	}
	for i := range s.count {
		if slices.Equal(s.row(i), row) {
			return i
		}
	}
	return -1
}

func (s *rowSet) slot(row []Code) *int32 {
	var hash uint64
	for _, c := range row {
		hash = (hash ^ hash>>29 ^ uint64(c)) * 0x9e3779b97f4a7c15
	}
	for i := int(hash >> 40); ; i++ {
		slot := &s.slots[i&(len(s.slots)-1)]
		if *slot == 0 || slices.Equal(s.row(int(*slot)-1), row) {
			return slot
		}
	}
}

// intern gives the number of a row, which it adds if it is new.
func (s *rowSet) intern(row []Code) (i int, added bool) {
	if s.count >= fewRows && 2*s.count >= len(s.slots) {
		s.slots = make([]int32, max(8*fewRows, 4*len(s.slots)))
		for i := range s.count {
			*s.slot(s.row(i)) = int32(i + 1)
		}
	}
	if s.slots == nil {
		i = s.find(row)
	} else if slot := s.slot(row); *slot == 0 {
		i, *slot = -1, int32(s.count+1)
	} else {
		i = int(*slot) - 1
	}
	if i >= 0 {
		return i, false
	}
	s.push(row)
	return s.count - 1, true
}

// An index lists the rows of a table that have each key.
type index struct {
	keys          rowSet
	first, counts []int32 // for each key
	next          []int32 // for each row, or -1
}

// newIndex takes as a row's key its cells at some positions.
func newIndex(rows *rowSet, positions []int) index {
	x := index{keys: rowSet{width: len(positions)}, next: make([]int32, rows.count)}
	key := make([]Code, len(positions))
	for i := rows.count - 1; i >= 0; i-- {
		k, added := x.keys.intern(gather(key, rows.row(i), positions))
		if added {
			x.first, x.counts = append(x.first, -1), append(x.counts, 0)
		}
		x.next[i], x.first[k], x.counts[k] = x.first[k], int32(i), x.counts[k]+1
	}
	return x
}

// start gives the first row with a key, or -1.
func (x *index) start(key []Code) int32 {
	if k := x.keys.find(key); k >= 0 {
		return x.first[k]
	}
	return -1
}

// A table is a function from rows to weights. It is 0 on the rows that it does not have.
type table[W any] struct {
	rowSet
	columns []int // the variables of a problem
	weights []W
}

func newTable[W any](columns []int) *table[W] {
	return &table[W]{rowSet: rowSet{width: len(columns)}, columns: columns}
}

// reserve makes room for so many rows in an empty table.
func (t *table[W]) reserve(rows int) {
	t.cells, t.weights = make([]Code, 0, rows*t.width), make([]W, 0, rows)
}

func (t *table[W]) add(row []Code, weight W) {
	t.push(row)
	t.weights = appendDoubling(t.weights, weight)
}

// weightOf gives the place of a row's weight, which starts at 0, and the cost of finding it. If all the
// table's rows are known to be distinct, there is no search.
func (t *table[W]) weightOf(row []Code, distinct bool) (_ *W, cost int) {
	i, added := t.count, true
	if distinct {
		t.push(row)
	} else {
		i, added = t.intern(row)
		cost = cacheMisses(t.count)
	}
	if added {
		var zero W
		t.weights, cost = appendDoubling(t.weights, zero), 2*cost+4+len(row)
	}
	return &t.weights[i], cost
}
