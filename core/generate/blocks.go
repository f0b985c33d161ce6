package generate

import (
	"context"
	"math"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
)

// PlantedBlocks returns a graph whose nodes are numbered block after block, with the given
// sizes. Each node of block r sends to each other node of block s independently, with
// probability[r*len(sizes)+s]. Absent edges take no time.
func PlantedBlocks(ctx context.Context, sizes []int, probability []float64, seed uint64) (*graph.Graph, error) {
	blocks := len(sizes)
	if len(probability) != blocks*blocks {
		return nil, core.Errorf(core.ErrInput, "there are %d probabilities for %d blocks; give one for each ordered pair of blocks", len(probability), blocks)
	}
	first := make([]int, blocks+1)
	for r, size := range sizes {
		if size < 0 || size > graph.MaxNodes {
			return nil, core.Errorf(core.ErrInput, "block %d has size %d; it must be from 0 to %d", r, size, graph.MaxNodes)
		}
		first[r+1] = first[r] + size
	}
	receivers := func(r, s int) int {
		if r == s {
			return max(0, sizes[s]-1)
		}
		return sizes[s]
	}
	expected := 0.0
	for i, p := range probability {
		if err := checkFraction("a probability", p); err != nil {
			return nil, err
		}
		expected += p * float64(sizes[i/blocks]) * float64(receivers(i/blocks, i%blocks))
	}
	if err := checkRoom(first[blocks], expected); err != nil {
		return nil, err
	}
	random := rng.New(seed, blocksStream)
	edges := reserve(int(expected + 6*math.Sqrt(expected)))
	for i, p := range probability {
		if p == 0 {
			continue
		}
		r, s := i/blocks, i%blocks
		width, rate := receivers(r, s), -math.Log1p(-p)
		for pair, pairs := 0, sizes[r]*width; ; pair++ {
			if len(edges.Pre)%edgesPerCheck == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			// The gap to the next edge is geometric: the whole part of an exponential.
			gap := random.ExpFloat64() / rate
			if pair += int(min(gap, 2*float64(pairs))); pair >= pairs {
				break
			}
			u, v := first[r]+pair/width, first[s]+pair%width
			if r == s && v >= u {
				v++
			}
			edges.Pre, edges.Post = append(edges.Pre, int32(u)), append(edges.Post, int32(v))
		}
	}
	return graph.New(first[blocks], edges)
}
