package sbm

import (
	"math"
	"slices"
)

// The effort of one restart, chosen on real connectomes for the shortest description in the time.
const (
	freeCycles    = 4
	fixedCycles   = 20 // merging down to few blocks leaves many distant optima
	cycleSweeps   = 8
	freeSweeps    = 40
	fixedSweeps   = 100
	greedyTries   = 6
	polishTries   = 32
	mostPolishing = 12
)

// candidate is the best partition seen so far.
type candidate struct {
	labels []int32
	score  float64
}

func noCandidate() candidate { return candidate{score: math.Inf(1)} }

// consider keeps the state's partition if it is better, and reports whether it was.
func (c *candidate) consider(s *state) bool {
	score := s.score()
	if score >= c.score-tolerance {
		return false
	}
	c.labels, c.score = append(c.labels[:0], s.labels...), score
	return true
}

// search is one restart. With wanted = 0 it chooses the number of blocks. It returns nil if it
// was cancelled.
func (s *state) search(wanted int) []int32 {
	best := noCandidate()
	if wanted <= 1 {
		s.load(make([]int32, s.nodes), 0)
		best.consider(s)
		if wanted == 1 {
			return best.labels
		}
	}
	cycles, sweeps := freeCycles, freeSweeps
	if wanted > 0 {
		cycles, sweeps = fixedCycles, fixedSweeps
	}
	// The prior on edge counts hides blocks beyond about √E of them.
	fine := max(int(math.Sqrt(float64(s.edges))), 2*wanted, 8)
	s.load(s.seedBlocks(min(fine, s.nodes, MaxBlocks)), 0)
	s.descend(greedyTries)
	for cycle := range cycles + 1 {
		if cycle > 0 {
			s.refine(best.labels, wanted, cycle)
		}
		if s.agglomerate(wanted, cycle == 0); s.stopped() {
			return nil
		}
		best.consider(s)
		s.anneal(cycleSweeps)
		best.consider(s)
	}
	s.load(best.labels, 0)
	s.anneal(sweeps)
	best.consider(s)
	s.load(best.labels, 0)
	for range mostPolishing {
		if !s.descend(polishTries) {
			break
		}
	}
	if s.stopped() {
		return nil
	}
	return slices.Clone(s.labels)
}

// refine loads a finer version of a partition, with at least `wanted` blocks. When their number
// is fixed, merging back would mostly retrace the splits, so it also splits twice or first forces
// a merger, by turns.
func (s *state) refine(labels []int32, wanted, cycle int) {
	switch {
	case wanted == 0:
		s.splitAll(labels)
		return
	case cycle%2 == 1:
		s.splitAll(labels)
	default:
		s.load(labels, 0)
		s.merge(s.bestMergers()[s.below(wanted):], 1)
		s.descend(greedyTries)
	}
	s.descend(greedyTries)
	s.splitAll(s.labels)
}

// agglomerate alternates rounds of mergers with greedy sweeps until `wanted` blocks are left, or
// for 0 until the description has stopped shortening, and then goes back to the shortest. A
// survey goes on to one block, since the length can rise before it falls: overdispersed weights
// give it a local minimum at single nodes.
func (s *state) agglomerate(wanted int, survey bool) {
	const patience = 2
	best, misses := noCandidate(), 0
	for !s.stopped() {
		s.descend(greedyTries)
		count := len(s.blocks)
		if count == wanted {
			return
		}
		if wanted == 0 {
			if misses++; best.consider(s) {
				misses = 0
			}
			if misses == patience && !survey || count == 1 {
				s.load(best.labels, 0)
				return
			}
		}
		// Steps are long far from the goal, and short near it.
		most := max(1, count/4)
		mergers := s.bestMergers()[:3*count/4]
		if wanted > 0 {
			most = min(most, (count-wanted+1)/2)
			// Always taking the best merger would lead most restarts to the same local optimum.
			for len(mergers) > 2 && s.below(3) == 0 {
				mergers = mergers[2:] // both of its blocks list it
			}
		} else if misses < patience {
			saving := s.blockCountLength(count) - s.blockCountLength(count-1)
			if paying := slices.IndexFunc(mergers, func(m merger) bool { return m.cost > saving }); paying >= 0 {
				mergers = mergers[:max(paying, 1+count/32)]
			}
		}
		s.merge(mergers, most)
	}
}
