package community

import (
	"errors"
	"math"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	reference "gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
	"github.com/motifex/motifex/core/internal/testgraph"
)

var usual = Resolution{1, 1}

func reweighted(g *graph.Graph, weigh func(weight float64) float64) *graph.Graph {
	edges := graph.Edges{Pre: g.Edges().Pre, Post: g.Edges().Post}
	for _, weight := range g.Edges().Weight {
		edges.Weight = append(edges.Weight, weigh(weight))
	}
	return testgraph.Must(graph.New(g.NumNodes(), edges))
}

// signed returns a random graph with about a third of its edges negative.
func signed(nodes int, density float64, seed uint64) *graph.Graph {
	random := rng.New(seed, 1)
	return reweighted(testgraph.Random(nodes, density, 1, seed), func(weight float64) float64 {
		return weight * (random.Float64()*3 - 1)
	})
}

func randomLabels(nodes, modules int, seed uint64) []int32 {
	random, labels := rng.New(seed, 2), make([]int32, nodes)
	for u := range labels {
		labels[u] = random.Int32N(int32(modules))
	}
	return labels
}

// multiplexQ is gonum's modularity with one layer for each sign, which it leaves unscaled.
func multiplexQ(t *testing.T, g *graph.Graph, labels []int32, r Resolution) float64 {
	t.Helper()
	positive, negative := simple.NewWeightedDirectedGraph(0, 0), simple.NewWeightedDirectedGraph(0, 0)
	modules := make([][]gonum.Node, len(labels))
	for u, label := range labels {
		positive.AddNode(simple.Node(u))
		negative.AddNode(simple.Node(u))
		modules[label] = append(modules[label], simple.Node(u))
	}
	edges, total := g.Edges(), 0.0
	for e, weight := range edges.Weight {
		layer := positive
		if weight < 0 {
			layer = negative
		}
		layer.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(edges.Pre[e]), T: simple.Node(edges.Post[e]), W: weight})
		total += math.Abs(weight)
	}
	layers, err := reference.NewDirectedLayers(positive, negative)
	if err != nil {
		t.Fatal(err)
	}
	q := reference.QMultiplex(layers, modules, []float64{1, -1}, []float64{r.Positive, r.Negative})
	return (q[0] + q[1]) / total
}

func TestModularityAgreesWithGonum(t *testing.T) {
	for seed := range uint64(60) {
		random := rng.New(seed, 3)
		g, labels := signed(25, 0.2, seed), randomLabels(25, 1+int(seed%7), seed)
		r := Resolution{2 * random.Float64(), 2 * random.Float64()}
		got, err := Modularity(g, labels, r)
		if want := multiplexQ(t, g, labels, r); err != nil || !(math.Abs(got-want) < 1e-12) {
			t.Fatalf("seed %d: Q = %v, %v; gonum gives %v", seed, got, err, want)
		}
	}
}

func TestModularityIgnoresTheUnitOfWeight(t *testing.T) {
	g, labels := signed(20, 0.3, 1), randomLabels(20, 3, 1)
	want := modularity(g, labels, usual)
	for _, unit := range []float64{1e-310, 1e-170, 1e170, 5e306} {
		scaled := reweighted(g, func(weight float64) float64 { return weight * unit })
		if got := modularity(scaled, labels, usual); !(math.Abs(got-want) < 1e-9) {
			t.Errorf("unit %g: Q = %v, want %v", unit, got, want)
		}
	}
}

func TestModularityRefusesBadInput(t *testing.T) {
	g := testgraph.Of(2, [2]int32{0, 1})
	for _, labels := range [][]int32{{0}, {0, 2}, {-1, 0}} {
		if _, err := Modularity(g, labels, usual); !errors.Is(err, core.ErrInput) {
			t.Errorf("labels %v: %v", labels, err)
		}
	}
	for _, r := range []Resolution{{-1, 1}, {1, math.NaN()}, {math.Inf(1), 1}} {
		if _, err := Modularity(g, []int32{0, 0}, r); !errors.Is(err, core.ErrInput) {
			t.Errorf("resolution %v: %v", r, err)
		}
	}
}
