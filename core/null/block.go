package null

import (
	"context"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
)

// Block keeps each node's in- and out-degree, and the number of edges from each block to each
// other. Labels gives each node's block, from 0 to the number of nodes less one. See [Degree] for
// swaps.
func Block(g *graph.Graph, labels []int32, swaps int) (Model, error) {
	if len(labels) != g.NumNodes() {
		return nil, core.Errorf(core.ErrInput, "there are %d labels for %d nodes; give one for each", len(labels), g.NumNodes())
	}
	for node, label := range labels {
		if label < 0 || int(label) >= len(labels) {
			return nil, core.Errorf(core.ErrInput, "node %d has label %d; labels must be from 0 to %d", node, label, len(labels)-1)
		}
	}
	senders := g.Edges().Pre
	m, err := newSwapModel(g, swaps, false, func(e int) int { return int(labels[senders[e]]) })
	if err != nil {
		return nil, err
	}
	m.blocks, m.start.groupOf = slices.Clone(labels), make([]int32, len(labels))
	for n, group := range m.start.groups {
		for link := group.first; link < group.last; link++ {
			m.start.groupOf[m.start.ends[2*link]] = int32(n)
		}
	}
	return m, nil
}

// regrouping is a copy of some links, grouped by their receivers' blocks. A swap keeps the block
// counts if the two senders share a block or the two receivers do, and the chain needs both kinds:
// either alone would also fix how many edges each node has with each block.
type regrouping struct {
	ends, place, next []int32
	groups            []group
}

func (r *regrouping) sweep(ctx context.Context, l *links, blocks []int32, state uint64) (int, error) {
	if r.next == nil {
		r.ends, r.place, r.next = make([]int32, len(l.ends)), make([]int32, len(l.ends)/2), make([]int32, len(blocks))
	}
	clear(r.next)
	for link := range r.place {
		r.next[blocks[l.ends[2*link+1]]]++
	}
	r.groups = r.groups[:0]
	first := 0
	for block, size := range r.next {
		if size > 0 {
			r.groups = append(r.groups, group{first: first, last: first + int(size)})
		}
		r.next[block], first = int32(first), first+int(size)
	}
	for link := range r.place {
		u, v := l.ends[2*link], l.ends[2*link+1]
		at := r.next[blocks[v]]
		r.place[link], r.ends[2*at], r.ends[2*at+1] = at, u, v
		r.next[blocks[v]]++
	}
	regrouped := links{nodes: l.nodes, ends: r.ends, groups: r.groups, taken: l.taken}
	accepted, err := regrouped.sweep(ctx, state, false)
	for link, at := range r.place {
		l.ends[2*link+1] = r.ends[2*at+1]
	}
	return accepted, err
}
