package feedforward

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/pool"
	"github.com/motifex/motifex/core/internal/rng"
	"github.com/motifex/motifex/core/paths"
)

// MaxRestarts is the most searches that Order runs.
const MaxRestarts = 1000

// Options control Order.
type Options struct {
	Weighted bool // an edge counts by the size of its weight, and otherwise as 1
	Restarts int  // independent searches; at least 1
	Seed     uint64
}

// Result is the best order found. Its fractions are of the total weight, and 0 without edges.
type Result struct {
	Rank     []int32 // each node's place, from 0
	Backward float64 // the fraction on edges from a later node to an earlier one
	Mutual   float64 // the fraction that is backward in any order: the lighter edge of each mutual pair
}

// Order anneals the nodes' places along a line. The problem is NP-hard, so the result is an upper
// bound on the least backward weight. Edges between strong components always point forward, so it
// is exact for a graph without cycles.
func Order(ctx context.Context, g *graph.Graph, options Options) (Result, error) {
	if options.Restarts < 1 || options.Restarts > MaxRestarts {
		return Result{}, core.Errorf(core.ErrInput, "restarts is %d; it must be from 1 to %d", options.Restarts, MaxRestarts)
	}
	component, err := paths.StrongComponents(ctx, g)
	if err != nil {
		return Result{}, err
	}
	weight, stage := edgeWeights(g, options.Weighted), stages(g, component)
	pulls, mutual := newPulls(g, weight, component)
	type run struct {
		rank     []int32
		backward float64
		restart  int
	}
	better := func(a, b run) int { return cmp.Or(cmp.Compare(a.backward, b.backward), a.restart-b.restart) }
	best := slices.Repeat([]run{{backward: math.Inf(1)}}, pool.Workers(ctx, options.Restarts))
	err = pool.Tracked(ctx, options.Restarts, func(worker, restart int) error {
		place, err := pulls.anneal(ctx, rng.New(options.Seed, uint64(restart)))
		if err != nil {
			return err
		}
		found := run{restart: restart, rank: ranks(len(place), func(u, v int32) int {
			return cmp.Or(cmp.Compare(stage[component[u]], stage[component[v]]), cmp.Compare(place[u], place[v]))
		})}
		edges := g.Edges()
		for e, u := range edges.Pre {
			if found.rank[u] > found.rank[edges.Post[e]] {
				found.backward += weight[e]
			}
		}
		best[worker] = slices.MinFunc([]run{best[worker], found}, better)
		return nil
	})
	if err != nil {
		return Result{}, err
	}
	winner, total := slices.MinFunc(best, better), 0.0
	for _, w := range weight {
		total += w
	}
	total = cmp.Or(total, 1)
	return Result{winner.rank, winner.backward / total, mutual / total}, nil
}

// edgeWeights scales the largest weight to about 1, by a power of two, so that sums neither
// overflow nor round whole numbers.
func edgeWeights(g *graph.Graph, weighted bool) []float64 {
	weights, largest := slices.Repeat([]float64{1}, g.NumEdges()), 0.0
	if !weighted {
		return weights
	}
	for _, w := range g.Edges().Weight {
		largest = max(largest, math.Abs(w))
	}
	_, exponent := math.Frexp(largest)
	for e, w := range g.Edges().Weight {
		weights[e] = math.Ldexp(math.Abs(w), -exponent)
	}
	return weights
}

// stages returns each strong component's place in a topological order.
func stages(g *graph.Graph, component []int32) []int32 {
	count := 0
	for _, c := range component {
		count = max(count, int(c)+1)
	}
	waiting, next, edges := make([]int32, count), make([][]int32, count), g.Edges()
	for e, u := range edges.Pre {
		if from, to := component[u], component[edges.Post[e]]; from != to {
			waiting[to]++
			next[from] = append(next[from], to)
		}
	}
	var ready []int32
	for c, edgesLeft := range waiting {
		if edgesLeft == 0 {
			ready = append(ready, int32(c))
		}
	}
	stage := make([]int32, count)
	for i := 0; i < len(ready); i++ {
		stage[ready[i]] = int32(i)
		for _, c := range next[ready[i]] {
			if waiting[c]--; waiting[c] == 0 {
				ready = append(ready, c)
			}
		}
	}
	return stage
}

// ranks returns each node's place when they are sorted by compare, and ties by number.
func ranks(nodes int, compare func(u, v int32) int) []int32 {
	order, rank := make([]int32, nodes), make([]int32, nodes)
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortFunc(order, func(u, v int32) int { return cmp.Or(compare(u, v), int(u-v)) })
	for place, v := range order {
		rank[v] = int32(place)
	}
	return rank
}
