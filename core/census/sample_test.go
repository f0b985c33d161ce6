package census

import (
	"math"
	"reflect"
	"testing"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/testgraph"
	"github.com/motifex/motifex/core/motif"
)

// With a colour for each node, every subgraph is its own class, so this tests the draws one by one.
func TestEachSubgraphIsDrawnAtItsStatedRate(t *testing.T) {
	g := testgraph.Random(9, 0.35, 1, 3)
	options := Options{NodeColors: []uint8{0, 1, 2, 3, 4, 5, 6, 7, 8}}
	for k := motif.MinK; k <= motif.MaxK; k++ {
		exact := must(Count(t.Context(), g, k, options))
		sampled := must(Sample(t.Context(), g, k, 100_000, 1, options))
		if !reflect.DeepEqual(sampled.Classes, exact.Classes) {
			t.Fatalf("k = %d: hit %d of %d subgraphs", k, len(sampled.Classes), len(exact.Classes))
		}
		chiSquare, cells := 0.0, float64(len(sampled.Hits))
		for i, hits := range sampled.Hits {
			chiSquare += math.Pow(float64(hits)-1/sampled.PerHit[i], 2) * sampled.PerHit[i]
		}
		if chiSquare > cells+4*math.Sqrt(2*cells) {
			t.Errorf("k = %d: chi-square is %.0f in %.0f cells", k, chiSquare, cells)
		}
		if total, standardError := sampled.Total(); math.Abs(total-cells) > 4*standardError+1e-6 {
			t.Errorf("k = %d: the total is %.1f ± %.1f, want %.0f", k, total, standardError, cells)
		}
	}
}

func TestSampleIsTheSameOnAnyThreads(t *testing.T) {
	g := testgraph.Random(40, 0.2, 1, 1)
	serial := must(Sample(core.WithThreads(t.Context(), 1), g, 5, 20_000, 1<<63, Options{}))
	if !reflect.DeepEqual(serial, must(Sample(t.Context(), g, 5, 20_000, 1<<63, Options{}))) {
		t.Error("threads changed the sample")
	}
	if empty := must(Sample(t.Context(), testgraph.Of(5), 3, 10, 0, Options{})); len(empty.Classes) != 0 {
		t.Errorf("a graph without edges gave %+v", empty)
	}
}

func TestEstimateHasNoMoreClassesThanExist(t *testing.T) {
	// Beside a long one-way chain, a dense core has far more mutual pairs than the model expects.
	edges := testgraph.Random(100, 0.4, 1, 1).Edges()
	var pairs [][2]int32
	for e, u := range edges.Pre {
		pairs = append(pairs, [2]int32{u, edges.Post[e]})
	}
	for u := int32(101); u < 50_000; u++ {
		pairs = append(pairs, [2]int32{u - 1, u})
	}
	if cost := must(EstimateCost(t.Context(), testgraph.Of(50_000, pairs...), 5, Options{})); cost.Classes != 9364 {
		t.Errorf("predicted %v classes of 5 nodes, but there are 9,364", cost.Classes)
	}
}

func TestEstimateIsNearTheCensus(t *testing.T) {
	g := testgraph.Random(60, 0.12, 3, 1)
	for _, k := range []int{3, 5} {
		options := Options{EdgeColors: true}
		exact, cost := must(Count(t.Context(), g, k, options)), must(EstimateCost(t.Context(), g, k, options))
		if math.Abs(cost.Subgraphs/float64(exact.Total)-1) > 0.02 || math.Abs(math.Log2(cost.Classes/float64(len(exact.Classes)))) > 1 {
			t.Errorf("k = %d: predicted %+v for %d subgraphs in %d classes", k, cost, exact.Total, len(exact.Classes))
		}
	}
}
