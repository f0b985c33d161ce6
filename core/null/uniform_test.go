package null

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/testgraph"
)

// invariant describes, from the edge list alone, what a model is meant to keep.
type invariant func(g *graph.Graph) string

func must(model Model, err error) Model {
	if err != nil {
		panic(err)
	}
	return model
}

func describe(g *graph.Graph) string { return fmt.Sprint(g.Edges()) }

// tally counts the labels that label gives to the edges; back is the reverse edge, or -1.
func tally(g *graph.Graph, label func(u, v int32, e, back int) []string) string {
	var labels []string
	for e, u := range g.Edges().Pre {
		v := g.Edges().Post[e]
		labels = append(labels, label(u, v, e, g.Find(v, u))...)
	}
	slices.Sort(labels)
	return fmt.Sprint(labels)
}

func kind(g *graph.Graph, e int) string {
	if e < 0 {
		return "none"
	}
	return fmt.Sprint(g.Edges().Color[e], g.Edges().Weight[e] < 0)
}

func values(g *graph.Graph) string {
	return tally(g, func(_, _ int32, e, _ int) []string {
		return []string{fmt.Sprint(g.Edges().Weight[e], g.Edges().Color[e])}
	})
}

func wiring(g *graph.Graph) string { return fmt.Sprint(g.Edges().Pre, g.Edges().Post) }

func pairCounts(g *graph.Graph) string {
	return tally(g, func(_, _ int32, _, back int) []string { return []string{fmt.Sprint(back >= 0)} })
}

func degrees(g *graph.Graph) string {
	return tally(g, func(u, v int32, _, _ int) []string { return []string{fmt.Sprint("out", u), fmt.Sprint("in", v)} })
}

func pairDegrees(g *graph.Graph) string {
	return tally(g, func(u, v int32, _, back int) []string {
		return []string{fmt.Sprint("out", u, back >= 0), fmt.Sprint("in", v, back >= 0)}
	})
}

func signPatterns(g *graph.Graph) string {
	return pairDegrees(g) + tally(g, func(_, _ int32, e, back int) []string { return []string{kind(g, e) + kind(g, back)} })
}

func typedDegrees(g *graph.Graph) string {
	return tally(g, func(u, v int32, e, back int) []string {
		return []string{fmt.Sprint("out", u, kind(g, e), kind(g, back)), fmt.Sprint("in", v, kind(g, e), kind(g, back))}
	})
}

func blockCounts(labels []int32) invariant {
	return func(g *graph.Graph) string {
		return degrees(g) + tally(g, func(u, v int32, _, _ int) []string { return []string{fmt.Sprint(labels[u], labels[v])} })
	}
}

// outcomes lists by brute force every graph that has g's weights, all 1 or -1, and its invariant.
// With degrees set it tries only those with g's out-degrees and in-degrees.
func outcomes(g *graph.Graph, keeps invariant, degrees bool) map[string]*graph.Graph {
	n, want, found := int32(g.NumNodes()), keeps(g), map[string]*graph.Graph{}
	left, out, in := map[float64]int{}, make([]int, n), make([]int, n)
	for e, weight := range g.Edges().Weight {
		left[weight]++
		out[g.Edges().Pre[e]]++
		in[g.Edges().Post[e]]++
	}
	var extend func(pair int32, edges graph.Edges)
	extend = func(first int32, edges graph.Edges) {
		if len(edges.Pre) == g.NumEdges() {
			if h := testgraph.Must(graph.New(int(n), edges)); keeps(h) == want {
				found[describe(h)] = h
			}
			return
		}
		for pair := first; pair < n*n; pair++ {
			u, v := pair/n, pair%n
			if degrees && u > 0 && out[u-1] > 0 {
				return
			}
			for _, weight := range []float64{1, -1} {
				if u != v && left[weight] > 0 && (!degrees || out[u] > 0 && in[v] > 0) {
					left[weight], out[u], in[v] = left[weight]-1, out[u]-1, in[v]-1
					extend(pair+1, graph.Edges{Pre: append(edges.Pre, u), Post: append(edges.Post, v), Weight: append(edges.Weight, weight)})
					left[weight], out[u], in[v] = left[weight]+1, out[u]+1, in[v]+1
				}
			}
		}
	}
	extend(0, graph.Edges{})
	return found
}

// checkUniform fails unless the model draws every listed graph, no other, and all equally often.
func checkUniform(t *testing.T, model Model, listed map[string]*graph.Graph) {
	t.Helper()
	if len(listed) < 2 {
		t.Fatalf("only %d graphs are possible, so uniformity says nothing", len(listed))
	}
	samples := max(2000, 40*len(listed))
	var mutex sync.Mutex
	seen := map[string]float64{}
	if _, err := Visit(t.Context(), model, samples, 1, func(_ context.Context, _ int, sample *graph.Graph) error {
		mutex.Lock()
		defer mutex.Unlock()
		seen[describe(sample)]++
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	expected, chiSquared := float64(samples)/float64(len(listed)), 0.0
	for outcome, count := range seen {
		if listed[outcome] == nil {
			t.Fatalf("drew %s, which the model should exclude", outcome)
		}
		chiSquared += (count - expected) * (count - expected) / expected
	}
	p := distuv.ChiSquared{K: float64(len(listed) - 1)}.Survival(chiSquared)
	if len(seen) != len(listed) || p < 1e-3 {
		t.Errorf("drew %d of %d graphs; p of uniformity is %.2g", len(seen), len(listed), p)
	}
}

// signed builds a graph from rows of sender, receiver and sign.
func signed(nodes int, rows ...[3]int32) *graph.Graph {
	var edges graph.Edges
	for _, row := range rows {
		edges.Pre, edges.Post, edges.Weight = append(edges.Pre, row[0]), append(edges.Post, row[1]), append(edges.Weight, float64(row[2]))
	}
	return testgraph.Must(graph.New(nodes, edges))
}

func TestModelsAreUniform(t *testing.T) {
	type pairs = [][2]int32
	type rows = [][3]int32
	// Only reversing the cycle leads to the other graph with these degrees.
	anchored := testgraph.Of(4, pairs{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}}...)
	uneven := testgraph.Of(5, pairs{{0, 1}, {0, 2}, {0, 3}, {1, 0}, {1, 2}, {2, 4}, {3, 4}, {4, 1}}...)
	mixed := testgraph.Of(7, pairs{{0, 1}, {1, 0}, {2, 3}, {3, 2}, {0, 4}, {4, 5}, {5, 6}, {6, 2}}...)
	twoSigns := signed(6, rows{{0, 1, 1}, {1, 0, -1}, {2, 3, 1}, {3, 2, 1}, {0, 4, -1}, {5, 2, 1}}...)
	threeTypes := signed(6, rows{{0, 1, 1}, {1, 0, -1}, {2, 3, 1}, {3, 2, -1}, {4, 5, -1}, {5, 0, -1}, {0, 4, -1}}...)
	tiny := signed(4, rows{{0, 1, 1}, {1, 0, 1}, {2, 3, -1}}...)
	ring := testgraph.Of(6, pairs{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}, {0, 3}}...)
	halves, thirds := []int32{0, 0, 0, 1, 1, 1}, []int32{0, 0, 1, 2}
	const swaps = 40
	for _, c := range []struct {
		name    string
		g       *graph.Graph
		model   Model
		keeps   invariant
		degrees bool
	}{
		{"erdos_renyi", tiny, ErdosRenyi(tiny), values, false},
		{"dyad", tiny, Dyad(tiny), pairCounts, false},
		{"weights", twoSigns, Weights(twoSigns), wiring, true},
		{"degree, a cycle", anchored, must(Degree(anchored, swaps)), degrees, true},
		{"degree", uneven, must(Degree(uneven, swaps)), degrees, true},
		{"reciprocal, a cycle", anchored, must(Reciprocal(anchored, swaps)), pairDegrees, true},
		{"reciprocal", mixed, must(Reciprocal(mixed, swaps)), pairDegrees, true},
		{"reciprocal, with signs", twoSigns, must(Reciprocal(twoSigns, swaps)), pairDegrees, true},
		{"signed", twoSigns, must(Signed(twoSigns, swaps)), signPatterns, true},
		{"colored", threeTypes, must(Colored(threeTypes, swaps)), typedDegrees, true},
		{"block, a cycle", anchored, must(Block(anchored, thirds, swaps)), blockCounts(thirds), true},
		{"block", ring, must(Block(ring, halves, swaps)), blockCounts(halves), true},
	} {
		t.Run(c.name, func(t *testing.T) {
			checkUniform(t, c.model, outcomes(c.g, c.keeps, c.degrees))
		})
	}
}
