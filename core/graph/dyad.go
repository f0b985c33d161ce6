package graph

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
	color := g.edges.Color
	start := make([]int32, g.nodes+1)
	neighbor, dyad := make([]int32, 2*g.NumEdges()), make([]Dyad, 2*g.NumEdges())
	size := 0
	for u := range int32(g.nodes) {
		receivers, first := g.Out(u)
		senders, inEdges := g.In(u)
		for i, j := 0, 0; i < len(receivers) || j < len(senders); size++ {
			receiver, sender := int32(MaxNodes), int32(MaxNodes)
			if i < len(receivers) {
				receiver = receivers[i]
			}
			if j < len(senders) {
				sender = senders[j]
			}
			neighbor[size] = min(receiver, sender)
			if receiver <= sender {
				dyad[size].Out = 1 + color[first+i]
				i++
			}
			if sender <= receiver {
				dyad[size].In = 1 + color[inEdges[j]]
				j++
			}
		}
		start[u+1] = int32(size)
	}
	g.dyads = Adjacency{start, neighbor[:size], dyad[:size]}
}
