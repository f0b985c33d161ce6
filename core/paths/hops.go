package paths

import (
	"context"
	"math/bits"

	"github.com/motifex/motifex/core/graph"
)

const sourcesPerWord = 64

// hopSearch is a breadth-first search from many sources at once, each a bit of a word.
type hopSearch struct {
	graph          *graph.Graph
	marks          []marks
	frontier, next []int32
	arrived        []uint64 // for each node of frontier, the sources that have just reached it
}

type marks struct{ seen, arriving uint64 }

func searchByHops(ctx context.Context, g *graph.Graph, sources []int32, reaches []reach) error {
	return inBatches(ctx, sources, reaches, sourcesPerWord, func() func([]int32, []reach) {
		nodes := g.NumNodes()
		s := &hopSearch{g, make([]marks, nodes), make([]int32, nodes+1), make([]int32, nodes+1), make([]uint64, nodes)}
		return func(sources []int32, reaches []reach) { s.run(ctx, sources, reaches) }
	})
}

func (s *hopSearch) run(ctx context.Context, sources []int32, reaches []reach) {
	clear(s.marks)
	size := copy(s.frontier, sources)
	for bit, source := range sources {
		s.marks[source].seen, s.arrived[bit] = 1<<bit, 1<<bit
	}
	for hops := 1.0; size > 0 && ctx.Err() == nil; hops++ {
		size = s.spread(size)
		s.frontier, s.next = s.next, s.frontier
		var found [sourcesPerWord]int32
		for i, v := range s.frontier[:size] {
			mark := s.marks[v]
			s.marks[v], s.arrived[i] = marks{seen: mark.seen | mark.arriving}, mark.arriving
			for word := mark.arriving; word != 0; word &= word - 1 {
				found[bits.TrailingZeros64(word)%sourcesPerWord]++
			}
		}
		for bit := range reaches {
			reaches[bit].nodes += float64(found[bit])
			reaches[bit].distance += hops * float64(found[bit])
		}
	}
}

// spread lists in next the nodes that some source newly reaches from the first size nodes of the
// frontier, and returns how many there are.
func (s *hopSearch) spread(size int) int {
	marks, next, listed := s.marks, s.next, 0
	for i, u := range s.frontier[:size] {
		receivers, _ := s.graph.Out(u)
		arrived := s.arrived[i]
		for _, v := range receivers {
			before := marks[v].arriving
			after := before | arrived&^marks[v].seen
			marks[v].arriving, next[listed] = after, v
			listed += isNonzero(after) - isNonzero(before) // A branch here would be mispredicted.
		}
	}
	return listed
}

func isNonzero(word uint64) int { return int((word | -word) >> 63) }
