package null

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/memory"
	"github.com/motifex/motifex/core/motif"
)

// A pair's state, seen from u, has bit 0 for u -> v and bit 1 for v -> u.
const (
	unjoined = 0
	forward  = 1
	both     = 3
)

func reversed(state uint8) uint8 { return state>>1 | state&1<<1 }

// A change in a census has a slot for each connected class, in the order of motif.Catalog, and
// then one for the unconnected. The sizes are powers of two to spare bounds checks.
type (
	triadChange [16]int64
	quadChange  [256]int64
)

// classTable gives the class of k nodes u, v, w[, x] from the states of the pairs uv, uw, vw[, ux,
// vx, wx], two bits each, lowest first.
type classTable struct {
	classes []motif.Code
	of      [4096]uint8
}

var (
	triadTable = sync.OnceValue(func() *classTable { return newClassTable(3) })
	quadTable  = sync.OnceValue(func() *classTable { return newClassTable(4) })
)

func newClassTable(k int) *classTable {
	table := new(classTable)
	table.classes, _ = motif.Catalog(k) // It and Encode fail only for other sizes.
	pairs := [][2]int{{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}}[:k*(k-1)/2]
	for states := range 1 << (2 * len(pairs)) {
		pattern := motif.Pattern{K: k}
		for i, pair := range pairs {
			pattern.Edge[pair[0]][pair[1]], pattern.Edge[pair[1]][pair[0]] = uint8(states>>(2*i)&1), uint8(states>>(2*i+1)&1)
		}
		code, _ := motif.Encode(pattern)
		class, connected := slices.BinarySearchFunc(table.classes, code, motif.Code.Compare)
		if table.of[states] = uint8(class); !connected {
			table.of[states] = uint8(len(table.classes))
		}
	}
	return table
}

// edit changes the state of one pair.
type edit struct {
	u, v     int32
	from, to uint8
}

// tracker is a graph as a dense matrix, which tells what an edit does to its census.
type tracker struct {
	nodes, words int
	state        []uint8  // of the pair (u, v), at u*nodes + v
	joined       []uint64 // a row of bits for each node
}

// smallTracker is a size below which it costs more to ask the system about memory than to take it.
const smallTracker = 16 << 20

func newTracker(nodes int) (*tracker, error) {
	words := (nodes + 63) / 64
	if size := int64(nodes * (nodes + 8*words)); size > smallTracker && size > memory.Available() {
		return nil, core.Errorf(core.ErrLimit, "annealing %d nodes needs %s for each thread, which is not free; use fewer threads, or a subgraph", nodes, memory.Format(float64(size)))
	}
	return &tracker{nodes, words, make([]uint8, nodes*nodes), make([]uint64, nodes*words)}, nil
}

func (t *tracker) states(u int32) []uint8 { return t.state[int(u)*t.nodes:][:t.nodes] }
func (t *tracker) row(u int32) []uint64   { return t.joined[int(u)*t.words:][:t.words] }

func (t *tracker) set(u, v int32, state uint8) {
	t.state[int(u)*t.nodes+int(v)], t.state[int(v)*t.nodes+int(u)] = state, reversed(state)
	joined := uint64(state|state>>1) & 1
	uv, vu := &t.joined[int(u)*t.words+int(v>>6)], &t.joined[int(v)*t.words+int(u>>6)]
	*uv, *vu = *uv&^(1<<(v&63))|joined<<(v&63), *vu&^(1<<(u&63))|joined<<(u&63)
}

// triangles adds the effect of an edit on the closed triads; its effect on the open ones is only
// partly added. With each node's degrees fixed, the closed triads determine the open.
func (t *tracker) triangles(e edit, table *classTable, change *triadChange) {
	fromU, fromV, rowV := t.states(e.u), t.states(e.v), t.row(e.v)
	for i, word := range t.row(e.u) {
		for word &= rowV[i]; word != 0; word &= word - 1 {
			w := i<<6 + bits.TrailingZeros64(word)
			rest := fromU[w]<<2 | fromV[w]<<4
			change[table.of[rest|e.from]&15]--
			change[table.of[rest|e.to]&15]++
		}
	}
}

// quads adds the effect of an edit on the census of 4 nodes. It first takes every two neighbours
// of the pair as unjoined, from a histogram of how they attach, and then walks their edges.
func (t *tracker) quads(e edit, table *classTable, change *quadChange) {
	add := func(w, x, wx uint8, count int64) {
		rest := uint(w)<<2 | uint(x)<<6 | uint(wx)<<10
		change[table.of[(rest|uint(e.from))&4095]] -= count
		change[table.of[(rest|uint(e.to))&4095]] += count
	}
	t.set(e.u, e.v, unjoined)
	fromU, fromV, rowV := t.states(e.u), t.states(e.v), t.row(e.v)
	var attached [16]int64
	for i, near := range t.row(e.u) {
		for near |= rowV[i]; near != 0; near &= near - 1 {
			w := int32(i<<6 + bits.TrailingZeros64(near))
			a, fromW := fromU[w]|fromV[w]<<2, t.states(w)
			attached[a&15]++
			for j, word := range t.row(w) {
				for ; word != 0; word &= word - 1 {
					x := int32(j<<6 + bits.TrailingZeros64(word))
					switch b := fromU[x] | fromV[x]<<2; {
					case x == e.u || x == e.v:
					case b == 0:
						add(a, 0, fromW[x], 1)
					case x > w:
						add(a, b, fromW[x], 1)
						add(a, b, unjoined, -1)
					}
				}
			}
		}
	}
	for a, count := range attached {
		if count == 0 {
			continue
		}
		add(uint8(a), uint8(a), unjoined, count*(count-1)/2)
		for b, other := range attached[:a] {
			if other != 0 {
				add(uint8(a), uint8(b), unjoined, count*other)
			}
		}
	}
	t.set(e.u, e.v, e.from)
}
