package generate

import (
	"cmp"
	"context"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
)

// Price returns a graph grown by preferential attachment. Node i sends to min(i, outDegree)
// different earlier nodes, each drawn with a probability proportional to offset plus its
// in-degree before i arrived. In-degrees then have a tail of exponent 2 + offset / outDegree.
func Price(ctx context.Context, nodes, outDegree int, offset float64, seed uint64) (*graph.Graph, error) {
	if outDegree < 1 {
		return nil, core.Errorf(core.ErrInput, "the out-degree is %d; it must be 1 or more", outDegree)
	}
	outDegree = min(outDegree, max(nodes, 1))
	count := float64(outDegree) * (float64(nodes) - (float64(outDegree)+1)/2)
	if err := cmp.Or(checkNonNegative("the offset", offset), checkRoom(nodes, count)); err != nil {
		return nil, err
	}
	random := rng.New(seed, priceStream)
	edges := reserve(max(0, int(count)))
	sender := make([]int32, nodes) // the last node to send to each
	for u := range int32(nodes) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		earlier := len(edges.Post)
		uniform := 1 / (1 + float64(earlier)/(offset*float64(u)))
		for sent := 0; sent < min(int(u), outDegree); {
			var v int32
			switch {
			case int(u) <= outDegree:
				v = int32(sent)
			case random.Float64() < uniform:
				v = random.Int32N(u)
			default: // The receiver of a random edge is drawn in proportion to its in-degree.
				v = edges.Post[random.IntN(earlier)]
			}
			if sender[v] != u {
				sender[v] = u
				edges.Pre, edges.Post = append(edges.Pre, u), append(edges.Post, v)
				sent++
			}
		}
	}
	return graph.New(nodes, edges)
}
