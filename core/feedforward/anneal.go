package feedforward

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/motifex/motifex/core/graph"
)

const (
	sweeps        = 100
	coldSweeps    = 4       // at zero temperature, to finish
	hot, cold     = 1, 0.05 // in units of the mean pull
	nodesPerCheck = 256
)

// pulls lists, for each node, the nodes of its strong component that it should precede (a positive
// pull) or follow. A mutual pair pulls by the difference of its weights.
type pulls struct {
	start    []int32
	neighbor []int32
	pull     []float64
	mean     float64
}

// newPulls also returns the weight that mutual pairs make backward in any order.
func newPulls(g *graph.Graph, weight []float64, component []int32) (p *pulls, mutual float64) {
	p = &pulls{start: make([]int32, 1, g.NumNodes()+1)}
	weightOf := func(u, v int32) float64 {
		if e := g.Find(u, v); e >= 0 {
			return weight[e]
		}
		return 0
	}
	for u := range int32(g.NumNodes()) {
		neighbors, _ := g.Neighbors(u)
		for _, v := range neighbors {
			out, in := weightOf(u, v), weightOf(v, u)
			mutual += min(out, in) / 2
			if out != in && component[u] == component[v] {
				p.neighbor, p.pull = append(p.neighbor, v), append(p.pull, out-in)
				p.mean += math.Abs(out - in)
			}
		}
		p.start = append(p.start, int32(len(p.pull)))
	}
	p.mean /= float64(max(1, len(p.pull)))
	return p, mutual
}

// anneal returns a place on a line for each node. A step takes one node out and puts it back in a
// gap between its neighbours, drawn by heat bath among all the gaps.
func (p *pulls) anneal(ctx context.Context, random *rand.Rand) ([]uint32, error) {
	nodes := len(p.start) - 1
	place := make([]uint32, nodes)
	for v := range place {
		place[v] = random.Uint32()
	}
	var sorted []uint64 // a neighbour's place above its index in p
	var costs []float64
	for sweep := range sweeps + coldSweeps {
		temperature := 0.0
		if sweep < sweeps {
			temperature = p.mean * hot * math.Pow(cold/hot, float64(sweep)/sweeps)
		}
		for v := range nodes {
			if v%nodesPerCheck == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if p.start[v] == p.start[v+1] {
				continue
			}
			sorted, costs = sorted[:0], append(costs[:0], 0)
			for i := p.start[v]; i < p.start[v+1]; i++ {
				sorted = append(sorted, uint64(place[p.neighbor[i]])<<32|uint64(i))
			}
			slices.Sort(sorted)
			for gap, key := range sorted {
				costs = append(costs, costs[gap]+p.pull[uint32(key)])
			}
			gap, low, high := drawGap(costs, temperature, random), uint64(0), uint64(math.MaxUint32)
			if gap > 0 {
				low = sorted[gap-1] >> 32
			}
			if gap < len(sorted) {
				high = sorted[gap] >> 32
			}
			place[v] = uint32(low + (high-low)/4 + random.Uint64N((high-low)/2+1))
		}
		// Even spacing keeps the gaps from closing.
		for v, rank := range ranks(nodes, func(u, v int32) int { return cmp.Compare(place[u], place[v]) }) {
			place[v] = uint32(rank+1) * (math.MaxUint32 / uint32(nodes+1))
		}
	}
	return place, nil
}

// drawGap returns i with probability proportional to exp(-costs[i] / temperature), and overwrites
// the costs.
func drawGap(costs []float64, temperature float64, random *rand.Rand) int {
	const negligible = 20
	least, total := slices.Min(costs), 0.0
	for i, cost := range costs {
		if cost == least {
			total++
		} else if cost-least < negligible*temperature {
			total += math.Exp((least - cost) / temperature)
		}
		costs[i] = total
	}
	gap, _ := slices.BinarySearch(costs, (1-random.Float64())*total)
	return gap
}
