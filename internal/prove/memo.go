package prove

import (
	"context"
	"sync"
)

// A memo computes a value once for each key, however many goroutines ask. The keys depend on one another
// without cycles, as lemmas and programs do, so waiting cannot deadlock.
type memo[K comparable, V memoized] struct {
	mutex   sync.Mutex
	entries map[K]*entry[V]
}

type memoized interface {
	Result | []theorem | theorem | []mode | float64
}

type entry[V memoized] struct {
	turn  chan struct{} // holds a token while someone reads or computes the value
	done  bool
	value V
}

// get does not keep a value whose computation was cut short, and gives the zero value if its own wait is.
func (m *memo[K, V]) get(ctx context.Context, key K, compute func() V) (value V) {
	m.mutex.Lock()
	if m.entries == nil {
		m.entries = map[K]*entry[V]{}
	}
	if m.entries[key] == nil {
		m.entries[key] = &entry[V]{turn: make(chan struct{}, 1)}
	}
	e := m.entries[key]
	m.mutex.Unlock()

	select {
	case e.turn <- struct{}{}:
		defer func() { <-e.turn }()
	case <-ctx.Done():
		return value
	}
	if !e.done {
		e.value = compute()
		e.done = ctx.Err() == nil
	}
	return e.value
}
