package generate

import (
	"math"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/memory"
)

// Each generator has its own stream, so that a user may give one seed to wiring, weights and
// noise. The numbers lie far from those that other packages take for their tasks.
const (
	wattsStrogatzStream = 1<<32 + iota
	priceStream
	blocksStream
	logNormalStream
	exponentialStream
	spuriousStream
	diskStream
	linearStream
)

const (
	edgesPerCheck = 1 << 14
	// What a graph takes at its peak, while it is sorted and copied to the caller.
	bytesPerEdge, bytesPerNode = 88, 24
	// Below this it costs more to ask the system about memory than to make the graph.
	smallBytes = 16 << 20
)

// checkRoom refuses a graph that could not be held, before any of it is made.
func checkRoom(nodes int, edges float64) error {
	if nodes < 0 {
		return core.Errorf(core.ErrInput, "the number of nodes is %d; it must be 0 or more", nodes)
	}
	if nodes > graph.MaxNodes || edges > graph.MaxEdges {
		return core.Errorf(core.ErrLimit, "%d nodes and %.0f edges are past the limits of %d and %d; ask for a smaller graph",
			nodes, edges, graph.MaxNodes, graph.MaxEdges)
	}
	if needed := bytesPerEdge*edges + bytesPerNode*float64(nodes); needed > smallBytes {
		if available := float64(memory.Available()); needed > available {
			return core.Errorf(core.ErrLimit, "%d nodes and %.0f edges need about %s, and %s is free; ask for a smaller graph",
				nodes, edges, memory.Format(needed), memory.Format(available))
		}
	}
	return nil
}

func checkFraction(name string, value float64) error {
	if value >= 0 && value <= 1 {
		return nil
	}
	return core.Errorf(core.ErrInput, "%s is %v; it must be from 0 to 1", name, value)
}

func checkNonNegative(name string, value float64) error {
	if value >= 0 && value <= math.MaxFloat64 {
		return nil
	}
	return core.Errorf(core.ErrInput, "%s is %v; it must be finite, and 0 or more", name, value)
}

func reserve(edges int) graph.Edges {
	return graph.Edges{Pre: make([]int32, 0, edges), Post: make([]int32, 0, edges)}
}
