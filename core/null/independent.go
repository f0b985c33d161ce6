package null

import (
	"context"
	"math/rand/v2"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/generate"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
)

// Wiring draws the edges of one sample from a seed. It must be safe for concurrent use.
type Wiring func(ctx context.Context, seed uint64) (*graph.Graph, error)

// Independent returns the model that draws each sample afresh with wiring, and deals g's weights
// and colours out to the new edges at random. The wiring must have as many edges as g.
func Independent(g *graph.Graph, wiring Wiring) Model { return independent{g, wiring} }

// ErdosRenyi keeps the numbers of nodes and edges.
func ErdosRenyi(g *graph.Graph) Model {
	return Independent(g, func(ctx context.Context, seed uint64) (*graph.Graph, error) {
		return generate.ErdosRenyi(ctx, g.NumNodes(), g.NumEdges(), seed)
	})
}

// Dyad keeps the numbers of one-way and of mutual pairs.
func Dyad(g *graph.Graph) Model {
	oneWay, mutual := countPairs(g)
	return Independent(g, func(ctx context.Context, seed uint64) (*graph.Graph, error) {
		return generate.Dyads(ctx, g.NumNodes(), oneWay, mutual, seed)
	})
}

// Weights keeps the wiring, and permutes the weights, each with its colour.
func Weights(g *graph.Graph) Model {
	return Independent(g, func(context.Context, uint64) (*graph.Graph, error) { return g, nil })
}

// Distance keeps the number of edges, and so the probability of connection, in each bin of
// distance. See [generate.FitDistance] for its arguments.
func Distance(ctx context.Context, g *graph.Graph, positions []float64, dimensions, bins int) (Model, error) {
	profile, err := generate.FitDistance(ctx, g, positions, dimensions, bins)
	if err != nil {
		return nil, err
	}
	return Independent(g, profile.Draw), nil
}

func countPairs(g *graph.Graph) (oneWay, mutual int) {
	mutual = g.NumEdges() - len(g.Adjacency().Neighbor)/2
	return g.NumEdges() - 2*mutual, mutual
}

type independent struct {
	real   *graph.Graph
	wiring Wiring
}

func (m independent) Start(seed uint64) Sampler { return independentSampler{m, rng.New(seed, 0)} }

type independentSampler struct {
	independent
	random *rand.Rand
}

func (s independentSampler) Next(ctx context.Context) (*graph.Graph, error) {
	wiring, err := s.wiring(ctx, s.random.Uint64())
	if err != nil {
		return nil, err
	}
	if wiring.NumEdges() != s.real.NumEdges() {
		return nil, core.Errorf(core.ErrInput, "a sample has %d edges and the real graph %d; a wiring must keep the number of edges", wiring.NumEdges(), s.real.NumEdges())
	}
	donors := make([]int32, wiring.NumEdges())
	for e := range donors {
		donors[e] = int32(e)
	}
	shuffle(donors, 1, s.random.Uint64())
	edges := wiring.Edges()
	edges.Weight, edges.Color = make([]float64, len(donors)), make([]uint8, len(donors))
	deal(s.real, donors, edges)
	return graph.New(wiring.NumNodes(), edges)
}

// deal gives the i-th of edges the weight and colour of g's edge donors[i].
func deal(g *graph.Graph, donors []int32, edges graph.Edges) {
	from := g.Edges()
	for e, donor := range donors {
		edges.Weight[e], edges.Color[e] = from.Weight[donor], from.Color[donor]
	}
}
