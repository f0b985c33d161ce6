package graph

import "github.com/motifex/motifex/core/internal/memory"

// Dyad is the state of a node pair (u, v) seen from u. Each direction is 0 when its edge is
// absent and otherwise 1 + the edge's colour code.
type Dyad struct {
	Out, In uint8 // u -> v, and v -> u
}

// Reverse returns the same pair seen from its other end.
func (d Dyad) Reverse() Dyad { return Dyad{d.In, d.Out} }

// Plain returns the dyad without its colours.
func (d Dyad) Plain() Dyad { return Dyad{min(d.Out, 1), min(d.In, 1)} }

// Mutual reports whether both edges are present.
func (d Dyad) Mutual() bool { return d.Out != 0 && d.In != 0 }

// Adjacency lists for each node the nodes joined to it in either direction. Those of u are
// Neighbor[Start[u]:Start[u+1]], in increasing order, and Dyad holds each pair as seen from u.
type Adjacency struct {
	Start    []int32
	Neighbor []int32
	Dyad     []Dyad
}

// Adjacency returns the graph's undirected view.
func (g *Graph) Adjacency() Adjacency {
	g.dyadOnce.Do(g.buildAdjacency)
	return g.dyads
}

// Neighbors returns u's part of Adjacency.
func (g *Graph) Neighbors(u int32) ([]int32, []Dyad) {
	g.dyadOnce.Do(g.buildAdjacency)
	lo, hi := g.dyads.Start[u], g.dyads.Start[u+1]
	return g.dyads.Neighbor[lo:hi], g.dyads.Dyad[lo:hi]
}

func (g *Graph) buildAdjacency() {
	g.inOnce.Do(g.buildIncoming)
	receivers, senders, color := g.edges.Post, g.in.sender, g.edges.Color
	start := make([]int32, g.nodes+1)
	neighbor, dyad := memory.Make[int32](2*g.NumEdges()), memory.Make[Dyad](2*g.NumEdges())
	var size, i, j int32
	for u := range g.nodes {
		outEnd, inEnd := g.outStart[u+1], g.in.start[u+1]
		// The merge advances by masks, since which list comes next is unpredictable.
		for ; i < outEnd && j < inEnd; size++ {
			gap := receivers[i] - senders[j]
			sends, receives := (gap-1)>>31, ^(gap >> 31)
			neighbor[size] = senders[j] + gap&sends
			dyad[size] = Dyad{(1 + color[i]) & uint8(sends), (1 + color[g.in.edge[j]]) & uint8(receives)}
			i, j = i-sends, j-receives
		}
		for ; i < outEnd; i, size = i+1, size+1 {
			neighbor[size], dyad[size].Out = receivers[i], 1+color[i]
		}
		for ; j < inEnd; j, size = j+1, size+1 {
			neighbor[size], dyad[size].In = senders[j], 1+color[g.in.edge[j]]
		}
		start[u+1] = size
	}
	g.dyads = Adjacency{start, neighbor[:size], dyad[:size]}
}
