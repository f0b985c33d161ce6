package generate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/testgraph"
)

// A graph of up to 8 nodes is a word, with a byte of receivers for each node.
func edgeBit(u, v int) uint64 { return 1 << (8*u + v) }

func wordOf(g *graph.Graph) (word uint64) {
	for e, u := range g.Edges().Pre {
		word |= edgeBit(int(u), int(g.Edges().Post[e]))
	}
	return word
}

// law gives the probability of each graph.
type law map[uint64]float64

// then returns the law after one more random step, which adds the edges that step returns.
func (l law) then(step func(word uint64) law) law {
	next := law{}
	for word, p := range l {
		for added, q := range step(word) {
			if q > 0 {
				next[word|added] += p * q
			}
		}
	}
	return next
}

func checkLaw(t *testing.T, want law, draw func(seed uint64) (*graph.Graph, error)) {
	t.Helper()
	const draws = 20_000
	seen := map[uint64]float64{}
	for seed := range uint64(draws) {
		word := wordOf(testgraph.Must(draw(seed)))
		if want[word] == 0 {
			t.Fatalf("seed %d gives the impossible graph %#x", seed, word)
		}
		seen[word]++
	}
	chiSquare := 0.0
	for word, p := range want {
		chiSquare += square(seen[word]-draws*p) / (draws * p)
	}
	if p := (distuv.ChiSquared{K: float64(len(want) - 1)}).Survival(chiSquare); p < 1e-4 {
		t.Errorf("chi-square is %.1f over %d graphs: p = %g", chiSquare, len(want), p)
	}
}

func TestPlantedBlocksDrawsEachEdgeIndependently(t *testing.T) {
	block, probability := []int{0, 0, 2}, []float64{0.3, 1, 0.6, 1, 1, 1, 0.45, 0, 1}
	want := law{0: 1}
	for u, r := range block {
		for v, s := range block {
			if p := probability[3*r+s]; u != v {
				want = want.then(func(uint64) law { return law{0: 1 - p, edgeBit(u, v): p} })
			}
		}
	}
	checkLaw(t, want, func(seed uint64) (*graph.Graph, error) {
		return PlantedBlocks(t.Context(), []int{2, 0, 1}, probability, seed)
	})
}

func TestPriceAttachesByInDegreePlusOffset(t *testing.T) {
	const nodes, offset = 5, 0.7
	want := law{edgeBit(1, 0): 1}
	for u := 2; u < nodes; u++ {
		want = want.then(func(word uint64) law {
			appeal := func(v int) float64 { return offset + float64(bits.OnesCount64(word>>v&0x0101010101010101)) }
			total, step := offset*float64(u)+float64(bits.OnesCount64(word)), law{}
			for v := range u {
				for w := range u {
					if v != w {
						step[edgeBit(u, v)|edgeBit(u, w)] += appeal(v) / total * appeal(w) / (total - appeal(v))
					}
				}
			}
			return step
		})
	}
	checkLaw(t, want, func(seed uint64) (*graph.Graph, error) { return Price(t.Context(), nodes, 2, offset, seed) })
}

func TestWattsStrogatzRingsAreUniform(t *testing.T) {
	rings := law{0: 1}
	for u := range 4 {
		forth, back := edgeBit(u, (u+1)%4), edgeBit((u+1)%4, u)
		rings = rings.then(func(uint64) law { return law{forth: 1, back: 1, forth | back: 1} })
	}
	want := law{}
	for word := range rings {
		if bits.OnesCount64(word) == 6 {
			want[word] = 1.0 / 24
		}
	}
	checkLaw(t, want, func(seed uint64) (*graph.Graph, error) { return WattsStrogatz(t.Context(), 4, 2, 0, 0.5, seed) })
}

func TestWattsStrogatzRewiresEachEdge(t *testing.T) {
	const p = 0.6
	// A node keeps one given edge and moves the other across, or gives up both and draws that pair.
	moved := p*(1-p)/2 + p*p/3
	want := law{0: 1}
	for u := range 4 {
		next, across, last := edgeBit(u, (u+1)%4), edgeBit(u, (u+2)%4), edgeBit(u, (u+3)%4)
		want = want.then(func(uint64) law { return law{next | last: 1 - 2*moved, next | across: moved, last | across: moved} })
	}
	checkLaw(t, want, func(seed uint64) (*graph.Graph, error) { return WattsStrogatz(t.Context(), 4, 2, p, 1, seed) })
}

func TestSpuriousEdgesFillAbsentPairsIndependently(t *testing.T) {
	g := testgraph.Of(3, [2]int32{0, 2}, [2]int32{1, 0})
	want := law{wordOf(g): 1}
	for _, bit := range []uint64{edgeBit(0, 1), edgeBit(1, 2), edgeBit(2, 0), edgeBit(2, 1)} {
		want = want.then(func(uint64) law { return law{0: 0.7, bit: 0.3} })
	}
	checkLaw(t, want, func(seed uint64) (*graph.Graph, error) {
		noisy, origin, err := AddSpurious(t.Context(), g, Noise{Probability: 0.3, Minimum: 0.25}, seed)
		edges := noisy.Edges()
		for e, from := range origin {
			if int(from) != g.Find(edges.Pre[e], edges.Post[e]) || (from < 0) != (edges.Weight[e] == 0.25) {
				return nil, fmt.Errorf("seed %d: edge %d has origin %d and weight %v", seed, e, from, edges.Weight[e])
			}
		}
		return noisy, err
	})
}

func TestLinearRuleDrawsEachEdgeIndependently(t *testing.T) {
	positions, want := []float64{0, 1, 3, 9}, law{0: 1}
	for u, x := range positions {
		for v, y := range positions {
			if p := max(0, 1-math.Abs(x-y)/4); u != v {
				want = want.then(func(uint64) law { return law{0: 1 - p, edgeBit(u, v): p} })
			}
		}
	}
	checkLaw(t, want, func(seed uint64) (*graph.Graph, error) {
		return LinearDistanceRule(t.Context(), positions, 1, 4, seed)
	})
}

func TestLinearRuleMissesNoPairInReach(t *testing.T) {
	// Nodes share the points of a grid, so each probability is 0 or 1.
	for _, nodes := range []int{0, 1, 17, 33, 700, 2500} {
		positions, _ := DiskPositions(nodes, 6, 1)
		atPoint, want := map[[2]float64]int{}, 0
		for u := range nodes {
			point := [2]float64{math.Round(positions[2*u]), math.Round(positions[2*u+1])}
			copy(positions[2*u:], point[:])
			want += 2 * atPoint[point]
			atPoint[point]++
		}
		if got := testgraph.Must(LinearDistanceRule(t.Context(), positions, 2, 1, 1)).NumEdges(); got != want {
			t.Errorf("%d nodes get %d edges, want %d", nodes, got, want)
		}
	}
}

func TestModelsRefuseBadArguments(t *testing.T) {
	ctx := t.Context()
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	failure := func(_ any, err error) error { return err }
	_, _, otherNodes := AddSpurious(ctx, testgraph.Of(2), Noise{Wiring: testgraph.Of(3), Minimum: 1}, 1)
	for want, errs := range map[error][]error{
		core.ErrInput: {
			failure(WattsStrogatz(ctx, 10, 3, 0, 1, 1)), failure(WattsStrogatz(ctx, 10, 10, 0, 1, 1)),
			failure(WattsStrogatz(ctx, 10, 2, math.NaN(), 1, 1)), failure(WattsStrogatz(ctx, 10, 2, 0, 1.5, 1)),
			failure(Price(ctx, -1, 1, 1, 1)), failure(Price(ctx, 5, 0, 1, 1)), failure(Price(ctx, 5, 1, -1, 1)),
			failure(PlantedBlocks(ctx, []int{2, 2}, []float64{1}, 1)), failure(PlantedBlocks(ctx, []int{-2}, []float64{1}, 1)),
			failure(LogNormalWeights(ctx, 5, 1000, 1, 1)), failure(ExponentialWeights(ctx, 5, 0, 0, 1)), otherNodes,
		},
		core.ErrLimit: {
			failure(WattsStrogatz(ctx, math.MaxInt, 2, 0, 1, 1)), failure(Price(ctx, 1<<20, math.MaxInt, 1, 1)),
			failure(PlantedBlocks(ctx, []int{1 << 20}, []float64{0.5}, 1)),
		},
		context.Canceled: {
			failure(WattsStrogatz(cancelled, 10, 2, 0, 1, 1)), failure(Price(cancelled, 10, 2, 1, 1)),
			failure(PlantedBlocks(cancelled, []int{5}, []float64{1}, 1)), failure(LogNormalWeights(cancelled, 5, 0, 1, 1)),
		},
	} {
		if i := slices.IndexFunc(errs, func(err error) bool { return !errors.Is(err, want) }); i >= 0 {
			t.Errorf("case %d gives %v, want %v", i, errs[i], want)
		}
	}
}
