package census

import "github.com/motifex/motifex/core/internal/canon"

// tally sums counts of labelled graphs, so that each is put in canonical form once and not once
// an occurrence. Short keys index an array; longer ones share a cache that spills to the teller.
type tally struct {
	dense  []uint64
	lows   uint64 // how many low halves there are
	cache  []cached
	teller *teller
	unpack func(key wiring, g *canon.Graph)
}

type cached struct {
	key wiring
	sum uint64
}

// newTally returns a tally for keys with that many bits in each half.
func newTally(h *host, t *teller, hiBits, loBits uint, unpack func(wiring, *canon.Graph)) *tally {
	result := &tally{lows: 1 << loBits, teller: t, unpack: unpack}
	// A long array is quicker than the cache only once there is much to add.
	if hiBits+loBits <= 12 || hiBits+loBits <= 20 && 1<<(hiBits+loBits) <= 16*len(h.neighbor) {
		result.dense = make([]uint64, 1<<(hiBits+loBits))
		return result
	}
	size := 1 << 10
	for size < 1<<17 && size < 2*len(h.neighbor) {
		size *= 2
	}
	result.cache = make([]cached, size)
	return result
}

func (t *tally) add(key wiring, sum uint64) {
	if t.dense == nil {
		t.addCached(key, sum)
		return
	}
	t.dense[key.hi*t.lows+key.lo] += sum
}

func (t *tally) addCached(key wiring, sum uint64) {
	slot := &t.cache[int(hash(key.hi, key.lo)>>40)&(len(t.cache)-1)]
	if slot.key != key {
		t.spill(slot.key, slot.sum)
		*slot = cached{key: key}
	}
	slot.sum += sum
}

func (t *tally) spill(key wiring, sum uint64) {
	if sum != 0 {
		var g canon.Graph
		t.unpack(key, &g)
		t.teller.credit(&g, sum)
	}
}

func (t *tally) flush() error {
	for index, sum := range t.dense {
		t.spill(wiring{uint64(index) / t.lows, uint64(index) % t.lows}, sum)
	}
	for _, slot := range t.cache {
		t.spill(slot.key, slot.sum)
	}
	return t.teller.flush()
}
