package paths

import (
	"cmp"
	"context"
	"slices"

	"github.com/motifex/motifex/core/graph"
)

// nodesPerCheck is how many nodes a linear pass handles between looks at its context.
const nodesPerCheck = 1 << 10

// StrongComponents labels each node with its strongly connected component: the nodes that it
// reaches and is reached by. Components are numbered from 0 by decreasing size, and those of one
// size by their earliest node. It takes time linear in the edges, and no recursion.
func StrongComponents(ctx context.Context, g *graph.Graph) ([]int32, error) {
	// Tarjan's search. gonum's recurses once a node and keeps its state in maps.
	type frame struct{ node, nextEdge, order int32 }
	const unseen, finished = 0, graph.MaxNodes + 1
	var (
		root    = make([]int32, g.NumNodes())
		lowest  = make([]int32, g.NumNodes()) // the earliest open node that each node reaches
		open    []int32
		frames  []frame
		visited int32
	)
	enter := func(u int32) {
		visited++
		lowest[u] = visited
		open, frames = append(open, u), append(frames, frame{node: u, order: visited})
	}
	for source := range int32(g.NumNodes()) {
		if lowest[source] == unseen {
			enter(source)
		}
		for len(frames) > 0 {
			if visited%nodesPerCheck == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			top := &frames[len(frames)-1]
			u := top.node
			receivers, _ := g.Out(u)
			next := int(top.nextEdge)
			for ; next < len(receivers) && lowest[receivers[next]] != unseen; next++ {
				lowest[u] = min(lowest[u], lowest[receivers[next]])
			}
			if next < len(receivers) {
				// The edge is looked at again on return, which passes the child's lowest up.
				top.nextEdge = int32(next)
				enter(receivers[next])
				continue
			}
			if lowest[u] == top.order {
				for member := int32(-1); member != u; open = open[:len(open)-1] {
					member = open[len(open)-1]
					root[member], lowest[member] = u, finished
				}
			}
			frames = frames[:len(frames)-1]
		}
	}
	return numberBySize(root), nil
}

// WeakComponents is StrongComponents with the direction of the edges ignored.
func WeakComponents(ctx context.Context, g *graph.Graph) ([]int32, error) {
	root := make([]int32, g.NumNodes())
	for u := range root {
		root[u] = int32(u)
	}
	find := func(u int32) int32 {
		for ; root[u] != u; u = root[u] {
			root[u] = root[root[u]]
		}
		return u
	}
	for u := range int32(len(root)) {
		if u%nodesPerCheck == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		receivers, _ := g.Out(u)
		for _, v := range receivers {
			a, b := find(u), find(v)
			root[max(a, b)] = min(a, b)
		}
	}
	for u := range root {
		root[u] = root[root[u]] // A parent precedes its child, so it already points at the root.
	}
	return numberBySize(root), nil
}

// numberBySize replaces, in place, each node's root by the rank of its component.
func numberBySize(root []int32) []int32 {
	size := make([]int32, len(root))
	var roots []int32
	for _, r := range root {
		if size[r]++; size[r] == 1 {
			roots = append(roots, r)
		}
	}
	slices.SortStableFunc(roots, func(a, b int32) int { return cmp.Compare(size[b], size[a]) })
	rank := size
	for i, r := range roots {
		rank[r] = int32(i)
	}
	for u, r := range root {
		root[u] = rank[r]
	}
	return root
}
