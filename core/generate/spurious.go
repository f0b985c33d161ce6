package generate

import (
	"context"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
)

// Noise describes the false edges that a measurement adds to a graph.
type Noise struct {
	// Wiring has the edges to add, on the same nodes. If it is nil, each absent edge is added
	// with the given Probability.
	Wiring      *graph.Graph
	Probability float64
	// Each added edge weighs Minimum plus an exponential of mean Scale.
	Minimum, Scale float64
}

// AddSpurious returns g with the edges of noise that it lacks, and for each edge of the result
// its number in g, or -1. The edges of g keep their weights and colours; the new have colour 0.
func AddSpurious(ctx context.Context, g *graph.Graph, noise Noise, seed uint64) (noisy *graph.Graph, origin []int32, err error) {
	// With a seed of its own, the noise is unrelated to a graph that was made from the same seed.
	seed = rng.Derive(seed, spuriousStream)
	nodes, wiring := g.NumNodes(), noise.Wiring
	if wiring == nil {
		if wiring, err = PlantedBlocks(ctx, []int{nodes}, []float64{noise.Probability}, seed); err != nil {
			return nil, nil, err
		}
	}
	if wiring.NumNodes() != nodes {
		return nil, nil, core.Errorf(core.ErrInput, "the noise has %d nodes and the graph %d; give both the same nodes", wiring.NumNodes(), nodes)
	}
	most := g.NumEdges() + wiring.NumEdges()
	if err := checkRoom(nodes, float64(most)); err != nil {
		return nil, nil, err
	}
	weights, err := ExponentialWeights(ctx, wiring.NumEdges(), noise.Minimum, noise.Scale, seed)
	if err != nil {
		return nil, nil, err
	}
	truth, edges := g.Edges(), reserve(most)
	edges.Weight, edges.Color, origin = make([]float64, 0, most), make([]uint8, 0, most), make([]int32, 0, most)
	add := func(u, v int32, weight float64, color uint8, from int) {
		edges.Pre, edges.Post, origin = append(edges.Pre, u), append(edges.Post, v), append(origin, int32(from))
		edges.Weight, edges.Color = append(edges.Weight, weight), append(edges.Color, color)
	}
	for u := range int32(nodes) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		kept, e := g.Out(u)
		added, f := wiring.Out(u)
		for len(kept)+len(added) > 0 {
			switch {
			case len(added) == 0 || len(kept) > 0 && kept[0] < added[0]:
				add(u, kept[0], truth.Weight[e], truth.Color[e], e)
				kept, e = kept[1:], e+1
				continue
			case len(kept) == 0 || added[0] < kept[0]:
				add(u, added[0], weights[f], 0, -1)
			}
			added, f = added[1:], f+1
		}
	}
	noisy, err = graph.New(nodes, edges)
	return noisy, origin, err
}
