package feedforward

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
	"github.com/motifex/motifex/core/internal/testgraph"
)

// leastBackward solves the problem exactly, over the sets of nodes that can come first.
func leastBackward(g *graph.Graph, weight func(edge int) float64) float64 {
	least := make([]float64, 1<<g.NumNodes())
	for set := 1; set < len(least); set++ {
		least[set] = math.Inf(1)
		for last := range int32(g.NumNodes()) {
			if set>>last&1 == 0 {
				continue
			}
			backward := least[set&^(1<<last)]
			receivers, first := g.Out(last)
			for i, v := range receivers {
				backward += float64(set>>v&1) * weight(first+i)
			}
			least[set] = min(least[set], backward)
		}
	}
	return least[len(least)-1]
}

func TestSmallGraphsReachTheOptimum(t *testing.T) {
	for seed := range uint64(60) {
		g, weighted := testgraph.Random(4+int(seed%8), 0.3+float64(seed%5)/10, 1, seed), seed%3 > 0
		edges := g.Edges()
		weight := func(e int) float64 {
			if weighted {
				return edges.Weight[e]
			}
			return 1
		}
		found, err := Order(t.Context(), g, Options{weighted, 4, seed})
		if err != nil {
			t.Fatal(err)
		}
		var total, backward, mutual float64
		for e, u := range edges.Pre {
			v := edges.Post[e]
			total += weight(e)
			if found.Rank[u] > found.Rank[v] {
				backward += weight(e)
			}
			if reverse := g.Find(v, u); reverse > e {
				mutual += min(weight(e), weight(reverse))
			}
		}
		distinct := len(slices.Compact(slices.Sorted(slices.Values(found.Rank))))
		if want := leastBackward(g, weight); backward != want || found.Backward != want/total || found.Mutual != mutual/total || distinct != g.NumNodes() {
			t.Errorf("seed %d: %+v has %v backward, want %v of %v", seed, found, backward, want, total)
		}
	}
}

func TestALongShuffledChainIsExact(t *testing.T) {
	order := rng.New(1, 0).Perm(2000)
	var pairs [][2]int32
	for i := range order[1:] {
		pairs = append(pairs, [2]int32{int32(order[i]), int32(order[i+1])})
	}
	found, _ := Order(t.Context(), testgraph.Of(len(order), pairs...), Options{Restarts: 1})
	for place, v := range order {
		if int(found.Rank[v]) != place {
			t.Fatalf("node %d has rank %d, want %d", v, found.Rank[v], place)
		}
	}
}

func TestExtremeInput(t *testing.T) {
	huge := graph.Edges{Pre: []int32{0, 1, 2}, Post: []int32{1, 2, 0}, Weight: []float64{1.5e308, -1.5e308, 1e308}}
	for want, g := range map[float64]*graph.Graph{0: testgraph.Of(0), 0.25: testgraph.Must(graph.New(3, huge))} {
		if found, err := Order(t.Context(), g, Options{true, 1, 1}); err != nil || !(math.Abs(found.Backward-want) < 1e-12) {
			t.Errorf("got %+v, %v, want %v", found, err, want)
		}
	}
	if _, err := Order(t.Context(), testgraph.Of(1), Options{}); !errors.Is(err, core.ErrInput) {
		t.Errorf("got %v", err)
	}
}

func TestTheOrderDoesNotDependOnThreads(t *testing.T) {
	g := testgraph.Random(40, 0.1, 1, 1)
	one, _ := Order(core.WithThreads(t.Context(), 1), g, Options{false, 6, 1})
	if all, _ := Order(t.Context(), g, Options{false, 6, 1}); one.Rank == nil || !reflect.DeepEqual(one, all) {
		t.Errorf("got %v and %v", one, all)
	}
}
