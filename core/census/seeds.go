package census

import (
	"math"
	"math/bits"
)

// seed is where an enumeration starts: a root, and with it a later neighbour unless the sets
// wanted are single nodes. Starting from edges splits the work under a hub.
type seed struct {
	root, second int32
	// An estimate, in no unit. It is whole so that every machine cuts the seeds into the same shards.
	cost uint32
}

// seeds returns the starts of every connected set of the given size, in order of their roots.
func (h *host) seeds(size int) []seed {
	if size == 1 {
		seeds := make([]seed, h.nodes())
		for root := range int32(h.nodes()) {
			neighbors, _ := h.later(root)
			seeds[root] = seed{root, root, uint32(1 + len(neighbors))}
		}
		return seeds
	}
	seeds := make([]seed, 0, len(h.neighbor)/2)
	for root := range int32(h.nodes()) {
		neighbors, _ := h.later(root)
		for i, second := range neighbors {
			// Each further node is a later neighbour of the root, or a neighbour of another node.
			choices := uint64(len(neighbors) - i + h.degree(second))
			cost := choices
			for range size - 2 {
				cost = min(cost*choices, math.MaxUint32)
			}
			seeds = append(seeds, seed{root, second, uint32(cost)})
		}
	}
	return seeds
}

func totalCost(seeds []seed) (total uint64) {
	for _, s := range seeds {
		total += uint64(s.cost)
	}
	return total
}

// cut splits seeds into so many runs of about equal estimated cost. Some may be empty.
func cut(seeds []seed, count int) [][]seed {
	runs, total := make([][]seed, count), totalCost(seeds)
	first, spent := 0, uint64(0)
	for i := range runs {
		high, low := bits.Mul64(total, uint64(i+1))
		due, _ := bits.Div64(high, low, uint64(count))
		last := first
		for ; spent < due; last++ {
			spent += uint64(seeds[last].cost)
		}
		runs[i], first = seeds[first:last], last
	}
	return runs
}

// share deals runs of seeds out, several to a shard, so that errors in their estimated cost even out.
func share(seeds []seed, shard, shards int) (own []seed) {
	if shards == 1 {
		return seeds
	}
	const runsPerShard = 32
	runs := cut(seeds, runsPerShard*shards)
	for i := shard; i < len(runs); i += shards {
		own = append(own, runs[i]...)
	}
	return own
}

// visitAll calls visit with the walker on each connected set of that size that starts with one of seeds.
func (w *walker) visitAll(seeds []seed, size int, visit func() error) error {
	for _, s := range seeds {
		w.tidy()
		if size == 1 {
			w.moveTo(s.root)
		} else {
			w.moveTo(s.root, s.second)
		}
		if err := w.descend(size, visit); err != nil {
			return err
		}
	}
	return nil
}
