package null

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/motifex/motifex/core/census"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/testgraph"
)

// miss returns the largest relative difference between two censuses of 4 nodes.
func miss(g, sample *graph.Graph) (worst float64) {
	want, _ := census.Count(context.Background(), g, 4, census.Options{})
	got, _ := census.Count(context.Background(), sample, 4, census.Options{})
	for _, class := range quadTable().classes {
		worst = max(worst, math.Abs(float64(got.Of(class)-want.Of(class)))/float64(max(1, want.Of(class))))
	}
	return worst
}

func TestTheTrackedCensusEqualsARecount(t *testing.T) {
	ctx := t.Context()
	for seed, g := range []*graph.Graph{testgraph.Random(9, 0.3, 1, 1), testgraph.Random(16, 0.35, 1, 2), testgraph.Random(70, 0.06, 1, 3)} {
		a := must(Quad(ctx, g, Annealing{Swaps: 1})).Start(uint64(seed)).(*annealer)
		start, _ := a.shuffle(ctx)
		if err := a.startAt(ctx, start); err != nil {
			t.Fatal(err)
		}
		moves := map[int]int{}
		for range 1500 {
			if made, _ := a.step(ctx, 0, 0); made {
				moves[a.move.pairs]++
			}
		}
		sample, _ := a.sample()
		var triads triadChange
		var quads quadChange
		_, _ = a.triads.count(ctx, sample, triads[:]), a.quads.count(ctx, sample, quads[:])
		for class, weight := range a.triads.weight {
			if weight > 0 && a.count3[class] != triads[class] {
				t.Errorf("graph %d: triad %d is tracked as %d, not %d", seed, class, a.count3[class], triads[class])
			}
		}
		for class := range a.quads.counts {
			if a.count4[class] != quads[class] {
				t.Errorf("graph %d: class %d is tracked as %d, not %d", seed, class, a.count4[class], quads[class])
			}
		}
		if moves[4] == 0 || seed == 0 && moves[3] == 0 {
			t.Errorf("graph %d: made %d swaps and %d reversals", seed, moves[4], moves[3])
		}
	}
}

func TestAnnealedModelsAreUniform(t *testing.T) {
	g := testgraph.Of(6, [][2]int32{{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 3}, {1, 4}}...)
	withQuads := func(h *graph.Graph) string {
		if miss(g, h) > 0.1 {
			return "too far"
		}
		return triadCounts(h)
	}
	loose, triads, quads := outcomes(g, pairDegrees, true), outcomes(g, triadCounts, true), outcomes(g, withQuads, true)
	if len(loose) <= len(triads) || len(triads) <= len(quads) {
		t.Fatalf("the constraints leave %d, %d and %d graphs, so one does nothing", len(loose), len(triads), len(quads))
	}
	checkUniform(t, must(Triad(t.Context(), g, Annealing{Swaps: 30})), triads)
	checkUniform(t, must(Quad(t.Context(), g, Annealing{Swaps: 10, Tolerance: 0.1})), quads)
}

func TestQuadReportsTheDistanceReached(t *testing.T) {
	g := testgraph.Random(40, 0.08, 1, 1)
	for _, c := range []struct {
		options   Annealing
		unmatched int64
		warning   string
	}{
		{Annealing{Swaps: 10, Effort: 1, Tolerance: 0.1}, 4, "did not reach"},
		{Annealing{Swaps: 10, Effort: 1, Tolerance: 0.1, FromReal: true}, 0, "samples keep"},
		{Annealing{Swaps: 10, Tolerance: 0.3, FromReal: true}, 0, ""},
	} {
		samples, d := collect(t.Context(), t, must(Quad(t.Context(), g, c.options)), 4, 1)
		worst := 0.0
		for _, sample := range samples {
			worst = max(worst, miss(g, sample))
		}
		if d.Unmatched != c.unmatched || d.Distance < worst || c.unmatched == 0 && (d.Distance != worst || worst > c.options.Tolerance) {
			t.Errorf("%+v: %d unmatched at distance %v; the worst miss is %v", c.options, d.Unmatched, d.Distance, worst)
		}
		if warning := d.Warning(); !strings.Contains(warning, c.warning) || c.warning == "" && warning != "" {
			t.Errorf("%+v: the warning is %q", c.options, warning)
		}
	}
}
