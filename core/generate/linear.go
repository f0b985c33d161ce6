package generate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
)

const (
	nodesPerCell = 16
	probeNodes   = 32
)

// DiskPositions returns x and y for each of that many points, uniform in a disk about the origin.
func DiskPositions(nodes int, radius float64, seed uint64) ([]float64, error) {
	if err := cmp.Or(checkRoom(nodes, 0), checkNonNegative("the radius", radius)); err != nil {
		return nil, err
	}
	random, positions := rng.New(seed, diskStream), make([]float64, 0, 2*nodes)
	for len(positions) < 2*nodes {
		if x, y := 2*random.Float64()-1, 2*random.Float64()-1; square(x)+square(y) <= 1 {
			positions = append(positions, radius*x, radius*y)
		}
	}
	return positions, nil
}

// LinearDistanceRule returns a graph in which each ordered pair is an edge independently, with
// probability max(1 - distance/scale, 0). Positions are as for DistanceRule.
func LinearDistanceRule(ctx context.Context, positions []float64, dimensions int, scale float64, seed uint64) (*graph.Graph, error) {
	if !(scale > 0) {
		return nil, core.Errorf(core.ErrInput, "the distance scale is %v; it must be above 0", scale)
	}
	s, err := newSpace(ctx, positions, dimensions)
	if err != nil {
		return nil, err
	}
	nodes := len(s.order)
	if nodes == 0 {
		return graph.New(0, graph.Edges{})
	}
	rule := linearRule{space: s, scale: scale, random: rng.New(seed, linearStream)}
	expected := rule.estimateEdges()
	if err := checkRoom(nodes, expected); err != nil {
		return nil, err
	}
	rule.edges = reserve(max(0, int(1.1*expected)))
	// Finer than the space's own tiles, so that few pairs out of reach are looked at.
	for _, tile := range s.tiles {
		s.split(ctx, tile, nodesPerCell)
	}
	root := s.cellOf(s.order)
	if err := rule.join(ctx, root, root); err != nil {
		return nil, err
	}
	return graph.New(nodes, rule.edges)
}

// cell is a node of the tree that split leaves implicit in the order of the nodes.
type cell struct {
	box
	nodes  []int32
	halves []*cell
}

func (s *space) cellOf(nodes []int32) *cell {
	c := &cell{box: s.bound(nodes), nodes: nodes}
	if half := len(nodes) / 2; len(nodes) > nodesPerCell {
		c.halves = []*cell{s.cellOf(nodes[:half]), s.cellOf(nodes[half:])}
	}
	return c
}

type linearRule struct {
	*space
	scale  float64
	random *rand.Rand
	edges  graph.Edges
}

func (r *linearRule) probability(u, v int32) float64 { return max(0, 1-r.distance(u, v)/r.scale) }

// estimateEdges scales up the expected degrees of a few nodes from all over the space.
func (r *linearRule) estimateEdges() float64 {
	nodes, sum := len(r.order), 0.0
	probes := min(nodes, probeNodes)
	for probe := range probes {
		for v := range int32(nodes) {
			sum += r.probability(r.order[(2*probe+1)*nodes/(2*probes)], v)
		}
	}
	return (sum/float64(probes) - 1) * float64(nodes)
}

// join draws both edges of each pair of nodes with one in a and the other in b.
func (r *linearRule) join(ctx context.Context, a, b *cell) error {
	gap := 0.0
	for d := range r.dimensions {
		gap += square(max(0, a.low[d]-b.high[d], b.low[d]-a.high[d]))
	}
	if len(a.nodes) < len(b.nodes) {
		a, b = b, a
	}
	var parts [][2]*cell
	switch {
	case math.Sqrt(gap) >= r.scale:
	case a.halves == nil:
		return r.joinLeaves(ctx, a, b)
	case a == b:
		parts = [][2]*cell{{a.halves[0], a.halves[0]}, {a.halves[0], a.halves[1]}, {a.halves[1], a.halves[1]}}
	default:
		parts = [][2]*cell{{a.halves[0], b}, {a.halves[1], b}}
	}
	for _, part := range parts {
		if err := r.join(ctx, part[0], part[1]); err != nil {
			return err
		}
	}
	return nil
}

func (r *linearRule) joinLeaves(ctx context.Context, a, b *cell) error {
	room := cap(r.edges.Pre)
	for i, u := range a.nodes {
		others := b.nodes
		if a == b {
			others = others[:i]
		}
		for _, v := range others {
			if p := r.probability(u, v); p > 0 {
				r.draw(u, v, p)
				r.draw(v, u, p)
			}
		}
	}
	if cap(r.edges.Pre) > room { // The estimate can miss a dense clump.
		return checkRoom(len(r.order), float64(cap(r.edges.Pre)))
	}
	return ctx.Err()
}

func (r *linearRule) draw(u, v int32, probability float64) {
	if r.random.Float64() < probability {
		r.edges.Pre, r.edges.Post = append(r.edges.Pre, u), append(r.edges.Post, v)
	}
}
