package generate

import (
	"errors"
	"math"
	"testing"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/rng"
)

func TestDistanceRuleDrawsInTurnByItsOdds(t *testing.T) {
	line, scale := []float64{0, 0.5, 1.5, 1.7, 3, 4.2, 4.3, 5, 5.1, 5.2, 6, 7, 7.5, 8, 8.1, 9, 9.9}, 1.5
	n := len(line)
	odds, total := make([]float64, n*n), 0.0
	for pair := range odds {
		if pair/n != pair%n {
			odds[pair] = math.Exp(-math.Abs(line[pair/n]-line[pair%n]) / scale)
			total += odds[pair]
		}
	}
	const draws = 6000
	seen := make([]float64, n*n)
	for seed := range uint64(draws) {
		g, err := DistanceRule(t.Context(), line, 1, 2, scale, seed)
		if err != nil {
			t.Fatal(err)
		}
		for e, u := range g.Edges().Pre {
			seen[int(u)*n+int(g.Edges().Post[e])]++
		}
	}
	chiSquared := 0.0
	for pair, w := range odds {
		chance := w / total // drawn first, or else second
		for other, first := range odds {
			if other != pair {
				chance += first / total * w / (total - first)
			}
		}
		if w > 0 {
			chiSquared += square(seen[pair]-draws*chance) / (draws * chance)
		}
	}
	if cells := float64(n * (n - 1)); chiSquared > cells+4*math.Sqrt(2*cells) {
		t.Errorf("chi-squared is %.0f on %.0f pairs", chiSquared, cells)
	}
}

func TestDistanceRuleAtExtremeScales(t *testing.T) {
	random, positions := rng.New(1, 0), make([]float64, 2*60)
	for i := range positions {
		positions[i] = random.Float64()
	}
	for _, scale := range []float64{5e-324, 1e-9, 1, math.Inf(1)} {
		for _, edges := range []int{0, 1, 500, 60 * 59} {
			if g, err := DistanceRule(t.Context(), positions, 2, edges, scale, 1); err != nil || g.NumEdges() != edges {
				t.Fatalf("scale %v, %d edges: %v", scale, edges, err)
			}
		}
	}
	g, _ := DistanceRule(t.Context(), positions, 2, 500, 1e-12, 1)
	longest, shortestAbsent := 0.0, math.Inf(1)
	for u := range int32(60) {
		for v := range int32(60) {
			d := math.Hypot(positions[2*u]-positions[2*v], positions[2*u+1]-positions[2*v+1])
			if g.Find(u, v) >= 0 {
				longest = max(longest, d)
			} else if u != v {
				shortestAbsent = min(shortestAbsent, d)
			}
		}
	}
	if longest > shortestAbsent {
		t.Errorf("a tiny scale took a pair %v apart and left one %v apart", longest, shortestAbsent)
	}
}

func TestPairSamplersRefuseBadInput(t *testing.T) {
	ctx := t.Context()
	second := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"too many edges":   second(ErdosRenyi(ctx, 3, 7, 1)),
		"negative edges":   second(ErdosRenyi(ctx, 3, -1, 1)),
		"too many pairs":   second(Dyads(ctx, 3, 2, 2, 1)),
		"ragged positions": second(DistanceRule(ctx, []float64{0, 1, 2}, 2, 1, 1, 1)),
		"a NaN position":   second(DistanceRule(ctx, []float64{0, math.NaN()}, 1, 1, 1, 1)),
		"a zero scale":     second(DistanceRule(ctx, []float64{0, 1}, 1, 1, 0, 1)),
	} {
		if !errors.Is(err, core.ErrInput) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
