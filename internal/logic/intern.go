package logic

import (
	"slices"
	"sync"
	"weak"
)

// The table of all terms is shared between goroutines, and holds its terms weakly.
var table [64]shard

// A shard is an open-addressed hash table.
type shard struct {
	sync.Mutex
	slots []slot
	used  int
}

type slot struct {
	hash uint64 // 0 if the slot is empty
	term weak.Pointer[Term]
}

func mix(h, x uint64) uint64 {
	h = (h ^ x) * 0x9e3779b97f4a7c15
	h = (h ^ h>>32) * 0xd6e8feb86659fd93
	return h ^ h>>29
}

func mixText(h uint64, s string) uint64 {
	for i := range len(s) {
		h = (h ^ uint64(s[i])) * 0x100000001b3
	}
	return mix(h, uint64(len(s)))
}

func hashOf(op Op, a *Attr, args []*Term) uint64 {
	h := mix(7, uint64(op))
	if a != &noAttr {
		h = mix(mix(mixText(mixText(h, a.Name), a.Hint), uint64(a.Index)), uint64(a.Site))
		h = mix(h, a.Value.Hash())
		if a.Type != nil {
			h = mix(h, a.Type.hash)
		}
		if a.Random {
			h = mix(h, 1)
		}
	}
	for _, arg := range args {
		h = mix(h, arg.hash)
	}
	return h | 1<<63
}

func shapeOf(t *Term) uint64 {
	h := mix(mix(t.typ.hash, uint64(t.op)), uint64(t.attr.Index))
	if t.op == OpLiteral {
		h = mix(h, t.attr.Value.Hash())
	}
	for _, arg := range t.args {
		h = mix(h, arg.shape)
	}
	return h
}

func (a *Attr) equal(b *Attr) bool {
	return a == b || a.Name == b.Name && a.Index == b.Index && a.Type == b.Type && a.Random == b.Random &&
		a.Hint == b.Hint && a.Site == b.Site && a.Value.Equal(b.Value)
}

func shardOf(hash uint64) *shard { return &table[hash>>48%uint64(len(table))] }

func find(hash uint64, op Op, attr *Attr, args []*Term) *Term {
	s := shardOf(hash)
	s.Lock()
	defer s.Unlock()
	return s.find(hash, op, attr, args)
}

func (s *shard) find(hash uint64, op Op, attr *Attr, args []*Term) *Term {
	mask := uint64(len(s.slots) - 1)
	for i := hash & mask; len(s.slots) > 0 && s.slots[i].hash != 0; i = (i + 1) & mask {
		if s.slots[i].hash != hash {
			continue
		}
		if t := s.slots[i].term.Value(); t != nil && t.op == op && t.attr.equal(attr) && slices.Equal(t.args, args) {
			return t
		}
	}
	return nil
}

// intern enters a new term, unless another goroutine has just entered its twin.
func intern(t *Term) *Term {
	s := shardOf(t.hash)
	s.Lock()
	defer s.Unlock()
	if twin := s.find(t.hash, t.op, t.attr, t.args); twin != nil {
		return twin
	}
	if 2*s.used >= len(s.slots) {
		s.sweep()
	}
	s.put(slot{t.hash, weak.Make(t)})
	return t
}

func (s *shard) put(e slot) {
	mask := uint64(len(s.slots) - 1)
	i := e.hash & mask
	for s.slots[i].hash != 0 {
		i = (i + 1) & mask
	}
	s.slots[i] = e
	s.used++
}

// sweep drops the terms that have been collected, and makes room for at least as many as remain.
func (s *shard) sweep() {
	live := slices.DeleteFunc(s.slots, func(e slot) bool { return e.hash == 0 || e.term.Value() == nil })
	size := 64
	for size < 4*len(live) {
		size *= 2
	}
	s.slots, s.used = make([]slot, size), 0
	for _, e := range live {
		s.put(e)
	}
}
