package census

import "math"

// seed is where an enumeration starts: a root, and with it a later neighbour unless the sets
// wanted are single nodes. Starting from edges splits the work under a hub.
type seed struct {
	root, second int32
	cost         float32 // an estimate, in no unit
}

// seeds returns the starts of every connected set of the given size, in order of their roots.
func (h *host) seeds(size int) []seed {
	if size == 1 {
		seeds := make([]seed, h.nodes())
		for root := range int32(h.nodes()) {
			neighbors, _ := h.later(root)
			seeds[root] = seed{root, root, float32(1 + len(neighbors))}
		}
		return seeds
	}
	seeds := make([]seed, 0, len(h.neighbor)/2)
	for root := range int32(h.nodes()) {
		neighbors, _ := h.later(root)
		for i, second := range neighbors {
			// Each further node is a later neighbour of the root, or a neighbour of another node.
			choices := float64(len(neighbors) - i + h.degree(second))
			if size > 2 {
				choices = math.Pow(choices, float64(size-1))
			}
			seeds = append(seeds, seed{root, second, float32(min(choices, 1e30))})
		}
	}
	return seeds
}

func totalCost(seeds []seed) (total float64) {
	for _, s := range seeds {
		total += float64(s.cost)
	}
	return total
}

// cut splits seeds into so many runs of about equal estimated cost. Some may be empty.
func cut(seeds []seed, count int) [][]seed {
	runs, total := make([][]seed, count), totalCost(seeds)
	first, spent := 0, 0.0
	for i := range runs {
		last := first
		for ; last < len(seeds) && (spent < total*float64(i+1)/float64(count) || i == count-1); last++ {
			spent += float64(seeds[last].cost)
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
