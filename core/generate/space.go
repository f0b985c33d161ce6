package generate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
)

const (
	mostTiles     = 1024
	maxDimensions = 16
	maxCoordinate = 1e150 // so that squared distances are finite
)

// space is a set of points cut into compact tiles, with bounds on the distances between tiles.
type space struct {
	positions  []float64
	dimensions int
	diameter   float64 // no distance is larger
	order      []int32 // the nodes, tile after tile
	tiles      [][]int32
	pairs      []tilePair // nearest first
}

type tilePair struct {
	nearest, farthest float64
	from, to          int32
}

type box struct{ low, high [maxDimensions]float64 }

func newSpace(ctx context.Context, positions []float64, dimensions int) (*space, error) {
	if dimensions < 1 || dimensions > maxDimensions || len(positions)%dimensions != 0 {
		return nil, core.Errorf(core.ErrInput, "there are %d coordinates in %d dimensions; give each node the same number, from 1 to %d", len(positions), dimensions, maxDimensions)
	}
	nodes := len(positions) / dimensions
	if nodes > graph.MaxNodes {
		return nil, core.Errorf(core.ErrLimit, "%d positions are past the limit of %d nodes; give fewer", nodes, graph.MaxNodes)
	}
	for i, x := range positions {
		if !(math.Abs(x) <= maxCoordinate) {
			return nil, core.Errorf(core.ErrInput, "node %d has the coordinate %v; give every node a finite position, within %g of 0", i/dimensions, x, maxCoordinate)
		}
	}
	s := &space{positions: slices.Clone(positions), dimensions: dimensions, order: make([]int32, nodes)}
	for u := range s.order {
		s.order[u] = int32(u)
	}
	// About as many pairs of tiles as nodes, so that walking through them never dominates.
	s.split(ctx, s.order, max(1+nodes/mostTiles, int(math.Sqrt(float64(nodes))/2)))
	boxes := make([]box, len(s.tiles))
	for i, tile := range s.tiles {
		boxes[i] = s.bound(tile)
	}
	for from := range boxes {
		for to := range boxes {
			a, b := &boxes[from], &boxes[to]
			var near, far float64
			for d := range dimensions {
				near += square(max(0, a.low[d]-b.high[d], b.low[d]-a.high[d]))
				far += square(max(a.high[d]-b.low[d], b.high[d]-a.low[d]))
			}
			s.pairs = append(s.pairs, tilePair{math.Sqrt(near), math.Sqrt(far), int32(from), int32(to)})
			s.diameter = max(s.diameter, math.Sqrt(far))
		}
	}
	slices.SortFunc(s.pairs, func(a, b tilePair) int {
		return cmp.Or(cmp.Compare(a.nearest, b.nearest), cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	})
	return s, ctx.Err()
}

// split halves a set of nodes across its longest side until each part has at most size.
func (s *space) split(ctx context.Context, nodes []int32, size int) {
	if len(nodes) == 0 || ctx.Err() != nil {
		return
	}
	if len(nodes) <= size {
		s.tiles = append(s.tiles, nodes)
		return
	}
	b, longest := s.bound(nodes), 0
	for d := range s.dimensions {
		if b.high[d]-b.low[d] > b.high[longest]-b.low[longest] {
			longest = d
		}
	}
	slices.SortFunc(nodes, func(u, v int32) int {
		return cmp.Or(cmp.Compare(s.at(u)[longest], s.at(v)[longest]), cmp.Compare(u, v))
	})
	s.split(ctx, nodes[:len(nodes)/2], size)
	s.split(ctx, nodes[len(nodes)/2:], size)
}

func (s *space) bound(nodes []int32) (b box) {
	copy(b.low[:], s.at(nodes[0]))
	b.high = b.low
	for _, u := range nodes {
		for d, x := range s.at(u) {
			b.low[d], b.high[d] = min(b.low[d], x), max(b.high[d], x)
		}
	}
	return b
}

func (s *space) at(u int32) []float64 { return s.positions[int(u)*s.dimensions:][:s.dimensions] }

func (s *space) distance(u, v int32) float64 {
	sum, other := 0.0, s.at(v)
	for d, x := range s.at(u) {
		sum += square(x - other[d])
	}
	return math.Sqrt(sum)
}

// square rounds its product, which keeps a fused multiply-add from putting a distance outside the
// bounds of its tiles.
func square(x float64) float64 { return float64(x * x) }
