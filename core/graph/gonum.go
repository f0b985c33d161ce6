package graph

import (
	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

var _ gonum.WeightedDirected = (*Graph)(nil)

// Node returns the node with the given number, or nil.
func (g *Graph) Node(id int64) gonum.Node {
	if !g.has(id) {
		return nil
	}
	return simple.Node(id)
}

// Nodes returns every node.
func (g *Graph) Nodes() gonum.Nodes {
	if g.nodes == 0 {
		return gonum.Empty
	}
	return iterator.NewImplicitNodes(0, g.nodes, func(id int) gonum.Node { return simple.Node(id) })
}

// From returns the nodes that id sends to.
func (g *Graph) From(id int64) gonum.Nodes {
	if !g.has(id) {
		return gonum.Empty
	}
	receivers, _ := g.Out(int32(id))
	return nodeList(receivers)
}

// To returns the nodes that send to id.
func (g *Graph) To(id int64) gonum.Nodes {
	if !g.has(id) {
		return gonum.Empty
	}
	senders, _ := g.In(int32(id))
	return nodeList(senders)
}

// HasEdgeFromTo reports whether u -> v is an edge.
func (g *Graph) HasEdgeFromTo(u, v int64) bool {
	return g.has(u) && g.has(v) && g.Find(int32(u), int32(v)) >= 0
}

// HasEdgeBetween reports whether u and v are joined in either direction.
func (g *Graph) HasEdgeBetween(u, v int64) bool {
	return g.HasEdgeFromTo(u, v) || g.HasEdgeFromTo(v, u)
}

// Edge returns the edge u -> v, or nil.
func (g *Graph) Edge(u, v int64) gonum.Edge { return g.WeightedEdge(u, v) }

// WeightedEdge returns the edge u -> v with its weight, or nil.
func (g *Graph) WeightedEdge(u, v int64) gonum.WeightedEdge {
	weight, _ := g.Weight(u, v)
	if weight == 0 {
		return nil
	}
	return simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: weight}
}

// Weight returns the weight of u -> v, or 0. As gonum requires, ok is also true when u is v.
func (g *Graph) Weight(u, v int64) (weight float64, ok bool) {
	if !g.HasEdgeFromTo(u, v) {
		return 0, u == v
	}
	return g.edges.Weight[g.Find(int32(u), int32(v))], true
}

func (g *Graph) has(id int64) bool { return id >= 0 && id < int64(g.nodes) }

func nodeList(ids []int32) gonum.Nodes {
	nodes := make([]gonum.Node, len(ids))
	for i, id := range ids {
		nodes[i] = simple.Node(id)
	}
	return iterator.NewOrderedNodes(nodes)
}
