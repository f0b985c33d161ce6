package census

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/memory"
	"github.com/motifex/motifex/core/motif"
)

// host is the graph being counted, with nodes renumbered by falling degree, so that the last
// node of any set has the fewest neighbours. Dyads are numbered as kinds from 1; 0 is unjoined.
type host struct {
	k       int
	colored bool

	start    []int32 // u's entries are start[u]:start[u+1], sorted by neighbour
	split    []int32 // u's first entry whose neighbour comes after u
	neighbor []int32
	kind     []uint8 // as seen from u
	color    []uint8
	original []int32 // each node's number in the caller's graph

	dyads               []graph.Dyad // of each kind
	reverse             [256]uint8
	colors              int32 // node colours
	kindBits, colorBits uint

	twoSteps func() *twoSteps // built on first use
}

func newHost(g *graph.Graph, k int, options Options) (*host, error) {
	h := &host{k: k, colored: options.EdgeColors || options.NodeColors != nil, colors: 1}
	if options.NodeColors != nil && len(options.NodeColors) != g.NumNodes() {
		return nil, core.Errorf(core.ErrInput, "there are %d node colours for %d nodes; give one for each", len(options.NodeColors), g.NumNodes())
	}
	for _, color := range options.NodeColors {
		h.colors = max(h.colors, int32(color)+1)
	}
	edgeColors := 1
	if options.EdgeColors {
		edgeColors = g.NumColors()
	}
	if err := motif.CheckSize(k, edgeColors, int(h.colors)); err != nil {
		return nil, err
	}
	adjacency := g.Adjacency()
	h.renumber(adjacency, h.numberKinds(adjacency.Dyad, options.EdgeColors))
	h.color = make([]uint8, g.NumNodes())
	if options.NodeColors != nil {
		for u, original := range h.original {
			h.color[u] = options.NodeColors[original]
		}
	}
	h.kindBits, h.colorBits = uint(bits.Len(uint(len(h.dyads)-1))), uint(bits.Len32(uint32(h.colors-1)))
	h.twoSteps = sync.OnceValue(func() *twoSteps { return newTwoSteps(h) })
	return h, nil
}

// numberKinds numbers the dyads that occur, and returns the kind of each entry.
func (h *host) numberKinds(dyads []graph.Dyad, colored bool) []uint8 {
	kinds := memory.Make[uint8](len(dyads))
	if !colored {
		h.dyads = []graph.Dyad{{}, {Out: 1}, {In: 1}, {Out: 1, In: 1}}
		h.reverse = [256]uint8{0, 2, 1, 3}
		for i, dyad := range dyads {
			kinds[i] = uint8((uint(dyad.Out)+255)>>8 | (uint(dyad.In)+255)>>8<<1)
		}
		return kinds
	}
	var kindOf [256]uint8
	slot := func(dyad graph.Dyad) uint8 { return dyad.Out<<4 | dyad.In }
	h.dyads = []graph.Dyad{{}}
	for i, dyad := range dyads {
		if kindOf[slot(dyad)] == 0 {
			kindOf[slot(dyad)] = uint8(len(h.dyads))
			h.dyads = append(h.dyads, dyad)
		}
		kinds[i] = kindOf[slot(dyad)]
	}
	for kind, dyad := range h.dyads {
		h.reverse[kind] = kindOf[slot(dyad.Reverse())]
	}
	return kinds
}

func (h *host) renumber(adjacency graph.Adjacency, kinds []uint8) {
	n := len(adjacency.Start) - 1
	degree := func(u int) int { return int(adjacency.Start[u+1] - adjacency.Start[u]) }
	above := make([]int32, n+1) // the number of nodes of greater degree
	for u := range n {
		above[degree(u)]++
	}
	for d, sum := n, int32(0); d >= 0; d-- {
		above[d], sum = sum, sum+above[d]
	}
	rank := make([]int32, n)
	h.original, h.start = make([]int32, n), make([]int32, n+1)
	for u := range n {
		rank[u] = above[degree(u)]
		above[degree(u)]++
		h.original[rank[u]] = int32(u)
	}
	for u, original := range h.original {
		h.start[u+1] = h.start[u] + int32(degree(int(original)))
	}

	// Writing each node into its neighbours' lists, in order, leaves every list sorted.
	neighbor, kind := memory.Make[int32](len(kinds) + scanSlack)[:len(kinds)], memory.Make[uint8](len(kinds) + scanSlack)[:len(kinds)]
	next := slices.Clone(h.start)
	h.split = make([]int32, n)
	for u, original := range h.original {
		h.split[u] = next[u]
		lo, hi := adjacency.Start[original], adjacency.Start[original+1]
		seen := kinds[lo:hi]
		for i, other := range adjacency.Neighbor[lo:hi] {
			v := rank[other]
			at := next[v]
			neighbor[at], kind[at], next[v] = int32(u), h.reverse[seen[i]], at+1
		}
	}
	h.neighbor, h.kind = neighbor, kind
}

// ranks is the inverse of original.
func (h *host) ranks() []int32 {
	rank := make([]int32, h.nodes())
	for u, original := range h.original {
		rank[original] = int32(u)
	}
	return rank
}

func (h *host) nodes() int { return len(h.split) }

func (h *host) degree(u int32) int { return int(h.start[u+1] - h.start[u]) }

func (h *host) maxDegree() int {
	if h.nodes() == 0 {
		return 0
	}
	return h.degree(0)
}

func (h *host) entries(lo, hi int32) ([]int32, []uint8) { return h.neighbor[lo:hi], h.kind[lo:hi] }

// uncached reports whether lists should be prefetched before they are read.
func (h *host) uncached() bool { return memory.Uncached(len(h.neighbor)) }

func (h *host) prefetch(lo, hi int32) {
	memory.Prefetch(h.neighbor[lo:hi])
	memory.Prefetch(h.kind[lo:hi])
}

func (h *host) neighbors(u int32) ([]int32, []uint8) { return h.entries(h.start[u], h.start[u+1]) }

// earlier returns the neighbours that come before u; there are at most sqrt(2 edges).
func (h *host) earlier(u int32) ([]int32, []uint8) { return h.entries(h.start[u], h.split[u]) }

// later returns the neighbours that come after u.
func (h *host) later(u int32) ([]int32, []uint8) { return h.entries(h.split[u], h.start[u+1]) }

// firstAfter returns u's first entry whose neighbour comes after bound.
func (h *host) firstAfter(u, bound int32) int32 {
	at, size := h.start[u], h.start[u+1]-h.start[u]
	for size > 0 {
		half := size / 2
		at += (size - half) & ((h.neighbor[at+half] - bound - 1) >> 31)
		size = half
	}
	return at
}

// after returns the neighbours of u that come after bound.
func (h *host) after(u, bound int32) ([]int32, []uint8) {
	return h.entries(h.firstAfter(u, bound), h.start[u+1])
}

// entry returns the entry of v among u's neighbours, or -1.
func (h *host) entry(u, v int32) int32 {
	if at := h.firstAfter(u, v-1); at < h.start[u+1] && h.neighbor[at] == v {
		return at
	}
	return -1
}

func (h *host) newCoder(size int) canon.Coder { return canon.Coder{K: size, Colored: h.colored} }

func (h *host) join(g *canon.Graph, i, j int, kind uint8) {
	g.Join(i, j, h.dyads[kind].Out, h.dyads[kind].In)
}
