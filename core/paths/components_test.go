package paths

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/testgraph"
)

func labelsOf(components [][]gonum.Node, nodes int) []int32 {
	byID := func(a, b gonum.Node) int { return cmp.Compare(a.ID(), b.ID()) }
	slices.SortFunc(components, func(a, b []gonum.Node) int {
		return cmp.Or(cmp.Compare(len(b), len(a)), byID(slices.MinFunc(a, byID), slices.MinFunc(b, byID)))
	})
	labels := make([]int32, nodes)
	for label, members := range components {
		for _, node := range members {
			labels[node.ID()] = int32(label)
		}
	}
	return labels
}

func TestComponentsMatchGonum(t *testing.T) {
	for seed := range uint64(400) {
		nodes := int(seed % 40)
		g := testgraph.Random(nodes, float64(1+seed%7)/3/float64(nodes+1), 1, seed)
		strong, _ := StrongComponents(t.Context(), g)
		if want := labelsOf(topo.TarjanSCC(g), nodes); !slices.Equal(strong, want) {
			t.Fatalf("seed %d: strong components %v, want %v", seed, strong, want)
		}
		weak, _ := WeakComponents(t.Context(), g)
		if want := labelsOf(topo.ConnectedComponents(gonum.Undirect{G: g}), nodes); !slices.Equal(weak, want) {
			t.Fatalf("seed %d: weak components %v, want %v", seed, weak, want)
		}
	}
}

func ring(nodes int) *graph.Graph {
	pairs := make([][2]int32, nodes)
	for u := range pairs {
		pairs[u] = [2]int32{int32(u), int32((u + 1) % nodes)}
	}
	return testgraph.Of(nodes, pairs...)
}

func TestLongRingIsOneComponentAndCanBeCancelled(t *testing.T) {
	g := ring(300_000)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, components := range []func(context.Context, *graph.Graph) ([]int32, error){StrongComponents, WeakComponents} {
		if labels, err := components(t.Context(), g); err != nil || slices.Max(labels) != 0 {
			t.Errorf("the ring is not one component (%v)", err)
		}
		if _, err := components(cancelled, g); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled, the error is %v", err)
		}
	}
}
