package clustering

import (
	"context"
	"math"
	"slices"

	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/pool"
	"github.com/motifex/motifex/core/internal/weights"
)

// oriented lists each joined pair once, under its end of lower degree. No list is then longer
// than the square root of twice the number of pairs, however large the hubs.
type oriented struct {
	graph *graph.Graph
	// Which of the two triangle sums are needed: Binary and Barrat read only the presence of the
	// closing edge, and the others its weight.
	byPresence, byWeight bool

	scaled []float64 // for each edge, its weight over the largest
	root   []float64 // for each edge, the cube root of scaled, if byWeight

	start    []int32 // the pairs of v are [start[v], start[v+1])
	other    []int32
	dyad     []graph.Dyad   // without colours, if byPresence
	pairRoot []weights.Pair // if byWeight
}

func orient(ctx context.Context, g *graph.Graph, methods []Method) (*oriented, error) {
	o := &oriented{
		graph:      g,
		byPresence: wants(methods, Binary, Barrat),
		byWeight:   wants(methods, Onnela, Zhang, Continuous),
		scaled:     make([]float64, g.NumEdges()),
		start:      make([]int32, g.NumNodes()+1),
	}
	adjacency := g.Adjacency()
	rank := func(u int32) int64 { return int64(adjacency.Start[u+1]-adjacency.Start[u])<<32 | int64(u) }
	pairs := len(adjacency.Neighbor) / 2
	o.other = make([]int32, pairs)
	if o.byPresence {
		o.dyad = make([]graph.Dyad, pairs)
	}
	if o.byWeight {
		o.root, o.pairRoot = make([]float64, g.NumEdges()), make([]weights.Pair, pairs)
	}

	weight, largest := g.Edges().Weight, 1.0
	if len(weight) > 0 {
		largest = slices.Max(weight)
	}
	err := forNodes(ctx, g, func(from, to int32) {
		for v := from; v < to; v++ {
			neighbors, _ := g.Neighbors(v)
			for _, w := range neighbors {
				o.start[v+1] += int32(uint64(rank(v)-rank(w)) >> 63)
			}
			receivers, first := g.Out(v)
			for e := first; e < first+len(receivers); e++ {
				o.scaled[e] = weight[e] / largest
				if o.byWeight {
					o.root[e] = math.Cbrt(o.scaled[e])
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	for v := range g.NumNodes() {
		o.start[v+1] += o.start[v]
	}
	return o, forNodes(ctx, g, func(from, to int32) {
		var roots []weights.Pair
		for v := from; v < to; v++ {
			neighbors, dyads := g.Neighbors(v)
			if o.byWeight {
				roots = weights.Around(g, v, o.root, roots)
			}
			next := o.start[v]
			for i, w := range neighbors {
				if rank(w) < rank(v) {
					continue
				}
				o.other[next] = w
				if o.byPresence {
					o.dyad[next] = dyads[i].Plain()
				}
				if o.byWeight {
					o.pairRoot[next] = roots[i]
				}
				next++
			}
		}
	})
}

func forNodes(ctx context.Context, g *graph.Graph, do func(from, to int32)) error {
	const run = 256
	return pool.For(ctx, (g.NumNodes()+run-1)/run, func(_, task int) error {
		do(int32(task*run), int32(min(g.NumNodes(), (task+1)*run)))
		return nil
	})
}
