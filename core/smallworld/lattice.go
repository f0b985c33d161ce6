package smallworld

import (
	"context"
	"slices"

	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/weights"
)

// Lattice returns the ring lattice with g's nodes and weights, on which the strongest edges join
// the nearest neighbours. The weights, from the largest, go to 0 -> 1, 1 -> 0, 1 -> 2, 2 -> 1 and
// so round the ring, then to second neighbours, and so on until none is left. Colours are dropped.
func Lattice(ctx context.Context, g *graph.Graph) (*graph.Graph, error) {
	if err := weights.CheckPositive(g); err != nil {
		return nil, err
	}
	nodes, count := g.NumNodes(), g.NumEdges()
	edges := graph.Edges{Pre: make([]int32, count), Post: make([]int32, count), Weight: slices.Clone(g.Edges().Weight)}
	slices.Sort(edges.Weight)
	slices.Reverse(edges.Weight)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for e := range count {
		u, step := e/2%nodes, 1+e/2/nodes
		v := (u + step) % nodes
		if e%2 == 1 {
			u, v = v, u
		}
		edges.Pre[e], edges.Post[e] = int32(u), int32(v)
	}
	return graph.New(nodes, edges)
}
