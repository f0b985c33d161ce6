package spikes

import (
	"math/rand/v2"
	"sort"
)

// jitterer draws surrogates of one trial of one unit.
type jitterer struct {
	method                Jitter
	bins, window, history int64
	random                *rand.Rand

	patterns []pattern
	ways     []float64
}

// draw writes a surrogate of the trial's slots to moved. The result need not be in order.
func (j *jitterer) draw(moved, slots []int64) {
	origin := slots[0] - slots[0]%j.bins
	if j.method == PatternJitter {
		j.drawPatterns(moved, slots, origin)
		return
	}
	for i, slot := range slots {
		lo := slot - (slot-origin)%j.window
		if j.method == SpikeJitter {
			lo = slot - (j.window-1)/2
		}
		lo, hi := max(lo, origin), min(lo+j.window, origin+j.bins)
		moved[i] = lo + j.random.Int64N(hi-lo)
	}
}

// pattern is a run of spikes at most `history` bins apart, which moves as one.
type pattern struct {
	first, end int   // its spikes
	lo, hi     int64 // its first spike may lie in slots [lo, hi)
	reach      int64 // the next pattern starts at least this long after it does
}

// drawPatterns samples uniformly among the trains with the same patterns in the same order, more
// than `history` bins apart, each starting in its own window (Harrison and Geman 2009). A backward
// pass counts the ways to finish the train, and a forward pass chooses in proportion to them.
func (j *jitterer) drawPatterns(moved, slots []int64, origin int64) {
	j.findPatterns(slots, origin)
	// tail(i)[k] is proportional to the number of trains in which pattern i starts at lo+k or later.
	size := int(j.window) + 1
	j.ways = append(j.ways[:0], make([]float64, len(j.patterns)*size)...)
	tail := func(i int) []float64 { return j.ways[i*size:][:size] }
	for i := len(j.patterns) - 1; i >= 0; i-- {
		p, ways := j.patterns[i], tail(i)
		for k := p.hi - p.lo - 1; k >= 0; k-- {
			here := 1.0
			if i+1 < len(j.patterns) {
				next := tail(i + 1)
				here = next[min(max(p.lo+k+p.reach-j.patterns[i+1].lo, 0), j.window)]
				if here > 0 { // Rescaled, but never rounded down to impossible.
					here = max(here/next[0], 1e-290)
				}
			}
			ways[k] = ways[k+1] + here
		}
	}
	earliest := origin
	for i, p := range j.patterns {
		skip := max(earliest-p.lo, 0)
		ways := tail(i)[skip:]
		target := j.random.Float64() * ways[0]
		start := p.lo + skip + int64(sort.Search(len(ways)-1, func(k int) bool { return ways[k+1] <= target }))
		for s := p.first; s < p.end; s++ {
			moved[s] = start + slots[s] - slots[p.first]
		}
		earliest = start + p.reach
	}
}

func (j *jitterer) findPatterns(slots []int64, origin int64) {
	j.patterns = j.patterns[:0]
	for first, end := 0, 1; first < len(slots); first, end = end, end+1 {
		for end < len(slots) && slots[end]-slots[end-1] <= j.history {
			end++
		}
		length, lo := slots[end-1]-slots[first], slots[first]-(slots[first]-origin)%j.window
		j.patterns = append(j.patterns, pattern{first, end, lo, min(lo+j.window, origin+j.bins-length), length + j.history + 1})
	}
}
