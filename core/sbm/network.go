package sbm

import (
	"math"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
)

// network is a graph laid out for the model, shared by every restart. Each edge has two ends,
// one listed at each of its nodes. Degrees and `edges` count parallel edges.
type network struct {
	Model
	nodes               int
	edges               int64
	start, firstIn      []int32 // v's ends are start[v]:start[v+1], the outgoing ones before firstIn[v]
	neighbor            []int32
	before              []int32 // for a multigraph, the parallel edges at all earlier ends
	outDegree, inDegree []int32
	// Degrees renumbered without gaps, the in-degrees after the out-degrees.
	outClass, inClass []int32
	classes           int
}

func newNetwork(g *graph.Graph, model Model) (*network, error) {
	n := g.NumNodes()
	if n == 0 {
		return nil, core.Errorf(core.ErrInput, "the graph has no nodes; a block model needs at least one")
	}
	net := &network{
		Model: model, nodes: n, edges: int64(g.NumEdges()),
		start: make([]int32, n+1), firstIn: make([]int32, n), neighbor: make([]int32, 0, 2*g.NumEdges()),
		outDegree: make([]int32, n), inDegree: make([]int32, n),
	}
	weight := g.Edges().Weight
	if model.Multigraph {
		total, err := countParallelEdges(g.Edges())
		if err != nil {
			return nil, err
		}
		net.edges, net.before = total, make([]int32, 1, 2*g.NumEdges()+1)
	}
	addEnd := func(neighbor int32, edge int) int32 {
		net.neighbor = append(net.neighbor, neighbor)
		if !model.Multigraph {
			return 1
		}
		net.before = append(net.before, net.before[len(net.before)-1]+int32(weight[edge]))
		return int32(weight[edge])
	}
	for v := range int32(n) {
		receivers, first := g.Out(v)
		for i, receiver := range receivers {
			net.outDegree[v] += addEnd(receiver, first+i)
		}
		net.firstIn[v] = int32(len(net.neighbor))
		senders, edges := g.In(v)
		for i, sender := range senders {
			net.inDegree[v] += addEnd(sender, int(edges[i]))
		}
		net.start[v+1] = int32(len(net.neighbor))
	}
	if model.DegreeCorrected {
		net.outClass, net.inClass = net.classify(net.outDegree), net.classify(net.inDegree)
	}
	return net, nil
}

func countParallelEdges(edges graph.Edges) (int64, error) {
	total := 0.0
	for e, weight := range edges.Weight {
		if weight < 1 || weight != math.Trunc(weight) {
			return 0, core.Errorf(core.ErrInput, "the edge from node %d to node %d has weight %v, but a multigraph's weights count synapses; make them positive whole numbers, or use the simple graph", edges.Pre[e], edges.Post[e], weight)
		}
		total += weight
	}
	if total > graph.MaxEdges {
		return 0, core.Errorf(core.ErrLimit, "the weights sum to %.4g, past a multigraph's limit of %d; scale them down, or use the simple graph", total, graph.MaxEdges)
	}
	return int64(total), nil
}

func (net *network) classify(degrees []int32) []int32 {
	classOf, classes := map[int32]int32{}, make([]int32, len(degrees))
	for v, degree := range degrees {
		class, known := classOf[degree]
		if !known {
			class = int32(net.classes)
			classOf[degree] = class
			net.classes++
		}
		classes[v] = class
	}
	return classes
}

func (net *network) degree(v int32) int32 { return net.outDegree[v] + net.inDegree[v] }

// copies returns the number of parallel edges at an end.
func (net *network) copies(end int32) int32 {
	if net.before == nil {
		return 1
	}
	return net.before[end+1] - net.before[end]
}

// neighborAt returns the far node of the i-th of v's degree(v) edges.
func (net *network) neighborAt(v, i int32) int32 {
	low := net.start[v]
	if net.before == nil {
		return net.neighbor[low+i]
	}
	wanted := net.before[low] + i
	for span := net.start[v+1] - low; span > 1; span -= span / 2 {
		if net.before[low+span/2] <= wanted {
			low += span / 2
		}
	}
	return net.neighbor[low]
}
