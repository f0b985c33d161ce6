package generate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
)

// MaxDistanceBins is the most bins that a DistanceProfile can have.
const MaxDistanceBins = 1000

// DistanceRule returns a graph with exactly that many edges, drawn one after another among the
// ordered pairs not yet taken, with odds exp(-distance/scale). Positions holds the nodes' Euclidean
// coordinates, node after node.
func DistanceRule(ctx context.Context, positions []float64, dimensions, edges int, scale float64, seed uint64) (*graph.Graph, error) {
	if !(scale > 0) {
		return nil, core.Errorf(core.ErrInput, "the distance scale is %v; it must be above 0", scale)
	}
	s, err := newSpace(ctx, positions, dimensions)
	if err != nil {
		return nil, err
	}
	if err := checkEdges(len(s.order), edges); err != nil {
		return nil, err
	}
	// A smaller scale changes no odds that a float64 can tell from 0, and would overflow.
	scale = max(scale, s.diameter*1e-300)
	winners, err := s.race(ctx, rng.New(seed, distanceStream), band{-1, math.Inf(1), edges, math.Inf(1)}, scale, nil)
	if err != nil {
		return nil, err
	}
	return graph.New(len(s.order), appendEdges(reserve(edges), winners))
}

// DistanceProfile is the number of edges that a graph has in each bin of length.
type DistanceProfile struct {
	space *space
	bands []band
}

// FitDistance cuts the lengths of g's edges into at most that many bins, with about equal numbers
// of edges. The first starts at 0 and the last ends at the longest edge. Positions are as for
// DistanceRule.
func FitDistance(ctx context.Context, g *graph.Graph, positions []float64, dimensions, bins int) (*DistanceProfile, error) {
	if bins < 1 || bins > MaxDistanceBins {
		return nil, core.Errorf(core.ErrInput, "the number of bins is %d; it must be from 1 to %d", bins, MaxDistanceBins)
	}
	s, err := newSpace(ctx, positions, dimensions)
	if err != nil {
		return nil, err
	}
	if len(s.order) != g.NumNodes() {
		return nil, core.Errorf(core.ErrInput, "there are %d positions for %d nodes; give one for each", len(s.order), g.NumNodes())
	}
	edges, lengths := g.Edges(), make([]float64, g.NumEdges())
	for e, u := range edges.Pre {
		lengths[e] = s.distance(u, edges.Post[e])
	}
	slices.Sort(lengths)
	p, random := &DistanceProfile{space: s}, rng.New(0, distanceStream)
	for bin, first, above := 1, 0, -1.0; first < len(lengths); bin++ {
		last := (bin*len(lengths) + bins - 1) / bins
		if last <= first {
			continue
		}
		for last < len(lengths) && lengths[last] == lengths[last-1] {
			last++
		}
		b := band{above, lengths[last-1], last - first, math.Inf(1)}
		// One trial shows when this band's race ends, so that later ones can skip late runners.
		winners, err := s.race(ctx, random, b, math.Inf(1), nil)
		if err != nil {
			return nil, err
		}
		b.deadline = winners[len(winners)-1].time + 5/math.Sqrt(float64(b.edges))
		p.bands, first, above = append(p.bands, b), last, b.upTo
	}
	return p, nil
}

// Draw returns a graph drawn uniformly from those with the profile's number of edges in each bin.
func (p *DistanceProfile) Draw(ctx context.Context, seed uint64) (*graph.Graph, error) {
	random := rng.New(seed, distanceStream)
	var edges graph.Edges
	var winners []runner
	for _, b := range p.bands {
		// The pairs of a band are interchangeable, so running a race again favours none of them.
		for winners = winners[:0]; len(winners) < b.edges; b.deadline++ {
			var err error
			if winners, err = p.space.race(ctx, random, b, math.Inf(1), winners[:0]); err != nil {
				return nil, err
			}
		}
		edges = appendEdges(edges, winners)
	}
	return graph.New(len(p.space.order), edges)
}

// band asks for some edges among the pairs whose distance is in (above, upTo].
type band struct {
	above, upTo float64
	edges       int
	deadline    float64 // runners with a later time are left out
}

// runner is a pair, and the logarithm of an exponential time whose rate is the pair's odds.
type runner struct {
	time float64
	u, v int32
}

// race returns the band's earliest runners in order, which is to draw them without replacement
// (Efraimidis and Spirakis). It jumps over pairs that would miss the deadline even at the least
// distance between their tiles, and brings the deadline forward as runners come in.
func (s *space) race(ctx context.Context, random *rand.Rand, b band, scale float64, runners []runner) ([]runner, error) {
	if b.edges == 0 {
		return runners, nil
	}
	cut := func() {
		slices.SortFunc(runners, func(x, y runner) int {
			if x.time != y.time {
				return cmp.Compare(x.time, y.time)
			}
			return cmp.Or(cmp.Compare(x.u, y.u), cmp.Compare(x.v, y.v))
		})
		if len(runners) >= b.edges {
			runners = runners[:b.edges]
			b.deadline = runners[b.edges-1].time
		}
	}
	wait, steps := random.ExpFloat64(), 0
	for _, tiles := range s.pairs {
		if tiles.nearest > b.upTo {
			break
		}
		if tiles.farthest <= b.above {
			continue
		}
		senders, receivers := s.tiles[tiles.from], s.tiles[tiles.to]
		pairs, rate := len(senders)*len(receivers), math.Exp(b.deadline-tiles.nearest/scale)
		for pair := 0; pair < pairs; pair++ {
			// Each pair takes up rate units of one Poisson process, and runs if an event falls there.
			if rest := float64(rate * float64(pairs-pair)); wait >= rest {
				wait -= rest
				break
			}
			if wait >= rate {
				skipped := min(int(wait/rate), pairs-pair-1)
				pair, wait = pair+skipped, max(0, wait-float64(rate*float64(skipped)))
			}
			u, v := senders[pair/len(receivers)], receivers[pair%len(receivers)]
			if d := s.distance(u, v); u != v && d > b.above && d <= b.upTo {
				if time := math.Log(wait) + d/scale; time <= b.deadline {
					runners = append(runners, runner{time, u, v})
				}
				if len(runners) >= 2*b.edges {
					cut()
					rate = math.Exp(b.deadline - tiles.nearest/scale)
				}
			}
			wait = random.ExpFloat64()
			if steps++; steps%edgesPerCheck == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	cut()
	return runners, ctx.Err()
}

func appendEdges(edges graph.Edges, winners []runner) graph.Edges {
	for _, w := range winners {
		edges.Pre, edges.Post = append(edges.Pre, w.u), append(edges.Post, w.v)
	}
	return edges
}
